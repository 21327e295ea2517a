"""Replacements for the functions of `math` that raise an error where Python does.

numba's own return NaN, which `max` or `<` would hide.
"""

import math
from collections.abc import Callable
from typing import Any, Final

from trnpy.solver.compiler.memoized_math import memoized


def _checked(function: Any) -> Callable[[float], float]:
    def call(x: float) -> float:
        result: float = function(x)
        if not math.isfinite(result) and math.isfinite(x):
            raise ValueError("math domain error")
        return result

    return call


def power(base: Any, exponent: Any) -> Any:
    """Return a power in floating point, since numba takes `2 ** -1` for an integer."""
    result = (base * 1.0) ** exponent
    if isinstance(result, float):  # noqa: SIM102 (numba drops a branch only on this test alone)
        if not math.isfinite(result) and math.isfinite(base + exponent):
            raise ValueError("math domain error")
    return result


_EXPONENTIAL = (math.log, math.log2, math.log10, math.log1p, math.exp, math.expm1)
_INVERSE = (math.asin, math.acos, math.acosh, math.atanh)
REPLACEMENTS: Final[dict[Any, Any]] = {
    **{function: _checked(memoized(function)) for function in (*_EXPONENTIAL, *_INVERSE)},
    **{function: memoized(function) for function in (math.sin, math.cos, math.tan)},
    math.sqrt: _checked(math.sqrt),
    math.pow: power,
}
