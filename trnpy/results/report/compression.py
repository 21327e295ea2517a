"""Compressing time series to fit in the HTML report. `report.js` decompresses them."""

import base64
import zlib
from typing import Any, Final

import numpy as np
import pandas as pd

from trnpy.arrays import Floats
from trnpy.component.timeline import DAY, HOUR

LEVELS: Final = 65_534  # of a signal's range; the one above stands for no value
_MAX_VALUES = 60_000_000  # more would keep the writer and the browser waiting
_ROUND_SPANS = (*(60 * m for m in (1, 2, 5, 10, 15, 30)), *(HOUR * h for h in (1, 2, 3)), DAY)


def compress_table(values: Floats, edges: pd.DatetimeIndex, budget: int) -> dict[str, Any]:
    """Compress rows that last from edge to edge, merging rows until they fit in `budget` bytes."""
    instants = edges.as_unit("us").to_numpy().astype(np.int64) / 1e3  # ms
    lengths = np.diff(instants)
    step = float(np.median(lengths[:-1] if len(lengths) > 1 else lengths))
    lengths = np.minimum(lengths, step)  # the row before a leap day that is left out
    merged = _round_factor(values.size / _MAX_VALUES, step)
    while True:
        firsts = np.arange(0, len(values), merged)
        weights = np.add.reduceat(lengths, firsts)
        columns, size = [], 0
        for column in values.T:
            columns.append(_compress_column(np.add.reduceat(column * lengths, firsts) / weights))
            size += len(columns[-1]["data"])
            if size > budget and len(firsts) > 1:
                break
        else:
            times = _runs(np.append(instants[firsts], instants[-1]), step * merged)
            return {"step": step * merged, "merged": merged, "times": times, "columns": columns}
        excess = size / budget * values.shape[1] / len(columns)
        merged = _round_factor(merged * max(excess, 1.1), step)


def _round_factor(minimum: float, step: float) -> int:
    """Choose how many rows to merge, so that together they last a round time if possible."""
    counts = (round(span * 1e3 / step) for span in _ROUND_SPANS if span * 1e3 % step == 0)
    return next((count for count in (1, *counts) if count >= minimum), int(minimum) + 1)


def _compress_column(values: Floats) -> dict[str, Any]:
    """Encode a column as 16-bit differences with the bytes split, which compresses best."""
    is_known = np.isfinite(values)
    known = values[is_known] if is_known.any() else np.zeros(1)
    low, high = float(known.min()), float(known.max())
    fractions = np.where(is_known, values - low, 0.0) / ((high - low) or 1.0)
    levels = np.where(is_known, np.rint(fractions * LEVELS), LEVELS + 1).astype("<u2")
    differences = np.diff(levels, prepend=np.uint16(0)).astype("<u2")
    content = zlib.compress(differences.view(np.uint8).reshape(-1, 2).T.tobytes(), 4)
    return {"low": low, "high": high, "data": base64.b64encode(content).decode()}


def _runs(instants: Floats, step: float) -> list[tuple[float, int]]:
    """Return the first instant and the length of each evenly spaced stretch."""
    firsts = [0, *(np.flatnonzero(abs(np.diff(instants) - step) > 1e-2) + 1).tolist()]
    counts = np.diff([*firsts, len(instants)]).tolist()
    return list(zip(instants[firsts].tolist(), counts, strict=True))
