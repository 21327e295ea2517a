"""The best values of a few variables, under constraints on the report."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from trnpy.api.arguments import DeckLike, as_count, as_dict, as_report_entry, as_seed
from trnpy.arrays import Floats
from trnpy.errors import TrnpyError
from trnpy.studies.cases import Case, SearchSpace
from trnpy.studies.sweeps import Study
from trnpy.studies.workers import CaseResult

_INITIAL_SAMPLES = 4  # cases for each variable
_INITIAL_TRUST_RADIUS, _FINAL_TRUST_RADIUS = (
    0.15,
    1e-3,
)  # of the ranges; switching makes finer detail noise

Limits = tuple[float | None, float | None]


@dataclass(frozen=True, eq=False, kw_only=True)
class Optimum:
    """The best case that met the constraints.

    Attributes:
        values: The best values, as overrides for `run`.
        report: The report of that case.
        converged: False if the search used up its runs first.
        warnings: The warnings of that case, and the number of cases that failed.
        history: Every case that was run, in a table like that of `sweep`.
    """

    values: dict[str, Any]
    report: dict[str, float]
    converged: bool
    warnings: list[str]
    history: pd.DataFrame = field(repr=False)


def optimize(
    deck: DeckLike,
    ranges: Mapping[str, Any],
    overrides: Mapping[str, Any] | None = None,
    *,
    minimize: str | None = None,
    maximize: str | None = None,
    constraints: Mapping[str, Limits] | None = None,
    max_runs: int = 200,
    seed: int = 0,
    workers: int | None = None,
    client: Any = None,
) -> Optimum:
    """Search for the lowest or highest value of an entry of the report.

    A Latin hypercube finds a start, and scipy's COBYQA goes on from there to a local optimum.

    Args:
        deck: A `Deck`, a file, or the name of an installed deck.
        ranges: The range of each value to vary, as `(low, high)` or `(low, high, unit)`.
        overrides: New values that hold for all cases, as for `run`.
        minimize: The entry of the report to minimise.
        maximize: The entry of the report to maximise. Give this or `minimize`.
        constraints: Limits on other entries, as `(lowest, highest)`. Either limit may be None.
        max_runs: The largest number of runs.
        seed: The random seed of the Latin hypercube.
        workers: The number of processes. The default is all cores, once that saves time.
        client: A Dask client on which to run the cases, in place of `workers`.
    """
    from scipy import optimize as scipy_optimize
    from scipy.stats import qmc

    if (minimize is None) == (maximize is None):
        raise TrnpyError("name one entry of the report, as minimize= or as maximize=.")
    goal = (
        as_report_entry("maximize", maximize)
        if minimize is None
        else as_report_entry("minimize", minimize)
    )
    constraints = as_dict("constraints", constraints, "{'solar_fraction': (0.6, None)}")
    space, max_runs, seed = SearchSpace(ranges), as_count("max_runs", max_runs), as_seed(seed)
    with Study(deck, overrides, workers, client) as study:
        study.require_entries([goal, *constraints])
        search = _Search(study, space, goal, 1.0 if minimize else -1.0, constraints)
        count = max(min(_INITIAL_SAMPLES * space.size + 1, max_runs // 2), 1)
        search.visit(qmc.LatinHypercube(space.size, seed=seed).random(count))
        search.set_scales()
        found = scipy_optimize.minimize(
            lambda point: search.scaled(point)[0],
            np.array(search.best()),
            method="COBYQA",
            bounds=[(0.0, 1.0)] * space.size,
            constraints=[{"type": "ineq", "fun": lambda point: search.scaled(point)[1:]}]
            * bool(search.limits),
            options={
                "maxfev": max(max_runs - count, 1),
                "initial_tr_radius": _INITIAL_TRUST_RADIUS,
                "final_tr_radius": _FINAL_TRUST_RADIUS,
            },
        )  # type: ignore[call-overload]
        search.step_inside(np.clip(found.x, 0.0, 1.0), max_runs)
        return search.result(bool(found.success))


class _Search:
    def __init__(
        self,
        study: Study,
        space: SearchSpace,
        goal: str,
        sign: float,
        constraints: Mapping[str, Limits],
    ) -> None:
        self.study, self.space, self.goal, self.sign = study, space, goal, sign
        self.limits = [
            (name, direction, limit)
            for name, pair in constraints.items()
            for direction, limit in zip((1.0, -1.0), _pair(name, pair), strict=True)
            if limit is not None and limit != -direction * math.inf
        ]
        self.seen: dict[tuple[float, ...], CaseResult] = {}
        self.scales = np.ones(1 + len(self.limits))

    def visit(self, points: Any) -> None:
        fresh = [key for point in points if (key := tuple(point)) not in self.seen]
        if fresh:
            outcomes = self.study.outcomes([self.space.case(key) for key in fresh])
            self.seen.update(zip(fresh, outcomes, strict=True))

    def figures(self, point: tuple[float, ...]) -> Floats:
        """Return the objective to minimise, then the margin to each limit. A failure gives NaN."""
        report = self.seen[point].report
        margins = [way * (report.get(name, math.nan) - limit) for name, way, limit in self.limits]
        return np.array([self.sign * report.get(self.goal, math.nan), *margins])

    def set_scales(self) -> None:
        finite = [row for row in map(self.figures, self.seen) if np.isfinite(row).all()]
        if not finite:
            error = next(iter(self.seen.values())).error or f"'{self.goal}' is not a number"
            raise TrnpyError(f"no case in these ranges gives a result. The first: {error}")
        spread = np.ptp(finite, axis=0)
        self.scales = np.where(spread > 0, spread, 1.0)

    def scaled(self, point: Floats) -> Floats:
        self.visit([key := tuple(np.clip(point, 0.0, 1.0))])
        return self.figures(key) / self.scales

    def rank(self, point: tuple[float, ...]) -> tuple[float, float]:
        goal, *margins = self.figures(point) / self.scales
        shortfall = sum(max(-margin, 0.0) for margin in margins)
        return (shortfall, goal) if np.isfinite([goal, *margins]).all() else (math.inf, math.inf)

    def best(self) -> tuple[float, ...]:
        return min(self.seen, key=self.rank)

    def step_inside(self, end: Floats, max_runs: int) -> None:
        """Move towards a feasible case, since the search may end just outside a limit."""
        inside = np.array(self.best())
        for fraction in (0.0, 0.002, 0.01, 0.05, 0.25):
            if len(self.seen) < max_runs:
                self.visit([point := tuple(end + fraction * (inside - end))])
                if not self.rank(point)[0]:
                    return

    def result(self, converged: bool) -> Optimum:
        best = self.best()
        case: Case = self.space.case(best)
        outcome = self.seen[best]
        if self.rank(best)[0]:
            reached = ", ".join(f"{name} = {outcome.report[name]:.6g}" for name, *_ in self.limits)
            raise TrnpyError(
                f"no case met the constraints. The nearest, {case}, gave {reached}. Widen the "
                "ranges or the limits."
            )
        history = self.study.table([*map(self.space.case, self.seen)], [*self.seen.values()])
        warnings = outcome.warnings.splitlines()
        if failed := int((history["error"] != "").sum()):
            warnings.append(f"{failed} cases failed, and the search went around them.")
        return Optimum(
            values=case,
            report=outcome.report,
            converged=converged,
            warnings=warnings,
            history=history,
        )


def _pair(name: str, given: Any) -> Limits:
    with suppress(TypeError, ValueError):
        if isinstance(given, tuple | list):
            low, high = (None if each is None else float(each) for each in given)
            return low, high
    raise TrnpyError(
        f"the constraint on '{name}' must be (lowest, highest); one may be None. Give plain "
        f"numbers in the entry's unit, not {given!r}."
    )
