"""Turning a deck into the plain data that YAML and JSON can hold."""

from collections.abc import Callable
from typing import Any

from trnpy.deck.model import FORMAT_VERSION, SECTIONS, DeckModel, is_pandas, to_builtin
from trnpy.errors import DeckError, Fault


def deck_to_dict(
    deck: DeckModel, rename: Callable[[Any], Any] = lambda value: value
) -> dict[str, Any]:
    """A deck as YAML and JSON can hold it. `rename` may replace any single value."""
    written: list[dict[str, Any]] = []

    def data(value: Any) -> Any:
        if isinstance(value, DeckModel):
            sections = {name: data(to_builtin(getattr(value, name))) for name in SECTIONS}
            kept = {k: v for k, v in sections.items() if v or (k == "record" and v is not None)}
            if kept not in written:  # equal subsystems are one object, which YAML writes once
                written.append(kept)
            return written[written.index(kept)]
        if isinstance(value, dict):
            return {name: data(item) for name, item in value.items()}
        if isinstance(value, list):
            return [data(item) for item in value]
        if is_pandas(value := rename(value)):
            kind = type(value).__name__
            raise DeckError(
                [Fault(f"a {kind} cannot be saved in a deck. Write it to a file first.")]
            )
        if isinstance(value, type):
            return value.__name__
        return value if isinstance(value, int | float | str | None) else str(value)

    return {"trnpy": FORMAT_VERSION, **data(deck)}
