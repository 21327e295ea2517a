"""Opening a weather file and telling its format from its content."""

import csv
import hashlib
from functools import lru_cache
from pathlib import Path
from typing import Final

from trnpy.errors import BadValueError
from trnpy.text import decode
from trnpy.weather import epw, tmy2, tmy3
from trnpy.weather.rows import ContentError
from trnpy.weather.table import Table, build_table

LARGEST_FILE: Final = 150_000_000  # bytes; a year of one-minute EPW rows takes 110 million

# A reader is a module with `recognises(lines) -> bool` and `read(lines) -> Rows`.
_READERS: Final = {"EPW": epw, "TMY2": tmy2, "TMY3": tmy3}


def read_weather(path: Path) -> Table:
    """The checked table of a weather file. It is parsed again only if its content has changed."""
    try:
        size = path.stat().st_size
        if size > LARGEST_FILE:
            raise ContentError(
                None,
                f"at {size / 1e6:,.0f} MB it is too large for a year of weather (the limit is "
                f"{LARGEST_FILE / 1e6:.0f} MB). Check that it is the right file.",
            )
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").digest()
        return _parse(path, digest)
    except ContentError as error:
        place = f"{path}, line {error.line}" if error.line else path
        raise BadValueError(f"{place}: {error.message}") from None
    except (OSError, csv.Error) as error:
        raise BadValueError(f"{path} cannot be read: {error}") from None


@lru_cache(maxsize=8)
def _parse(path: Path, digest: bytes) -> Table:
    content = path.read_bytes()
    if content.startswith((b"PK\x03\x04", b"\x1f\x8b")):
        raise ContentError(None, "this is an archive or a workbook. Unpack the weather file.")
    lines = decode(content).split("\n")
    for reader in _READERS.values():
        if reader.recognises(lines):
            return build_table(reader.read(lines))
    if not any(line.strip() for line in lines):
        raise ContentError(None, "the file is empty. Download or export it again.")
    advice = "Use the file as it was published, with its header in the first line."
    if max(lines[0].count(";"), lines[0].count("\t")) > 5:
        advice = "If a spreadsheet saved it, save it with commas and decimal points."
    raise ContentError(
        1,
        f"{lines[0][:50]!r} does not begin a weather file of a known format "
        f"({', '.join(_READERS)}). {advice}",
    )
