"""Finding, on any system, the files that a deck from Windows names."""

import os
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath


def find_file(written: str, deck: Path) -> Path | None:
    """Return an existing file in any letter case, or None.

    An absolute path is sought beside the deck first.
    """
    path = _windows_path(written, deck)
    if not path.anchor:
        return _existing_file(deck.parent, path.parts)
    # The longest tail first, since `Weather\a.tm2` says more than `a.tm2`.
    tails = (_existing_file(deck.parent, path.parts[start:]) for start in range(1, len(path.parts)))
    found = next(filter(None, tails), None)
    as_written = Path(path.as_posix())
    if found is None and as_written.is_absolute() and os.path.isfile(as_written):  # noqa: PTH113
        return as_written
    return found


def _existing_file(folder: Path, parts: Sequence[str]) -> Path | None:
    """Return the file at these parts of a path below a folder, or None if there is none."""
    found = _match_case(folder, parts)
    return found if os.path.isfile(found) else None  # noqa: PTH113 (never raises)


def _match_case(folder: Path, parts: Sequence[str]) -> Path:
    """Return a path below a folder, in the letter case of the files and folders that exist."""
    for part in parts:
        try:
            alike = [each for each in folder.iterdir() if each.name.casefold() == part.casefold()]
        except (OSError, ValueError):
            alike = []
        # If several names differ only in case, only the exact one is taken.
        folder = alike[0] if len(alike) == 1 else folder / part
    return folder


def input_file_name(written: str, deck: Path) -> str:
    """Return the name of an input file from the deck's folder, or a likely name if missing."""
    found = find_file(written, deck)
    if found is None:
        path = _windows_path(written, deck)
        return path.name if path.anchor else path.as_posix()
    return (
        found.relative_to(deck.parent) if found.is_relative_to(deck.parent) else found
    ).as_posix()


def output_file_name(written: str, deck: Path) -> tuple[str, bool]:
    """Return the name of an output file, and whether it had to be moved into the deck's folder."""
    path = _windows_path(written, deck)
    leaves = bool(path.anchor) or ".." in path.parts
    found = _match_case(deck.parent, [path.name] if leaves else path.parts)
    return found.relative_to(deck.parent).as_posix(), leaves


def _windows_path(written: str, deck: Path) -> PureWindowsPath:
    """Return a path as it is written, with TRNSYS's `***` replaced by the deck's name."""
    return PureWindowsPath(written.strip().replace("***", deck.stem))
