"""Common numpy operations that numba lacks, or for which it gives other results."""

# numba's decorators for extensions have no annotations.
# mypy: allow-untyped-decorators

from typing import Any

import numpy as np
from numba.core import types
from numba.extending import overload


def unaliased(value: Any) -> Any:
    """Copy an array on the right of an operator such as `+=`, since it may overlap the left."""
    return value.copy() if isinstance(value, np.ndarray) else value


@overload(unaliased)
def _unaliased(value: Any) -> Any:
    def copied(value: Any) -> Any:
        return value.copy()

    def same(value: Any) -> Any:
        return value

    return copied if isinstance(value, types.Array) else same


@overload(np.clip)
def _clip_number(a: Any, a_min: Any, a_max: Any) -> Any:
    def clip(a: Any, a_min: Any, a_max: Any) -> Any:
        return np.minimum(np.maximum(a, a_min), a_max)

    return clip if all(isinstance(each, types.Number) for each in (a, a_min, a_max)) else None


@overload(np.polyval)
def _polynomial(p: Any, x: Any) -> Any:
    def horner(p: Any, x: Any) -> Any:
        total = 0.0
        for coefficient in p:
            total = total * x + coefficient
        return total

    return horner if isinstance(x, types.Float | types.Integer) else None
