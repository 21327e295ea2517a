"""An estimate of the memory that a run will take, by which one that cannot fit is refused.

The figures are lower bounds, so that no run that fits is refused. They count the Python objects of
the assembly and of the result as well as the kernel's arrays.
"""

import math
from typing import Final, NamedTuple

from trnpy.component.forcing import Forcing
from trnpy.deck.system import System
from trnpy.free_memory import describe_bytes, require_memory

_VALUE_BYTES: Final = 8
_STATE_BYTES: Final = 150
_SIGNAL_BYTES: Final = 32  # for each element of any other signal
_COLUMN_BYTES: Final = 200  # for a recorded signal, without its values
_TIME_ARRAYS: Final = 6  # the edges, middles and lengths of the intervals, their steps and so on


class Need(NamedTuple):
    """The bytes that one part of a run takes, with the words for it and for how to cut it."""

    size: float
    cause: str
    advice: str


def memory_needs(system: System, intervals: int = 0) -> list[Need]:
    """Return what the states, the recorded series and the forcing take.

    `intervals` is the length of the timeline, if that is known. It is at least the number of steps.
    """
    steps = math.ceil(system.settings.duration / system.settings.step)
    intervals, columns = max(intervals, steps), len(system.record)
    states = signals = sampled = 0
    for instance in system.instances.values():
        component = instance.component
        for field in instance.fields.values():
            if field.role == "state":
                states += field.length
            elif field.role != "parameter":
                signals += field.length
            if field.role == "output" and isinstance(component, Forcing):
                sampled += field.length * (field.attribute not in component._withheld)
    shorter = "Use a longer 'simulation.step' or a shorter 'simulation.duration'."
    if intervals > 2 * steps:
        shorter = "Use data and schedules that change less often, or a shorter duration."
    return [
        Need(
            states * _STATE_BYTES + signals * _SIGNAL_BYTES,
            f"{states:,} states and {signals:,} other signals",
            "Use fewer nodes or components.",
        ),
        Need(
            columns * (_COLUMN_BYTES + steps * _VALUE_BYTES),
            f"{columns:,} recorded signals over {steps:,} steps",
            "List fewer signals under 'record', or use a longer 'simulation.step'.",
        ),
        Need(
            (sampled + _TIME_ARRAYS) * intervals * _VALUE_BYTES,
            f"the times and {sampled:,} signals of weather, schedules and data in {intervals:,} "
            "intervals",
            shorter,
        ),
    ]


def require_memory_for(system: System, intervals: int = 0) -> None:
    """Raise an OutOfMemoryError that names the largest need, if a system's run cannot fit."""
    needs = memory_needs(system, intervals)
    largest = max(needs)
    require_memory(
        sum(need.size for need in needs),
        str(system.source.fault((), "the run")),
        f"Of the need, {describe_bytes(largest.size)} is for {largest.cause}. {largest.advice}",
    )
