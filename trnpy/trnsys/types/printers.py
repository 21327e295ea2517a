"""Printers and plotters. What they show is also recorded, and summed up in the report."""

from typing import Final

from trnpy.deck.sections.printers import MONTHLY
from trnpy.errors import DeckError
from trnpy.trnsys.draft import identifier
from trnpy.trnsys.expressions import UnitOutput
from trnpy.trnsys.model import Entry, FileName, Model, Outputs
from trnpy.trnsys.paths import writable
from trnpy.trnsys.values import POWER, TOTALS, Text, Value, is_number

_DELIMITERS: Final = {0: "tab", 1: "space", 2: "comma"}


class Printing(Model):
    """In place of initial values, such a unit has labels."""

    only_plots = False

    def add_printer(self, position: int, entry: Entry, columns: list[Entry]) -> None:
        """With the logical unit in this parameter."""
        path, line = self.assigned(position)
        name, is_moved = writable(path, self.draft.deck.path)
        if is_moved:
            self.warn(f"'{path}' is outside the deck's folder, so it is written as '{name}'.")
        if self.unit.format:
            self.warn("its FORMAT is not applied: the file has the usual layout.")
        self.draft.printers[self.name] = {"file": FileName(name), **entry, "columns": columns}
        self.draft.places["printers", self.name] = line.fault("", self.label)

    def interval(self, position: int, counted_from: int) -> Entry:
        """Both are parameters."""
        entry: Entry = {}
        if self.peek(position) < 0:
            self.mode(position, "interval", (-1,))
            entry["every"] = MONTHLY
        elif self.parameter(position) != self.draft.step.text:
            entry["every"] = self.parameter(position, "h")
        return entry | ({"counted_from": "new_year"} if self.option(counted_from, 0) else {})

    def option(self, position: int, default: int) -> float:
        """A parameter that short lists leave out."""
        return self.fixed(position) if position <= len(self.unit.parameters) else default

    def layout(self, has_labels: bool, units: int, delimiter: int) -> Entry:
        """The last two are parameters."""
        has_units = self.option(units, 0) > 0
        parts = [name for name, has in (("labels", has_labels), ("units", has_units)) if has]
        entry = {} if parts == ["labels"] else {"heading": "_and_".join(parts) or "none"}
        if self.option(delimiter, 0):
            entry["delimiter"] = _DELIMITERS[self.mode(delimiter, "delimiter", _DELIMITERS)]
        return entry

    def column(self, position: int, is_total: bool = False) -> Entry:
        """That of an input."""
        unit, label = self.unit, self.unit.initial[position - 1].text
        feed = unit.sources[position - 1].feed
        value = Value("0") if feed is None else self.source(position)
        column: Entry = {"label": label, "value": self._recorded(value, label, position)}
        column |= {"unit": value.unit} if value.unit else {}
        captions = unit.labels if unit.type == 46 else unit.printed_units
        if position <= len(captions):
            column["caption"] = captions[position - 1].text
        is_running = not self.draft.running.isdisjoint(self.draft.reads(value.text))
        if is_running and not is_total:
            column["take"] = "end"
        # TRNSYS's Types work nothing out at the start.
        is_rate = isinstance(feed, UnitOutput) and value.unit == POWER
        if unit.type != 46 and (value.first or is_rate):
            column["first"] = Text(value.first or "0")
        if feed is not None:
            self._report(label, Value(column["value"], value.unit), value, is_total, is_running)
        return column

    def _recorded(self, value: Value, label: str, position: int) -> Text:
        draft, text = self.draft, Text(value.text)
        if is_number(text) or text in draft.names.values():
            if text in draft.signals:
                draft.recorded[text] = text
            return text
        if text not in draft.recorded:
            place = self.unit.sources[position - 1].line.fault(
                "", f"{self.label}, input {position}"
            )
            draft.recorded[text] = draft.signal(label, text, place)
        return Text(draft.recorded[text])

    def _report(
        self, label: str, named: Value, value: Value, is_total: bool, is_running: bool
    ) -> None:
        kind, text, unit = "mean", f"mean({named.text})", value.unit
        if value.text in self.draft.running:  # an integrator, whose resets must not count
            kind, text = "total", f"total({value.text.removesuffix('.total')}.rate)"
        elif is_total and unit in TOTALS:
            kind, text, unit = "total", f"total({named.text})", TOTALS[unit]
        elif is_total and not unit:
            kind, text = "total", f"total({named.text}) / (1 h)"
        elif is_running:
            is_whole = self.draft.resetting.isdisjoint(self.draft.reads(value.text))
            kind, text = "final" if is_whole else "last_period", f"final({named.text})"
        entry = {"value": text, "unit": unit} if unit else text
        name = base = f"{kind}_{identifier(label)}"
        count = 1
        while self.draft.report.setdefault(name, entry) != entry:
            name = f"{base}_{(count := count + 1)}"
        self.draft.places["report", name] = self.place

    def plot(self) -> None:
        """Record the inputs, and write no file."""
        for position in self.positions:
            try:
                self.column(position)
            except DeckError as error:  # no figure hangs on a curve
                self.draft.warnings += error.faults

    @property
    def positions(self) -> range:
        """Of the inputs."""
        return range(1, len(self.unit.sources) + 1)


class Printer(Printing):
    """Type 25."""

    def outputs(self) -> Outputs:
        self.expect(range(4, 11), max(len(self.positions), 1))
        self.only_plots = self.fixed(4) <= 0
        return {}

    def build(self) -> None:
        if self.only_plots:
            self.warn("it has no file of its own, so its inputs are only recorded.")
            self.plot()
            return
        entry = self.interval(1, 6) | self.layout(self.option(10, 1) > 0, 5, 9)
        for name, position, usual in (("start", 2, self.draft.start), ("stop", 3, self.draft.stop)):
            if self.parameter(position) != usual.text:
                entry[name] = self.parameter(position, "h")
        if self.option(7, -1) > 0:
            entry["existing"] = "append"
        if self.option(8, -1) > 0:
            self.warn("the lines about the simulation are left out, so its file starts sooner.")
        self.add_printer(4, entry, list(map(self.column, self.positions)))


class Plotter(Printing):
    """Type 65."""

    def outputs(self) -> Outputs:
        self.expect(range(10, 13), len(self.positions))
        self.only_plots = self.fixed(10) <= 0 or not self.positions
        return {}

    def build(self) -> None:
        if self.only_plots:
            self.plot()
        else:
            self.add_printer(10, self.layout(True, 11, 12), list(map(self.column, self.positions)))


class Printegrator(Printing):
    """Type 46."""

    def outputs(self) -> Outputs:
        self.expect(5 + self.count(5), max(len(self.positions), 1))
        return {}

    def build(self) -> None:
        count = len(self.positions)
        plain = {self.count(each, 1, count) for each in range(6, len(self.unit.parameters) + 1)}
        columns = [self.column(each, each not in plain) for each in self.positions]
        for position in plain:
            columns[position - 1].setdefault("take", "mean")
        self.add_printer(1, {"layout": "totals", **self.interval(4, 3)}, columns)
        if self.fixed(2) > 0:
            self.name = self.draft.name(f"{self.name}_monthly")
            self.add_printer(2, {"layout": "totals", "every": MONTHLY}, columns)
