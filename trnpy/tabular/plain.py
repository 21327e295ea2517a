"""Rows of bare numbers, read by position as a Fortran program reads them."""

import math
import re
from functools import lru_cache
from pathlib import Path
from typing import Final

import numpy as np

from trnpy.tabular.content import ContentError, blamed_on, read_content
from trnpy.tabular.series import Series
from trnpy.tabular.text import decode

_SEPARATOR: Final = re.compile(r"\s*,\s*|\s+")
_NUMBER: Final = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[ed][-+]?[0-9]+)?", re.IGNORECASE)
_DECIMAL_COMMA: Final = re.compile(r"\d,\d+[\s;]+[-+]?\d|\d[\s;]+[-+]?\d+,\d")

Rows = list[tuple[int, list[str]]]  # each with its line


def read_rows(path: Path, header_lines: int) -> Rows:
    """The words of each line that is not blank. Blanks, tabs or commas part them."""
    return _rows(read_content(path), header_lines)


def read_number(word: str, line: int) -> float:
    """Fortran's 1.5D3 too."""
    number = float(word.lower().replace("d", "e")) if _NUMBER.fullmatch(word) else math.nan
    if not math.isfinite(number):
        raise ContentError(
            line,
            f"'{word[:40]}' is no number. Check the count of header lines, and that blanks, tabs "
            "or commas part the columns.",
        )
    return number


def read_plain(path: Path, header_lines: int, column: int, interval: float) -> Series:
    """A column, counted from 1."""
    with blamed_on(path):
        rows = read_rows(path, header_lines)
        if not rows:
            raise ContentError(None, f"it has no rows after its {header_lines} header lines.")
        for line, words in rows:
            if len(words) < column:
                raise ContentError(line, f"it ends before column {column}. Complete the row.")
        values = np.array([read_number(words[column - 1], line) for line, words in rows])
    lines = np.array([line for line, _ in rows])
    return Series(
        "elapsed",
        np.arange(len(rows), dtype=np.float64) * interval,
        values,
        lines,
        interval=interval,
    )


@lru_cache(maxsize=2)
def _rows(content: bytes, header_lines: int) -> Rows:
    rows = []
    lines = decode(content).split("\n")[header_lines:]
    for number, line in enumerate(lines, start=header_lines + 1):
        text = line.partition("!")[0].strip()
        if "," in text and _DECIMAL_COMMA.search(text):
            problem = "its commas may be decimal marks, but here they part columns. Use points."
            raise ContentError(number, problem)
        if text.strip(", \t"):
            rows.append((number, _SEPARATOR.split(text)))
    return rows
