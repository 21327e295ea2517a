"""A deck as its author wrote it."""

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


@dataclass(kw_only=True)
class DeckModel:
    """A system to simulate. Each attribute holds the section of the same name as plain data."""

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


def copy_containers(value: Any, known: dict[int, Any]) -> Any:
    """Unlike `to_builtin` it keeps the types, and unlike `deepcopy` it leaves other objects alone.

    `known` holds the copies of decks, so that one which is used many times is copied once.
    """
    if isinstance(value, DeckModel):
        if id(value) not in known:
            known[id(value)] = twin = replace(value)
            for name in SECTIONS:
                setattr(twin, name, copy_containers(getattr(value, name), known))
        return known[id(value)]
    if isinstance(value, Mapping):
        return {name: copy_containers(item, known) for name, item in value.items()}
    if isinstance(value, list) or type(value) is tuple:
        return (list if isinstance(value, list) else tuple)(
            copy_containers(each, known) for each in value
        )
    return value.copy() if isinstance(value, np.ndarray) or is_pandas(value) else value


def is_subsystem(given: object) -> bool:
    """Whether a component's `type` is a deck: a file, a Deck, or one written in place."""
    if isinstance(given, str | os.PathLike):
        return str(given).lower().endswith((".yaml", ".yml"))
    return isinstance(given, DeckModel | Mapping)


def is_pandas(value: object) -> bool:
    """Whether a value is a DataFrame or a Series."""
    return hasattr(value, "iloc")


def to_builtin(value: Any) -> Any:
    """A deep copy made of dicts, lists, text and Python numbers."""
    if isinstance(value, Mapping):
        return {name: to_builtin(item) for name, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list | tuple | range):
        return [to_builtin(item) for item in value]
    return os.fspath(value) if isinstance(value, os.PathLike) else value


def as_list(value: Any) -> list[Any]:
    """A list from an entry that may hold one item or several."""
    if value is None:
        return []
    return list(value) if isinstance(value, list | tuple) else [value]
