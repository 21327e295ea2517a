"""The base class of all declarations, with its bounds and its usual range."""

import math
import operator
from collections.abc import Mapping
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
    cast,
    overload,
)

T = TypeVar("T")
Role = Literal[
    "parameter", "input", "output", "state", "mode", "work", "rate", "derived", "alarm", "limit"
]
Size = int | str | tuple[int | str, int | str]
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
_RELATIVE_ROUNDING = 1e-9  # relative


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


def _checked_size(size: Any) -> Size | None:
    if not isinstance(size, tuple | list):
        return cast(Size | None, size)
    if len(size) == 1:
        return _checked_size(size[0])
    if len(size) != 2:
        raise TypeError(
            f"an array has one or two dimensions, but size={size!r} has {len(size)}. Join two of "
            "them into one, and reshape the array in the methods"
        )
    if ANY_SIZE in size:
        raise TypeError(
            f"an array with two dimensions cannot have any size, as size={size!r} asks. Give two "
            "numbers, or the names of integer parameters"
        )
    return size[0], size[1]


class Options(TypedDict, total=False):
    """The keywords that every numeric declaration takes. Numbers are in the declared unit.

    Attributes:
        doc: Description that the reference and error messages show.
        usual: Lower and upper end of the usual range, with None for an open end. A value outside
            it is accepted with a warning.
        gt: Bound that the value must be above.
        ge: Bound that the value must not be below.
        lt: Bound that the value must be below.
        le: Bound that the value must not be above.
    """

    doc: str
    usual: UsualRange
    gt: float
    ge: float
    lt: float
    le: float


class SignalOptions(Options, total=False):
    """The further keywords that make a signal a term of a balance of its component.

    Attributes:
        energy: "in" or "out" for a power, or "stored" for an energy.
        water: "in" or "out" for a flow of water, or "stored" for a mass of water.
        balances: The directions in balances of the user's own, such as `{"salt": "stored"}`.
    """

    energy: Direction
    water: Direction
    balances: Mapping[str, Direction]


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
        balances: Mapping[str, Direction] | None = None,
        usual: UsualRange | None = None,
        **bounds: float,
    ) -> None:
        unknown = sorted(set(bounds) - set(_BOUNDS))
        if unknown:
            raise TypeError(f"{type(self).__name__} takes no argument '{unknown[0]}'")
        if not isinstance(balances, Mapping | None):
            raise TypeError(f"balances must be a dict such as {{'salt': 'in'}}, not {balances!r}")
        terms = {"energy": energy, "water": water, **(balances or {})}
        for kind, direction in terms.items():
            if direction not in (None, "in", "out", "stored"):
                raise TypeError(f"{kind} must be 'in', 'out' or 'stored', not {direction!r}")
        self.unit = unit
        self.default = default
        self.size = _checked_size(size)
        self.doc = doc
        self.balances = {name: direction for name, direction in terms.items() if direction}
        self.bounds = bounds
        self.usual: UsualRange = (None, None) if usual is None else _checked_range(usual)

    @property
    def dimensions(self) -> tuple[int | str, ...]:
        """The size along each dimension. It is empty for a single value."""
        if self.size is None:
            return ()
        return self.size if isinstance(self.size, tuple) else (self.size,)

    @property
    def takes_initial(self) -> bool:
        """Whether a deck may give the declaration a value under `initial`."""
        return self.role in ("state", "mode") or getattr(self, "initial", None) is not None

    def admits(self, value: float) -> bool:
        """Return whether a value lies within the bounds."""
        return all(_BOUNDS[kind][0](value, limit) for kind, limit in self.bounds.items())

    def describe_bounds(self) -> str:
        """Return the bounds in words, such as `above 0 and at most 1`."""
        return " and ".join(f"{_BOUNDS[kind][1]} {limit:g}" for kind, limit in self.bounds.items())

    @property
    def has_usual(self) -> bool:
        """Whether a usual range is declared."""
        return self.usual != (None, None)

    @property
    def zero_means_off(self) -> bool:
        """Whether the bounds allow zero, for none or off, below the start of the usual range."""
        return self.bounds.get("ge") == 0 and (self.usual[0] or 0.0) > 0

    def is_usual(self, value: float) -> bool:
        """Return whether a value lies within the usual range, or misses it only by rounding."""
        low, high = self.usual_limits()
        return low <= value <= high or (value == 0 and self.zero_means_off)

    def usual_limits(self) -> tuple[float, float]:
        """Return the ends of the usual range, widened for rounding. An open end is infinite."""
        low, high = self.usual
        return (
            -math.inf if low is None else low - _RELATIVE_ROUNDING * (abs(low) or 1.0),
            math.inf if high is None else high + _RELATIVE_ROUNDING * (abs(high) or 1.0),
        )

    def describe_usual(self) -> str:
        """Return the usual range in words, such as `from 1 to 5`, or an empty text."""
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
