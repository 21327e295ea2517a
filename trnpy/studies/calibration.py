"""Fitting a few values so that recorded signals meet measured ones."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from numbers import Real
from typing import Any, Literal

import numpy as np
import pandas as pd

from trnpy.api.arguments import DeckLike, as_dict
from trnpy.api.running import run, run_to_end
from trnpy.arrays import Floats
from trnpy.deck.deck import Deck
from trnpy.errors import TrnpyError, suggest_name
from trnpy.results.readout import Readout
from trnpy.solver.engine import Engine
from trnpy.studies.cases import SearchSpace
from trnpy.studies.engines import CaseEngines
from trnpy.studies.measurements import (
    STAMPS,
    intervals,
    means_over,
    seconds_into_run,
    usual_interval,
    values_at,
)
from trnpy.studies.sweeps import Study

_DIFFERENCE_STEP = (
    2e-3  # of a range, for slopes; a smaller one would measure the solver's tolerance
)
_MAX_CORRELATION = 0.995  # a correlation at which the data cannot tell two values apart
_EXACT = 1e-3  # of the signals' variation; differences below it are those of the solver
_SHIFTS = (0.2, 1.5)  # of a row's interval or a step: the shifts that wrong stamps would cause
_SIGNIFICANT = 3.0  # standard errors


@dataclass(frozen=True, eq=False, kw_only=True)
class Calibration:
    """The values that fit the measurements best, and the quality of the fit.

    Attributes:
        values: The fitted values, as overrides for `run`.
        errors: The standard error of each value, in the unit of its range.
        rms: The root mean square difference of each signal.
        converged: Whether the least-squares search met its tolerance.
        warnings: Doubts about the fit, followed by the warnings of the final run.
        measured: The measurements that lie in the run. Without `stamps`, they are means over steps.
        simulated: The fitted model's values for the same rows.
    """

    values: dict[str, Any]
    errors: dict[str, float]
    rms: dict[str, float]
    converged: bool
    warnings: list[str]
    measured: pd.DataFrame = field(repr=False)
    simulated: pd.DataFrame = field(repr=False)


def calibrate(
    deck: DeckLike,
    ranges: Mapping[str, Any],
    measured: pd.DataFrame,
    overrides: Mapping[str, Any] | None = None,
    *,
    noise: Mapping[str, float] | None = None,
    stamps: Literal["start", "middle", "end", "instant"] | None = None,
) -> Calibration:
    """Fit values of a deck to measurements by least squares, from the middle of the ranges.

    Args:
        deck: A `Deck`, a file, or the name of an installed deck.
        ranges: The range of each value to vary, as `(low, high)` or `(low, high, unit)`.
        measured: A column for each signal, in the signal's unit, with the run's dates as the index.
        overrides: New values that hold for all runs, as for `run`.
        noise: The standard deviation of each signal, which weighs them. Several signals need it.
        stamps: Whether a date marks the "start", "middle" or "end" of the interval over which a
            row is the mean, or the "instant" of a reading. Without it, a row counts towards the
            step in which it lies.
    """
    from scipy.optimize import least_squares

    noise = as_dict("noise", noise, "{'tank.temp_top': 0.3}")
    space, names = SearchSpace(ranges), _signals(measured, noise)
    if stamps is not None and str(stamps) not in STAMPS:
        raise TrnpyError(f"stamps={stamps!r} is not a choice. {suggest_name(str(stamps), STAMPS)}")
    measured = _as_numbers(measured)
    with Study(deck, overrides, 1, None) as study:

        def deck_at(point: Iterable[float]) -> Deck:
            return replace(study.job_builder.job(space.case(point)).deck, record=names)

        start = np.full(space.size, 0.5)
        engines = CaseEngines()
        comparison = _Comparison(measured, stamps, engines.engine_for(deck_at(start)), space.size)
        target = comparison.target
        known = target.notna().to_numpy()
        weights = np.array([1 / noise.get(name, 1.0) for name in names])

        def weighted_vector(table: Floats) -> Floats:
            return np.asarray((table * weights).T[known.T])

        @lru_cache(maxsize=1)  # the slopes are asked for where the last run was
        def simulate(point: tuple[float, ...]) -> Floats:
            return comparison.simulate(engines.engine_for(deck_at(point)))

        def residuals(point: Floats) -> Floats:
            return weighted_vector(simulate(tuple(point)) - target.to_numpy())

        fit = least_squares(
            residuals, start, partial(_jacobian, residuals), (0, 1), xtol=1e-5, max_nfev=50
        )
        values, result = simulate(tuple(fit.x)), run(deck_at(fit.x))
    jacobian = np.asarray(fit.jac)
    rates = weighted_vector(np.gradient(values, comparison.seconds, axis=0))
    lag, explained = _time_lag(jacobian, fit.fun, rates)
    is_shifted = _SHIFTS[0] * min(comparison.spans) < abs(lag) < _SHIFTS[1] * max(comparison.spans)
    is_exact = np.linalg.norm(fit.fun) < _EXACT * np.linalg.norm(
        weighted_vector(values - values.mean(0))
    )
    errors, warnings = _standard_errors(
        jacobian, fit.fun, space, is_shifted and explained > 0.5, bool(is_exact)
    )
    if is_shifted:
        warnings.insert(0, _time_shift_warning(lag, stamps))
    at_bound = [
        name for name, x in zip(space.names, fit.x, strict=True) if min(x, 1 - x) < _DIFFERENCE_STEP
    ]
    warnings += [f"{name} ended at the edge of its range. Widen that." for name in at_bound]
    simulated = pd.DataFrame(values, target.index, names)
    simulated.attrs["units"] = result.units
    return Calibration(
        values=space.case(fit.x),
        errors=dict(zip(space.names, (errors * space.spans).tolist(), strict=True)),
        rms={name: float(np.sqrt(((simulated - target)[name] ** 2).mean())) for name in names},
        converged=bool(fit.success),
        warnings=[*warnings, *result.warnings],
        measured=target,
        simulated=simulated,
    )


class _Comparison:
    """The measured rows that lie in the run, and the means to simulate the same rows."""

    def __init__(
        self, measured: pd.DataFrame, stamps: str | None, engine: Engine, unknowns: int
    ) -> None:
        settings, steps = engine.system.settings, engine.plan.forcing.steps
        for name in (name for name in measured if name not in engine.system.record):
            raise TrnpyError(f"'{name}' is an array. Name one element, such as '{name}[0]'.")
        dates = pd.DatetimeIndex(settings.calendar.stamps(steps), name="time")
        measured = measured.groupby(level=0).mean()  # which sorts the rows too
        seconds = seconds_into_run(measured.index, engine)
        self.stamps, self.spans = stamps, [usual_interval(seconds)]
        if stamps is None:
            inside = (seconds >= 0) & (seconds < steps[-1])
            rows = dates[np.searchsorted(steps, seconds[inside], side="right") - 1]
            self.target = measured[inside].groupby(rows).mean().reindex(dates[:-1])
            self.seconds = steps[:-1]
            self.spans.append(settings.step)
        else:
            starts, ends = intervals(seconds, stamps) if len(seconds) else (seconds, seconds)
            inside = (starts >= 0) & (ends <= steps[-1])
            self.target, self.seconds = measured[inside].rename_axis("time"), seconds[inside]
            self.starts, self.ends = starts[inside], ends[inside]
        counts = self.target.count()
        if counts.sum() <= unknowns or not counts.all() or len(self.target) < 2:
            raise TrnpyError(
                f"too few measurements lie in the run, which goes from {dates[0]} to "
                f"{dates[-1]}. Give 'simulation.start' with its year."
            )

    def simulate(self, engine: Engine) -> Floats:
        if self.stamps is None:
            run_to_end(engine, None)
            return Readout(engine).series(consume=False)
        if self.stamps == "instant":
            return values_at(engine, self.seconds)
        return means_over(engine, self.starts, self.ends)


def _jacobian(residuals: Callable[[Floats], Floats], point: Floats) -> Floats:
    """Take differences on both sides and keep the smaller, as a switching makes a jump on one."""
    base, columns = residuals(point), []
    for move in np.eye(len(point)):
        steps = [
            step for step in (_DIFFERENCE_STEP, -_DIFFERENCE_STEP) if 0 <= point @ move + step <= 1
        ]
        sides = [(residuals(point + step * move) - base) / step for step in steps]
        columns.append(min(sides, key=lambda side: float(side @ side)))
    return np.column_stack(columns)


def _signals(measured: pd.DataFrame, noise: Mapping[str, float]) -> list[str]:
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
    if not names or len(set(names)) < len(names):
        raise TrnpyError(f"'measured' must have one column for each signal, but has {names}.")
    deviations = (noise.get(name) for name in names)
    if (len(names) > 1 or noise) and not all(
        isinstance(d, Real) and float(d) > 0 for d in deviations
    ):
        raise TrnpyError(f"'noise' must give a standard deviation for each of {', '.join(names)}.")
    return names


def _as_numbers(measured: pd.DataFrame) -> pd.DataFrame:
    columns = {}
    for name, column in measured.items():
        numbers = pd.to_numeric(column, errors="coerce").to_numpy(float, na_value=np.nan)
        for when, cell in column[~np.isfinite(numbers) & column.notna().to_numpy()].items():
            raise TrnpyError(
                f"'measured' has {cell!r} for {name} at {when}, which is not a finite number. "
                "Mark a missing value with NaN."
            )
        columns[str(name)] = numbers
    return pd.DataFrame(columns, measured.index)


def _time_lag(jacobian: Floats, residuals: Floats, rates: Floats) -> tuple[float, float]:
    """Return the seconds by which the measurements trail the run, or 0 if that is not significant.

    The second value is the fraction of the residuals' variance that such a shift accounts for.
    """

    def unexplained(values: Floats) -> Floats:
        return np.asarray(values - jacobian @ np.linalg.lstsq(jacobian, values, rcond=None)[0])

    residuals, rates = unexplained(residuals), unexplained(rates)
    if not (residuals.any() and rates.any()):
        return 0.0, 0.0
    lag = float(residuals @ rates / (rates @ rates))
    left = residuals - lag * rates
    explained = 1 - float(left @ left / (residuals @ residuals))
    alike = max(_autocorrelation(left), 0.0)
    independent = max((len(left) - jacobian.shape[1] - 1) * (1 - alike) / (1 + alike), 1.0)
    is_significant = independent * explained > _SIGNIFICANT**2 * (1 - explained)
    return (lag, explained) if is_significant else (0.0, 0.0)


def _time_shift_warning(lag: float, stamps: str | None) -> str:
    size = f"{abs(lag) / 60:.3g} min" if abs(lag) >= 60 else f"{abs(lag):.2g} s"
    now = f"stamps='{stamps}'" if stamps else "without 'stamps', rows are compared with step means"
    return (
        f"the measurements would fit better if they were dated about {size} "
        f"{'earlier' if lag > 0 else 'later'}, so the values may be biased ({now}). Check the "
        "logger's clock, and say what a date marks: stamps='instant' for spot readings, or "
        "'start', 'middle' or 'end' for means over an interval."
    )


def _autocorrelation(residuals: Floats) -> float:
    """Return the correlation of each residual with the one before it."""
    return float(residuals[1:] @ residuals[:-1] / (float(residuals @ residuals) or 1.0))


def _standard_errors(
    jacobian: Floats, residuals: Floats, space: SearchSpace, is_explained: bool, is_exact: bool
) -> tuple[Floats, list[str]]:
    """Estimate standard errors from the residuals' variance, widened for autocorrelation."""
    sizes, warnings = np.linalg.norm(jacobian, axis=0), []
    matters = sizes > 1e-9 * sizes.max()
    errors = np.full(space.size, np.inf)
    warnings += [
        f"{space.names[i]} has no effect on these signals." for i in np.flatnonzero(~matters)
    ]
    unit = jacobian[:, matters] / sizes[matters]
    inverse = np.linalg.inv(unit.T @ unit + 1e-12 * np.eye(unit.shape[1]))
    variance = residuals @ residuals / (len(residuals) - space.size)
    if (persistence := _autocorrelation(residuals)) > 0.3:
        variance *= (1 + persistence) / (1 - persistence)
        cause = "" if is_explained else ", so the model misses something"
        if not is_exact:
            warnings.append(
                f"the differences are not random{cause}. The standard errors are widened for "
                "that, and may still be too small."
            )
    deviations = np.sqrt(np.diag(inverse))
    errors[matters] = np.sqrt(variance) * deviations / sizes[matters]
    names = np.array(space.names)[matters]
    for a, b in np.argwhere(
        np.triu(abs(inverse / np.outer(deviations, deviations)), 1) > _MAX_CORRELATION
    ):
        warnings.append(f"these data can hardly tell {names[a]} from {names[b]}. Fix one of them.")
    return errors, warnings
