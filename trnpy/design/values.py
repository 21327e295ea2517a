"""Checking the numbers that a method is given."""

import math
from collections.abc import Sequence
from typing import Any, Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.errors import ParameterError
from trnpy.physics.weather import MONTH_DAYS

Monthly = float | Sequence[float] | Floats  # one value for all months, or twelve from January
Hourly = (
    Monthly | Sequence[Sequence[float]]
)  # one value, 24 from solar midnight, or 12 rows of them

MONTH_HOURS: Final[Floats] = 24.0 * MONTH_DAYS
TEMPS: Final = (-90.0, 400.0)  # degC
TINY: Final = 1e-9  # stands for "above 0" in bounds, and keeps a quotient finite


def check_number(name: str, value: Any, low: float = TINY, high: float = math.inf) -> float:
    """Check that an argument is one number within its bounds."""
    return float(_array(name, value, [()], "one number", low, high))


def check_monthly(name: str, value: Any, low: float = 0.0, high: float = math.inf) -> Floats:
    """Check an argument that has one value or twelve, and return twelve."""
    found = _array(name, value, [(), (12,)], "one number, or 12 from January on", low, high)
    return np.broadcast_to(found, 12).copy()


def check_hourly(name: str, value: Any, low: float = 0.0, high: float = math.inf) -> Floats:
    """Check an argument that may vary by the hour, and return a row of 24 for each month."""
    wanted = "one number, 24 from midnight on, or a row of 24 for each month"
    return np.broadcast_to(_array(name, value, [(), (24,), (12, 24)], wanted, low, high), (12, 24))


def safe_divide(top: Floats | float, bottom: Floats | float) -> Floats:
    """Divide by a number that may be 0, as the load of a summer month is."""
    return np.asarray(top / np.maximum(bottom, TINY))


def _array(
    name: str, value: Any, shapes: list[tuple[int, ...]], wanted: str, low: float, high: float
) -> Floats:
    try:
        found = np.asarray(value)
    except ValueError:  # ragged
        found = np.asarray(None)
    if found.dtype.kind not in "iuf":
        raise ParameterError(name, f"give {wanted}, in the unit that help() names, not {value!r}.")
    if found.shape not in shapes:
        raise ParameterError(name, f"it has {found.size} values. Give {wanted}.")
    for wrong in found[~(np.isfinite(found) & (found >= low) & (found <= high))][:1]:
        lower = "above 0" if low == TINY else f"at least {low:g}"
        rule = lower + f" and at most {high:g}" * (high < math.inf)
        raise ParameterError(name, f"{wrong:g} is out of bounds: it must be {rule}.")
    return found.astype(float)
