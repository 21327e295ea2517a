"""Loading a deck, and running it once."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

from trnpy.api.arguments import DeckLike, as_deck, as_overrides, as_path, describe_value
from trnpy.api.deck import read_deck
from trnpy.api.garbage import rare_garbage_collection
from trnpy.component.analysis_cache import use_analysis_cache
from trnpy.deck.build.steps import build_system, needs_parent_deck
from trnpy.deck.deck import Deck
from trnpy.deck.overrides import with_overrides
from trnpy.deck.plugins import refuse_plugins
from trnpy.errors import SimulationError, TrnpyError
from trnpy.free_memory import explaining_memory_errors
from trnpy.network.graph import Network, build_network
from trnpy.results.collect import attach_warnings, collect_result
from trnpy.results.outline import Outline, outline_of
from trnpy.results.plots.axes import new_axes
from trnpy.results.provenance import Provenance, record_provenance
from trnpy.results.result import Result
from trnpy.solver.engine import Engine
from trnpy.solver.plan import Plan
from trnpy.trnsys import is_trnsys_deck

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@explaining_memory_errors()
def load(
    path: str | os.PathLike[str],
    *,
    plugins: Sequence[str | os.PathLike[str]] = (),
    allow_plugins: bool = True,
) -> Deck:
    """Read and check a deck.

    Args:
        path: A YAML or TRNSYS file, or the name of an installed deck such as "water_heater".
        plugins: Further Python files with components, beside those that the deck names.
        allow_plugins: If false, refuse a deck that names plugins, in its subsystems too, so that
            loading it runs none of its code.

    Raises:
        DeckError: It lists each fault with its file and line.
    """
    path = as_path("path", path)
    if not (allow_plugins or is_trnsys_deck(Path(path))):
        refuse_plugins(read_deck(path))
    files = plugins if isinstance(plugins, Iterable) and not isinstance(plugins, str) else [plugins]
    deck = read_deck(path, plugins=[as_path("plugins", each) for each in files if each])
    check_deck(deck)
    return deck


@use_analysis_cache()
@rare_garbage_collection()
def check_deck(deck: Deck, overrides: Mapping[str, Any] | None = None) -> Network | None:
    """Raise a deck's faults, and return its network. A deck that is only a subsystem has none."""
    if needs_parent_deck(with_overrides(deck, overrides or {})):
        build_system(deck, overrides, as_subsystem=True)
        return None
    return build_network(build_system(deck, overrides))


@explaining_memory_errors()
def run(
    deck: DeckLike,
    overrides: Mapping[str, Any] | None = None,
    *,
    progress: Callable[[float], None] | None = None,
    compile: bool = True,
    profile: bool = False,
) -> Result:
    """Simulate a deck, and return the result.

    Args:
        deck: A `Deck`, a file, or the name of an installed deck. A `Deck` is never changed.
        overrides: New values for this run, written as in a deck. A key is `variable`,
            `component.name` or `simulation.name`.
        progress: A function that is called now and then with the fraction of the run that is done.
        compile: If false, every method runs as plain Python, which suits a debugger.
        profile: If true, measure the time in each method for `Result.timings`.

    Raises:
        DeckError: The deck has faults, and nothing was run.
        SimulationError: The run could not go on, or does not fit in memory. This error, and a
            KeyboardInterrupt too, carries the results up to that time as `result`.
    """
    if progress and not callable(progress):
        raise TrnpyError(
            f"'progress' is a function, such as print, not {describe_value(progress)}."
        )
    # The engine is gone before the collector resumes, which then need not search its objects.
    with ExitStack() as pause:
        pause.enter_context(rare_garbage_collection())
        with use_analysis_cache():
            engine = Engine(make_plan(deck, overrides, compile), profile)
            provenance = record_provenance(engine.plan.network)
        if progress or _steps_in_python(engine):
            pause.close()
        run_to_end(engine, provenance, progress or None)
        with use_analysis_cache():
            result = collect_result(engine, provenance, consume=True)
        del engine, provenance
    return result


def _steps_in_python(engine: Engine) -> bool:
    """Return whether a run calls Python code that may leave garbage at every step."""
    is_compiled = all(method.is_compiled for method in engine.methods.by_name.values())
    return not (is_compiled and engine.system.settings.integrator in ("auto", "implicit"))


def run_to_end(
    engine: Engine, provenance: Provenance | None, progress: Callable[[float], None] | None = None
) -> None:
    """Advance an engine to its end. If that fails, the error carries the result so far.

    Without a `provenance`, that of the result is recorded only then.
    """
    try:
        engine.advance(engine.system.settings.duration, progress)
    except (SimulationError, KeyboardInterrupt) as error:
        if isinstance(error, SimulationError):
            attach_warnings(error, engine)
        provenance = provenance or record_provenance(engine.plan.network)
        has_begun = engine.time > 0
        vars(error)["result"] = (
            collect_result(engine, provenance, consume=True) if has_begun else None
        )
        raise


def plot_graph(
    deck: DeckLike | Result,
    overrides: Mapping[str, Any] | None = None,
    *,
    expand: bool | None = None,
    ax: "Axes | None" = None,
) -> "Axes":
    """Draw the components, circuits and signals of a system, and return the matplotlib axes.

    Args:
        deck: A deck as `run` takes it, or a `Result`.
        overrides: New values, as for `run`.
        expand: Whether to show the inside of subsystems. Up to 40 components, it is shown.
        ax: The axes to draw on. The default is a new figure.
    """
    from trnpy.results.plots.diagram import draw_diagram, lay_out_diagram

    layout = lay_out_diagram(
        deck_outline(deck.deck if isinstance(deck, Result) else deck, overrides), expand
    )
    return draw_diagram(layout, ax or new_axes(layout.inches))


@use_analysis_cache()
def deck_outline(deck: DeckLike, overrides: Mapping[str, Any] | None) -> Outline:
    """Check a deck without running it, and describe it as plain data."""
    system = build_system(as_deck(deck), as_overrides(overrides))
    return outline_of(build_network(system))


def make_plan(deck: DeckLike, overrides: Mapping[str, Any] | None, compile: bool) -> Plan:
    """Check a deck, and prepare the order, forcing and machine code that its runs share."""
    system = build_system(as_deck(deck), as_overrides(overrides))
    return Plan(system, print_notice, compile)


def print_notice(message: str) -> None:
    """Show a message that is no part of the result."""
    print(message, file=sys.stderr, flush=True)
