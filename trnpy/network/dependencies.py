"""Which of its own signals each output of a component depends on."""

from dataclasses import dataclass
from types import FunctionType

import numpy as np

from trnpy.component.base import METHODS, Forcing, overrides
from trnpy.deck.system import Instance
from trnpy.network.taint import Names, UntraceableError
from trnpy.network.tracing import trace

_MOST_REMEMBERED = 2000


@dataclass(frozen=True)
class Dependencies:
    """The inner structure of one component, by full signal name."""

    sources: dict[str, Names]  # of each output
    copies: dict[str, str]  # the outputs that only hand on an input
    varying: Names  # what changes between events without being an input: states, time, memory
    remembers: bool  # whether `update` changes more than states


_remembered: dict[object, Dependencies] = {}


def dependencies(instance: Instance) -> Dependencies:
    """Read from the source of `evaluate`. Without that, each output depends on everything."""
    key = _identity(instance)
    if key not in _remembered:
        if len(_remembered) > _MOST_REMEMBERED:
            _remembered.clear()
        _remembered[key] = _analyse(instance)
    return _remembered[key]


def _analyse(instance: Instance) -> Dependencies:
    outputs = [field.name for field in instance.fields_of("output")]
    if isinstance(instance.component, Forcing):
        return Dependencies(dict.fromkeys(outputs, frozenset()), {}, frozenset(), False)
    cls = type(instance.component)
    clock = frozenset(f"{instance.name}.{name}" for name in ("time", "substep"))
    varying = clock.union(field.name for field in instance.fields_of("state"))
    inputs = {field.name for field in instance.fields_of("input")}
    try:
        memory = _stored_by(instance, "update") if overrides(cls, "update") else frozenset()
        written = trace(instance, "evaluate", memory)
    except (UntraceableError, RecursionError):
        everything = varying.union(inputs)
        return Dependencies(
            dict.fromkeys(outputs, everything), {}, varying, overrides(cls, "update")
        )
    # An output that is read before it is set carries its value from call to call.
    varying |= memory | {name for name in written if name not in inputs}
    return Dependencies(
        {name: written[name].sources if name in written else frozenset() for name in outputs},
        {
            name: source
            for name in outputs
            if name in written and (source := written[name].copy_of) in inputs
        },
        varying,
        bool(memory),
    )


def _stored_by(instance: Instance, method: str) -> Names:
    return frozenset(trace(instance, method, None)) - frozenset(instance.fields)


def _identity(instance: Instance) -> object:
    """All that the analysis looks at: the classes, their code, and the values that are fixed."""
    cls = type(instance.component)
    methods = [getattr(cls, name) for name in METHODS]
    return (
        tuple(each.__code__ if isinstance(each, FunctionType) else None for each in methods),
        tuple(
            (name, type(part), tuple((k, _summary(v)) for k, v in vars(part).items()))
            for name, part in instance.parts.items()
        ),
    )


def _summary(value: object) -> object:
    return value if isinstance(value, int | float | str | np.generic | None) else type(value)
