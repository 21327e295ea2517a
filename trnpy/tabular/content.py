"""Opening a user's file, and saying what is wrong inside it."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Final

import numpy as np

from trnpy.arrays import Integers
from trnpy.errors import BadValueError

LARGEST_FILE: Final = 300_000_000  # bytes; a year of one-minute EPW rows takes 110 million

_MOST_LISTED: Final = 8
_WEATHER_SUFFIXES: Final = (".epw", ".tm2", ".tmy2", ".csv", ".dat", ".json", ".txt")


class ContentError(Exception):
    """Something wrong inside a file. Whoever opened the file adds its name."""

    def __init__(self, line: int | None, message: str) -> None:
        super().__init__(line, message)
        self.line = None if line is None else int(line)
        self.message = message


@contextmanager
def blamed_on(source: object) -> Iterator[None]:
    """Turn a fault in a file or a pandas object into an error that names it."""
    is_file = isinstance(source, Path)
    name = str(source) if is_file else f"the {type(source).__name__}"
    try:
        yield
    except ContentError as error:
        place = f"{name}, {'line' if is_file else 'row'} {error.line}" if error.line else name
        raise BadValueError(f"{place}: {error.message}") from None
    except OSError as error:
        raise BadValueError(f"{name} cannot be read: {error.strerror or error}") from None


def read_content(path: Path) -> bytes:
    """The bytes of a file, or of the one inside if it is packed."""
    _check_size(path.stat().st_size)
    content = path.read_bytes()
    try:
        if content.startswith(b"\x1f\x8b"):
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(LARGEST_FILE + 1)
        elif content.startswith(b"PK\x03\x04"):
            content = _unzipped(content)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise ContentError(None, f"the archive is damaged ({error}). Get it again.") from None
    _check_size(len(content))
    return content


def is_workbook(content: bytes) -> bool:
    """Whether what `read_content` gave is a spreadsheet."""
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def listed(lines: Integers, word: str = "line") -> str:
    """Numbers of lines as a short list of ranges."""
    found = runs(np.unique(lines))
    spans = [f"{run[0]}" if run.size == 1 else f"{run[0]}-{run[-1]}" for run in found]
    more = sum(run.size for run in found[_MOST_LISTED:])
    text = ", ".join(spans[:_MOST_LISTED]) + (f" and {more} more" if more else "")
    return f"{word} {text}" if len(found) == 1 == found[0].size else f"{word}s {text}"


def runs(numbers: Integers) -> list[Integers]:
    """Rising numbers, split wherever one is skipped."""
    return np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1) if numbers.size else []


def _unzipped(content: bytes) -> bytes:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        _check_size(sum(each.file_size for each in archive.infolist()) // 3)
        names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
        if "[Content_Types].xml" in names or "mimetype" in names:
            return content
        for suffix in _WEATHER_SUFFIXES:
            found = [name for name in names if name.lower().endswith(suffix)]
            if len(found) == 1:
                _check_size(archive.getinfo(found[0]).file_size)
                return archive.read(found[0])
            if found:
                break
    raise ContentError(None, "this archive holds no one data file. Unpack the one that you mean.")


def _check_size(size: int) -> None:
    if size > LARGEST_FILE:
        raise ContentError(
            None,
            f"it is too large: the limit is {LARGEST_FILE / 1e6:.0f} MB. Check that it is the "
            "right file, or keep only the columns and years that you need.",
        )
