"""The warnings of a run, each given once."""

import math
from collections.abc import Iterator, Mapping

import pandas as pd

from trnpy.component.declarations import Alert
from trnpy.component.timeline import HOUR
from trnpy.deck.system import Instance
from trnpy.results.balance import RESIDUAL_LIMIT
from trnpy.solver.simulation import Simulation

_KWH = 3.6e6


def collect_warnings(
    simulation: Simulation, balance: pd.DataFrame, report: Mapping[str, float]
) -> list[str]:
    """Everything that a user should know before trusting the figures, the gravest first."""
    instances = simulation.system.instances.values()
    return [
        *_leaks(balance),
        *_watches(simulation),
        *_chatter(simulation),
        *(f"{each.name}: {text}" for each in instances for text in each.component._warnings),
        *(
            f"report.{name} is {value}: its expression divides by zero or is otherwise undefined."
            for name, value in report.items()
            if not math.isfinite(value)
        ),
        *simulation.methods.notices,
    ]


def _leaks(balance: pd.DataFrame) -> Iterator[str]:
    for name, row in balance[~(balance["relative"] < RESIDUAL_LIMIT)].iterrows():
        fate = "vanished" if row["residual"] > 0 else "came from nowhere"
        yield (
            f"{name}: the energy balance does not close. {abs(row['residual']) / _KWH:.4g} kWh "
            f"{fate}, {row['relative']:.2g} of its throughput. Check that every flow and store "
            "of energy is declared with energy=, and that the equations agree with them."
        )


def _watches(simulation: Simulation) -> Iterator[str]:
    calendar, seen = simulation.system.settings.calendar, set()
    for index, subject in enumerate(simulation.ledger.watched):
        watch = simulation.machine.watches[index]
        if not watch.count or subject in seen:
            continue
        seen.add(subject)
        if isinstance(subject, Instance):
            more = "more" if watch.first_value > 0 else "less"
            text = (
                f"{subject.name}: mass is not conserved: {abs(watch.first_value):.4g} kg/s {more} "
                "flows in than out. A circuit takes one pump or draw"
            )
        elif isinstance(subject.declaration, Alert):
            text = f"{subject.name.rpartition('.')[0]}: {subject.declaration.doc.rstrip('.')}"
        else:
            unit = "" if subject.unit.text == "1" else f" {subject.unit.text}"
            text = (
                f"{subject.name} was {watch.first_value:.6g}{unit}, but should be "
                f"{subject.declaration.describe_bounds()}{unit}"
            )
        yield (
            f"{text} ({_times(watch.count)}, {watch.duration / HOUR:.3g} h in all, "
            f"first at {calendar.describe(watch.first_time)})."
        )


def _chatter(simulation: Simulation) -> Iterator[str]:
    settings = simulation.system.settings
    for index, name in enumerate(simulation.program.switcher_names):
        switcher = simulation.machine.switchers[index]
        if switcher.chatters:
            yield (
                f"{name} chatters: only the minimum dwell of {settings.min_dwell:g} s kept it from "
                f"switching back at once ({_times(switcher.chatters)}, first at "
                f"{settings.calendar.describe(switcher.first_chatter)}). Give it a dead band or "
                "minimum on and off times."
            )


def _times(count: int) -> str:
    return "once" if count == 1 else f"{count:,} times"
