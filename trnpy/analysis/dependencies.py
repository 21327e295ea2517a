"""The signals of a component that each of its outputs depends on."""

from dataclasses import dataclass

import numpy as np

from trnpy.analysis.reachable_code import reachable_code
from trnpy.analysis.trace_values import Names, UntraceableError, Value
from trnpy.analysis.tracing import trace
from trnpy.analysis.work_arrays import WorkUse, find_work_uses
from trnpy.component.base import METHODS, overrides
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Instance

_MAX_CACHED = 2000


@dataclass(frozen=True)
class Dependencies:
    """The inner structure of one component, by full signal name."""

    sources: dict[str, Names]  # the signals that each output depends on
    copies: dict[str, str]  # the outputs that are exact copies of an input
    varying: Names  # what changes between events without being an input: states, time, memory
    remembers: bool  # whether `update` changes more than states
    always_set: Names  # the outputs that `evaluate` sets on every path
    work: dict[str, WorkUse]


_cache: dict[object, Dependencies] = {}


def dependencies(instance: Instance) -> Dependencies:
    """Return the dependencies that the source of a component's `evaluate` shows.

    If the source cannot be traced, each output depends on every input.
    """
    key = _cache_key(instance)
    if key not in _cache:
        if len(_cache) > _MAX_CACHED:
            _cache.clear()
        _cache[key] = _analyse(instance)
    return _cache[key]


def _analyse(instance: Instance) -> Dependencies:
    outputs = [field.name for field in instance.fields_of("output")]
    if isinstance(instance.component, Forcing):
        return Dependencies(
            dict.fromkeys(outputs, frozenset()), {}, frozenset(), False, frozenset(), {}
        )
    cls = type(instance.component)
    clock = frozenset(f"{instance.name}.{name}" for name in ("time", "substep"))
    varying = clock.union(field.name for field in instance.fields_of("state"))
    inputs = {field.name for field in instance.fields_of("input")}
    try:
        if instance.refers_to_itself:
            raise UntraceableError
        memory = (
            _setup_attributes_set_by(instance, "update")
            if overrides(cls, "update")
            else frozenset()
        )
        written = trace(instance, "evaluate", memory)
    except (UntraceableError, RecursionError):
        return _assume_all_dependencies(instance, outputs, varying)
    varying |= memory
    # Work that `evaluate` fills is ordered like an output, so it is current for the other methods.
    outputs += [name for name in instance.work if name in written]
    sources = {name: written[name].sources if name in written else frozenset() for name in outputs}
    read = written[instance.name].sources.difference(instance.work)
    if overrides(cls, "evaluate") and not (outputs and read <= set().union(*sources.values())):
        sources[_side_effects(instance)] = read
    return Dependencies(
        sources,
        {
            name: source
            for name in outputs
            if name in written and (source := written[name].copy_of) in inputs
        },
        varying,
        bool(memory),
        frozenset(name for name in outputs if name in written and _is_always_set(name, written)),
        find_work_uses(instance, memory, written),
    )


def _side_effects(instance: Instance) -> str:
    """Return the name of a pseudo-output for the other effects of `evaluate`, such as raising."""
    return f"{instance.name}.(effects)"


def _is_always_set(output: str, written: dict[str, Value]) -> bool:
    """Return whether every path sets an output, and none reads it before it is set."""
    return written[output].is_set and not any(output in each.sources for each in written.values())


def _assume_all_dependencies(
    instance: Instance, outputs: list[str], varying: Names
) -> Dependencies:
    remembers = overrides(type(instance.component), "update")
    sources = {field.name for field in instance.fields_of("input", "state")}
    if remembers or reachable_code(instance, "evaluate").reads_clock:
        sources |= varying
    if overrides(type(instance.component), "evaluate"):
        outputs = [*outputs, *instance.work] or [_side_effects(instance)]
    everything = dict.fromkeys(outputs, frozenset(sources))
    work = find_work_uses(instance, None)
    return Dependencies(everything, {}, varying, remembers, frozenset(), work)


def _setup_attributes_set_by(instance: Instance, method: str) -> Names:
    return frozenset(trace(instance, method, None)) - {
        *instance.fields,
        *instance.work,
        instance.name,
    }


def _cache_key(instance: Instance) -> object:
    """Return all that the analysis depends on: the classes, their code and the fixed values."""
    methods = METHODS if instance.work else ("evaluate", "update")
    return (
        instance.refers_to_itself,
        tuple(reachable_code(instance, method).codes for method in methods),
        tuple(
            (name, type(part), tuple((k, _scalar_or_type(v)) for k, v in vars(part).items()))
            for name, part in instance.parts.items()
        ),
    )


def _scalar_or_type(value: object) -> object:
    return value if isinstance(value, int | float | str | np.generic | None) else type(value)
