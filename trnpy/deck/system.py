"""A checked deck: components set up, units converted, and every name resolved."""

from dataclasses import dataclass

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
    """A formula that the results hold, in the unit that they give it in."""

    formula: Formula
    unit: str


@dataclass(frozen=True, kw_only=True)
class PrintedColumn:
    """It prints `scale` times a recorded series, plus `offset`."""

    label: str
    caption: str
    unit: str
    recorded: str
    scale: float
    offset: float
    take: str
    first: float | None  # in place of the value at the start


@dataclass(frozen=True, kw_only=True)
class Printer:
    """An entry of `printers`, with times in seconds since the start of the run."""

    file: str
    every: float | None  # None for months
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
    """Everything that a run needs."""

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

    @property
    def figures(self) -> dict[Key, Formula]:
        """All that is worked out from the whole run, by its place in the deck."""
        found: dict[Key, Formula] = {("report", k): each.formula for k, each in self.report.items()}
        return found | {("economics", name): each for name, each in self.economics.items()}

    @property
    def printed(self) -> list[str]:
        """The recorded series that a printer uses."""
        columns = (column for printer in self.printers for column in printer.columns)
        return list(dict.fromkeys(column.recorded for column in columns))

    @property
    def source(self) -> Source:
        """Where the deck's entries were written."""
        return self.top.source

    def owner(self, name: str) -> Instance:
        """The component that a part or a signal belongs to."""
        while name not in self.instances:
            name = name[: name.rindex(".")]
        return self.instances[name]
