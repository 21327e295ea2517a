"""Turning a deck into the plain data that YAML and JSON can hold."""

from collections.abc import Callable
from typing import Any

from trnpy.deck.model import FORMAT_VERSION, SECTIONS, DeckModel, is_pandas, to_builtin
from trnpy.errors import DeckError, Fault


def deck_to_dict(
    deck: DeckModel, rename: Callable[[Any], Any] = lambda value: value
) -> dict[str, Any]:
    """Return a deck as data that YAML and JSON can hold. `rename` may replace any single value."""
    converted_decks: list[dict[str, Any]] = []

    def convert(value: Any) -> Any:
        if isinstance(value, DeckModel):
            sections = {name: convert(to_builtin(getattr(value, name))) for name in SECTIONS}
            kept = {k: v for k, v in sections.items() if v or (k == "record" and v is not None)}
            # Equal subsystems become one object, which YAML writes once.
            if kept not in converted_decks:
                converted_decks.append(kept)
            return converted_decks[converted_decks.index(kept)]
        if isinstance(value, dict):
            return {name: convert(item) for name, item in value.items()}
        if isinstance(value, list):
            return [convert(item) for item in value]
        if is_pandas(value := rename(value)):
            kind = type(value).__name__
            raise DeckError(
                [Fault(f"a {kind} cannot be saved in a deck. Write it to a file first.")]
            )
        if isinstance(value, type):
            return value.__name__
        return value if isinstance(value, int | float | str | None) else str(value)

    return {"trnpy": FORMAT_VERSION, **convert(deck)}
