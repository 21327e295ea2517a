"""One component as a deck has set it up, with its declarations listed by their full names."""

from dataclasses import dataclass, field
from functools import cached_property
from operator import is_
from typing import Any

import numpy as np

from trnpy.component.base import Component, overrides
from trnpy.component.declarations import Declaration, Role
from trnpy.component.media import Medium
from trnpy.component.parts import Part
from trnpy.component.ports import Port, is_inlet, traits
from trnpy.component.units import Unit

Key = tuple[Any, ...]  # the path to an entry of a deck, which only the deck interprets
SIGNAL_ROLES: tuple[Role, ...] = ("input", "output", "state", "mode")


@dataclass(frozen=True, slots=True)
class Signal:
    """A reference to a signal in its declared unit, or to one element of an array signal."""

    name: str
    index: int | None = None  # counted row after row
    columns: int = field(default=0, compare=False)  # of an array with two dimensions

    def __str__(self) -> str:
        if self.columns and self.index is not None:
            return f"{self.name}{list(divmod(self.index, self.columns))}"
        return self.name if self.index is None else f"{self.name}[{self.index}]"


@dataclass(eq=False, slots=True)
class Field:
    """One numeric declaration of one component."""

    name: str  # in full, such as tank.solar.inlet.temp
    declaration: Declaration[Any]
    unit: Unit
    owner: Part
    key: Key  # where the deck gives it, or would
    component: str  # the full name of its component
    role: Role = field(init=False)  # that of the declaration, such as "parameter" or "input"
    attribute: str = field(init=False)  # its name on the part that owns it

    def __post_init__(self) -> None:
        self.role, self.attribute = self.declaration.role, self.name.rpartition(".")[2]

    @property
    def local(self) -> str:
        """The name of the field within its component."""
        return self.name[len(self.component) + 1 :]

    @property
    def medium(self) -> Medium:
        """The medium of the port that declares the field. It has no roles outside a port."""
        return traits(self.owner).medium

    @property
    def is_mass_flow(self) -> bool:
        """Whether the field is the mass flow through a port."""
        return self.attribute == self.medium.mass_flow

    @property
    def identifies_medium(self) -> bool:
        """Whether the field only tells which medium flows through a port."""
        return self.attribute == self.medium.identifier

    @property
    def value(self) -> Any:
        """The value that the field holds before the run."""
        return getattr(self.owner, self.attribute)

    @property
    def length(self) -> int:
        """The number of scalar signals that the field consists of."""
        return 1 if self.declaration.size is None else int(np.asarray(self.value).size)

    @property
    def elements(self) -> list[Signal]:
        """The scalar signals that the field consists of."""
        if self.declaration.size is None:
            return [Signal(self.name)]
        return [self.element(index) for index in range(self.length)]

    def element(self, index: int | None = None) -> Signal:
        """Return the signal of one element, counted row after row, or that of a single value."""
        has_rows = isinstance(self.declaration.size, tuple)
        return Signal(self.name, index, np.shape(self.value)[1] if has_rows else 0)


@dataclass(eq=False)
class Instance:
    """One component of a system, after `setup`."""

    name: str  # in full, such as flat_1.tank
    component: Component
    key: Key  # where the deck gives it
    fields: dict[str, Field] = field(default_factory=dict)
    work: dict[str, Field] = field(default_factory=dict)  # Work arrays, which no deck can name
    parts: dict[str, Part] = field(default_factory=dict)  # by full name, itself included
    keys: dict[str, Key] = field(default_factory=dict)  # where the deck gives each part
    deck_values: dict[str, Any] = field(default_factory=dict)  # the deck's values, by full name
    warnings: dict[str, str] = field(default_factory=dict)  # with their lines in the deck
    # The values that parameters had when expressions read them, by full name.
    read_by_expressions: dict[str, float] = field(default_factory=dict)
    is_set_up: bool = False  # if not, it only serves to find more faults
    setup_time: float = 0.0  # seconds
    refers_to_itself: bool = False  # whether `setup` stored a reference such as a bound method
    handles_events: bool = False  # whether the solver calls its `on_event`
    event_method: str = "on_event"  # or the library's, if a subclass has another use for the name
    event_outputs: frozenset[str] = frozenset()  # the outputs that `on_event` sets
    # Those of them that are amounts, with the factor to the total of the rate that a deck sees.
    impulses: dict[str, float] = field(default_factory=dict)
    substep_limits: tuple[str, ...] = ()  # the attributes that limit the sub-step
    _by_roles: dict[tuple[Role, ...], list[Field]] = field(default_factory=dict, repr=False)

    @property
    def replaces_default_limit(self) -> bool:
        """Whether its own limit on the sub-step stands in for the one that the solver would set."""
        return "max_substep" in self.substep_limits

    def attribute_for(self, method: str) -> str:
        """Return the name under which the class holds a method that the solver calls."""
        return self.event_method if method == "on_event" else method

    def has_method(self, name: str) -> bool:
        """Return whether the component has its own version of a method that the solver calls."""
        return self.handles_events if name == "on_event" else overrides(type(self.component), name)

    @cached_property
    def classes(self) -> tuple[type, ...]:
        """The class of the component, and those of its parts. All parts must be in place."""
        return tuple(dict.fromkeys(map(type, self.parts.values())))

    @cached_property
    def ports(self) -> dict[str, Port]:
        """The inlets and outlets, by their full names. All parts must be in place."""
        return {name: part for name, part in self.parts.items() if isinstance(part, Port)}

    @property
    def signals(self) -> list[Field]:
        """The fields that have a value during the run, other than the parameters."""
        fields = self.fields_of(*SIGNAL_ROLES)
        return [each for each in fields if getattr(each.owner, each.attribute) is not None]

    def fields_of(self, *roles: Role) -> list[Field]:
        """Return the fields that have any of these roles."""
        found = self._by_roles.get(roles)
        if found is None:
            found = [each for each in self.fields.values() if each.role in roles]
        return found

    def finish_setup(self) -> None:
        """Note that the fields are final, and sort them by the roles that are asked for most."""
        self.is_set_up = True
        signals = [each for each in self.fields.values() if each.role != "parameter"]
        self._by_roles = {(role,): [] for role in SIGNAL_ROLES}
        self._by_roles[SIGNAL_ROLES] = signals
        for each in signals:
            self._by_roles[each.role,].append(each)

    @property
    def general_warnings(self) -> list[str]:
        """The component's own warnings that concern no single parameter, and so have no line."""
        return [each.message for each in self.component._warnings if not each.about]

    def flow_paths(self) -> list[dict[str, int]]:
        """Return the ports grouped by the part that holds them, with 1 for an inlet, else -1."""
        return self._flow_paths

    @cached_property
    def _flow_paths(self) -> list[dict[str, int]]:
        groups: dict[str, dict[str, int]] = {}
        for name, port in self.ports.items():
            sign = 1 if is_inlet(port) else -1
            groups.setdefault(name.rpartition(".")[0], {})[name] = sign
        return list(groups.values())


class StoredAttributes:
    """The objects that the attributes of a component and its parts refer to at one moment."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._saved = [(vars(part), dict(vars(part))) for part in instance.parts.values()]

    def belong_to(self, instance: Instance) -> bool:
        """Return whether this is the same component, and no attribute has been assigned since."""
        return instance is self._instance and all(
            now.keys() == saved.keys() and all(map(is_, now.values(), saved.values()))
            for now, saved in self._saved
        )

    def restore(self) -> None:
        """Undo every assignment since then."""
        for now, saved in self._saved:
            now.clear()
            now.update(saved)
