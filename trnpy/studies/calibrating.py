"""Fitting a few values so that recorded signals meet measured ones."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from typing import Any

import numpy as np
import pandas as pd

from trnpy.arrays import Floats
from trnpy.errors import TrnpyError
from trnpy.results.result import Result
from trnpy.studies.cases import Box
from trnpy.studies.single import DeckLike, run
from trnpy.studies.sweeping import Study

_NUDGE = 2e-3  # of a range, for slopes; a smaller one would measure the solver's tolerance
_ALIKE = 0.995  # a correlation at which the data cannot tell two values apart


@dataclass(frozen=True, eq=False, kw_only=True)
class Calibration:
    """The values that fit best, and how well."""

    values: dict[str, Any]
    """As overrides for `run`."""
    errors: dict[str, float]
    """The standard error of each, in the unit of its range."""
    rms: dict[str, float]
    """The root of the mean square difference of each signal."""
    converged: bool
    warnings: list[str]
    measured: pd.DataFrame = field(repr=False)
    """The measurements, as means over the run's steps."""
    simulated: pd.DataFrame = field(repr=False)


def calibrate(
    deck: DeckLike,
    ranges: Mapping[str, Any],
    measured: pd.DataFrame,
    overrides: Mapping[str, Any] | None = None,
    *,
    noise: Mapping[str, float] | None = None,
) -> Calibration:
    """Least squares, from the middle of the ranges.

    `measured` has a column for each signal, in its unit, and the run's dates as its index. A row
    counts towards the step in which it lies. With several signals, `noise` gives each one's
    standard deviation, which weighs them.
    """
    from scipy.optimize import least_squares

    box, names = Box(ranges), _signals(measured, noise)
    with Study(deck, overrides, 1, None) as study:

        @lru_cache(maxsize=1)  # the slopes are asked for where the last run was
        def simulate(point: tuple[float, ...]) -> Result:
            return run(replace(study.packer.job(box.case(point)).deck, record=names))

        start = np.full(box.size, 0.5)
        target = _on_steps(measured, simulate(tuple(start)).series, box.size)
        known = target.notna().to_numpy()
        weights = np.array([1 / (noise or {}).get(name, 1.0) for name in names])

        def residuals(point: Floats) -> Floats:
            differences = simulate(tuple(point)).series[names].to_numpy() - target.to_numpy()
            return np.asarray((differences * weights).T[known.T])

        fit = least_squares(
            residuals, start, partial(_slopes, residuals), (0, 1), xtol=1e-5, max_nfev=50
        )
        result = simulate(tuple(fit.x))
    errors, doubts = _uncertainty(np.asarray(fit.jac), fit.fun, box)
    at_bound = [name for name, x in zip(box.names, fit.x, strict=True) if min(x, 1 - x) < _NUDGE]
    doubts += [f"{name} ended at the edge of its range. Widen that." for name in at_bound]
    simulated = result.series[names]
    simulated.attrs["units"] = result.units
    return Calibration(
        values=box.case(fit.x),
        errors=dict(zip(box.names, (errors * box.spans).tolist(), strict=True)),
        rms={name: float(np.sqrt(((simulated - target)[name] ** 2).mean())) for name in names},
        converged=bool(fit.success),
        warnings=[*doubts, *result.warnings],
        measured=target,
        simulated=simulated,
    )


def _slopes(residuals: Callable[[Floats], Floats], point: Floats) -> Floats:
    """The gentler of the two sides: a controller that switches once more makes a jump on one."""
    base, columns = residuals(point), []
    for move in np.eye(len(point)):
        steps = [step for step in (_NUDGE, -_NUDGE) if 0 <= point @ move + step <= 1]
        sides = [(residuals(point + step * move) - base) / step for step in steps]
        columns.append(min(sides, key=lambda side: float(side @ side)))
    return np.column_stack(columns)


def _signals(measured: pd.DataFrame, noise: Mapping[str, float] | None) -> list[str]:
    index = getattr(measured, "index", None)
    if (
        not isinstance(measured, pd.DataFrame)
        or not isinstance(index, pd.DatetimeIndex)
        or index.tz
    ):
        raise TrnpyError(
            "'measured' must be a DataFrame with a column for each signal, and an index of dates "
            "in the run's standard time, with no zone."
        )
    names = list(map(str, measured.columns))
    if (len(names) > 1 or noise) and not all((noise or {}).get(name, 0) > 0 for name in names):
        raise TrnpyError(f"'noise' must give a standard deviation for each of {', '.join(names)}.")
    return names


def _on_steps(measured: pd.DataFrame, series: pd.DataFrame, unknowns: int) -> pd.DataFrame:
    starts = series.index
    step = starts[1] - starts[0] if len(starts) > 1 else pd.Timedelta(0)
    inside = measured[(measured.index >= starts[0]) & (measured.index < starts[-1] + step)]
    rows = starts[starts.searchsorted(inside.index, side="right") - 1]
    target: pd.DataFrame = inside.groupby(rows).mean().reindex(starts).astype(float)
    if target.count().sum() <= unknowns or not target.count().all():
        raise TrnpyError(
            f"too few measurements lie in the run, which goes from {starts[0]} to "
            f"{starts[-1] + step}. Give 'simulation.start' with its year."
        )
    return target


def _uncertainty(slopes: Floats, residuals: Floats, box: Box) -> tuple[Floats, list[str]]:
    """From the residuals' variance, widened if each resembles the one before it."""
    sizes, doubts = np.linalg.norm(slopes, axis=0), []
    matters = sizes > 1e-9 * sizes.max()
    errors = np.full(box.size, np.inf)
    doubts += [f"{box.names[i]} has no effect on these signals." for i in np.flatnonzero(~matters)]
    unit = slopes[:, matters] / sizes[matters]
    inverse = np.linalg.inv(unit.T @ unit + 1e-12 * np.eye(unit.shape[1]))
    variance = residuals @ residuals / (len(residuals) - box.size)
    persistence = float(residuals[1:] @ residuals[:-1] / (float(residuals @ residuals) or 1.0))
    if persistence > 0.3:
        variance *= (1 + persistence) / (1 - persistence)
        doubts.append(
            "the differences are not random, so the model misses something. The standard errors "
            "are widened for that, and may still be too small."
        )
    deviations = np.sqrt(np.diag(inverse))
    errors[matters] = np.sqrt(variance) * deviations / sizes[matters]
    names = np.array(box.names)[matters]
    for a, b in np.argwhere(np.triu(abs(inverse / np.outer(deviations, deviations)), 1) > _ALIKE):
        doubts.append(f"these data can hardly tell {names[a]} from {names[b]}. Fix one of them.")
    return errors, doubts
