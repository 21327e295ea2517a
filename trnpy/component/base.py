"""The base class of all components."""

import time
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import ClassVar, Final, NamedTuple
from weakref import WeakValueDictionary

from trnpy.component.media import FluidRange
from trnpy.component.parts import Part

IMPORTED_AT: Final = time.time()  # no file that defines a component was read before this
METHODS: Final = ("evaluate", "derivatives", "switch", "update", "on_event")
REMEMBERING_METHODS: Final = ("update", "on_event")  # those that may change what `setup` stored
# The second is for a parent class, which leaves the first to its subclasses.
SUBSTEP_LIMITS: Final = ("max_substep", "_max_substep")
LIBRARY_EVENT_METHOD: Final = "_library_on_event"  # a second name, which no subclass overrides


# The newest class of each name, so that a deck can name one defined in a script.
defined_types: WeakValueDictionary[str, type["Component"]] = WeakValueDictionary()


class SetupWarning(NamedTuple):
    """A warning from `Component.warn`. `about` is the parameter that it concerns, or empty."""

    message: str
    about: str


class Component(Part):
    """One element of a system, such as a collector, a tank or a controller.

    Subclass it, declare its parameters and signals in the class body, and write the methods that it
    needs. All methods are optional. They assign to `self` and return nothing. `setup` and
    `after_wiring` run as ordinary Python, and the other five are compiled where numba can.

    Attributes:
        time: Seconds since the start of the run.
        substep: In `update`, the length of the sub-step just taken, in seconds.
        ddt: The rates of the states per second, which `derivatives` sets as `self.ddt.<state>`.
        before: In `on_event`, the modes before the event, as `self.before.<mode>`.
        max_substep: The component's own limit on the sub-step, in seconds. Set it in the class body
            or in `setup`. After that, any method but `switch` may change it, and none may read it.
        holds_mass: Set it to True in the class body if the component fills and empties. The run
            then gives no warning when its inflows and outflows differ.
    """

    time: float
    substep: float
    max_substep: float
    holds_mass: ClassVar[bool] = False

    _given: frozenset[str] = frozenset()
    _required: Mapping[str, str] = {}
    _part_names: Mapping[str, tuple[str, ...]] = {}
    _declared_fluids: tuple[FluidRange, ...] = ()
    _warnings: tuple[SetupWarning, ...] = ()

    def __init_subclass__(cls, register: bool = True) -> None:
        super().__init_subclass__()
        # A helper of this name in a later base class must not be hidden by the empty method.
        later = (vars(base) for base in cls.__mro__[cls.__mro__.index(Component) + 1 :])
        hidden = next((each["on_event"] for each in later if "on_event" in each), None)
        if hidden is not None and not overrides(cls, "on_event"):
            cls.on_event = hidden  # type: ignore[method-assign]
        # The library is imported as it is needed, and must not displace a script's class then.
        if register and not cls.__module__.startswith("trnpy.components."):
            defined_types[cls.__name__] = cls
        elif register and "on_event" in vars(cls):
            setattr(cls, LIBRARY_EVENT_METHOD, cls.on_event)

    def setup(self) -> None:
        """Prepare the component once, before the run.

        The parameters and the initial values are in place. Numbers and arrays that it stores on
        `self` are available to the other methods. Raise `ParameterError` to refuse a value.
        """

    def evaluate(self) -> None:
        """Set every output from the parameters, inputs, states and modes.

        The solver calls it at every trial point, perhaps several times, so it must not remember
        anything.
        """

    def derivatives(self) -> None:
        """Set the rate of each state, per second, as `self.ddt.<state>`.

        The solver calls it once the outputs of the whole system agree. A rate that is not set is 0.
        """

    def switch(self) -> None:
        """Set the modes and alarms.

        The solver calls it at trial points, and locates the instant at which a mode changes.
        """

    def update(self) -> None:
        """Change states, or what `setup` stored, after each accepted sub-step.

        `self.substep` is the length of that sub-step. Only this method and `on_event` may remember.
        """

    def on_event(self) -> None:
        """Make a jump, at the instant at which a mode has changed or an alarm is due.

        It may set states, alarms, outputs and what `setup` stored. `self.before` holds the modes
        before the event. An output keeps its value until the next event, unless it is an amount
        that enters or leaves a balance: that is an impulse.
        """

    def is_given(self, name: str) -> bool:
        """Return whether the component's own entry in the deck has a key. Call it in `setup`.

        An input that comes through `inputs_from` does not count as given.

        Args:
            name: A key of the entry, such as the name of a parameter or an input.
        """
        return name in self._given

    def part_names(self, name: str) -> tuple[str, ...]:
        """Return the names that the deck gives to a group of parts, in order. Call it in `setup`.

        Args:
            name: The attribute that is declared as `Parts` on the component.
        """
        return self._part_names[name]

    def require(self, name: str, reason: str) -> None:
        """Refuse the deck unless it wires an optional input. Call it in `setup`.

        A constant, an expression and `inputs_from` all satisfy the requirement.

        Args:
            name: An input that is declared with `default=None`. An input of a part is named as
                "part.input".
            reason: Why the input is needed. The error quotes it after the word "but".
        """
        self._required = {**self._required, name: reason}

    def declare_fluid(self, name: str, cp: float, low: float, high: float) -> None:
        """State the range of a fluid that the component brings. Call it in `setup`.

        The run warns wherever a stream with this specific heat flows outside the range.

        Args:
            name: Name of the fluid, for the warning.
            cp: Specific heat by which its streams are recognised [J/kg/K].
            low: Lowest temperature at which it may flow [degC].
            high: Highest temperature at which it may flow [degC].
        """
        self._declared_fluids = (*self._declared_fluids, FluidRange(name, cp, low, high))

    def warn(self, message: str, *, about: str = "") -> None:
        """Add a warning to the result. Call it in `setup` or in `after_wiring`.

        Args:
            message: The text of the warning.
            about: The parameter that the warning concerns. The warning then names its line.
        """
        self._warnings = (*self._warnings, SetupWarning(message, about))

    def after_wiring(self, wiring: "Wiring") -> None:
        """Take defaults from other components, or warn of the wiring, once the deck is wired.

        It may change parameters and what `setup` stored, and may raise `ParameterError`.

        Args:
            wiring: Tells how the component is wired in its deck.
        """


# A class may declare something else as `on_event`, but none of the other names of Component.
RESERVED_NAMES: Final = frozenset(vars(Component)) - {"on_event"}


class Wiring(ABC):
    """The wiring of one component in its deck, as `Component.after_wiring` receives it."""

    @abstractmethod
    def constant(self, name: str) -> float | None:
        """Return the value of an input if it is wired to a constant, and otherwise None.

        Args:
            name: An input of the component.
        """

    @abstractmethod
    def sources(self, name: str) -> list[tuple[Component, str]]:
        """Return each component that an input depends on, with the name of its signal.

        Args:
            name: An input of the component.
        """

    @abstractmethod
    def is_used(self, name: str) -> bool:
        """Return whether an input, the report or the economics depend on an output.

        Args:
            name: An output of the component.
        """

    @abstractmethod
    def readers(self, component: Component) -> list[Component]:
        """Return the components that have an input wired to a signal of a component.

        Args:
            component: Any component of the deck, such as one that `sources` returned.
        """


def overrides(cls: type[Component], method: str) -> bool:
    """Return whether a class has its own version of one of the optional methods."""
    return getattr(cls, method) is not getattr(Component, method)
