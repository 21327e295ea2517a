"""Opening a weather file and telling its format from its content."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any, Final

import numpy as np

from trnpy.tabular.cells import split
from trnpy.tabular.content import ContentError, blamed_on, read_content
from trnpy.tabular.sources import is_binary, open_sheet, text_lines
from trnpy.weather.formats import dwd, epw, pvgis, sam, tmy2, tmy3, type99
from trnpy.weather.mapped import Description, read_mapped
from trnpy.weather.table import Table, build_table

_BLANK_SEPARATED: Final = {"DWD TRY": dwd, "TMY2": tmy2, "TRNSYS Type 99": type99}
_COMMA_SEPARATED: Final = {"EPW": epw, "TMY3": tmy3, "PVGIS": pvgis, "SAM CSV": sam}
_READERS: Final = _BLANK_SEPARATED | _COMMA_SEPARATED
MAPPED: Final = "table"
_MOST_TITLE_LINES: Final = 30
_HEAD: Final = 130  # lines that a reader needs to recognise its format
_DECIMAL_COMMA: Final = re.compile(r"\s*[-+]?\d+,\d+\s*")


def read_weather(source: Any, description: Description | None = None) -> Table:
    """The checked table of a file or a DataFrame. A file is parsed once while it is unchanged."""
    description = description or Description()
    with blamed_on(source), np.errstate(all="ignore"):
        if isinstance(source, Path):
            return _parse(source, hashlib.sha256(read_content(source)).digest(), description)
        return _mapped(source, description)


@lru_cache(maxsize=8)
def _parse(path: Path, digest: bytes, description: Description) -> Table:
    content = read_content(path)
    if is_binary(content):
        return _mapped(path, description)
    lines = text_lines(content, description.dialect.encoding)
    attempts = [(",", _BLANK_SEPARATED), *((each, _COMMA_SEPARATED) for each in _separators(lines))]
    for separator, readers in attempts:
        head = _with_commas(lines[:_HEAD], separator)
        for titles in range(min(_MOST_TITLE_LINES, len(head))):
            for name, reader in readers.items():
                if reader.recognises(head[titles:]):
                    return _read(name, _with_commas(lines[titles:], separator), titles)
    return _mapped(path, description)


def _read(name: str, lines: Sequence[str], titles: int) -> Table:
    try:
        rows = _READERS[name].read(lines)
    except ContentError as error:
        raise ContentError(error.line and error.line + titles, error.message) from None
    return build_table(replace(rows, lines=rows.lines + titles), name)


def _mapped(source: Any, description: Description) -> Table:
    return build_table(read_mapped(open_sheet(source, description.dialect), description), MAPPED)


def _separators(lines: Sequence[str]) -> list[str]:
    """The likeliest first. Decimal commas are never twice as many as the separators."""
    if lines[0].lstrip().startswith("{"):
        return [","]
    sample = "".join(lines[_HEAD // 2 : _HEAD] or lines)
    return sorted(",;\t", key=lambda mark: -sample.count(mark) * (1 + (mark != ",")))


def _with_commas(lines: Sequence[str], separator: str) -> Sequence[str]:
    """A file as it was published, from the way that a spreadsheet in another locale saves it."""
    if separator == ",":
        return lines
    return [",".join(map(_restored, split(line, separator))) for line in lines]


def _restored(cell: str) -> str:
    if "," not in cell:
        return cell
    is_number = _DECIMAL_COMMA.fullmatch(cell.rpartition(":")[2])
    return cell.replace(",", "." if is_number else " ")
