"""Saving all that a run changes, and putting it back."""

import copy
from collections.abc import MutableMapping, MutableSequence, MutableSet
from types import BuiltinMethodType, FunctionType
from typing import TYPE_CHECKING, Any

import numpy as np

from trnpy.analysis.introspection import closure_variables
from trnpy.analysis.reachable_code import reachable_code
from trnpy.analysis.setup_attributes import referenced_objects
from trnpy.errors import PicklingError, TrnpyError

if TYPE_CHECKING:
    from trnpy.solver.engine import Engine

_WORKING = (
    *("current", "trial", "trial_slope", "slope1", "slope2", "slope3", "slope4"),
    *("matrices", "spent", "extremes", "initial_stores", "latest_stores"),
)
_CONTAINERS = (MutableSequence, MutableMapping, MutableSet, np.random.Generator)
_SUMS = ("positive", "negative")


class Snapshot:
    """The state of a simulation at one instant. Pass it to `Simulation.restore`."""

    def __init__(self, engine: "Engine", with_history: bool = True) -> None:
        """Without history, it can undo only what accepts no sub-step."""
        kernel = engine.kernel
        self._plan, self._with_history = engine.plan, with_history
        self._values, self._tables = engine.memory.integers.copy(), engine.tables.integers.copy()
        names = (*_WORKING, *_SUMS) if with_history else _WORKING
        self._arrays = {name: getattr(kernel, name).copy() for name in names}
        if with_history:
            self._series = kernel.series[: _series_length(engine)].copy()
            self._layers = kernel.layers[: _layers_length(engine)].copy()
            self._attributes = _copied(_changing_attributes(engine), engine)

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

    def restore(self, engine: "Engine") -> None:
        """Put an engine of the same plan into this state."""
        if engine.plan is not self._plan:
            raise TrnpyError(
                "this snapshot comes from another simulation. It can be restored only to the one "
                "that it was taken from, and to copies of that."
            )
        if self._with_history:
            for (part, name), value in _copied(self._attributes, engine).items():
                _own_attributes(engine, part)[name] = value
            engine.kernel.series[len(self._series) : _series_length(engine)] = 0.0
            engine.kernel.series[: len(self._series)] = self._series
            engine.kernel.layers[: len(self._layers)] = self._layers
        for memory, saved, own in (
            (engine.memory, self._values, engine.memory.address_slots()),
            (engine.tables, self._tables, engine.address_slots),
        ):
            addresses = memory.integers[own]
            memory.integers[:] = saved
            memory.integers[own] = addresses
        for name, array in self._arrays.items():
            getattr(engine.kernel, name)[:] = array


def _series_length(engine: "Engine") -> int:
    kernel = engine.kernel
    rows = kernel.step_of[kernel.interval - 1] + 1 if kernel.interval else 0
    return int(rows) * len(kernel.recorded)


def _layers_length(engine: "Engine") -> int:
    kernel = engine.kernel
    step = kernel.step_of[kernel.interval - 1] if kernel.interval else 0
    return int(step // kernel.steps_per_layer_row + 2) * len(kernel.layered)


def _own_attributes(engine: "Engine", name: str) -> dict[str, Any]:
    """What a part holds outside the flat memory."""
    part = engine.system.owner(name).parts[name]
    return engine.methods.attributes.setdefault(id(part), engine.memory.unplaced(part))


def _changing_attributes(engine: "Engine") -> dict[tuple[str, str], Any]:
    """The Python objects that an `update` can reach. Other methods must not change any."""
    found: dict[tuple[str, str], Any] = {}
    for method in engine.methods.found.values():
        if method.name == "update" and not method.is_compiled:
            instance = engine.system.instances[method.component]
            reached = reachable_code(instance, "update").names
            for part in instance.parts:
                held = _own_attributes(engine, part)
                found |= {(part, name): held[name] for name in held if name in reached}
    return found


def _copied(attributes: dict[tuple[str, str], Any], engine: "Engine") -> dict[tuple[str, str], Any]:
    instances = engine.system.instances.values() if attributes else ()
    memo: dict[int, Any] = {id(part): part for each in instances for part in each.parts.values()}
    copies = {}
    for (part, name), value in attributes.items():
        try:
            if any(map(_hides_a_container, referenced_objects(value))):
                raise TypeError("it is a function with a list or the like inside")
            copies[part, name] = copy.deepcopy(value, memo)
        except Exception as error:
            raise TrnpyError(
                f"the state cannot be saved, because update() uses '{part}.{name}', which cannot "
                f"be copied ({error}). Keep the data on self, or give its class a __deepcopy__."
            ) from error
    return copies


def _hides_a_container(thing: object) -> bool:
    """deepcopy leaves functions as they are, so a copy would share what they change."""
    if isinstance(thing, BuiltinMethodType):
        inside = [thing.__self__]
    else:
        inside = list(closure_variables(thing).values()) if isinstance(thing, FunctionType) else []
    return any(isinstance(each, _CONTAINERS) for each in inside)
