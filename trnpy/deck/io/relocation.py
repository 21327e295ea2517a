"""The files that a deck names, and keeping them within reach when it moves."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from trnpy.component.base import Part, Parts, members
from trnpy.component.declarations import File, Parameter
from trnpy.deck.build.subsystems import Level, unfold
from trnpy.deck.expressions.scope import Scope
from trnpy.deck.io.files import find_file
from trnpy.deck.io.plugins import Types
from trnpy.deck.model import Deck
from trnpy.deck.overrides import overridden
from trnpy.deck.source import Faults, Key
from trnpy.errors import BadValueError, DeckError, Fault

_TABLE = File(doc="The table from which an array is read")

Move = Callable[[str, Path], str]  # from a file's name as written and its path, to the new name


def file_entries(top: Level, types: Types) -> Iterator[tuple[str, File, Any, Key]]:
    """Each `File` of each component: its full name, its declaration, its value and its place."""
    for scope in Scope(top, Faults(top.source)).walk():
        level = scope.level
        for name, entry in level.entries():
            with suppress(BadValueError):  # the check tells of an unknown type
                for path, member, value in _files_of(types.of(level, name), entry, (name,)):
                    _, value, key = scope.follow(value, level.key("components", *path))
                    yield level.source.prefix + ".".join(path), member, value, key


def data_files(top: Level, types: Types) -> Iterator[tuple[Key, str, Path]]:
    """Those that exist: where each is named, by what name, and its path."""
    for _, member, value, key in file_entries(top, types):
        if isinstance(value, str) and member.names_file(value):
            yield from _found(key, value, top)


def plugin_files(top: Level) -> Iterator[tuple[Key, str, Path]]:
    """The same for the plugins."""
    for level in top.walk():
        for index, name in enumerate(level.deck.plugins):
            yield from _found(level.key("plugins", index), str(name), top)


def weather_entry(deck: Deck) -> str:
    """The name of the override that sets a deck's weather file."""
    faults = Faults(deck._source)
    top = unfold(deck, faults)
    types = Types(top, faults)
    found = [name for name, member, _, _ in file_entries(top, types) if member.weather]
    if len(found) == 1:
        return found[0]
    for level in top.walk():
        for name, _ in level.entries():
            with faults.at(level.key("components", name, "type")):
                types.of(level, name)
    faults.raise_if_any()
    message = "this deck reads no weather file, so there is none to replace."
    if found:
        message = f"this deck reads several weather files. Set one of {', '.join(found)} by name."
    raise DeckError([Fault(message, file=deck._source.file)])


def relocated(deck: Deck, folder: Path) -> Deck:
    """A copy whose relative paths lead from `folder` to the same files."""
    faults = Faults(deck._source)  # never raised, since a draft can be saved too
    top = unfold(deck, faults)

    def move(name: str, path: Path) -> str:
        return name if Path(name).is_absolute() or name[0] == "~" else path_from(folder, path)

    return with_files_moved(top, Types(top, faults), move, embed=False)


def path_from(folder: Path, path: Path) -> str:
    """A relative path, where there is one."""
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another Windows drive
        return str(path)


def with_files_moved(top: Level, types: Types, move: Move, embed: bool) -> Deck:
    """A copy with new names for its files. With `embed` it holds the decks of its subsystems."""
    copies = {top.source: _copy(top.written)}

    def put(key: Key, value: Any) -> bool:
        source, (section, *path) = top.source.locate(key)
        if source in copies:
            entry = getattr(copies[source], str(section))
            for name in path[:-1]:
                entry[name] = entry.get(name) or {}
                entry = entry[name]
            entry[path[-1]] = value
        return source in copies

    for level in top.walk():
        for name, inner in level.inner.items():
            key, given = level.key("components", name, "type"), level.deck.components[name]["type"]
            if not embed and isinstance(given, str | os.PathLike) and inner.source.path:
                put(key, move(os.fspath(given), inner.source.path))
            elif put(key, copy := _copy(inner.written)):
                copies[inner.source] = copy
    for key, name, path in (*plugin_files(top), *data_files(top, types)):
        put(key, move(name, path))
    return copies[top.source]


def _copy(deck: Deck) -> Deck:
    record = None if deck.record is None else list(deck.record)
    lists = {"plugins": list(deck.plugins), "connections": list(deck.connections)}
    return replace(overridden(deck, {}), record=record, **lists)  # type: ignore[arg-type]


def _found(key: Key, name: str, top: Level) -> Iterator[tuple[Key, str, Path]]:
    with suppress(BadValueError):
        yield key, name, find_file(name, key, top.source)


def _files_of(cls: type, entry: Any, path: tuple[str, ...]) -> Iterator[tuple[Any, File, Any]]:
    given = entry if isinstance(entry, Mapping) else {}
    for name, member in members(cls).items():
        if isinstance(member, File):
            value = given.get(name, member.default)
            yield (*path, name), member, os.fspath(value) if isinstance(value, Path) else value
        elif isinstance(member, Parameter) and isinstance(given.get(name), Mapping):
            value = given[name].get("file")
            yield (
                (*path, name, "file"),
                _TABLE,
                os.fspath(value) if isinstance(value, Path) else value,
            )
        elif isinstance(member, Part):
            yield from _files_of(type(member), given.get(name), (*path, name))
        elif isinstance(member, Parts) and isinstance(given.get(name), Mapping):
            for each, value in given[name].items():
                yield from _files_of(member.part, value, (*path, name, each))
