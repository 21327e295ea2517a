"""The files that a deck names, and keeping them within reach when it moves."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from trnpy.deck.faults import Faults
from trnpy.deck.model import DeckModel
from trnpy.deck.overrides import with_overrides
from trnpy.deck.plugins import ComponentTypes
from trnpy.deck.referenced_files import data_files, plugin_files
from trnpy.deck.source import Key
from trnpy.deck.subsystems import Subsystem, expand_subsystems

Move = Callable[[str, Path], str]  # from a file's name as written and its path, to the new name


def relocate_deck(deck: DeckModel, folder: Path) -> DeckModel:
    """A copy whose relative paths lead from `folder` to the same files."""
    faults = Faults(deck._source)  # never raised, since a draft can be saved too
    top = expand_subsystems(deck, faults)

    def move(name: str, path: Path) -> str:
        return name if Path(name).is_absolute() or name[0] == "~" else relative_path(folder, path)

    return rewrite_file_names(top, ComponentTypes(top, faults), move, embed=False)


def relative_path(folder: Path, path: Path) -> str:
    """A relative path, where there is one."""
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another Windows drive
        return str(path)


def rewrite_file_names(top: Subsystem, types: ComponentTypes, move: Move, embed: bool) -> DeckModel:
    """A copy with new names for its files. With `embed` it holds the decks of its subsystems."""
    copies = {top.source: _copy(top.original)}

    def put(key: Key, value: Any) -> bool:
        source, (section, *path) = top.source.locate(key)
        if source in copies:
            entry = getattr(copies[source], str(section))
            for name in path[:-1]:
                entry[name] = entry.get(name) or {}
                entry = entry[name]
            entry[path[-1]] = value
        return source in copies

    for subsystem in top.walk():
        for name, inner in subsystem.children.items():
            key, given = (
                subsystem.key("components", name, "type"),
                subsystem.deck.components[name]["type"],
            )
            if not embed and isinstance(given, str | os.PathLike) and inner.source.path:
                put(key, move(os.fspath(given), inner.source.path))
            elif put(key, copy := _copy(inner.original)):
                copies[inner.source] = copy
    for key, name, path in (*plugin_files(top), *data_files(top, types)):
        put(key, move(name, path))
    return copies[top.source]


def _copy(deck: DeckModel) -> DeckModel:
    record = None if deck.record is None else list(deck.record)
    lists = {"plugins": list(deck.plugins), "connections": list(deck.connections)}
    return replace(with_overrides(deck, {}), record=record, **lists)  # type: ignore[arg-type]
