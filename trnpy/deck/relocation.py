"""Rewriting the file names in a deck, so that it finds its files from another folder."""

import os
from collections.abc import Callable, Iterable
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

# Returns the new name of a file, given its name as written and its path.
Renamer = Callable[[str, Path], str]


def relocate_deck(deck: DeckModel, folder: Path) -> DeckModel:
    """Return a copy of a deck whose relative paths lead from `folder` to the same files."""
    faults = Faults(deck._source)  # never raised, since an unfinished deck can be saved too
    top = expand_subsystems(deck, faults)

    def rename(name: str, path: Path) -> str:
        return name if Path(name).is_absolute() or name[0] == "~" else relative_path(folder, path)

    files = [*plugin_files(top), *data_files(top, ComponentTypes(top, faults))]
    return rewrite_file_names(top, files, rename, embed=False)


def relative_path(folder: Path, path: Path) -> str:
    """Return a path relative to a folder, or the absolute path if there is no relative one."""
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another Windows drive
        return str(path)


def rewrite_file_names(
    top: Subsystem, files: Iterable[tuple[Key, str, Path]], rename: Renamer, embed: bool
) -> DeckModel:
    """Return a copy of the top deck with a new name for each of its plugins and data files.

    With `embed`, the copy holds the decks of its subsystems in place of their file names.
    """
    copies = {top.source: _copy_deck(top.original)}

    def put(key: Key, value: Any) -> bool:
        """Set an entry in the copy of the deck that holds it. Return False if there is none."""
        source, (section, *path) = top.source.locate(key)
        if source in copies:
            entry = getattr(copies[source], str(section))
            for name in path[:-1]:
                entry[name] = entry.get(name) or {}
                entry = entry[name]
            entry[path[-1]] = value
        return source in copies

    for subsystem in top.walk():
        for name, child in subsystem.children.items():
            key, given = (
                subsystem.key("components", name, "type"),
                subsystem.deck.components[name]["type"],
            )
            if not embed and isinstance(given, str | os.PathLike) and child.source.path:
                put(key, rename(os.fspath(given), child.source.path))
            elif put(key, copy := _copy_deck(child.original)):
                copies[child.source] = copy
    for key, name, path in files:
        put(key, rename(name, path))
    return copies[top.source]


def _copy_deck(deck: DeckModel) -> DeckModel:
    record = None if deck.record is None else list(deck.record)
    lists = {"plugins": list(deck.plugins), "connections": list(deck.connections)}
    return replace(with_overrides(deck, {}), record=record, **lists)  # type: ignore[arg-type]
