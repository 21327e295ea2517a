"""Sampling the forcings, which depend on time alone, for the whole run before it starts."""

import copy
import dataclasses
import math
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache

import networkx as nx
import numpy as np

from trnpy.arrays import Floats
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Field, Instance, StoredAttributes
from trnpy.component.timeline import Timeline
from trnpy.deck.expressions.formula import Formula, Signal, evaluate, leaves
from trnpy.deck.faults import Faults
from trnpy.deck.system import Settings, System
from trnpy.deck.values.readers import describe_shape
from trnpy.errors import DeckError, ParameterError, TrnpyError, describe_exception
from trnpy.solver.memory_need import require_memory_for

SAME_INSTANT = 1e-6  # seconds


@dataclass(frozen=True)
class SampledForcing:
    """The intervals of a run, and each forcing's value in them."""

    timeline: Timeline
    steps: Floats  # edges of the recorded steps
    months: Floats  # edges of the months
    signals: dict[str, Floats]  # that of an array has a row for each element
    seconds: dict[str, float]  # that each forcing took to sample


def compute_forcing(system: System) -> SampledForcing:
    """Cut the run at steps, months and the edges of all forcings, and sample the forcings."""
    return ForcingSampler().sample(system)


@dataclass
class _Record:
    """The results of one forcing, which hold for as long as its attributes stay the same."""

    attributes: StoredAttributes
    edges: Floats
    inputs: list[tuple[Formula, ...] | None] | None = None
    outputs: dict[str, Floats] = dataclasses.field(default_factory=dict)


class ForcingSampler:
    """Samples the forcings of one system after another, and only those anew that could differ."""

    def __init__(self) -> None:
        self._latest: tuple[Settings, SampledForcing, dict[str, _Record]] | None = None

    def sample(self, system: System) -> SampledForcing:
        """Return a system's forcing. Its timeline is the last one's if the edges are the same."""
        settings, latest, self._latest = system.settings, self._latest, None
        earlier, known = latest[1:] if latest and latest[0] == settings else (None, {})
        steps, months = (earlier.steps, earlier.months) if earlier else _steps_and_months(settings)
        forcings, records = _forcings_in_order(system), dict[str, _Record]()
        for instance, forcing in forcings:
            record = known.get(instance.name)
            if not (record and record.attributes.belong_to(instance)):
                attributes = StoredAttributes(instance)
                with _errors_reported_at(instance, system):
                    edges = np.ravel(forcing.edges(Timeline(steps, settings.calendar)))
                record = _Record(attributes, edges)
            records[instance.name] = record
        if earlier and _have_same_edges(known, records):
            timeline = earlier.timeline
        else:
            every = [steps, months, *(record.edges for record in records.values())]
            timeline = Timeline(_merge_edges(every, settings.duration), settings.calendar)
            if earlier and np.array_equal(timeline.edges, earlier.timeline.edges):
                timeline = earlier.timeline
            elif timeline.edges.size > 2 * steps.size:  # more than the plan has reckoned with
                require_memory_for(system, timeline.edges.size - 1)
        is_same_grid = earlier is not None and timeline is earlier.timeline
        sampled = SampledForcing(timeline, steps, months, {}, {})
        renewed: set[str] = set()  # the signals that were sampled for this system
        for instance, forcing in forcings:
            record, started = records[instance.name], time.perf_counter()
            inputs = [system.wires.get(field.name) for field in instance.fields_of("input")]
            read = (leaf.name for wires in inputs for each in wires or () for leaf in leaves(each))
            if not (is_same_grid and inputs == record.inputs and renewed.isdisjoint(read)):
                with _errors_reported_at(instance, system):
                    record.outputs = _sample(instance, forcing, timeline, sampled.signals, system)
                record.inputs = inputs
                renewed.update(record.outputs)
            sampled.signals.update(record.outputs)
            sampled.seconds[instance.name] = time.perf_counter() - started
        self._latest = settings, sampled, records
        return sampled


def _steps_and_months(settings: Settings) -> tuple[Floats, Floats]:
    count = max(math.ceil(settings.duration / settings.step - 1e-9), 1)
    steps = np.append(np.arange(count) * settings.step, settings.duration)
    inner_months = settings.calendar.month_edges(settings.duration)
    return steps, np.concatenate(([0.0], inner_months, [settings.duration]))


def _have_same_edges(earlier: dict[str, _Record], records: dict[str, _Record]) -> bool:
    return earlier.keys() == records.keys() and all(
        each is earlier[name] or np.array_equal(each.edges, earlier[name].edges)
        for name, each in records.items()
    )


def _merge_edges(edges: list[Floats], duration: float) -> Floats:
    times = np.unique(np.concatenate(edges))
    inside = times[(times > SAME_INSTANT) & (times < duration - SAME_INSTANT)]
    distinct = inside[np.diff(inside, prepend=0.0) > SAME_INSTANT]
    return np.concatenate(([0.0], distinct, [duration]))


def _forcings_in_order(system: System) -> list[tuple[Instance, Forcing]]:
    forcings = {
        name: (instance, instance.component)
        for name, instance in system.instances.items()
        if isinstance(instance.component, Forcing)
    }
    graph: nx.DiGraph[str] = nx.DiGraph()
    graph.add_nodes_from(forcings)
    for name, (instance, _) in forcings.items():
        for field in instance.fields_of("input"):
            for formula in system.wires.get(field.name, ()):
                sources = (system.owner(leaf.name).name for leaf in leaves(formula))
                graph.add_edges_from((source, name) for source in sources)
    if not nx.is_directed_acyclic_graph(graph):
        cycle = [edge[0] for edge in nx.find_cycle(graph)]
        message = f"it feeds itself, by way of {', '.join(cycle)}. Wire it to other data."
        raise DeckError([system.source.fault(system.instances[cycle[0]].key, message)])
    return [forcings[name] for name in nx.topological_sort(graph)]


def _sample(
    instance: Instance,
    forcing: Forcing,
    timeline: Timeline,
    signals: dict[str, Floats],
    system: System,
) -> dict[str, Floats]:
    def lookup(signal: Signal) -> Floats:
        series = signals[signal.name]
        return series if signal.index is None else series[signal.index]

    count, inputs = timeline.middles.size, {}
    for field in instance.fields_of("input"):
        if (wires := system.wires.get(field.name)) is None:
            continue
        series = [np.broadcast_to(evaluate(wire, lookup), count) for wire in wires]
        if field.declaration.size is None:
            inputs[field.attribute] = series[0]
        else:
            inputs[field.attribute] = np.transpose(series).reshape(count, *np.shape(field.value))
    sampled = forcing.sample(timeline, inputs)

    @cache
    def resampled() -> Mapping[str, Floats]:
        """Return the outputs for one interval more, which shows the axis of time."""
        edges = np.insert(timeline.edges, 1, timeline.middles[0])
        longer = {name: np.concatenate((values[:1], values)) for name, values in inputs.items()}
        return copy.copy(forcing).sample(Timeline(edges, timeline.calendar), longer)

    outputs = {}
    for field in instance.fields_of("output"):
        if field.attribute in forcing._withheld:
            continue
        if field.attribute not in sampled:
            raise TrnpyError(f"its sample() must give one series for '{field.attribute}'.")
        values = outputs[field.name] = _series_of(field, sampled[field.attribute], count, resampled)
        if not np.isfinite(values).all():
            interval, *element = np.argwhere(~np.isfinite(values.T))[0].tolist()
            name = str(field.element(*element)).removeprefix(f"{instance.name}.")
            when = timeline.calendar.describe(timeline.edges[interval])
            raise TrnpyError(f"'{name}' is not a finite number at {when}.")
    return outputs


def _series_of(
    field: Field, given: Floats, count: int, resampled: Callable[[], Mapping[str, Floats]]
) -> Floats:
    """Return an output's series. An array, whose time may come first or last, gets a row each."""
    shape, found = np.shape(field.value), np.shape(given)
    if not shape and found in ((), (1,), (count,)):
        return np.broadcast_to(given, count)
    is_time_first, is_time_last = found == (count, *shape), found == (*shape, count)
    if not (is_time_first or is_time_last):
        raise TrnpyError(
            f"its sample() gives '{field.attribute}' the shape {found}. Give it {(count, *shape)}, "
            f"since the timeline has {count} intervals"
            + (f" and its size is {describe_shape(shape)}." if shape else " and it has no size.")
        )
    if is_time_first and is_time_last:
        is_time_first = len(resampled()[field.attribute]) > count
    values = np.moveaxis(given, 0, -1) if is_time_first else given
    return np.ascontiguousarray(values, dtype=float).reshape(math.prod(shape), count)


@contextmanager
def _errors_reported_at(instance: Instance, system: System) -> Iterator[None]:
    faults = Faults(system.source)
    try:
        yield
    except MemoryError:
        raise
    except ParameterError as error:
        faults.add((*instance.key, error.name), error.message)
    except TrnpyError as error:
        faults.add(instance.key, str(error))
    except Exception as error:
        faults.add(instance.key, f"it failed: {describe_exception(error)}")
    faults.raise_if_any()
