"""Cutting lines of text into cells, and telling what a cell looks like."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Final

from trnpy.weather.content import ContentError

BLANKS: Final = " "  # stands for runs of white space as the separator
MISSING_WORDS: Final = frozenset(
    ("", "nan", "na", "n/a", "n.a.", "#n/a", "#nv", "null", "none", "nat", "<na>", "-", "--", "---")
) | {"#div/0!", "#value!", "#ref!", "#num!", "#wert!"}

_CLOCK: Final = r"\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?)?"
_SHAPES: Final = {
    "number": r"[-+\u2212]?(?:\d[\d.,'\u2019\u00a0\u202f ]*|[.,]\d+)(?:e[-+]?\d+)?",
    "clock": _CLOCK,
}
_DATE: Final = re.compile(
    r"(?:[^\W\d]{2,10}[.,]*\s+)?(?:\d{1,4}([-./])\d\d?(?:\1\d{1,4}(?![\d,])|\.?\s+\d\d?:)"
    r"|\d{8}[:T_ ]\d\d|\d\d?\w{0,2}[-. ]+[^\W\d]{3,10}[-., ]+\d|[^\W\d]{3,10}\.? \d\d?\w{0,2},? \d)"
)
_THOUSANDS: Final = re.compile(r"[-+]?\d{1,3}(?:\.\d{3}){2,}(?:,\d+)?")
_ONE_NUMBER: Final = re.compile(r"\s*[-+]?\d+(?:,\d+(?:[eE][-+]?\d+)?)?\s*")
_LONE_VALUE: Final = re.compile(
    r"[-+]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?|[\d:]+(?:\.\d+)?|\d+([-./])\d+\1\d+", re.IGNORECASE
)
_OPEN_QUOTE: Final = re.compile(r'(?:^|[,;\t|])"(?:[^"]|"")*$')
_MOST_LINES_IN_A_ROW: Final = 10
_LONGEST_VALUE: Final = 60


def shape(cell: str) -> str:
    """`date`, `clock`, `number`, `missing` or `text`."""
    cell = cell.strip().lower()
    if cell in MISSING_WORDS:
        return "missing"
    if len(cell) > _LONGEST_VALUE:
        return "text"
    if _DATE.match(cell.upper()) and not _THOUSANDS.fullmatch(cell):
        return "date"
    return next((name for name, form in _SHAPES.items() if re.fullmatch(form, cell)), "text")


def plain(name: str) -> str:
    """A heading or a unit without case, accents' variants, blanks and punctuation."""
    return re.sub(r"[^\w%]|_", "", unicodedata.normalize("NFKC", name.replace("º", "")).casefold())


def split(line: str, separator: str) -> list[str]:
    """The cells of a line, any of which may be quoted."""
    if '"' not in line:
        return line.split() if separator == BLANKS else line.split(separator)
    text = line.strip().replace("\t", " ") if separator == BLANKS else line
    try:
        return next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]


def with_whole_cells(lines: Sequence[str]) -> list[str]:
    """A row with a line break inside quotes on one line. The lines that it took are left empty."""
    joined = list(lines)
    for first in (index for index, line in enumerate(lines) if line.count('"') % 2):
        if not _OPEN_QUOTE.search(joined[first]):
            continue  # an inch mark, or the end of a cell that is joined already
        for last in range(first, min(first + _MOST_LINES_IN_A_ROW, len(lines))):
            if not (row := " ".join(joined[first : last + 1])).count('"') % 2:
                joined[first : last + 1] = [row, *[""] * (last - first)]
                break
    return joined


def find_separator(lines: Sequence[str], decimal: str) -> str:
    """What parts the cells in these lines, judged by the later ones, which hold data."""
    filled = [line for line in lines[:2000] if line.strip()]
    sample = filled[len(filled) // 2 :][:200]
    for separator in "\t;|":
        if _mostly(len(split(line.strip(" "), separator)) > 1 for line in sample):
            return separator
    numbers = [line for line in filled if _ONE_NUMBER.fullmatch(line)]
    if _mostly(map(_ONE_NUMBER.fullmatch, sample)) and any("," in line for line in numbers):
        return _comma_in_lone_numbers(filled, numbers, decimal)
    if _mostly(all(map(_LONE_VALUE.fullmatch, line.split())) for line in sample):
        return BLANKS
    return "," if _mostly(len(split(line, ",")) > 1 for line in sample) else BLANKS


def _comma_in_lone_numbers(lines: Sequence[str], numbers: Sequence[str], decimal: str) -> str:
    """`12,5` may be one number or two."""
    above = lines[: lines.index(numbers[0])]
    if decimal:
        return ";" if decimal == "comma" else ","
    if not all("," in line for line in numbers):
        return ";"
    if above:
        return "," if len(split(above[-1], ",")) == 2 else ";"
    raise ContentError(
        None,
        f"'{numbers[0].strip()}' may be one number or two columns. Say which with "
        "'decimal: comma' or 'decimal: point'.",
    )


def _mostly(answers: Iterable[object]) -> bool:
    counts = Counter(map(bool, answers))
    return counts[True] > counts[False]
