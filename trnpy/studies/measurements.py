"""The intervals of measured rows, and the simulated values for the same intervals."""

from typing import Any, Final

import numpy as np
import pandas as pd

from trnpy.arrays import Floats
from trnpy.solver.engine import Engine

# The share of a row's interval that lies before its stamp.
_BEFORE: Final = {"start": 0.0, "middle": 0.5, "end": 1.0}
STAMPS: Final = (*_BEFORE, "instant")
_LONGEST_INTERVAL = 1.5  # times the usual one; a longer time between two rows is a gap


def usual_interval(seconds: Floats) -> float:
    """Return the median time between distinct stamps, or 0 if there is only one."""
    gaps = np.diff(np.unique(seconds))
    return float(np.sort(gaps)[(len(gaps) - 1) // 2]) if len(gaps) else 0.0


def intervals(seconds: Floats, stamps: str) -> tuple[Floats, Floats]:
    """Return the start and end of the time that each row stands for. The stamps must rise."""
    if stamps == "instant":
        return seconds, seconds
    usual, gaps = usual_interval(seconds), np.diff(seconds)
    gaps = np.where(gaps > _LONGEST_INTERVAL * usual, usual, gaps)
    before, after = np.append(usual, gaps), np.append(gaps, usual)
    return seconds - _BEFORE[stamps] * before, seconds + (1 - _BEFORE[stamps]) * after


def seconds_into_run(index: "pd.Index[Any]", engine: Engine) -> Floats:
    """Convert dates to seconds since the start of the run."""
    start = pd.Timestamp(engine.system.settings.calendar.stamps(np.zeros(1))[0])
    return np.asarray((pd.DatetimeIndex(index) - start).total_seconds())


def values_at(engine: Engine, instants: Floats) -> Floats:
    """Run a new engine, and return the recorded signals at each instant."""
    slots = [engine.program.slot(column.formula) for column in engine.system.record.values()]
    rows = []
    for instant in instants:
        engine.advance(instant)
        rows.append(engine.signals()[slots])
    return np.array(rows)


def means_over(engine: Engine, starts: Floats, ends: Floats) -> Floats:
    """Run a new engine, and return the means of the recorded signals over any intervals."""
    kernel, steps = engine.kernel, engine.plan.forcing.steps
    sums = kernel.recording.series.reshape(-1, len(kernel.recording.recorded))
    unrecorded = len(kernel.equations.states) + kernel.recording.recorded
    edges = np.union1d(starts, ends)
    rows, within = np.zeros(len(edges), int), np.zeros((len(edges), len(unrecorded)))
    for index, edge in enumerate(edges):
        engine.advance(edge)
        rows[index] = max(int(np.searchsorted(steps, kernel.solution.time)) - 1, 0)
        within[index] = sums[rows[index]] + kernel.solution.current[unrecorded]
    totals = (np.cumsum(sums, axis=0) - sums)[rows] + within
    first, last = np.searchsorted(edges, starts), np.searchsorted(edges, ends)
    means: Floats = (totals[last] - totals[first]) / (ends - starts)[:, np.newaxis]
    return means
