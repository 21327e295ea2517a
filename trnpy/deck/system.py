"""A checked deck: components set up, units converted, and every name resolved."""

from dataclasses import dataclass, field
from typing import Any

from trnpy.analysis.analysis_cache import remembered
from trnpy.analysis.reachable_code import Reach, reach
from trnpy.component.base import Component, Inlet, MoistInlet, MoistOutlet, Part, Port
from trnpy.component.declarations import Declaration, Role
from trnpy.component.timeline import Calendar
from trnpy.component.units import Unit
from trnpy.deck.expressions.formula import Formula, Signal
from trnpy.deck.plugins import ComponentTypes
from trnpy.deck.source import Key, Source
from trnpy.deck.subsystems import Subsystem


@dataclass(frozen=True, eq=False)
class Field:
    """One numeric declaration of one component."""

    name: str  # in full, such as tank.solar.inlet.temp
    declaration: Declaration[Any]
    unit: Unit
    owner: Part
    key: Key  # where the deck gives it, or would
    component: str  # its full name

    @property
    def role(self) -> Role:
        """Whether it is a parameter, an input and so on."""
        return self.declaration.role

    @property
    def local(self) -> str:
        """Its name within its component."""
        return self.name[len(self.component) + 1 :]

    @property
    def attribute(self) -> str:
        """Its name on its owner."""
        return self.name.rpartition(".")[2]

    @property
    def value(self) -> Any:
        """What it holds before the run."""
        return getattr(self.owner, self.attribute)

    @property
    def elements(self) -> list[Signal]:
        """The scalar signals that it consists of."""
        if self.declaration.size is None:
            return [Signal(self.name)]
        return [Signal(self.name, index) for index in range(len(self.value))]


@dataclass(eq=False)
class Instance:
    """One component of a system, after `setup`."""

    name: str  # in full, such as flat_1.tank
    component: Component
    key: Key  # where the deck gives it
    fields: dict[str, Field] = field(default_factory=dict)
    work: dict[str, Field] = field(default_factory=dict)  # Work arrays, which no deck can name
    parts: dict[str, Part] = field(default_factory=dict)  # by full name, itself included
    keys: dict[str, Key] = field(default_factory=dict)  # of the parts
    deck_values: dict[str, Any] = field(default_factory=dict)  # the deck's values, by full name
    warnings: dict[str, str] = field(default_factory=dict)  # of unusual values, by full name
    read_by_expressions: dict[str, float] = field(
        default_factory=dict
    )  # parameters as expressions read them
    is_set_up: bool = False  # else it serves only to find more faults
    setup_time: float = 0.0  # seconds
    refers_to_itself: bool = False  # by way of what `setup` stored, such as a bound method
    _reaches: dict[str, Reach] = field(default_factory=dict)

    @property
    def ports(self) -> dict[str, Port]:
        """Its inlets and outlets, by full name."""
        return {name: part for name, part in self.parts.items() if isinstance(part, Port)}

    def fields_of(self, *roles: Role) -> list[Field]:
        """Its fields with any of these roles."""
        return [each for each in self.fields.values() if each.role in roles]

    def reach(self, method: str) -> Reach:
        """The code that one of its methods can reach."""
        if method not in self._reaches:
            parts = self.parts.values()
            classes = tuple(dict.fromkeys(map(type, parts)))
            self._reaches[method] = remembered(
                (reach, classes, method), lambda: classes, lambda: reach(parts, method)
            )
        return self._reaches[method]

    def is_moist(self, port: str) -> bool:
        """Whether a port carries a humidity."""
        return isinstance(self.parts[port], MoistInlet | MoistOutlet)

    def passages(self) -> list[dict[str, int]]:
        """Its ports grouped by the part that holds them, with 1 for inlets and -1 for outlets."""
        groups: dict[str, dict[str, int]] = {}
        for name, port in self.ports.items():
            sign = 1 if isinstance(port, Inlet) else -1
            groups.setdefault(name.rpartition(".")[0], {})[name] = sign
        return list(groups.values())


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
