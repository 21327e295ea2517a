"""The System, which is a checked deck: components set up, units converted, names resolved."""

from dataclasses import dataclass

from trnpy.component.balances import Balance
from trnpy.component.instance import Field, Instance
from trnpy.component.timeline import Calendar
from trnpy.deck.expressions.formula import Formula
from trnpy.deck.plugins import ComponentTypes
from trnpy.deck.source import Key, Source
from trnpy.deck.subsystems import Subsystem


@dataclass(frozen=True)
class Settings:
    """The `simulation` section, in seconds and kelvin."""

    calendar: Calendar
    duration: float
    step: float
    integrator: str
    tolerance: float
    min_dwell: float
    max_substep: float | None  # None leaves it to the solver


@dataclass(frozen=True)
class Column:
    """A recorded series or a report entry: its formula, and the unit of the formula's value."""

    formula: Formula
    unit: str


@dataclass(frozen=True, kw_only=True)
class PrintedColumn:
    """One column of a printer, which shows `scale` times a recorded series, plus `offset`."""

    label: str
    caption: str
    unit: str
    recorded: str  # the name of the series in `System.record`
    scale: float
    offset: float
    take: str  # "mean", "end" or "total" of each interval
    first: float | None  # printed in place of the value at the start


@dataclass(frozen=True, kw_only=True)
class Printer:
    """An entry of `printers`, with times in seconds since the start of the run."""

    file: str
    every: float | None  # None for each calendar month
    start: float
    stop: float
    layout: str
    counted_from: str
    delimiter: str
    heading: str
    existing: str
    columns: list[PrintedColumn]


@dataclass(frozen=True, eq=False)
class System:
    """A checked deck, with everything that a run needs."""

    top: Subsystem
    types: ComponentTypes
    settings: Settings
    instances: dict[str, Instance]
    fields: dict[str, Field]
    wires: dict[str, tuple[Formula, ...]]  # for each input, a formula per element
    record: dict[str, Column]
    report: dict[str, Column]
    economics: dict[str, Formula]
    printers: list[Printer]
    balances: dict[str, Balance]  # the conserved quantities, by name

    @property
    def figures(self) -> dict[Key, Formula]:
        """The formulas of the report and the economics, by their keys in the deck."""
        found: dict[Key, Formula] = {("report", k): each.formula for k, each in self.report.items()}
        return found | {("economics", name): each for name, each in self.economics.items()}

    @property
    def printed(self) -> list[str]:
        """The names of the recorded series that the printers use."""
        columns = (column for printer in self.printers for column in printer.columns)
        return list(dict.fromkeys(column.recorded for column in columns))

    @property
    def source(self) -> Source:
        """The locations of the deck's entries."""
        return self.top.source

    def owner(self, name: str) -> Instance:
        """Return the component to which a part or a signal belongs."""
        if field := self.fields.get(name):
            return self.instances[field.component]
        while name not in self.instances:
            name = name[: name.rindex(".")]
        return self.instances[name]
