"""Saving the whole state of a run, and restoring it."""

import copy
from collections.abc import MutableMapping, MutableSequence, MutableSet
from types import BuiltinMethodType, FunctionType
from typing import Any

import numpy as np

from trnpy.analysis.introspection import closure_variables
from trnpy.analysis.reachable_code import reachable_code
from trnpy.analysis.setup_attributes import referenced_objects
from trnpy.component.base import REMEMBERING_METHODS
from trnpy.errors import PicklingError, TrnpyError
from trnpy.solver.driver import Checkpoint
from trnpy.solver.engine import Engine
from trnpy.solver.kernel.state import KernelState

_CONTAINERS = (MutableSequence, MutableMapping, MutableSet, np.random.Generator)

_Attributes = dict[tuple[str, str], Any]  # by the names of the part and of the attribute


class Snapshot:
    """The state of a simulation at one instant. Pass it to `Simulation.restore`."""

    def __init__(self, engine: Engine) -> None:
        kernel, recording = engine.kernel, engine.kernel.recording
        self._plan, self._checkpoint = engine.plan, Checkpoint(engine.driver)
        self._positive, self._negative = recording.positive.copy(), recording.negative.copy()
        self._series = recording.series[: _series_length(kernel)].copy()
        self._profiles = recording.profiles[: _profiles_length(kernel)].copy()
        self._integrator = engine.integrator.save()
        self._attributes = _copy_attributes(_mutable_attributes(engine), engine)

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
        for (part, name), value in _copy_attributes(self._attributes, engine).items():
            _python_attributes(engine, part)[name] = value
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


def _python_attributes(engine: Engine, name: str) -> dict[str, Any]:
    """Return the attributes that a part holds outside the flat memory."""
    part = engine.system.owner(name).parts[name]
    return engine.methods.attributes.setdefault(id(part), engine.memory.unplaced(part))


def _mutable_attributes(engine: Engine) -> _Attributes:
    """Return the Python objects that `update` and `on_event` can reach, and so may change."""
    found: _Attributes = {}
    for method in engine.methods.by_name.values():
        if method.name in REMEMBERING_METHODS and not method.is_compiled:
            instance = engine.system.instances[method.component]
            reached = reachable_code(instance, method.name).names
            for part in instance.parts:
                held = _python_attributes(engine, part)
                found |= {(part, name): held[name] for name in held if name in reached}
    return found


def _copy_attributes(attributes: _Attributes, engine: Engine) -> _Attributes:
    instances = engine.system.instances.values() if attributes else ()
    memo: dict[int, Any] = {id(part): part for each in instances for part in each.parts.values()}
    copies = {}
    for (part, name), value in attributes.items():
        try:
            if any(map(_holds_mutable_data, referenced_objects(value))):
                raise TypeError("it is a function with a list or the like inside")
            copies[part, name] = copy.deepcopy(value, memo)
        except Exception as error:
            raise TrnpyError(
                f"the state cannot be saved, because update() uses '{part}.{name}', which cannot "
                f"be copied ({error}). Keep the data on self, or give its class a __deepcopy__."
            ) from error
    return copies


def _holds_mutable_data(thing: object) -> bool:
    """Return whether this is a function that holds mutable data, which deepcopy would share."""
    if isinstance(thing, BuiltinMethodType):
        inside = [thing.__self__]
    else:
        inside = list(closure_variables(thing).values()) if isinstance(thing, FunctionType) else []
    return any(isinstance(each, _CONTAINERS) for each in inside)
