"""Finding the files that a deck names."""

import os
from pathlib import Path

from trnpy.deck.source import Key, Source
from trnpy.errors import BadValueError, suggest_name


def find_file(name: str, key: Key, source: Source) -> Path:
    """Return the path of a file that the entry at `key` names relative to its deck.

    A file from an override is looked for in the working folder first.
    """
    if copy := source.copies.get(worker_file_name(name, key, source)):
        return copy
    folders = [source.locate(key)[0].folder or Path.cwd()]
    if source.is_overridden(key):
        folders.insert(0, Path.cwd())
    relative = os.path.expanduser(name.replace("\\", "/"))  # noqa: PTH111 (never raises)
    for folder in folders:
        if os.path.isfile(folder / relative):  # noqa: PTH113 (never raises)
            return (folder / relative).resolve()
    wanted = folders[0] / relative
    try:
        neighbours = [each.name for each in wanted.parent.iterdir() if each.is_file()]
    except (OSError, ValueError):
        neighbours = []
    advice = suggest_name(wanted.name, neighbours, "That folder holds") or "Check the path."
    raise BadValueError(f"the file '{name}' was not found in {wanted.parent}. {advice}")


def worker_file_name(name: str, key: Key, source: Source) -> str:
    """Return the name under which a file is sent to a worker on another machine.

    It includes the subsystem's prefix, because two subsystems may each have a 'draw.csv'.
    """
    return f"{source.locate(key)[0].prefix}/{name}"
