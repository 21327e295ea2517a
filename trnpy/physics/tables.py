"""Reading between the rows of a table."""

import numpy as np

from trnpy.arrays import Floats


def look_up(x: float, xs: Floats, ys: Floats) -> float:
    """Linear interpolation in a rising table. Compiled, `np.interp` would allocate on each call."""
    index = min(max(int(np.searchsorted(xs, x)), 1), len(xs) - 1)
    share = (x - xs[index - 1]) / (xs[index] - xs[index - 1])
    value: float = ys[index - 1] + share * (ys[index] - ys[index - 1])
    return value
