"""The signals of a component that each of its outputs depends on."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from trnpy.analysis.assumptions import Assumptions
from trnpy.analysis.reachable_code import reachable_code
from trnpy.analysis.trace_values import Names, UntraceableError, Value
from trnpy.analysis.tracing import trace
from trnpy.analysis.work_arrays import WorkUse, find_work_uses
from trnpy.component.analysis_cache import cached_analysis
from trnpy.component.base import METHODS, overrides
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Instance

_MAX_CACHED = 2000
_MAX_VARIANTS = 64  # of the traces that are kept of one set of classes


@dataclass(frozen=True)
class Dependencies:
    """The inner structure of one component, by full signal name."""

    sources: dict[str, Names]  # the signals that each output depends on
    copies: dict[str, str]  # the outputs that are exact copies of an input
    varying: Names  # what changes between events without being an input: states, time, memory
    remembers: bool  # whether `update` changes more than states
    always_set: Names  # the outputs that `evaluate` sets on every path, or that `on_event` sets
    work: dict[str, WorkUse]

    @cached_property
    def _names(self) -> Names:
        named = (self.copies, self.copies.values(), self.always_set, self.work)
        return self.varying.union(self.sources, *self.sources.values(), *named)

    def renamed(self, old: str, new: str) -> "Dependencies":
        """Return the same structure for a component of another name."""
        rename = {name: new + name[len(old) :] for name in self._names}.__getitem__
        sets = {each: frozenset(map(rename, each)) for each in set(self.sources.values())}
        return replace(
            self,
            sources={rename(name): sets[each] for name, each in self.sources.items()},
            copies={rename(name): rename(each) for name, each in self.copies.items()},
            varying=frozenset(map(rename, self.varying)),
            always_set=frozenset(map(rename, self.always_set)),
            work={rename(name): use for name, use in self.work.items()},
        )


class _Analysis(NamedTuple):
    component: str
    assumptions: Assumptions
    dependencies: Dependencies


_cache: dict[object, list[_Analysis]] = {}


def dependencies(instance: Instance) -> Dependencies:
    """Return the dependencies that the source of a component's `evaluate` shows.

    If the source cannot be traced, each output depends on every input.
    """
    variants = _variants(instance)
    for name, assumptions, found in variants:
        if assumptions.hold_for(instance):
            return found if name == instance.name else found.renamed(name, instance.name)
    assumptions = Assumptions()
    found = _analyse(instance, assumptions)
    variants[:] = [*variants[-_MAX_VARIANTS:], _Analysis(instance.name, assumptions, found)]
    return found


def _analyse(instance: Instance, assumptions: Assumptions) -> Dependencies:
    outputs = [field.name for field in instance.fields_of("output")]
    if isinstance(instance.component, Forcing):
        return Dependencies(
            dict.fromkeys(outputs, frozenset()), {}, frozenset(), False, frozenset(), {}
        )
    cls = type(instance.component)
    clock = frozenset(f"{instance.name}.{name}" for name in ("time", "substep"))
    varying = clock.union(field.name for field in instance.fields_of("state"))
    inputs = {field.name for field in instance.fields_of("input")}
    limits = frozenset(f"{instance.name}.{name}" for name in instance.substep_limits)
    try:
        if instance.refers_to_itself:
            raise UntraceableError
        memory = _setup_attributes_set_by(instance, "update", assumptions) - limits
        # What `on_event` sets is not fixed, but it is held between events.
        changing = memory | limits | _setup_attributes_set_by(instance, "on_event", assumptions)
        written = trace(instance, "evaluate", changing, assumptions)
    except (UntraceableError, RecursionError):
        return _assume_all_dependencies(instance, outputs, varying, assumptions)
    varying |= memory
    # Work that `evaluate` fills is ordered like an output, so it is current for the other methods.
    outputs += [name for name in instance.work if name in written]
    sources = {name: written[name].sources if name in written else frozenset() for name in outputs}
    read = written[instance.name].sources.difference(instance.work)
    is_covered = outputs and read <= set().union(*sources.values()) and limits.isdisjoint(written)
    if overrides(cls, "evaluate") and not is_covered:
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
        instance.event_outputs.union(
            name for name in outputs if name in written and _is_always_set(name, written)
        ),
        find_work_uses(instance, changing, assumptions, written),
    )


def _side_effects(instance: Instance) -> str:
    """Return the name of a pseudo-output for the other effects of `evaluate`, such as raising."""
    return f"{instance.name}.(effects)"


def _is_always_set(output: str, written: dict[str, Value]) -> bool:
    """Return whether every path sets an output, and none reads it before it is set."""
    return written[output].is_set and not any(output in each.sources for each in written.values())


def _assume_all_dependencies(
    instance: Instance, outputs: list[str], varying: Names, assumptions: Assumptions
) -> Dependencies:
    remembers = overrides(type(instance.component), "update")
    sources = {field.name for field in instance.fields_of("input", "state")}
    if remembers or reachable_code(instance, "evaluate").reads_clock:
        sources |= varying
    outputs = [name for name in outputs if name not in instance.event_outputs]
    if overrides(type(instance.component), "evaluate"):
        outputs = [*outputs, *instance.work] or [_side_effects(instance)]
    everything = dict.fromkeys(outputs, frozenset(sources))
    everything |= dict.fromkeys(sorted(instance.event_outputs), frozenset())
    work = find_work_uses(instance, None, assumptions)
    return Dependencies(everything, {}, varying, remembers, instance.event_outputs, work)


def _setup_attributes_set_by(instance: Instance, method: str, assumptions: Assumptions) -> Names:
    if not instance.has_method(method):
        return frozenset()
    return frozenset(trace(instance, method, None, assumptions)) - {
        *instance.fields,
        *instance.work,
        instance.name,
    }


def _variants(instance: Instance) -> list[_Analysis]:
    """Return the analyses so far of components with the same parts, declarations and code."""
    methods = METHODS if instance.work or instance.handles_events else ("evaluate", "update")
    start = len(instance.name)
    key = (
        instance.refers_to_itself,
        instance.substep_limits,
        frozenset([name[start:] for name in instance.event_outputs]),
        tuple([reachable_code(instance, method) for method in methods]),
        tuple([(name[start:], type(part)) for name, part in instance.parts.items()]),
        tuple([each.length > 0 for each in instance.work.values()]),
    )

    def find() -> list[_Analysis]:
        if len(_cache) > _MAX_CACHED:
            _cache.clear()
        declared = (instance.fields | instance.work).values()
        return _cache.setdefault((key, *((each.local, each.role) for each in declared)), [])

    return cached_analysis((_variants, key), lambda: instance.classes, find)
