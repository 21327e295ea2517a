"""The declarations that a component's class body is made of."""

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
    overload,
)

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
        self.size = size
        self.doc = doc
        self.balances = {name: direction for name, direction in terms.items() if direction}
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
    def zero_means_off(self) -> bool:
        """Whether its bounds allow zero, for none or off, though its usual range starts above."""
        return self.bounds.get("ge") == 0 and (self.usual[0] or 0.0) > 0

    def is_usual(self, value: float) -> bool:
        """Whether a value lies within the usual range, or misses it only by rounding."""
        low, high = self.usual_limits()
        return low <= value <= high or (value == 0 and self.zero_means_off)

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
