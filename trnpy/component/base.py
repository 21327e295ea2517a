"""The classes that components derive from."""

import time
from abc import ABC, abstractmethod
from collections.abc import Mapping
from datetime import datetime
from typing import TYPE_CHECKING, Any, ClassVar, Final, Generic, NamedTuple, TypeVar
from weakref import WeakValueDictionary

import numpy as np

from trnpy.analysis.analysis_cache import remembered
from trnpy.arrays import Floats
from trnpy.component.declarations import Declaration, Input, Output
from trnpy.component.timeline import Timeline

IMPORTED_AT: Final = time.time()  # no file that defines a component was read before this
METHODS: Final = ("evaluate", "derivatives", "switch", "update")
WATER_CP: Final = 4182.0  # J/(kg K); what a circuit carries unless a component names a fluid

# A kilogram of dry air with its vapour holds (DRY_AIR_CP + VAPOUR_CP w) T + LATENT_HEAT w.
DRY_AIR_CP: Final = 1006.0  # J/(kg K)
VAPOUR_CP: Final = 1860.0  # J/(kg K)
LATENT_HEAT: Final = 2.501e6  # J/kg, at 0 degC

# The newest class of each name, so that a deck can name one defined in a script.
defined_types: WeakValueDictionary[str, type["Component"]] = WeakValueDictionary()


class FluidRange(NamedTuple):
    """The temperatures in degC beyond which a fluid cannot flow. Its `cp` tells its streams."""

    name: str
    cp: float
    low: float
    high: float


class Part:
    """A group of declarations inside a component, such as one coil of a tank."""

    ddt: Any  # the rates of the states, which `derivatives` sets


P = TypeVar("P", bound=Part)


class Parts(Generic[P]):
    """Declares any number of parts of one class, which the deck names. Methods see a sequence."""

    def __init__(self, part: type[P], *, doc: str = "") -> None:
        self.part = part
        self.doc = doc

    if TYPE_CHECKING:

        def __get__(self, instance: object, owner: type) -> tuple[P, ...]: ...


class Port(Part):
    """Where a fluid crosses a component's boundary. An `optional` one may be left loose."""

    def __init__(self, *, optional: bool = False, doc: str = "") -> None:
        self.optional = optional
        self.doc = doc


class Inlet(Port):
    """A port that receives `temp`, `flow` and `cp` from an outlet."""

    temp = Input("degC", default=20.0, doc="Temperature of the fluid")
    flow = Input("kg/s", default=0.0, ge=0, doc="Mass flow")
    cp = Input("J/kg/K", default=WATER_CP, usual=(100, 20_000), doc="Specific heat of the fluid")


class Outlet(Port):
    """A port whose `temp`, `flow` and `cp` the component sets in `evaluate`."""

    temp = Output("degC", doc="Temperature of the fluid")
    flow = Output("kg/s", doc="Mass flow")
    cp = Output("J/kg/K", doc="Specific heat of the fluid")


class PortPair(Part):
    """An inlet and an outlet under one name, which a chain of connections can pass through."""

    inlet = Inlet()
    outlet = Outlet()

    def __init__(self, *, doc: str = "") -> None:
        self.doc = doc


class MoistInlet(Inlet):
    """An inlet for moist air. Its `flow` and `cp` count per kilogram of dry air."""

    cp = Input("J/kg/K", default=DRY_AIR_CP, doc="Specific heat of the air with its vapour")
    humidity_ratio = Input(default=0.0, ge=0, doc="Mass of vapour over that of dry air")


class MoistOutlet(Outlet):
    """An outlet for moist air. Its `cp` must be 1006 + 1860 `humidity_ratio`."""

    humidity_ratio = Output(doc="Mass of vapour over that of dry air")


class MoistPortPair(PortPair):
    """An inlet and an outlet for moist air under one name."""

    inlet = MoistInlet()
    outlet = MoistOutlet()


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
    _warnings: tuple[str, ...] = ()
    _warnings_about: tuple[tuple[str, str], ...] = ()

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
        if about:
            self._warnings_about = (*self._warnings_about, (about, message))
        else:
            self._warnings = (*self._warnings, message)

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


class Forcing(Component, register=False):
    """A component that depends on time alone, computed for the whole run at once with numpy.

    Its inputs may be wired to constants and to other forcings only.
    """

    _withheld: Mapping[str, str] = {}
    _utc_offset: float | None = None
    _beginning: datetime | None = None
    _stated_unit: str = ""  # that its file gives an output to which the deck gives none
    _year_of_data: int | None = None
    _zone_of_run: str = ""

    def edges(self, timeline: Timeline) -> Floats:
        """The instants, in seconds since the start, at which the outputs jump or bend."""
        return np.empty(0)

    def sample(self, timeline: Timeline, inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        """Each output's mean over every interval of the timeline, by name."""
        return {}

    def set_clock(self, utc_offset: float) -> None:
        """In `setup`: say by how many hours the run's clock is ahead of UTC."""
        self._utc_offset = utc_offset

    def set_timezone(self, name: str) -> None:
        """In `setup`: give the run this zone's standard time, if nothing else sets its clock."""
        self._zone_of_run = name

    def set_actual_year(self, year: int) -> None:
        """In `setup`: say that data which repeat like a typical year have this year's weekdays."""
        self._year_of_data = year

    def set_beginning(self, instant: datetime) -> None:
        """In `setup`: say when data with real dates begin, for a deck that names no year."""
        self._beginning = instant

    def withhold(self, output: str, reason: str) -> None:
        """In `setup`: mark an output as unknown, so that a deck that uses it is refused."""
        self._withheld = {**self._withheld, output: reason}


Member = Declaration[Any] | Part | Parts[Any]


def members(cls: type) -> dict[str, Member]:
    """The declarations, ports and parts of a class, those of its bases first."""
    return remembered((members, cls), lambda: [cls], lambda: _find_members(cls))


def _find_members(cls: type) -> dict[str, Member]:
    found: dict[str, Member] = {}
    for base in reversed(cls.__mro__[:-1]):
        for name, value in vars(base).items():
            if isinstance(value, (Declaration, Part, Parts)):
                found[name] = value
            else:
                found.pop(name, None)
    return found


def overrides(cls: type[Component], method: str) -> bool:
    """Whether a class has its own version of one of the optional methods."""
    return getattr(cls, method) is not getattr(Component, method)
