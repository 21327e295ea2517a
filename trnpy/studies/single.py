"""Loading a deck, and running it once."""

import os
import sys
from collections.abc import Callable, Mapping
from typing import Any

from trnpy.deck.check import check
from trnpy.deck.model import Deck, read_deck
from trnpy.network.graph import build_network
from trnpy.results.collect import collect_result
from trnpy.results.result import Result
from trnpy.solver.simulation import Simulation


def load(path: str | os.PathLike[str]) -> Deck:
    """Read and check the deck in a file, or the installed deck of that name.

    Raises a DeckError that lists each fault with its line.
    """
    deck = read_deck(path)
    build_network(check(deck))
    return deck


def run(
    deck: Deck | str | os.PathLike[str],
    overrides: Mapping[str, Any] | None = None,
    *,
    progress: Callable[[float], None] | None = None,
) -> Result:
    """Simulate a Deck, a file or an installed deck. The Deck is never changed.

    `overrides` maps `variable`, `component.name` or `simulation.name` to a value as a deck would
    write it. `progress` is called now and then with the share of the run that is done.
    """
    system = check(deck if isinstance(deck, Deck) else read_deck(deck), overrides)
    simulation = Simulation(build_network(system), notify=_tell)
    simulation.run(progress or (lambda share: None))
    return collect_result(simulation)


def _tell(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
