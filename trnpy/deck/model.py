"""The data model of a deck: its sections as plain Python data, before any check."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Final

import numpy as np

from trnpy.deck.source import Source

FORMAT_VERSION: Final = 1

SECTIONS: Final = (
    *("title", "plugins", "simulation", "variables", "ports", "signals"),
    *("components", "connections", "record", "report", "economics", "printers"),
)
_NO_SOURCE: Final = Source()
_BUILT_IN_SCALARS: Final = frozenset({str, float, int, bool})


@dataclass(kw_only=True)
class DeckModel:
    """The sections of a deck, as its author wrote them.

    The code in this package works on this class. Users see its subclass `Deck`, which describes the
    attributes, and adds the methods that need the rest of the package.
    """

    title: str = ""
    plugins: list[str] = field(default_factory=list)
    simulation: dict[str, Any] = field(default_factory=dict)
    variables: dict[str, Any] = field(default_factory=dict)
    ports: dict[str, dict[str, str]] = field(default_factory=dict)
    signals: dict[str, Any] = field(default_factory=dict)
    components: dict[str, dict[str, Any]] = field(default_factory=dict)
    connections: list[str] = field(default_factory=list)
    record: list[str] | None = None
    report: dict[str, Any] = field(default_factory=dict)
    economics: dict[str, Any] = field(default_factory=dict)
    printers: dict[str, dict[str, Any]] = field(default_factory=dict)
    _source: Source = field(default_factory=lambda: _NO_SOURCE, repr=False, compare=False)

    def __post_init__(self) -> None:
        if self._source is _NO_SOURCE:  # made by a script, which may change and reuse its dicts
            self._source = Source()
            for name in SECTIONS:
                setattr(self, name, copy_containers(getattr(self, name), {}))


def copy_containers(value: Any, deck_copies: dict[int, Any]) -> Any:
    """Copy the dicts, lists, arrays, tables and decks in a value, and share all other objects.

    `deck_copies` holds the decks copied so far by their id, so that a deck which is used many times
    is copied once.
    """
    if isinstance(value, DeckModel):
        if id(value) not in deck_copies:
            deck_copies[id(value)] = copy = replace(value)
            for name in SECTIONS:
                setattr(copy, name, copy_containers(getattr(value, name), deck_copies))
        return deck_copies[id(value)]
    if isinstance(value, Mapping):
        return {name: copy_containers(item, deck_copies) for name, item in value.items()}
    if isinstance(value, list) or type(value) is tuple:
        return (list if isinstance(value, list) else tuple)(
            copy_containers(each, deck_copies) for each in value
        )
    return value.copy() if isinstance(value, np.ndarray) or is_pandas(value) else value


def is_subsystem(component_type: object) -> bool:
    """Return whether a component's `type` is a deck: a YAML file, a Deck or an inline deck."""
    if isinstance(component_type, str | os.PathLike):
        return str(component_type).lower().endswith((".yaml", ".yml"))
    return isinstance(component_type, DeckModel | Mapping)


def is_pandas(value: object) -> bool:
    """Return whether a value is a DataFrame or a Series."""
    return hasattr(value, "iloc")


def to_builtin(value: Any) -> Any:
    """Return a deep copy of a value in which numpy's types, tuples and paths are built-in types."""
    if type(value) in _BUILT_IN_SCALARS:
        return value
    if isinstance(value, Mapping):
        return {name: to_builtin(item) for name, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list | tuple | range):
        return [to_builtin(item) for item in value]
    return os.fspath(value) if isinstance(value, os.PathLike) else value


def as_list(value: Any) -> list[Any]:
    """Return the items of an entry that may hold none, one or several."""
    if value is None:
        return []
    return list(value) if isinstance(value, list | tuple) else [value]
