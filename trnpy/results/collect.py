"""Turning a finished simulation into a result."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from trnpy.arrays import Floats
from trnpy.component.declarations import Alarm
from trnpy.deck.formula import Summary, evaluate
from trnpy.results.balance import energy_balance
from trnpy.results.notices import collect_warnings
from trnpy.results.result import Result
from trnpy.solver.simulation import Simulation

# From the figures of the months to that of the run.
_OVER_MONTHS: dict[str, Callable[[Floats], Any]] = {
    "total": np.sum,
    "mean": np.sum,
    "min": np.min,
    "max": np.max,
    "initial": lambda values: values[0],
    "final": lambda values: values[-1],
}


def collect_result(simulation: Simulation) -> Result:
    """The result of a simulation that has run to its end."""
    system, ledger = simulation.system, simulation.ledger
    calendar, months = system.settings.calendar, ledger.drive.months

    def by_month(summary: Summary) -> Floats:
        figures = ledger.monthly(summary.name, summary.operand)
        return figures / np.diff(months) if summary.name == "mean" else figures

    def in_all(summary: Summary) -> float:
        figure = float(_OVER_MONTHS[summary.name](ledger.monthly(summary.name, summary.operand)))
        return figure / system.settings.duration if summary.name == "mean" else figure

    report = {name: float(evaluate(c.formula, in_all)) for name, c in system.report.items()}
    monthly = pd.DataFrame(
        {
            name: np.broadcast_to(evaluate(column.formula, by_month), len(months) - 1)
            for name, column in system.report.items()
        },
        index=pd.DatetimeIndex(calendar.stamps(months[:-1]), name="month").to_period("M"),
    )
    times = pd.DatetimeIndex(calendar.stamps(ledger.drive.steps[:-1]), name="time")
    balance = energy_balance(simulation)
    return Result(
        title=system.title,
        report=report,
        monthly=monthly,
        series=pd.DataFrame(ledger.series(), times, list(system.record), copy=False),
        final=_final_values(simulation),
        balance=balance,
        units={name: column.unit for name, column in (system.record | system.report).items()},
        warnings=collect_warnings(simulation, balance, report),
        statistics=_statistics(simulation),
    )


def _final_values(simulation: Simulation) -> dict[str, float | Floats]:
    final: dict[str, float | Floats] = {}
    for name, field in simulation.system.fields.items():
        if field.role in ("state", "mode") and not isinstance(field.declaration, Alarm):
            values = simulation.memory.values[[simulation.program.slot(s) for s in field.elements]]
            final[name] = float(values[0]) if field.declaration.size is None else values
    return final


def _statistics(simulation: Simulation) -> dict[str, int]:
    machine = simulation.machine
    counts = {
        "substeps": machine.substeps,
        "rejected_substeps": machine.rejected,
        "evaluations": machine.evaluations,
        "loop_passes": machine.loop_passes,
        "stiff_handovers": simulation.stiff_handovers,
        "compiled_methods": simulation.compiled,
    }
    for index, name in enumerate(simulation.program.switcher_names):
        key = f"switchings.{name}"
        counts[key] = counts.get(key, 0) + machine.switchers[index].switchings
    return counts
