"""Rows of bare numbers, read by position as a Fortran program reads them."""

import math
import re
from functools import lru_cache
from pathlib import Path
from typing import Final

import numpy as np

from trnpy.tabular.errors import ContentError, errors_naming
from trnpy.tabular.formats.files import read_content
from trnpy.tabular.text import decode_text
from trnpy.tabular.timeseries.timed_column import TimedColumn

_SEPARATOR: Final = re.compile(r"\s*,\s*|\s+")
_NUMBER: Final = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[ed][-+]?[0-9]+)?", re.IGNORECASE)
_DECIMAL_COMMA: Final = re.compile(r"\d,\d+[\s;]+[-+]?\d|\d[\s;]+[-+]?\d+,\d")

_NumberedRows = list[tuple[int, list[str]]]  # the line number and the words


def read_fortran_rows(path: Path, header_lines: int) -> _NumberedRows:
    """Split each line that is not blank into words, at blanks, tabs or commas."""
    return _parse_rows(read_content(path), header_lines)


def parse_fortran_number(word: str, line: int) -> float:
    """Parse a finite number, which may have Fortran's exponent as in 1.5D3."""
    number = float(word.lower().replace("d", "e")) if _NUMBER.fullmatch(word) else math.nan
    if not math.isfinite(number):
        raise ContentError(
            line,
            f"'{word[:40]}' is no number. Check the count of header lines, and that blanks, tabs "
            "or commas part the columns.",
        )
    return number


def read_fortran_column(path: Path, header_lines: int, column: int, interval: float) -> TimedColumn:
    """Read one column, counted from 1, as rows that are `interval` seconds apart."""
    with errors_naming(path):
        rows = read_fortran_rows(path, header_lines)
        if not rows:
            raise ContentError(None, f"it has no rows after its {header_lines} header lines.")
        for line, words in rows:
            if len(words) < column:
                raise ContentError(line, f"it ends before column {column}. Complete the row.")
        values = np.array([parse_fortran_number(words[column - 1], line) for line, words in rows])
    lines = np.array([line for line, _ in rows])
    return TimedColumn(
        "elapsed",
        np.arange(len(rows), dtype=np.float64) * interval,
        values,
        lines,
        interval=interval,
    )


@lru_cache(maxsize=2)
def _parse_rows(content: bytes, header_lines: int) -> _NumberedRows:
    rows = []
    lines = decode_text(content).split("\n")[header_lines:]
    for number, line in enumerate(lines, start=header_lines + 1):
        text = line.partition("!")[0].strip()
        if "," in text and _DECIMAL_COMMA.search(text):
            problem = "its commas may be decimal marks, but here they part columns. Use points."
            raise ContentError(number, problem)
        if text.strip(", \t"):
            rows.append((number, _SEPARATOR.split(text)))
    return rows
