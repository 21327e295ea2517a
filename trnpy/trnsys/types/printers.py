"""Printers and plotters. What they show is also recorded, and summed up in the report."""

from typing import Final

from trnpy.deck.sections.printers import MONTHLY
from trnpy.errors import DeckError
from trnpy.trnsys.deck_builder import identifier
from trnpy.trnsys.language.expressions import UnitOutput
from trnpy.trnsys.language.paths import output_file_name
from trnpy.trnsys.types.base import Entry, FileName, Outputs, TypeTranslator
from trnpy.trnsys.values import INTEGRAL_UNITS, POWER, ExpressionText, Value, is_number

_DELIMITERS: Final = {0: "tab", 1: "space", 2: "comma"}


class PrinterBase(TypeTranslator):
    """The base of the printers and plotters, whose units have labels in place of initial values."""

    only_plots = False

    def add_printer(self, position: int, entry: Entry, columns: list[Entry]) -> None:
        """Add a printer that writes to the logical unit in the parameter at `position`."""
        path, line = self.assigned_path(position)
        name, is_moved = output_file_name(path, self.builder.deck.path)
        if is_moved:
            self.warn(f"'{path}' is outside the deck's folder, so it is written as '{name}'.")
        if self.unit.format:
            self.warn("its FORMAT is not applied: the file has the usual layout.")
        self.builder.printers[self.name] = {"file": FileName(name), **entry, "columns": columns}
        self.builder.locations["printers", self.name] = line.fault("", self.label)

    def interval(self, position: int, counted_from: int) -> Entry:
        """Return a printer's entries for its interval. Both arguments are parameter positions."""
        entry: Entry = {}
        if self.peek_value(position) < 0:
            self.mode(position, "interval", (-1,))
            entry["every"] = MONTHLY
        elif self.parameter(position) != self.builder.step.text:
            entry["every"] = self.parameter(position, "h")
        return entry | ({"counted_from": "new_year"} if self.option(counted_from, 0) else {})

    def option(self, position: int, default: int) -> float:
        """Return a structural parameter that a short list may leave out."""
        return self.structural_value(position) if position <= len(self.unit.parameters) else default

    def layout(self, has_labels: bool, units: int, delimiter: int) -> Entry:
        """Return a printer's heading and delimiter. The last two arguments are positions."""
        has_units = self.option(units, 0) > 0
        parts = [name for name, has in (("labels", has_labels), ("units", has_units)) if has]
        entry = {} if parts == ["labels"] else {"heading": "_and_".join(parts) or "none"}
        if self.option(delimiter, 0):
            entry["delimiter"] = _DELIMITERS[self.mode(delimiter, "delimiter", _DELIMITERS)]
        return entry

    def column(self, position: int, is_total: bool = False) -> Entry:
        """Return the column for an input, which is also recorded and added to the report."""
        unit, label = self.unit, self.unit.initial[position - 1].text
        feed = unit.sources[position - 1].feed
        value = Value("0") if feed is None else self.input_source(position)
        column: Entry = {"label": label, "value": self._recorded(value, label, position)}
        column |= {"unit": value.unit} if value.unit else {}
        captions = unit.labels if unit.type == 46 else unit.printed_units
        if position <= len(captions):
            column["caption"] = captions[position - 1].text
        is_running = not self.builder.running_totals.isdisjoint(
            self.builder.names_read_by(value.text)
        )
        if is_running and not is_total:
            column["take"] = "end"
        # TRNSYS's Types compute nothing at the start.
        is_rate = isinstance(feed, UnitOutput) and value.unit == POWER
        if unit.type != 46 and (value.first or is_rate):
            column["first"] = ExpressionText(value.first or "0")
        if feed is not None:
            self._report(label, Value(column["value"], value.unit), value, is_total, is_running)
        return column

    def _recorded(self, value: Value, label: str, position: int) -> ExpressionText:
        """Record a value as a series, and return the name of that series."""
        builder, text = self.builder, ExpressionText(value.text)
        if is_number(text) or text in builder.names.values():
            if text in builder.signals:
                builder.recorded[text] = text
            return text
        if text not in builder.recorded:
            location = self.unit.sources[position - 1].line.fault(
                "", f"{self.label}, input {position}"
            )
            builder.recorded[text] = builder.add_signal(label, text, location)
        return ExpressionText(builder.recorded[text])

    def _report(
        self, label: str, named: Value, value: Value, is_total: bool, is_running: bool
    ) -> None:
        """Add a column's mean, total or final value to the report."""
        kind, text, unit = "mean", f"mean({named.text})", value.unit
        if value.text in self.builder.running_totals:  # an integrator, whose resets must not count
            kind, text = "total", f"total({value.text.removesuffix('.total')}.rate)"
        elif is_total and unit in INTEGRAL_UNITS:
            kind, text, unit = "total", f"total({named.text})", INTEGRAL_UNITS[unit]
        elif is_total and not unit:
            kind, text = "total", f"total({named.text}) / (1 h)"
        elif is_running:
            is_whole = self.builder.resetting_totals.isdisjoint(
                self.builder.names_read_by(value.text)
            )
            kind, text = "final" if is_whole else "last_period", f"final({named.text})"
        entry = {"value": text, "unit": unit} if unit else text
        name = base = f"{kind}_{identifier(label)}"
        count = 1
        while self.builder.report.setdefault(name, entry) != entry:
            name = f"{base}_{(count := count + 1)}"
        self.builder.locations["report", name] = self.location

    def plot(self) -> None:
        """Record the inputs, and write no file."""
        for position in self.positions:
            try:
                self.column(position)
            except DeckError as error:  # no result depends on a plot
                self.builder.warnings += error.faults

    @property
    def positions(self) -> range:
        """The positions of the unit's inputs."""
        return range(1, len(self.unit.sources) + 1)


class Printer(PrinterBase):
    """Type 25, the printer."""

    def outputs(self) -> Outputs:
        self.require_counts(range(4, 11), max(len(self.positions), 1))
        self.only_plots = self.structural_value(4) <= 0
        return {}

    def build(self) -> None:
        if self.only_plots:
            self.warn("it has no file of its own, so its inputs are only recorded.")
            self.plot()
            return
        entry = self.interval(1, 6) | self.layout(self.option(10, 1) > 0, 5, 9)
        for name, position, default in (
            ("start", 2, self.builder.start),
            ("stop", 3, self.builder.stop),
        ):
            if self.parameter(position) != default.text:
                entry[name] = self.parameter(position, "h")
        if self.option(7, -1) > 0:
            entry["existing"] = "append"
        if self.option(8, -1) > 0:
            self.warn("the lines about the simulation are left out, so its file starts sooner.")
        self.add_printer(4, entry, list(map(self.column, self.positions)))


class Plotter(PrinterBase):
    """Type 65, the online plotter."""

    def outputs(self) -> Outputs:
        self.require_counts(range(10, 13), len(self.positions))
        self.only_plots = self.structural_value(10) <= 0 or not self.positions
        return {}

    def build(self) -> None:
        if self.only_plots:
            self.plot()
        else:
            self.add_printer(10, self.layout(True, 11, 12), list(map(self.column, self.positions)))


class Printegrator(PrinterBase):
    """Type 46, the printer of integrals."""

    def outputs(self) -> Outputs:
        self.require_counts(5 + self.structural_count(5), max(len(self.positions), 1))
        return {}

    def build(self) -> None:
        count = len(self.positions)
        not_integrated = {
            self.structural_count(each, 1, count)
            for each in range(6, len(self.unit.parameters) + 1)
        }
        columns = [self.column(each, each not in not_integrated) for each in self.positions]
        for position in not_integrated:
            columns[position - 1].setdefault("take", "mean")
        self.add_printer(1, {"layout": "totals", **self.interval(4, 3)}, columns)
        if self.structural_value(2) > 0:
            self.name = self.builder.unique_name(f"{self.name}_monthly")
            self.add_printer(2, {"layout": "totals", "every": MONTHLY}, columns)
