"""The base class of all components."""

import time
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import ClassVar, Final, NamedTuple
from weakref import WeakValueDictionary

from trnpy.component.media import FluidRange
from trnpy.component.parts import Part

IMPORTED_AT: Final = time.time()  # no file that defines a component was read before this
METHODS: Final = ("evaluate", "derivatives", "switch", "update")


# The newest class of each name, so that a deck can name one defined in a script.
defined_types: WeakValueDictionary[str, type["Component"]] = WeakValueDictionary()


class SetupWarning(NamedTuple):
    """A warning from `Component.warn`. `about` is the parameter that it concerns, or empty."""

    message: str
    about: str


class Component(Part):
    """One element of a system. Subclass it, declare its signals, and write the methods it needs.

    `setup` is ordinary Python. The other four methods are compiled where numba can.
    """

    time: float  # seconds since the start of the run
    substep: float  # in `update`: the length of the sub-step just taken, in seconds
    holds_mass: ClassVar[bool] = False  # if true, its inflows and outflows may differ

    _given: frozenset[str] = frozenset()
    _required: Mapping[str, str] = {}
    _part_names: Mapping[str, tuple[str, ...]] = {}
    _fluids: tuple[FluidRange, ...] = ()
    _warnings: tuple[SetupWarning, ...] = ()

    def __init_subclass__(cls, register: bool = True) -> None:
        super().__init_subclass__()
        # The library is imported as it is needed, and must not displace a script's class then.
        if register and not cls.__module__.startswith("trnpy.components."):
            defined_types[cls.__name__] = cls

    def setup(self) -> None:
        """Run once. Numbers and arrays stored on `self` are there for the other methods."""

    def evaluate(self) -> None:
        """Set every output from the parameters, inputs, states and modes."""

    def derivatives(self) -> None:
        """Set `self.ddt.<state>`. Called once the outputs of the whole network agree."""

    def switch(self) -> None:
        """Set the modes. The solver finds the instant at which this would change one."""

    def update(self) -> None:
        """Change states, or what `setup` stored, after each accepted sub-step."""

    def is_given(self, name: str) -> bool:
        """In `setup`: whether the component's own entry in the deck has this key."""
        return name in self._given

    def part_names(self, name: str) -> tuple[str, ...]:
        """In `setup`: what the deck calls each of these `Parts`, in their order."""
        return self._part_names[name]

    def require(self, name: str, reason: str) -> None:
        """In `setup`: refuse the deck unless it wires this optional input, in whatever way."""
        self._required = {**self._required, name: reason}

    def declare_fluid(self, name: str, cp: float, low: float, high: float) -> None:
        """In `setup`: warn wherever a stream of this `cp` flows outside these degC."""
        self._fluids = (*self._fluids, FluidRange(name, cp, low, high))

    def warn(self, message: str, *, about: str = "") -> None:
        """In `setup`: add a warning to the result. `about` names a parameter, for its line."""
        self._warnings = (*self._warnings, SetupWarning(message, about))

    def after_wiring(self, wiring: "Wiring") -> None:
        """Once the whole deck is wired: take defaults from other components, or warn."""


class Wiring(ABC):
    """How one component is wired in its deck. The names are those of its own signals."""

    @abstractmethod
    def constant(self, name: str) -> float | None:
        """The value of an input, if that is a constant."""

    @abstractmethod
    def sources(self, name: str) -> list[tuple[Component, str]]:
        """The components that an input follows, each with the name of its signal."""

    @abstractmethod
    def is_used(self, name: str) -> bool:
        """Whether an input, the report or the economics follow an output."""

    @abstractmethod
    def readers(self, component: Component) -> list[Component]:
        """The components with an input that follows a signal of that one."""


def overrides(cls: type[Component], method: str) -> bool:
    """Whether a class has its own version of one of the optional methods."""
    return getattr(cls, method) is not getattr(Component, method)
