"""Loading a deck, and running it once."""

import os
import sys
from collections.abc import Callable, Mapping
from typing import Any

from trnpy.deck.check import check
from trnpy.deck.model import Deck, read_deck
from trnpy.deck.plugins import refuse_plugins
from trnpy.errors import SimulationError
from trnpy.network.graph import build_network
from trnpy.results.collect import collect_result
from trnpy.results.result import Result
from trnpy.solver.engine import Engine
from trnpy.solver.plan import Plan

DeckLike = Deck | str | os.PathLike[str]


def load(path: str | os.PathLike[str], *, allow_plugins: bool = True) -> Deck:
    """Read and check the deck in a file, or the installed deck of that name.

    Raises a DeckError that lists each fault with its line. Without `allow_plugins`, a deck that
    names any is refused, so that it runs no code.
    """
    deck = read_deck(path)
    if not allow_plugins:
        refuse_plugins(deck)
    build_network(check(deck))
    return deck


def run(
    deck: DeckLike,
    overrides: Mapping[str, Any] | None = None,
    *,
    progress: Callable[[float], None] | None = None,
    compile: bool = True,
    profile: bool = False,
) -> Result:
    """Simulate a Deck, a file or an installed deck. The Deck is never changed.

    `overrides` maps `variable`, `component.name` or `simulation.name` to a value as a deck would
    write it. `progress` is called now and then with the share of the run that is done. With
    `compile` off, every method runs as plain Python. `profile` fills `Result.timings`.

    A SimulationError or a KeyboardInterrupt carries the results up to that time as `result`.
    """
    engine = Engine(make_plan(deck, overrides, compile), profile)
    try:
        engine.advance(engine.system.settings.duration, progress)
    except (SimulationError, KeyboardInterrupt) as error:
        vars(error)["result"] = collect_result(engine, True) if engine.machine.time else None
        raise
    return collect_result(engine, consume=True)


def make_plan(deck: DeckLike, overrides: Mapping[str, Any] | None, compile: bool) -> Plan:
    """Check a deck, and prepare all that its runs share."""
    system = check(deck if isinstance(deck, Deck) else read_deck(deck), overrides)
    return Plan(system, tell, compile)


def tell(message: str) -> None:
    """Show a notice that is no part of the result."""
    print(message, file=sys.stderr, flush=True)
