"""Stand-ins that raise where Python does. numba's own give NaN, which `max` or `<` would hide."""

import math
from collections.abc import Callable
from typing import Any, Final


def _checked(function: Any) -> Callable[[float], float]:
    def call(x: float) -> float:
        result: float = function(x)
        if not math.isfinite(result) and math.isfinite(x):
            raise ValueError("math domain error")
        return result

    return call


def power(base: Any, exponent: Any) -> Any:
    """In floating point, since numba takes `2 ** -1` for a whole number."""
    result = (base * 1.0) ** exponent
    if isinstance(result, float):  # noqa: SIM102 (numba drops a branch only on this test alone)
        if not math.isfinite(result) and math.isfinite(base + exponent):
            raise ValueError("math domain error")
    return result


_PARTIAL = ("sqrt", "log", "log2", "log10", "log1p", "asin", "acos", "acosh", "atanh", "exp")
STAND_INS: Final[dict[Any, Any]] = {
    **{getattr(math, name): _checked(getattr(math, name)) for name in _PARTIAL},
    math.pow: power,
}
