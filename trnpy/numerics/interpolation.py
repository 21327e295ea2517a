"""Linear interpolation in tables. Unlike `np.interp`, it allocates nothing when it is compiled."""

from trnpy.arrays import Floats


def locate(x: float, points: Floats, extrapolate: bool = False) -> tuple[int, float]:
    """Find the interval of a table that holds `x`, and how far into that interval `x` lies.

    The search starts where `x` would lie on an even grid, so it takes constant time on one.

    Args:
        x: The value to look for, in the unit of `points`.
        points: At least two values in rising order.
        extrapolate: Whether the fraction may leave the range from 0 to 1 outside the points.

    Returns:
        The index of the interval's first point, and the fraction of the interval below `x`.
    """
    last = len(points) - 2
    if not points[0] < points[last + 1]:
        raise ValueError("a table needs at least two points, in rising order")
    position = (x - points[0]) / (points[last + 1] - points[0]) * (last + 1)
    index = int(min(position, last)) if position > 0.0 else 0
    while index > 0 and points[index] >= x:
        index -= 1
    while index < last and points[index + 1] < x:
        index += 1
    fraction: float = (x - points[index]) / (points[index + 1] - points[index])
    return index, fraction if extrapolate else min(max(fraction, 0.0), 1.0)


def interpolate(x: float, points: Floats, values: Floats, extrapolate: bool = False) -> float:
    """Interpolate linearly in a table of one variable.

    Args:
        x: Where to read the table, in the unit of `points`.
        points: At least two values in rising order.
        values: The table's value at each point.
        extrapolate: Whether to extend the first and last intervals. Otherwise the end values hold.

    Returns:
        The table's value at `x`, in the unit of `values`.
    """
    if len(values) != len(points):
        raise ValueError("a table needs one value for each point")
    index, fraction = locate(x, points, extrapolate)
    value: float = values[index] + fraction * (values[index + 1] - values[index])
    return value


def interpolate_2d(x: float, y: float, xs: Floats, ys: Floats, values: Floats) -> float:
    """Interpolate bilinearly in a table of two variables. Outside it, the edge values hold.

    Args:
        x: The first variable, in the unit of `xs`.
        y: The second variable, in the unit of `ys`.
        xs: At least two values of the first variable, in rising order.
        ys: At least two values of the second variable, in rising order.
        values: A flat array that holds one row for each of `xs`, with one value for each of `ys`.

    Returns:
        The table's value at `x` and `y`, in the unit of `values`.
    """
    if len(values) != len(xs) * len(ys):
        raise ValueError("a table needs one value for each pair of points")
    row, down = locate(x, xs)
    column, across = locate(y, ys)
    first = row * len(ys) + column
    second = first + len(ys)
    upper = values[first] + across * (values[first + 1] - values[first])
    lower = values[second] + across * (values[second + 1] - values[second])
    value: float = upper + down * (lower - upper)
    return value
