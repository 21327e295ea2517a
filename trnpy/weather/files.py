"""Opening a weather file, and detecting its format from its content."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import Any, Final

import numpy as np

from trnpy.tabular.cells import split_cells
from trnpy.tabular.errors import ContentError, errors_naming
from trnpy.tabular.formats.files import read_content
from trnpy.tabular.formats.opening import is_binary, open_sheet, text_lines
from trnpy.weather.description import TableDescription
from trnpy.weather.formats import dwd, epw, pvgis, sam, tmy2, tmy3, type99
from trnpy.weather.formats.generic import read_generic
from trnpy.weather.gap_filling import build_table
from trnpy.weather.samples import SAMPLE_PREFIX, sample_path
from trnpy.weather.table import WeatherTable

_BLANK_SEPARATED: Final = {"DWD TRY": dwd, "TMY2": tmy2, "TRNSYS Type 99": type99}
_COMMA_SEPARATED: Final = {"EPW": epw, "TMY3": tmy3, "PVGIS": pvgis, "SAM CSV": sam}
_READERS: Final = _BLANK_SEPARATED | _COMMA_SEPARATED
GENERIC_FORMAT: Final = "table"
_MAX_TITLE_LINES: Final = 30
_HEAD_LINES: Final = 130  # lines that a reader needs to recognise its format
_DECIMAL_COMMA: Final = re.compile(r"\s*[-+]?\d+,\d+\s*")


def read_weather(source: Any, description: TableDescription | None = None) -> WeatherTable:
    """Read a weather file or a DataFrame, check it, and fill its short gaps.

    The format is told from the content: EPW, TMY2, TMY3, SAM and NSRDB CSV, PVGIS, DWD TRY or
    TRNSYS Type 99. Anything else is read as a generic table. Gaps of up to 3 h are interpolated,
    and listed in `repairs`. A file is parsed only once while it is unchanged.

    Args:
        source: The path of a file, a name such as `sample:greensboro`, or a pandas DataFrame.
        description: The columns, clock and site of a generic table. For a known format, only the
            encoding of its dialect is used.

    Returns:
        The weather. Its arrays are shared with later calls, so do not change them.

    Raises:
        TrnpyError: If the file cannot be used. The message names the file and the line.
    """
    description = description or TableDescription()
    if isinstance(source, str) and source.startswith(SAMPLE_PREFIX):
        source = sample_path(source)
    elif isinstance(source, str | PathLike):
        source = Path(source)
    with errors_naming(source), np.errstate(all="ignore"):
        if isinstance(source, Path):
            return _parse_file(source, hashlib.sha256(read_content(source)).digest(), description)
        return _read_generic_table(source, description)


@lru_cache(maxsize=8)
def _parse_file(path: Path, digest: bytes, description: TableDescription) -> WeatherTable:
    content = read_content(path)
    if is_binary(content):
        return _read_generic_table(path, description)
    lines = text_lines(content, description.dialect.encoding)
    attempts = [
        (",", _BLANK_SEPARATED),
        *((each, _COMMA_SEPARATED) for each in _likely_separators(lines)),
    ]
    for separator, readers in attempts:
        head = _with_commas(lines[:_HEAD_LINES], separator)
        for titles in range(min(_MAX_TITLE_LINES, len(head))):
            for name, reader in readers.items():
                if reader.recognises(head[titles:]):
                    return _read_format(name, _with_commas(lines[titles:], separator), titles)
    return _read_generic_table(path, description)


def _read_format(name: str, lines: Sequence[str], titles: int) -> WeatherTable:
    try:
        rows = _READERS[name].read(lines)
    except ContentError as error:
        raise ContentError(error.line and error.line + titles, error.message) from None
    return build_table(replace(rows, lines=rows.lines + titles), name)


def _read_generic_table(source: Any, description: TableDescription) -> WeatherTable:
    return build_table(
        read_generic(open_sheet(source, description.dialect), description), GENERIC_FORMAT
    )


def _likely_separators(lines: Sequence[str]) -> list[str]:
    """List the separators to try, with the likeliest first.

    Other marks count twice, since decimal commas are never twice as many as the separators.
    """
    if lines[0].lstrip().startswith("{"):
        return [","]
    sample = "".join(lines[_HEAD_LINES // 2 : _HEAD_LINES] or lines)
    return sorted(",;\t", key=lambda mark: -sample.count(mark) * (1 + (mark != ",")))


def _with_commas(lines: Sequence[str], separator: str) -> Sequence[str]:
    """Restore the commas and decimal points of a file that another locale's spreadsheet saved."""
    if separator == ",":
        return lines
    return [",".join(map(_restore_cell, split_cells(line, separator))) for line in lines]


def _restore_cell(cell: str) -> str:
    if "," not in cell:
        return cell
    is_number = _DECIMAL_COMMA.fullmatch(cell.rpartition(":")[2])
    return cell.replace(",", "." if is_number else " ")
