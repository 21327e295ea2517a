"""Finding, on any system, the files that a deck from Windows names."""

import os
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath


def find(written: str, deck: Path) -> Path | None:
    """The existing file, whatever its letter case. An absolute path is sought beside the deck."""
    path = _path(written, deck)
    if not path.anchor:
        return _descend(deck.parent, path.parts)
    # The longest tail first, since `Weather\a.tm2` says more than `a.tm2`.
    tails = (_descend(deck.parent, path.parts[start:]) for start in range(1, len(path.parts)))
    found = next(filter(None, tails), None)
    as_written = Path(path.as_posix())
    if found is None and as_written.is_absolute() and os.path.isfile(as_written):  # noqa: PTH113
        return as_written
    return found


def _descend(folder: Path, parts: Sequence[str]) -> Path | None:
    found = _respelt(folder, parts)
    return found if os.path.isfile(found) else None  # noqa: PTH113 (never raises)


def _respelt(folder: Path, parts: Sequence[str]) -> Path:
    """In the letter case of what is there already."""
    for part in parts:
        try:
            alike = [each for each in folder.iterdir() if each.name.casefold() == part.casefold()]
        except (OSError, ValueError):
            alike = []
        # Of several that differ only in case, none is taken but the exact one.
        folder = alike[0] if len(alike) == 1 else folder / part
    return folder


def readable(written: str, deck: Path) -> str:
    """A file to read, as a deck in the same folder names it. If it is missing, its likely place."""
    found = find(written, deck)
    if found is None:
        path = _path(written, deck)
        return path.name if path.anchor else path.as_posix()
    return (
        found.relative_to(deck.parent) if found.is_relative_to(deck.parent) else found
    ).as_posix()


def writable(written: str, deck: Path) -> tuple[str, bool]:
    """A file to write, and whether its path had to be cut to stay in the deck's folder."""
    path = _path(written, deck)
    leaves = bool(path.anchor) or ".." in path.parts
    found = _respelt(deck.parent, [path.name] if leaves else path.parts)
    return found.relative_to(deck.parent).as_posix(), leaves


def _path(written: str, deck: Path) -> PureWindowsPath:
    return PureWindowsPath(written.strip().replace("***", deck.stem))
