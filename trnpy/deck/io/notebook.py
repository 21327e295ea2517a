"""A deck as HTML tables, for a notebook. Nothing is checked, so an unfinished deck shows too."""

from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

from trnpy.deck.model import DeckModel, is_pandas

_MAX_ROWS = 60
_MAX_TEXT_LENGTH = 400


def deck_html(deck: DeckModel) -> str:
    """Return an HTML table for each section that has entries."""
    components = (
        (name, entry.get("type"), {k: v for k, v in entry.items() if k != "type"})
        if isinstance(entry, Mapping)
        else (name, "", entry)
        for name, entry in deck.components.items()
    )
    tables = [
        _table(("Setting", "Value"), deck.simulation.items()),
        _table(("Variable", "Value"), deck.variables.items()),
        _table(("Port", "Ends"), deck.ports.items()),
        _table(("Signal", "Value"), deck.signals.items()),
        _table(("Component", "Type", "Entries"), components),
        _table(("Circuit",), ((chain,) for chain in deck.connections)),
        _table(("Report", "Value"), deck.report.items()),
        _table(("Economics", "Value"), deck.economics.items()),
    ]
    return f"<div><strong>{escape(str(deck.title or 'Deck'))}</strong>{''.join(tables)}</div>"


def _table(headings: tuple[str, ...], given: Iterable[tuple[Any, ...]]) -> str:
    rows = list(given)
    if len(rows) > _MAX_ROWS:
        rows[_MAX_ROWS:] = [(f"and {len(rows) - _MAX_ROWS:,} more",)]
    body = "".join(_row("td", row) for row in rows)
    return f"<table><thead>{_row('th', headings)}</thead><tbody>{body}</tbody></table>" * bool(rows)


def _row(tag: str, values: tuple[Any, ...]) -> str:
    texts = (_text(each)[1:-1] if isinstance(each, Mapping) else _text(each) for each in values)
    short = (
        text if len(text) <= _MAX_TEXT_LENGTH else text[:_MAX_TEXT_LENGTH] + "…" for text in texts
    )
    cells = "".join(f'<{tag} style="text-align:left">{escape(text)}</{tag}>' for text in short)
    return f"<tr>{cells}</tr>"


def _text(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{name}: {_text(item)}" for name, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_text, value)) + "]"
    if isinstance(value, DeckModel):
        return str(value.title or "Deck")
    return type(value).__name__ if is_pandas(value) else getattr(value, "__name__", str(value))
