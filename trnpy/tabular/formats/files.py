"""Reading the bytes of a user's file, which may be packed."""

import gzip
import io
import zipfile
import zlib
from pathlib import Path
from typing import Final

from trnpy.tabular.errors import ContentError

MAX_FILE_SIZE: Final = 300_000_000  # bytes; a year of one-minute EPW rows takes 110 million
_DATA_SUFFIXES: Final = (".epw", ".tm2", ".tmy2", ".csv", ".dat", ".json", ".txt")


def read_content(path: Path) -> bytes:
    """Return the bytes of a file, or of the one data file inside a zip or gzip archive."""
    _check_size(path.stat().st_size)
    content = path.read_bytes()
    try:
        if content.startswith(b"\x1f\x8b"):
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_FILE_SIZE + 1)
        elif content.startswith(b"PK\x03\x04"):
            content = _unzip(content)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise ContentError(None, f"the archive is damaged ({error}). Get it again.") from None
    _check_size(len(content))
    return content


def is_workbook(content: bytes) -> bool:
    """Tell whether bytes from `read_content` are a spreadsheet."""
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _unzip(content: bytes) -> bytes:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        _check_size(sum(each.file_size for each in archive.infolist()) // 3)
        names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
        if "[Content_Types].xml" in names or "mimetype" in names:
            return content
        for suffix in _DATA_SUFFIXES:
            found = [name for name in names if name.lower().endswith(suffix)]
            if len(found) == 1:
                _check_size(archive.getinfo(found[0]).file_size)
                return archive.read(found[0])
            if found:
                break
    raise ContentError(None, "this archive holds no one data file. Unpack the one that you mean.")


def _check_size(size: int) -> None:
    if size > MAX_FILE_SIZE:
        raise ContentError(
            None,
            f"it is too large: the limit is {MAX_FILE_SIZE / 1e6:.0f} MB. Check that it is the "
            "right file, or keep only the columns and years that you need.",
        )
