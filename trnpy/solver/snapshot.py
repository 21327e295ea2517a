"""Saving the whole state of a run, and restoring it."""

from typing import Any

from trnpy.component.base import REMEMBERING_METHODS
from trnpy.errors import PicklingError, TrnpyError
from trnpy.solver.driver import Checkpoint
from trnpy.solver.engine import Engine
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.python_attributes import copy_attributes, mutable_attributes, set_attributes


class Snapshot:
    """The state of a simulation at one instant. Pass it to `Simulation.restore`."""

    def __init__(self, engine: Engine) -> None:
        kernel, recording = engine.kernel, engine.kernel.recording
        self._plan, self._checkpoint = engine.plan, Checkpoint(engine.driver)
        self._positive, self._negative = recording.positive.copy(), recording.negative.copy()
        self._series = recording.series[: _series_length(kernel)].copy()
        self._profiles = recording.profiles[: _profiles_length(kernel)].copy()
        self._integrator = engine.integrator.save()
        attributes = mutable_attributes(engine.methods, REMEMBERING_METHODS)
        self._attributes = copy_attributes(attributes, engine.methods)

    def __deepcopy__(self, memo: object) -> "Snapshot":
        return self  # it never changes

    def __copy__(self) -> "Snapshot":
        return self

    def __reduce__(self) -> Any:
        raise PicklingError(
            "a snapshot cannot be saved or pickled, since it belongs to the simulation in this "
            "process. To start another run from this state, pass the values in result().final "
            "as overrides such as 'tank.initial.temp'."
        )

    def restore(self, engine: Engine) -> None:
        """Put an engine of the same plan into this state."""
        if engine.plan is not self._plan:
            raise TrnpyError(
                "this snapshot comes from another simulation. It can be restored only to the one "
                "that it was taken from, and to copies of that."
            )
        set_attributes(copy_attributes(self._attributes, engine.methods), engine.methods)
        recording = engine.kernel.recording
        recording.series[len(self._series) : _series_length(engine.kernel)] = 0.0
        recording.series[: len(self._series)] = self._series
        recording.profiles[: len(self._profiles)] = self._profiles
        recording.positive[:], recording.negative[:] = self._positive, self._negative
        self._checkpoint.restore(engine.driver)
        engine.integrator.restore(self._integrator)


def _series_length(kernel: KernelState) -> int:
    """Return how many entries of the table of series have been written."""
    intervals = kernel.intervals
    rows = intervals.step_of[intervals.index - 1] + 1 if intervals.index else 0
    return int(rows) * len(kernel.recording.recorded)


def _profiles_length(kernel: KernelState) -> int:
    """Return how many entries of the table of profiles may have been written."""
    intervals, recording = kernel.intervals, kernel.recording
    step = intervals.step_of[intervals.index - 1] if intervals.index else 0
    return int(step // recording.steps_per_profile + 2) * len(recording.profiled)
