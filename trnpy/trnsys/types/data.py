"""Data files, schedules, tables, integrators and delays. Their signals are plain numbers."""

from functools import partial
from typing import Final

from trnpy.errors import BadValueError
from trnpy.tabular.errors import ContentError, errors_naming
from trnpy.tabular.timeseries.fortran import parse_fortran_number, read_fortran_rows
from trnpy.trnsys.types.base import Entry, Outputs, TypeTranslator
from trnpy.trnsys.values import INTEGRAL_UNITS, ExpressionText, Value

# TRNSYS starts every run on a Monday, whatever the year of its weather.
_WEEKDAY: Final = "(mod({0}.days - 1, 7) + 1)"


class DataReader(TypeTranslator):
    """Type 9, the data reader.

    A row is stamped with the end of its interval, and the file repeats.
    """

    def outputs(self) -> Outputs:
        self.timing = self.mode(1, "mode", (1, 2, 3, 4, 5, 6))
        count = self.structural_count(3, 1, 98)
        self.require_counts(6 + 4 * count)
        if self.structural_value(6 + 4 * count) > 0:
            problem = "a FORMAT is not supported. Part the columns by blanks, and give -1 here."
            raise self.error(problem, 6 + 4 * count)
        columns = {column: partial(self._column, column) for column in range(1, count + 1)}
        return columns | {99: partial(self._row_time, 0), 100: partial(self._row_time, 1)}

    def _column(self, column: int) -> Value:
        name = self.extra_component(str(column), "DataReader", partial(self._entry, column))
        factor, offset = self.parameter(2 + 4 * column), self.parameter(3 + 4 * column)
        scaled = f"{name}.value" + f" * {factor}" * (factor != "1")
        return Value(scaled + f" + {offset}" * (offset != "0"))

    def _entry(self, column: int) -> Entry:
        interval, last = self.parameter(4, "h"), len(self.unit.parameters)
        is_linear = self.structural_value(1 + 4 * column) > 0
        has_instants = is_linear and self.structural_value(4 + 4 * column) > 0
        entry: Entry = {
            "file": self.file(last - 1),
            "header_lines": self.parameter(2),
            "column": column,
            "interval": interval,
            "origin": "run" if self.timing <= 3 else "year",
            "repeat": "onwards",
        }
        entry |= {"interpolation": "linear"} if is_linear else {}
        entry |= {} if has_instants else {"stamps": "end"}
        has_initial_row = self.timing not in (3, 6)
        if has_instants != has_initial_row:
            entry["time_shift"] = interval if has_instants else f"-{interval}"
        return entry

    def _row_time(self, ahead: int) -> Value:
        """Return the time of the last row that was read, or of the row `ahead` after it."""
        builder, interval = self.builder, self.parameter(4, "h")
        origin = builder.start.to("h") if self.timing <= 3 else ExpressionText("0 h")
        since = f"{builder.clock}.hours - {builder.clock}.tick / 2 - {origin}"
        return Value(f"{origin} + (floor(({since}) / {interval}) + {ahead}) * {interval}", "h")


class ForcingFunction(TypeTranslator):
    """Type 14, the time-dependent forcing function."""

    def outputs(self) -> Outputs:
        self.require_counts(2 * max(len(self.unit.parameters) // 2, 2))
        if self.structural_value(1) != 0:
            raise self.error("how a function repeats that starts later than 0 is not confirmed. "
                               "Add a point at 0.", 1)  # fmt: skip
        return {1: partial(self._value, "", {}), 2: self._value_at_step_end}

    def _value_at_step_end(self) -> Value:
        return self._value("instant", {"tick": self.builder.step.to("h")})

    def _value(self, suffix: str, more: Entry) -> Value:
        positions = range(1, len(self.unit.parameters), 2)
        entry = {
            "interpolation": "linear",
            "period": self.parameter(positions[-1], "h"),
            "times": [self._hours(position) for position in positions],
            "values": [self.parameter(position + 1) for position in positions],
        }
        if any(self.peek_value(positions[-1]) % hours == 0 for hours in (168, 8760)):
            entry["follows"] = "hours"  # TRNSYS knows no calendar
        return Value(f"{self.extra_component(suffix, 'Schedule', lambda: entry | more)}.value")

    def _hours(self, position: int) -> ExpressionText:
        unitless, text = self.parameter(position), self.parameter(position, "h")
        return unitless if text == f"{unitless} h" else text


class TimeValues(TypeTranslator):
    """Type 21, the values of the calendar and the clock."""

    inferred_outputs = (1, 5, 7, 8, 9, 10)

    def outputs(self) -> Outputs:
        self.require_counts(2)
        self.mode(1, "mode", (1,))
        start = self.builder.deck.statements.simulation[0]
        if self.structural_value(2) and self.builder.structural_value(start, self.location):
            raise self.error("relative time needs a run that starts at 0. Give 0 here.", 2)
        years, hour = "floor(({0}.days - 1) / 365)", "{0}.hour_of_day / (1 h)"
        texts = (
            *(f"{years} + 1", f"12 * {years} + {{0}}.month", "{0}.days"),
            *("{0}.month", "{0}.day_of_year", "{0}.day_of_month", _WEEKDAY),
            *(
                f"24 * ({day} - 1) + {hour}"
                for day in ("{0}.day_of_year", "{0}.day_of_month", _WEEKDAY)
            ),
            hour,
        )
        return {index: partial(self._value, text) for index, text in enumerate(texts, start=1)}

    def _value(self, text: str) -> Value:
        return Value(text.format(self.builder.clock))


class WeekSequencer(TypeTranslator):
    """Type 41, the sequencer of daily profiles.

    Its inputs are grouped by day, and the year starts with day 1.
    """

    def outputs(self) -> Outputs:
        self.profiles = self.structural_count(1, 1)
        sets = max(len(self.unit.sources) // self.profiles, 1)
        self.require_counts(8, sets * self.profiles)
        self.sets = [self.structural_count(position, 1, sets) for position in range(2, 9)]
        return {index: partial(self._value, index) for index in range(1, self.profiles + 1)}

    def _value(self, profile: int) -> Value:
        *days, last = (self.input((each - 1) * self.profiles + profile) for each in self.sets)
        text = f"{last}"
        for day in range(6, 0, -1):
            if days[day - 1] != (days[day] if day < 6 else last):
                weekday = _WEEKDAY.format(self.builder.clock)
                text = f"{days[day - 1]} if {weekday} <= {day} else {text}"
        return Value(self.add_signal(str(profile), text))


class Table(TypeTranslator):
    """Type 42, the table lookup, with one variable.

    The file has a line with the variable's values, and then a line of outputs for each value.
    """

    def outputs(self) -> Outputs:
        if self.structural_count(2, 1) > 1:
            raise self.error(
                "the order of a file with several independent variables is not confirmed. Supply "
                "the Type with --plugin.",
                2,
            )
        self.require_counts(4, 2)
        count, width = self.structural_count(4, 2), self.structural_count(3, 1)
        try:
            self.points, self.rows = self._read(count, width)
        except BadValueError as error:
            raise self.error(str(error), 1) from None
        return {column: partial(self._value, column) for column in range(1, width + 1)}

    def _read(self, count: int, width: int) -> tuple[list[float], list[list[float]]]:
        path = self.builder.deck.path.parent / self.file(1)
        with errors_naming(path):
            remaining = read_fortran_rows(path, 0)[::-1]

            def numbers(wanted: int) -> list[float]:
                found: list[float] = []
                while len(found) < wanted:
                    if not remaining:
                        raise ContentError(None, f"it ends before all {count} rows. Complete it.")
                    line, words = remaining.pop()
                    found += (
                        parse_fortran_number(word, line) for word in words[: wanted - len(found)]
                    )
                return found

            return numbers(count), [numbers(width) for _ in range(count)]

    def _value(self, column: int) -> Value:
        def entry() -> Entry:
            values = [row[column - 1] for row in self.rows]
            return {"axes": {"x": {"points": self.points, "at": self.input(2)}}, "values": values}

        return Value(
            f"{self.input(1)} * {self.extra_component(str(column), 'LookupTable', entry)}.value"
        )


class Integrator(TypeTranslator):
    """Type 24, the quantity integrator."""

    def outputs(self) -> Outputs:
        self.require_counts(range(3), len(self.unit.sources))
        return {n: partial(self._total, n) for n in range(1, len(self.unit.sources) + 1)}

    def _total(self, position: int) -> Value:
        rate = self.input_source(position)
        unit = INTEGRAL_UNITS.get(rate.unit, "")
        entry: Entry = {"unit": unit, "rate": rate.to(rate.unit)}
        entry = entry if unit else {"rate": f"{rate.to()} / (1 h)"}
        name = self.extra_component(str(position), "Integrator", lambda: entry | self._period())
        self.builder.running_totals.add(f"{name}.total")
        if self._period():
            self.builder.resetting_totals.add(f"{name}.total")
        return Value(f"{name}.total", unit)

    def _period(self) -> Entry:
        builder, words = self.builder, self.unit.parameters
        if not words or self.parameter(1) == builder.stop.text:
            return {}
        clock = builder.clock
        if self.peek_value(1) <= 0:
            self.mode(1, "reset period", (-1,))
            return {"period": f"{clock}.month"}
        since = f"{clock}.hours - {clock}.tick / 2"
        if len(words) < 2 or not self.structural_value(2):
            since += f" - {builder.start.to('h')}"
        return {"period": f"floor(({since}) / {self.parameter(1, 'h')})"}


class _History(TypeTranslator):
    """The base of the Types that give earlier values of their inputs."""

    def delayed(self, position: int, steps: int, before: ExpressionText) -> Value:
        """Return the mean of an input over the time step that lies `steps` back."""

        def entry() -> Entry:
            return {
                "delay": f"{steps} * {self.builder.step.to('h')}",
                "slices": steps,
                "value_before": before,
                "signal": self.input(position),
            }

        return Value(f"{self.extra_component(f'{position}_{steps}', 'Delay', entry)}.value")


class Recall(_History):
    """Type 93, the input value recall.

    The outputs are, for each input in turn, its present value, its value one step before, and so
    on. Simulation Studio's note on parameter 2 says that the count includes the present step.
    """

    def outputs(self) -> Outputs:
        count, depth = self.structural_count(1, 1, 100), self.structural_count(2, 1, 500)
        self.require_counts(2, count)
        if depth == 1:
            self.warn("it stores only the present step. Give 2, and output 2 is the step before.")
        return {
            (position - 1) * depth + steps + 1: partial(self._value, position, steps)
            for position in range(1, count + 1)
            for steps in range(depth)
        }

    def _value(self, position: int, steps: int) -> Value:
        if not steps:
            return self.input_source(position)
        return self.delayed(position, steps, self.initial_input(position))


class Delay(_History):
    """Type 150, the delay by a number of time steps."""

    def outputs(self) -> Outputs:
        if self.structural_count(1, 1) > 1:
            problem = "the order of the parameters for several inputs is not confirmed."
            raise self.error(f"{problem} Use a unit for each.", 1)
        self.require_counts(3, 1)
        return {1: partial(self.delayed, 1, self.structural_count(2, 1), self.parameter(3))}
