"""The language of TRNSYS decks: `.dck` and `.trd` files."""

from pathlib import Path


def is_trnsys_deck(path: Path) -> bool:
    """By its ending."""
    return path.suffix.lower() in (".dck", ".trd") and path.is_file()
