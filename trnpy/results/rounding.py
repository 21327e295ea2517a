"""Estimating the rounding error of each figure of the report, so that pure noise shows as 0.

The estimate follows from the sizes of the terms that a figure is made of, never from its unit.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import cache

import numpy as np
import pandas as pd

from trnpy.component.units import Dimension, parse_unit
from trnpy.deck.expressions.formula import (
    Constant,
    Formula,
    Operation,
    Signal,
    Summary,
    evaluate_parts,
    parts,
)
from trnpy.results.balance import RESIDUAL_LIMIT, BalanceRow
from trnpy.results.readout import Readout

_SUM_ROUNDING = 1e-12  # relative error that a total or a state gathers over a run
_SIGNAL_ROUNDING = 1e-14  # relative to signals of the same dimension, whose difference it may be


def noise_limits(readout: Readout, balance: Mapping[str, BalanceRow]) -> dict[str, float]:
    """Return, for each entry of the report, the size up to which it cannot be told from zero."""
    system, program, time = readout.engine.system, readout.engine.program, readout.engine.time
    values = readout.engine.memory.values

    @cache
    def largest_alike(component: str, dimension: Dimension) -> float:
        alike = [
            abs(value) * other.unit.scale
            for other in system.instances[component].fields_of("input", "output", "state")
            if other.unit.dimension == dimension and other.value is not None
            for value in values[program.first_slot(other.name) :][: other.length].tolist()
        ]
        if dimension == parse_unit("W").dimension and component in balance:
            alike.append(balance[component].throughput / time)
        return float(max(filter(math.isfinite, alike), default=0.0))

    def signal_error(signal: Formula, _: float) -> float:
        if not isinstance(signal, Signal) or signal.name not in system.fields:
            return 0.0
        field = system.fields[signal.name]
        largest = largest_alike(field.component, field.unit.dimension)
        return _SIGNAL_ROUNDING * largest / field.unit.scale

    def summary_error(summary: Formula, size: float) -> float:
        assert isinstance(summary, Summary)
        unknown = ((each, math.nan) for each in parts(summary.operand))
        inner = _propagate_error(unknown, signal_error)
        return inner * (time if summary.name == "total" else 1.0) + _SUM_ROUNDING * size

    return {
        name: _propagate_error(evaluate_parts(column.formula, readout.over_the_run), summary_error)
        for name, column in system.report.items()
    }


def _propagate_error(
    values: Iterable[tuple[Formula, float]], leaf_error: Callable[[Formula, float], float]
) -> float:
    """Return the error of a formula to first order, from its parts with their values."""
    errors: dict[Formula, float] = {}
    sizes: dict[Formula, float] = {}
    for node, value in values:
        sizes[node] = abs(node.value if isinstance(node, Constant) else float(value))
        if isinstance(node, Operation):
            errors[node] = _operation_error(
                node.name, [errors[e] for e in node.operands], [sizes[e] for e in node.operands]
            )
        else:
            errors[node] = 0.0 if isinstance(node, Constant) else leaf_error(node, sizes[node])
    return errors[node]


def _operation_error(name: str, errors: list[float], sizes: list[float]) -> float:
    """Return the error of one result. An unknown error is 0, so no true figure is ever hidden."""
    found = 0.0
    if name in ("+", "-", "min", "max", "abs"):
        found = sum(errors)
    elif name == "*":
        found = float(np.nansum([errors[0] * sizes[1], errors[1] * sizes[0]]))
    elif name == "/" and sizes[1] > 1e3 * errors[1]:
        found = float(np.nansum([errors[0], errors[1] * sizes[0] / sizes[1]])) / sizes[1]
    return found if math.isfinite(found) else 0.0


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
