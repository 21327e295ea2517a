"""The declarations that a component's class body is made of."""

import math
import operator
from numbers import Real
from typing import (
    TYPE_CHECKING,
    Any,
    ClassVar,
    Final,
    Generic,
    Literal,
    Self,
    TypedDict,
    TypeVar,
    Unpack,
    overload,
)

from trnpy.arrays import Floats

T = TypeVar("T")
Role = Literal["parameter", "input", "output", "state", "mode", "work", "rate", "derived"]
Size = int | str
Direction = Literal["in", "out", "stored"]
UsualRange = tuple[float | None, float | None]

ANY_SIZE: Final = "*"


class _Required:
    def __repr__(self) -> str:
        return "required"

    def __reduce__(self) -> str:
        return "REQUIRED"  # so that it is the same object in a sweep's workers


REQUIRED: Final[Any] = _Required()

_BOUNDS = {
    "gt": (operator.gt, "above"),
    "ge": (operator.ge, "at least"),
    "lt": (operator.lt, "below"),
    "le": (operator.le, "at most"),
}
_ROUNDING = 1e-9  # relative


def _checked_range(usual: Any) -> UsualRange:
    is_pair = isinstance(usual, tuple | list) and len(usual) == 2
    ends = [end for end in usual if end is not None] if is_pair else []
    if not ends or not all(isinstance(end, Real) and not math.isnan(end) for end in ends):
        raise TypeError(
            "usual must be two numbers in the declared unit, such as usual=(0.01, 2), with None "
            f"for one end that is open, not {usual!r}"
        )
    low, high = (None if end is None or math.isinf(end) else float(end) for end in usual)
    if len(ends) == 2 and ends[0] > ends[1]:
        raise TypeError(f"usual must name its lower end first, not {usual!r}")
    return low, high


class Options(TypedDict, total=False):
    """What every numeric declaration takes: a description, bounds and a usual range.

    The bounds and the range are in its own unit. A value outside `usual` gives a warning.
    """

    doc: str
    usual: UsualRange
    gt: float
    ge: float
    lt: float
    le: float


class SignalOptions(Options, total=False):
    """`energy` or `water` makes the signal a term of that balance of the component."""

    energy: Direction
    water: Direction


class Declaration(Generic[T]):
    """An attribute of a component that trnpy fills in, checks, wires or records."""

    role: ClassVar[Role]

    def __init__(
        self,
        unit: str,
        default: Any,
        size: Size | None = None,
        *,
        doc: str = "",
        energy: Direction | None = None,
        water: Direction | None = None,
        usual: UsualRange | None = None,
        **bounds: float,
    ) -> None:
        unknown = sorted(set(bounds) - set(_BOUNDS))
        if unknown:
            raise TypeError(f"{type(self).__name__} takes no argument '{unknown[0]}'")
        for kind, direction in (("energy", energy), ("water", water)):
            if direction not in (None, "in", "out", "stored"):
                raise TypeError(f"{kind} must be 'in', 'out' or 'stored', not {direction!r}")
        self.unit = unit
        self.default = default
        self.size = size
        self.doc = doc
        self.energy = energy
        self.water = water
        self.bounds = bounds
        self.usual: UsualRange = (None, None) if usual is None else _checked_range(usual)

    @property
    def takes_initial(self) -> bool:
        """Whether a deck may name it under `initial`."""
        return self.role in ("state", "mode") or getattr(self, "initial", None) is not None

    def admits(self, value: float) -> bool:
        """Whether a value lies within the bounds."""
        return all(_BOUNDS[kind][0](value, limit) for kind, limit in self.bounds.items())

    def describe_bounds(self) -> str:
        """The bounds in words, such as `above 0 and at most 1`."""
        return " and ".join(f"{_BOUNDS[kind][1]} {limit:g}" for kind, limit in self.bounds.items())

    @property
    def has_usual(self) -> bool:
        """Whether it declares a usual range."""
        return self.usual != (None, None)

    @property
    def may_rest(self) -> bool:
        """Whether its bounds allow zero, for none or off, though its usual range starts above."""
        return self.bounds.get("ge") == 0 and (self.usual[0] or 0.0) > 0

    def is_usual(self, value: float) -> bool:
        """Whether a value lies within the usual range, or misses it only by rounding."""
        low, high = self.usual_limits()
        return low <= value <= high or (value == 0 and self.may_rest)

    def usual_limits(self) -> tuple[float, float]:
        """The ends of the usual range, with room for rounding. An open end is infinite."""
        low, high = self.usual
        return (
            -math.inf if low is None else low - _ROUNDING * (abs(low) or 1.0),
            math.inf if high is None else high + _ROUNDING * (abs(high) or 1.0),
        )

    def describe_usual(self) -> str:
        """The usual range in words, such as `from 1 to 5`. It is empty if there is none."""
        low, high = self.usual
        if low is None:
            return "" if high is None else f"at most {high:g}"
        return f"at least {low:g}" if high is None else f"from {low:g} to {high:g}"

    if TYPE_CHECKING:
        # On an instance the attribute holds the plain value.
        @overload
        def __get__(self, instance: None, owner: type) -> Self: ...
        @overload
        def __get__(self, instance: object, owner: type) -> T: ...
        def __get__(self, instance: object, owner: type) -> Self | T: ...
        def __set__(self, instance: object, value: T) -> None: ...


class Parameter(Declaration[T]):
    """A number that stays fixed through a run.

    Without `default` the deck must give it; `default=None` makes it optional. `size` makes it
    an array: a length, the name of an integer parameter, or "*" for any length.
    """

    role = "parameter"

    @overload
    def __init__(
        self: "Parameter[Floats]",
        unit: str = ...,
        *,
        size: Size,
        default: Any = ...,
        **options: Unpack[Options],
    ) -> None: ...
    @overload
    def __init__(
        self: "Parameter[int]",
        unit: str = ...,
        *,
        integer: Literal[True],
        default: int = ...,
        **options: Unpack[Options],
    ) -> None: ...
    @overload
    def __init__(
        self: "Parameter[float | None]",
        unit: str = ...,
        *,
        default: None,
        **options: Unpack[Options],
    ) -> None: ...
    @overload
    def __init__(
        self: "Parameter[float]",
        unit: str = ...,
        *,
        default: float = ...,
        **options: Unpack[Options],
    ) -> None: ...
    def __init__(
        self,
        unit: str = "1",
        *,
        default: Any = REQUIRED,
        size: Size | None = None,
        integer: bool = False,
        **options: Any,
    ) -> None:
        super().__init__(unit, default, size, **options)
        self.integer = integer


class Text(Declaration[str]):
    """A parameter that holds text, for `setup` to read."""

    role = "parameter"

    def __init__(self, *, default: str = REQUIRED, doc: str = "") -> None:
        super().__init__("", default, doc=doc)


class Choice(Text):
    """A parameter that holds one of a few words. Compiled methods compare it with `==`."""

    def __init__(self, *choices: str, default: str = REQUIRED, doc: str = "") -> None:
        super().__init__(default=default, doc=doc)
        self.choices = choices


class File(Text):
    """A parameter that names a file, relative to the deck. `setup` gets the full path.

    With `weather=True` it also takes the `sample:` years, and `--weather` sets it. With
    `pandas=True` a script may give a DataFrame or a Series instead, which `setup` gets as it is.
    With `suffixes`, only a text that ends in one of them is a file, and any other stays a text.
    """

    def __init__(
        self,
        *,
        default: str = REQUIRED,
        weather: bool = False,
        pandas: bool = False,
        suffixes: tuple[str, ...] = (),
        doc: str = "",
    ) -> None:
        super().__init__(default=default, doc=doc)
        self.weather = weather
        self.pandas = pandas
        self.suffixes = (suffixes,) if isinstance(suffixes, str) else suffixes

    def names_file(self, text: str) -> bool:
        """Whether a text that the deck gives is to be looked for as a file."""
        return not self.suffixes or text.lower().endswith(tuple(map(str.lower, self.suffixes)))


class Input(Declaration[T]):
    """A value that the deck gives as a constant or wires to other signals.

    Without `default` the deck must give it; with `default=None` it is None unless given.
    """

    role = "input"

    @overload
    def __init__(
        self: "Input[Floats]",
        unit: str = ...,
        *,
        size: Size,
        default: Any = ...,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    @overload
    def __init__(
        self: "Input[float | None]",
        unit: str = ...,
        *,
        default: None,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    @overload
    def __init__(
        self: "Input[float]",
        unit: str = ...,
        *,
        default: float = ...,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    def __init__(
        self, unit: str = "1", *, default: Any = REQUIRED, size: Size | None = None, **options: Any
    ) -> None:
        super().__init__(unit, default, size, **options)


class Output(Declaration[T]):
    """A value that `evaluate` sets.

    With `initial`, a deck can say where it starts, and `setup` turns that into the real states.
    """

    role = "output"

    @overload
    def __init__(
        self: "Output[Floats]",
        unit: str = ...,
        *,
        size: Size,
        initial: float = ...,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    @overload
    def __init__(
        self: "Output[float]",
        unit: str = ...,
        *,
        initial: float = ...,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    def __init__(
        self,
        unit: str = "1",
        *,
        size: Size | None = None,
        initial: float | None = None,
        **options: Any,
    ) -> None:
        super().__init__(unit, float("nan"), size, **options)
        self.initial = initial


class Alert(Declaration[float]):
    """A flag that `evaluate` raises. The run warns once with `message`, and counts the time.

    `highest` or `lowest` names a signal, whose extreme meanwhile the warning states. With `usual`,
    `evaluate` sets a magnitude in `unit` instead of a flag, and the run warns if that leaves the
    range. The message may then hold `{value}` and `{usual}`.
    """

    role = "output"

    def __init__(
        self,
        message: str,
        *,
        highest: str = "",
        lowest: str = "",
        usual: UsualRange | None = None,
        unit: str = "1",
    ) -> None:
        if bool(highest) + bool(lowest) + (usual is not None) > 1:
            raise TypeError("an Alert takes only one of highest, lowest and usual")
        super().__init__(unit, 0.0, doc=message, usual=usual)
        self.highest, self.lowest = highest, lowest

    @property
    def may_rest(self) -> bool:
        """Zero means that there is nothing to judge."""
        return (self.usual[0] or 0.0) > 0


class State(Declaration[T]):
    """A value that is integrated from `self.ddt.<name>`, its rate per second.

    `scale` is the magnitude below which the error of a state that is no temperature is
    judged absolutely instead of relatively. `stratified` makes an array the temperatures of equal
    layers from the top down: one that would get warmer than the one above mixes with it at once.
    """

    role = "state"

    @overload
    def __init__(
        self: "State[Floats]",
        unit: str = ...,
        *,
        size: Size,
        initial: Any = ...,
        scale: float = ...,
        stratified: bool = ...,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    @overload
    def __init__(
        self: "State[float]",
        unit: str = ...,
        *,
        initial: float = ...,
        scale: float = ...,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    def __init__(
        self,
        unit: str = "1",
        *,
        initial: Any = REQUIRED,
        size: Size | None = None,
        scale: float = 0.01,
        stratified: bool = False,
        **options: Any,
    ) -> None:
        if stratified and size is None:
            raise TypeError("a stratified State needs a size, such as size='nodes'")
        super().__init__(unit, initial, size, **options)
        self.scale = scale
        self.stratified = stratified

    @property
    def constraint(self) -> str:
        """The name of the constraint that the solver keeps on the elements of this state."""
        return "non_increasing" if self.stratified else "none"


class Mode(Declaration[T]):
    """A value that holds still until `switch` changes it."""

    role = "mode"

    @overload
    def __init__(
        self: "Mode[Floats]",
        unit: str = ...,
        *,
        size: Size,
        initial: Any = ...,
        **options: Unpack[Options],
    ) -> None: ...
    @overload
    def __init__(
        self: "Mode[float]", unit: str = ..., *, initial: float = ..., **options: Unpack[Options]
    ) -> None: ...
    def __init__(
        self, unit: str = "1", *, initial: Any = 0.0, size: Size | None = None, **options: Any
    ) -> None:
        super().__init__(unit, initial, size, **options)


class Alarm(Declaration[float]):
    """A mode that holds an instant on the scale of `self.time`. The solver stops exactly there."""

    role = "mode"

    def __init__(self, *, doc: str = "") -> None:
        super().__init__("s", 0.0, doc=doc)


class Work(Declaration[T]):
    """An array, or without `size` a single number, for intermediate results of the methods.

    It is neither a signal nor a state, so a deck cannot set, wire or record it. Any of
    `evaluate`, `derivatives`, `switch` and `update` may write to it. `evaluate` finds it filled
    with NaN at every call. The other three find what the latest `evaluate` left in it, and what
    they write is gone when they return. `setup` cannot use it.

    Args:
        unit: Unit of the values. It only informs the reader of the code.
        size: Length of the array, or the name of an integer parameter or of an attribute that
            `setup` stores.
        doc: Description for the reader of the code.
    """

    role = "work"

    @overload
    def __init__(self: "Work[Floats]", unit: str = ..., *, size: Size, doc: str = ...) -> None: ...
    @overload
    def __init__(self: "Work[float]", unit: str = ..., *, doc: str = ...) -> None: ...
    def __init__(self, unit: str = "1", *, size: Size | None = None, doc: str = "") -> None:
        super().__init__(unit, math.nan, size, doc=doc)
