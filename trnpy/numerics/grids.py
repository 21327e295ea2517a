"""Linear interpolation on a grid, whose values are listed with the last axis running fastest."""

from trnpy.arrays import Floats


def locate(x: float, points: Floats, extend: bool = False) -> tuple[int, float]:
    """The interval of at least two rising points that holds x, and how far into it x lies.

    Outside them it is the nearest end, unless the last interval is to be extended.
    """
    row = 0
    while row < len(points) - 2 and points[row + 1] < x:
        row += 1
    share: float = (x - points[row]) / (points[row + 1] - points[row])
    return row, share if extend else min(max(share, 0.0), 1.0)


def bilinear(x: float, y: float, xs: Floats, ys: Floats, values: Floats) -> float:
    """On two axes, held at the edges. `values` has a row of `ys` for each of `xs`."""
    row, down = locate(x, xs)
    column, across = locate(y, ys)
    first = row * len(ys) + column
    second = first + len(ys)
    upper = values[first] + across * (values[first + 1] - values[first])
    lower = values[second] + across * (values[second + 1] - values[second])
    value: float = upper + down * (lower - upper)
    return value
