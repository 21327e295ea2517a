"""Sampling the forcings, which depend on time alone, for the whole run before it starts."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import networkx as nx
import numpy as np

from trnpy.arrays import Floats
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Instance
from trnpy.component.timeline import Timeline
from trnpy.deck.expressions.formula import Signal, evaluate, leaves
from trnpy.deck.faults import Faults
from trnpy.deck.system import System
from trnpy.errors import DeckError, ParameterError, TrnpyError, describe_exception

SAME_INSTANT = 1e-6  # seconds


@dataclass(frozen=True)
class SampledForcing:
    """The intervals of a run, and each forcing's value in them."""

    timeline: Timeline
    steps: Floats  # edges of the recorded steps
    months: Floats  # edges of the months
    signals: dict[str, Floats]
    seconds: dict[str, float]  # that each forcing took to sample


def compute_forcing(system: System) -> SampledForcing:
    """Cut the run at steps, months and the edges of all forcings, and sample the forcings."""
    settings = system.settings
    count = max(math.ceil(settings.duration / settings.step - 1e-9), 1)
    steps = np.append(np.arange(count) * settings.step, settings.duration)
    inner_months = settings.calendar.month_edges(settings.duration)
    months = np.concatenate(([0.0], inner_months, [settings.duration]))
    forcings = _forcings_in_order(system)
    edges = [steps, months]
    for instance, forcing in forcings:
        with _errors_reported_at(instance, system):
            edges.append(np.ravel(forcing.edges(Timeline(steps, settings.calendar))))
    timeline = Timeline(_merge_edges(edges, settings.duration), settings.calendar)
    signals: dict[str, Floats] = {}
    seconds = {}
    for instance, forcing in forcings:
        started = time.perf_counter()
        with _errors_reported_at(instance, system):
            signals |= _sample(instance, forcing, timeline, signals, system)
        seconds[instance.name] = time.perf_counter() - started
    return SampledForcing(timeline, steps, months, signals, seconds)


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
        return signals[signal.name]

    shape = timeline.middles.shape
    inputs = {
        field.attribute: np.broadcast_to(evaluate(system.wires[field.name][0], lookup), shape)
        for field in instance.fields_of("input")
        if field.name in system.wires
    }
    sampled = forcing.sample(timeline, inputs)
    outputs = {}
    for field in instance.fields_of("output"):
        if field.attribute in forcing._withheld:
            continue
        if field.attribute not in sampled or field.declaration.size is not None:
            raise TrnpyError(f"its sample() must give one series for '{field.attribute}'.")
        series = outputs[field.name] = np.broadcast_to(sampled[field.attribute], shape)
        if not np.isfinite(series).all():
            when = timeline.calendar.describe(timeline.edges[np.argmin(np.isfinite(series))])
            raise TrnpyError(f"'{field.attribute}' is not a finite number at {when}.")
    return outputs


@contextmanager
def _errors_reported_at(instance: Instance, system: System) -> Iterator[None]:
    faults = Faults(system.source)
    try:
        yield
    except ParameterError as error:
        faults.add((*instance.key, error.name), error.message)
    except TrnpyError as error:
        faults.add(instance.key, str(error))
    except Exception as error:
        faults.add(instance.key, f"it failed: {describe_exception(error)}")
    faults.raise_if_any()
