"""The declaration of room for intermediate results."""

import math
from typing import overload

from trnpy.arrays import Floats
from trnpy.component.declarations.base import (
    Declaration,
    Size,
    T,
)


class Work(Declaration[T]):
    """An array, or without `size` a single number, for intermediate results of the methods.

    It is neither a signal nor a state, so a deck cannot set, wire or record it. Any method
    that runs during the simulation may write to it. `evaluate` finds it filled with NaN at every
    call. The others find what the latest `evaluate` left in it, and what they write is gone when
    they return. `setup` cannot use it.

    Args:
        unit: Unit of the values. It only informs the reader of the code.
        size: Length of the array, or the name of an integer parameter or of an attribute that
            `setup` stores. A pair of these gives it rows and columns.
        doc: Description for the reader of the code.
    """

    role = "work"

    @overload
    def __init__(self: "Work[Floats]", unit: str = ..., *, size: Size, doc: str = ...) -> None: ...
    @overload
    def __init__(self: "Work[float]", unit: str = ..., *, doc: str = ...) -> None: ...
    def __init__(self, unit: str = "1", *, size: Size | None = None, doc: str = "") -> None:
        super().__init__(unit, math.nan, size, doc=doc)
