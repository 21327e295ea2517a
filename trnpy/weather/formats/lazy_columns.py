"""Columns that are split off only when asked for. A weather file has many that no model reads."""

from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from trnpy.arrays import Integers

_MAX_CELL_WIDTH = 64


class LazyColumns(Sequence[Sequence[str]]):
    """The columns of comma-separated ASCII rows that are equally wide and hold no quotes."""

    def __init__(self, characters: NDArray[np.uint8], commas: Integers, width: int) -> None:
        self._characters, self._commas, self._width = characters, commas, width
        self._cut: dict[int, tuple[str, ...]] = {}

    @classmethod
    def of(cls, rows: Sequence[str]) -> Self | None:
        """Index these rows, or return None if they are not of that simple kind."""
        text, width = ",".join(["", *rows, ""]), rows[0].count(",") + 1
        if '"' in text or "\0" in text or not text.isascii():
            return None
        characters = np.frombuffer(text.encode("ascii"), np.uint8)
        commas = np.flatnonzero(characters == ord(","))
        is_even = np.array_equal(commas[width::width], np.cumsum([len(row) + 1 for row in rows]))
        if not is_even or np.diff(commas).max() > _MAX_CELL_WIDTH:
            return None
        return cls(characters, commas, width)

    def __len__(self) -> int:
        return self._width

    def __getitem__(self, index: Any) -> Any:
        column = range(self._width)[index]
        if isinstance(column, range):
            return [self[each] for each in column]
        if column not in self._cut:
            self._cut[column] = self._cells(column)
        return self._cut[column]

    def _cells(self, column: int) -> tuple[str, ...]:
        starts = self._commas[column : -1 : self._width, np.newaxis] + 1
        ends = self._commas[column + 1 :: self._width, np.newaxis]
        places = starts + np.arange(max((ends - starts).max(), 1))
        letters = self._characters.take(places, mode="clip") * (places < ends)
        return tuple(letters.astype(np.uint32).view(f"U{places.shape[1]}").ravel().tolist())
