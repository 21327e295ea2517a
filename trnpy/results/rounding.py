"""Estimating the rounding error of each figure of the report, so that pure noise shows as 0.

The estimate follows from the sizes of the terms that a figure is made of, never from its unit.
"""

import math
from collections.abc import Callable, Mapping
from functools import cache

import numpy as np
import pandas as pd

from trnpy.component.units import parse_unit
from trnpy.deck.expressions.formula import Constant, Formula, Operation, Signal, Summary
from trnpy.results.balance import RESIDUAL_LIMIT
from trnpy.results.readout import Readout

_SUM_ROUNDING = 1e-12  # relative error that a total or a state gathers over a run
_SIGNAL_ROUNDING = 1e-14  # relative to signals of the same dimension, whose difference it may be

_Size = Callable[[Formula], float]


def noise_limits(readout: Readout, balance: pd.DataFrame) -> dict[str, float]:
    """Return, for each entry of the report, the size up to which it cannot be told from zero."""
    system, program, time = readout.engine.system, readout.engine.program, readout.engine.time
    values = readout.engine.memory.values

    @cache
    def signal_error(signal: Formula) -> float:
        if not isinstance(signal, Signal) or signal.name not in system.fields:
            return 0.0
        field = system.fields[signal.name]
        alike = [
            abs(values[program.slot(each)]) * other.unit.scale
            for other in system.instances[field.component].fields_of("input", "output", "state")
            if other.unit.dimension == field.unit.dimension and other.value is not None
            for each in other.elements
        ]
        if field.unit.dimension == parse_unit("W").dimension and field.component in balance.index:
            alike.append(balance["throughput"][field.component] / time)
        return _SIGNAL_ROUNDING * max(filter(math.isfinite, alike), default=0.0) / field.unit.scale

    @cache
    def summary_error(summary: Formula) -> float:
        assert isinstance(summary, Summary)
        inner = _propagate_error(summary.operand, signal_error, lambda _: math.nan, {})
        return inner * (time if summary.name == "total" else 1.0) + _SUM_ROUNDING * size(summary)

    @cache
    def size(formula: Formula) -> float:
        return abs(readout.over_the_run(formula))

    return {
        name: _propagate_error(column.formula, summary_error, size, {})
        for name, column in system.report.items()
    }


def _propagate_error(
    formula: Formula, leaf_error: _Size, size: _Size, known: dict[Formula, float]
) -> float:
    """Propagate errors to first order. An unknown error is 0, so no true figure is ever hidden."""
    if not isinstance(formula, Operation):
        return 0.0 if isinstance(formula, Constant) else leaf_error(formula)
    if formula not in known:
        errors = [_propagate_error(each, leaf_error, size, known) for each in formula.operands]
        sizes = [abs(e.value) if isinstance(e, Constant) else size(e) for e in formula.operands]
        found = 0.0
        if formula.name in ("+", "-", "min", "max", "abs"):
            found = sum(errors)
        elif formula.name == "*":
            found = float(np.nansum([errors[0] * sizes[1], errors[1] * sizes[0]]))
        elif formula.name == "/" and sizes[1] > 1e3 * errors[1]:
            found = float(np.nansum([errors[0], errors[1] * sizes[0] / sizes[1]])) / sizes[1]
        known[formula] = found if math.isfinite(found) else 0.0
    return known[formula]


def is_noise(value: float, name: str, limits: Mapping[str, float]) -> bool:
    """Whether a figure is zero but for rounding."""
    return abs(value) <= limits.get(name, 0.0)


def report_without_noise(
    report: Mapping[str, float], limits: Mapping[str, float]
) -> dict[str, float]:
    """Return the report with rounding noise replaced by 0."""
    return {k: 0.0 if is_noise(value, k, limits) else value for k, value in report.items()}


def monthly_without_noise(monthly: pd.DataFrame, limits: Mapping[str, float]) -> pd.DataFrame:
    """Return the monthly report with rounding noise replaced by 0."""
    return monthly.mask(monthly.abs() <= [limits.get(name, 0.0) for name in monthly.columns], 0.0)


def balance_without_noise(balance: pd.DataFrame) -> pd.DataFrame:
    """Return the columns `in`, `out` and `stored`, with 0 for amounts that are only noise."""
    amounts = balance[["in", "out", "stored"]]
    return amounts.mask(amounts.abs().lt(RESIDUAL_LIMIT * balance["throughput"], axis="index"), 0.0)
