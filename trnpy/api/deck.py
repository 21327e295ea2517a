"""Reading a deck from a file, with the reader that fits the file's language."""

import os
from collections.abc import Sequence
from pathlib import Path

from trnpy.deck.deck import Deck, as_public_deck
from trnpy.deck.io.reader import locate_deck, read_yaml_deck
from trnpy.errors import Fault
from trnpy.trnsys import is_trnsys_deck


def read_deck(
    name: str | os.PathLike[str],
    *,
    deferred: list[Fault] | None = None,
    plugins: Sequence[str | os.PathLike[str]] = (),
) -> Deck:
    """Read a YAML deck, a TRNSYS deck or the installed deck of that name, without building it.

    `plugins` are added to the deck's own. `deferred` is explained at `read_yaml_deck`.
    """
    path, shown = locate_deck(os.fspath(name))
    plugin_paths = [str(Path(each).expanduser().resolve()) for each in plugins]
    if is_trnsys_deck(path):
        from trnpy.trnsys.translation import translate  # imports every Type, so only on demand

        return translate(path, plugin_paths)
    deck = as_public_deck(read_yaml_deck(path, shown, deferred))
    deck.plugins += plugin_paths
    return deck
