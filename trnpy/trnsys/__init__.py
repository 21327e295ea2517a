"""Translating TRNSYS decks (`.dck` and `.trd` files) into ordinary decks.

Start at `translation.py`. It parses a file with `language/`, and hands each unit to the translator
of its Type in `types/`. The translators write expressions (`values.py`) and components into one
`DeckBuilder` (`deck_builder.py`), and `connections.py` then joins the fluid streams.
"""

from pathlib import Path


def is_trnsys_deck(path: Path) -> bool:
    """Return whether a path is an existing file with the extension of a TRNSYS deck."""
    return path.suffix.lower() in (".dck", ".trd") and path.is_file()
