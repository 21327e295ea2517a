"""Reading a table of even steps, which needs no search."""

from trnpy.arrays import Floats


def between_rows(row: float, values: Floats) -> float:
    """Linear interpolation at a fractional row. Beyond the ends, their values hold."""
    row = min(max(row, 0.0), len(values) - 1.0)
    index = min(int(row), len(values) - 2)
    value: float = values[index] + (row - index) * (values[index + 1] - values[index])
    return value
