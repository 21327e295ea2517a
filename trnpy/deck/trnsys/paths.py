"""Finding, on any system, the files that a deck from Windows names."""

import os
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath


def find(written: str, deck: Path) -> Path | None:
    """The existing file, whatever its letter case. An absolute path is sought beside the deck."""
    path = PureWindowsPath(written.strip().replace("***", deck.stem))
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
    for part in parts:
        try:
            alike = [each for each in folder.iterdir() if each.name.casefold() == part.casefold()]
        except (OSError, ValueError):
            return None
        # Of several that differ only in case, none is taken but the exact one.
        folder = alike[0] if len(alike) == 1 else folder / part
    return folder if os.path.isfile(folder) else None  # noqa: PTH113 (never raises)
