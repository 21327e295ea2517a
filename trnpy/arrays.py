"""Names for the array types used in annotations."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
FloatOrArray = TypeVar("FloatOrArray", float, Floats)  # for a function that takes either

__all__ = ["FloatOrArray", "Floats", "Integers"]
