"""A table of the kernel that holds one row for a whole array, however long that is."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import Any, Generic, TypeVar

import numpy as np
import numpy.typing as npt

Row = TypeVar("Row")


class RowRuns(Generic[Row]):
    """A sequence of rows in runs, within each of which the `counting` fields go up by one."""

    def __init__(self, *counting: str) -> None:
        self._counting = counting
        self._rows: list[Row] = []  # the first of each run
        self._edges = [0]

    def add(self, first: Row, count: int) -> None:
        """Append a run of rows."""
        self._rows.append(first)
        self._edges.append(self._edges[-1] + count)

    def column(self, name: str) -> npt.NDArray[Any]:
        """Return one field of every row."""
        counts = np.diff(self._edges)
        values = np.array([getattr(row, name) for row in self._rows] or np.empty(0, np.int64))
        if name in self._counting:
            return np.repeat(values - self._edges[:-1], counts).astype(np.int64) + np.arange(
                len(self)
            )
        return np.repeat(values, counts)

    def __len__(self) -> int:
        return self._edges[-1]

    def __getitem__(self, index: int) -> Row:
        index = range(len(self))[index]
        run = bisect_right(self._edges, index) - 1
        return self._advanced(self._rows[run], index - self._edges[run])

    def __iter__(self) -> Iterator[Row]:
        for row, first, last in zip(self._rows, self._edges, self._edges[1:], strict=False):
            for offset in range(last - first):
                yield self._advanced(row, offset)

    def _advanced(self, row: Row, offset: int) -> Row:
        if not offset:
            return row
        return type(row)(**vars(row) | {k: getattr(row, k) + offset for k in self._counting})
