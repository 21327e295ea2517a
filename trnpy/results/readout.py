"""Reading the totals, means and extremes that the solver has recorded so far."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np

from trnpy.arrays import Floats
from trnpy.deck.expressions.formula import Formula, Summary, evaluate
from trnpy.deck.sections.economics import economics_figure_units
from trnpy.economics import Economics
from trnpy.errors import ParameterError
from trnpy.solver.assembly.recorder import EXTREMES
from trnpy.solver.engine import Engine

# From the figures of the months to that of the run.
_OVER_MONTHS: dict[str, Callable[[Floats], Any]] = {
    "total": np.sum,
    "mean": np.sum,
    "min": np.min,
    "max": np.max,
    "initial": lambda values: values[0],
    "final": lambda values: values[-1],
}


class Readout:
    """A view of an engine that has advanced. The last step and month may be incomplete."""

    def __init__(self, engine: Engine) -> None:
        self.engine, self.kernel, self.recorder = engine, engine.kernel, engine.recorder
        self.months = self._so_far(engine.plan.forcing.months)
        self._summaries: dict[Summary, float] = {}  # over the run
        self._unrecorded = self.recorder.terms(self.kernel.solution.current)

    @cached_property
    def steps(self) -> Floats:
        """The edges of the steps."""
        return self._so_far(self.engine.plan.forcing.steps)

    def series(self, consume: bool) -> Floats:
        """Return the mean of each recorded formula over each step.

        With `consume`, the engine's own table is overwritten instead of copied.
        """
        shape = (len(self.steps) - 1, len(self.kernel.recording.recorded))
        sums = self.kernel.recording.series[: shape[0] * shape[1]].reshape(shape)
        sums = sums if consume else sums.copy()
        sums[-1] += self._unrecorded[self.kernel.recording.recorded]
        sums /= np.diff(self.steps)[:, np.newaxis]
        return sums

    def layers(self) -> tuple[Floats, Floats]:
        """Return instants from the start until now, and the stratified states at each."""
        kernel, count = self.kernel, len(self.kernel.recording.profiled)
        every = kernel.recording.steps_per_profile if count else len(self.engine.plan.forcing.steps)
        times = self._so_far(self.engine.plan.forcing.steps[::every])
        past = kernel.recording.profiles[: (len(times) - 1) * count].reshape(len(times) - 1, count)
        return times, np.vstack([past, kernel.solution.current[kernel.recording.profiled]])

    def sums(self, term: Formula | int) -> tuple[Floats, Floats]:
        """Return the monthly positive and negative parts of a formula's or flow path's total."""
        positive, negative = self._sums[:, self.column_of(term)]
        return positive, negative

    def column_of(self, term: Formula | int) -> int:
        """Return the index of a formula or of a flow path among all the terms."""
        integrands = self.recorder.integrands
        return len(integrands) + term if isinstance(term, int) else integrands[term]

    @cached_property
    def totals(self) -> list[list[float]]:
        """The positive and the negative part of each term's total over the time so far."""
        found: list[list[float]] = self._sums.sum(axis=2).T.tolist()
        return found

    @cached_property
    def _sums(self) -> Floats:
        """The positive and the negative parts, by term and by month."""
        recording, rest, months = self.kernel.recording, self._unrecorded, len(self.months) - 1
        sums = np.empty((2, len(rest), months))
        for part, table in zip(sums, (recording.positive, recording.negative), strict=True):
            part[:] = table[: months * len(rest)].reshape(months, len(rest)).T
        sums[np.where(rest > 0, 0, 1), np.arange(len(rest)), -1] += rest
        return sums

    def report(self) -> dict[str, float]:
        """Return the report over all the time so far, with the figures of the economics."""
        system, economics = self.engine.system, self.economics()
        found = {name: self.over_the_run(column.formula) for name, column in system.report.items()}
        economics_figures = economics_figure_units(system.economics)
        return found | {name: getattr(economics, name, math.nan) for name in economics_figures}

    def units(self) -> dict[str, str]:
        """Return the unit of each entry of the report."""
        system = self.engine.system
        return {k: column.unit for k, column in system.report.items()} | economics_figure_units(
            system.economics
        )

    def economics(self) -> Economics | None:
        """Return the economics if the run is finished and the section is valid, or else None."""
        values: dict[str, Any] = {
            k: self.over_the_run(v) for k, v in self.engine.system.economics.items()
        }
        with suppress(ParameterError):
            return Economics(**values) if values and self.engine.finished else None
        return None

    def over_the_run(self, formula: Formula) -> float:
        """Evaluate a formula of summaries over all the time so far."""

        def over_months(summary: Summary) -> float:
            if summary not in self._summaries:
                figure = float(_OVER_MONTHS[summary.name](self._monthly(summary)))
                seconds = self.kernel.solution.time if summary.name == "mean" else 1.0
                self._summaries[summary] = figure / seconds
            return self._summaries[summary]

        return float(evaluate(formula, over_months))

    def monthly_report(self) -> dict[str, Floats]:
        """Return the report for each month."""

        def by_month(summary: Summary) -> Floats:
            figures = self._monthly(summary)
            return figures / np.diff(self.months) if summary.name == "mean" else figures

        return {
            name: np.broadcast_to(evaluate(column.formula, by_month), len(self.months) - 1)
            for name, column in self.engine.system.report.items()
        }

    def _monthly(self, summary: Summary) -> Floats:
        if summary.name not in EXTREMES:
            gained, lost = self.sums(summary.operand)
            return gained + lost
        tracked = self.recorder.tracked
        table = self.kernel.recording.extremes.reshape(-1, len(tracked), len(EXTREMES))
        figures = table[:, tracked[summary.operand], EXTREMES.index(summary.name)]
        return figures[: len(self.months) - 1].copy()

    def _so_far(self, edges: Floats) -> Floats:
        now = self.kernel.solution.time
        return np.append(edges[: np.searchsorted(edges, now)], now)
