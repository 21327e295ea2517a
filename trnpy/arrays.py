"""Names for the array types used in annotations."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]  # A numpy array of floats.
Integers = NDArray[np.int64]  # A numpy array of integers.
FloatOrArray = TypeVar("FloatOrArray", float, Floats)  # For a function that takes either.

__all__ = ["FloatOrArray", "Floats", "Integers"]
