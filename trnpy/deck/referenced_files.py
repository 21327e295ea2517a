"""Listing the data files, weather files and plugins that a deck names."""

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from trnpy.component.analysis_cache import cached_per_class
from trnpy.component.declarations import File, Parameter
from trnpy.component.parts import Part, Parts, members
from trnpy.deck.faults import Faults
from trnpy.deck.io.files import find_file
from trnpy.deck.model import DeckModel
from trnpy.deck.plugins import ComponentTypes
from trnpy.deck.source import Key
from trnpy.deck.subsystems import Subsystem, expand_subsystems
from trnpy.deck.values.scope import Scope
from trnpy.errors import BadValueError, DeckError, Fault

_TABLE_FILE = File(doc="The table from which an array is read")


def file_entries(top: Subsystem, types: ComponentTypes) -> Iterator[tuple[str, File, Any, Key]]:
    """Yield the full name, declaration, value and key of each file entry of each component."""
    for scope in Scope(top, Faults(top.source)).walk():
        subsystem = scope.subsystem
        for name, entry in subsystem.component_entries():
            with suppress(BadValueError):  # building the deck reports an unknown type
                for path, member, value in _files_of(
                    types.class_of(subsystem, name), entry, (name,)
                ):
                    _, value, key = scope.follow_variable(value, subsystem.key("components", *path))
                    yield subsystem.source.prefix + ".".join(path), member, value, key


def data_files(top: Subsystem, types: ComponentTypes) -> Iterator[tuple[Key, str, Path]]:
    """Yield the key, the name as written and the path of each data file that exists."""
    for _, member, value, key in file_entries(top, types):
        if isinstance(value, str) and member.names_file(value):
            yield from _if_found(key, value, top)


def plugin_files(top: Subsystem) -> Iterator[tuple[Key, str, Path]]:
    """Yield the key, the name as written and the path of each plugin that exists."""
    for subsystem in top.walk():
        for index, name in enumerate(subsystem.deck.plugins):
            yield from _if_found(subsystem.key("plugins", index), str(name), top)


def weather_override_name(deck: DeckModel) -> str:
    """Return the name of the override that sets a deck's one weather file."""
    faults = Faults(deck._source)
    top = expand_subsystems(deck, faults)
    types = ComponentTypes(top, faults)
    found = [name for name, member, _, _ in file_entries(top, types) if member.weather]
    if len(found) == 1:
        return found[0]
    for subsystem in top.walk():
        for name, _ in subsystem.component_entries():
            with faults.at(subsystem.key("components", name, "type")):
                types.class_of(subsystem, name)
    faults.raise_if_any()
    message = "this deck reads no weather file, so there is none to replace."
    if found:
        message = f"this deck reads several weather files. Set one of {', '.join(found)} by name."
    raise DeckError([Fault(message, file=deck._source.file)])


def _if_found(key: Key, name: str, top: Subsystem) -> Iterator[tuple[Key, str, Path]]:
    with suppress(BadValueError):
        yield key, name, find_file(name, key, top.source)


@cached_per_class
def _file_members(cls: type) -> list[str]:
    """Return the members that are files, and the single parts that have such members."""
    return [
        name
        for name, member in members(cls).items()
        if isinstance(member, File) or (isinstance(member, Part) and _file_members(type(member)))
    ]


def _files_of(cls: type, entry: Any, path: tuple[str, ...]) -> Iterator[tuple[Any, File, Any]]:
    """Yield the path, declaration and value of each file entry of a part and its nested parts."""
    given = entry if isinstance(entry, Mapping) else {}
    always = _file_members(cls)
    nested = [k for k, v in given.items() if not isinstance(v, str) and isinstance(v, Mapping)]
    for name, member in members(cls).items() if always or nested else ():
        if name not in always and name not in nested:
            continue
        if isinstance(member, File):
            value = given.get(name, member.default)
            yield (*path, name), member, os.fspath(value) if isinstance(value, Path) else value
        elif isinstance(member, Parameter) and isinstance(given.get(name), Mapping):
            value = given[name].get("file")
            yield (
                (*path, name, "file"),
                _TABLE_FILE,
                os.fspath(value) if isinstance(value, Path) else value,
            )
        elif isinstance(member, Part):
            yield from _files_of(type(member), given.get(name), (*path, name))
        elif isinstance(member, Parts) and isinstance(given.get(name), Mapping):
            for each, value in given[name].items():
                yield from _files_of(member.part, value, (*path, name, each))
