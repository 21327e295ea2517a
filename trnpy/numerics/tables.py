"""Reading between the rows of a table."""

from trnpy.arrays import Floats


def look_up(x: float, xs: Floats, ys: Floats) -> float:
    """Linear interpolation in a short, rising table. Compiled, `np.interp` would allocate."""
    index = 1
    while index < len(xs) - 1 and xs[index] < x:
        index += 1
    share = (x - xs[index - 1]) / (xs[index] - xs[index - 1])
    value: float = ys[index - 1] + share * (ys[index] - ys[index - 1])
    return value


def between_rows(row: float, values: Floats) -> float:
    """Linear interpolation at a fractional row, with no search. Beyond the ends, they hold."""
    row = min(max(row, 0.0), len(values) - 1.0)
    index = min(int(row), len(values) - 2)
    value: float = values[index] + (row - index) * (values[index + 1] - values[index])
    return value


def between_curves(curve: float, x: float, xs: Floats, curves: Floats) -> float:
    """`look_up` at a fractional one of two or more curves over `xs`, which lie end to end."""
    size = len(xs)
    index = min(int(curve), len(curves) // size - 2)
    low = look_up(x, xs, curves[index * size : (index + 1) * size])
    high = look_up(x, xs, curves[(index + 1) * size : (index + 2) * size])
    return low + (curve - index) * (high - low)
