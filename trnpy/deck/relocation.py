"""Keeping a deck's files within reach when it is saved to another folder."""

import os
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from trnpy.component.base import members
from trnpy.component.declarations import File
from trnpy.deck.model import Deck, plain
from trnpy.deck.plugins import load_plugins, resolve_type
from trnpy.deck.source import Faults
from trnpy.errors import BadValueError


def relocated(deck: Deck, folder: Path) -> Deck:
    """A copy whose relative paths lead from `folder` to the same files."""
    home = deck._source.folder or Path.cwd()

    def moved(name: str) -> str:
        if Path(name).is_absolute() or not (home / name).is_file():
            return name
        try:
            return Path(os.path.relpath(home / name, folder)).as_posix()
        except ValueError:  # on another Windows drive
            return str(home / name)

    components, variables = plain(deck.components), plain(deck.variables)
    from_plugins = load_plugins(deck.plugins, Faults(deck._source))
    for entry in components.values():
        with suppress(BadValueError):  # a draft with an unknown type can still be saved
            for name, member in members(resolve_type(entry.get("type"), from_plugins)).items():
                value = entry.get(name)
                if not (isinstance(member, File) and isinstance(value, str)):
                    continue
                if value not in variables:
                    entry[name] = moved(value)
                elif isinstance(deck.variables[value], str | os.PathLike):
                    variables[value] = moved(str(deck.variables[value]))
    plugins = [moved(os.fspath(name)) for name in deck.plugins]
    return replace(deck, plugins=plugins, components=components, variables=variables)
