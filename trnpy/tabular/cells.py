"""Splitting a line of text into cells, and classifying what a cell holds."""

import csv
import re
import unicodedata
from typing import Final

WHITESPACE: Final = " "  # stands for runs of white space as the separator
MISSING_WORDS: Final = frozenset(
    ("", "nan", "na", "n/a", "n.a.", "n/e", "null", "none", "nat", "<na>", "-", "--", "---")
) | {
    *("unavailable", "unknown"),  # as Home Assistant writes them
    # What spreadsheets write for a formula without a result.
    *("#n/a", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!", "#spill!", "#calc!"),
    *("#nv", "#wert!", "#bezug!", "#zahl!", "#valeur!", "#n/d", "#n/b"),
}
DASH: Final = r"[-\u2013\u2014]"

_CLOCK: Final = r"\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?)?"
_KIND_PATTERNS: Final = {
    "number": r"[-+\u2212]?(?:\d[\d.,'\u2019\u00a0\u202f ]*|[.,]\d+)(?:e[-+]?\d+)?",
    "clock": rf"{_CLOCK}(?:\s*(?:z|uhr|[-+]\d\d:?\d\d|[a-z]{{2,3}}t))?"
    rf"|(?:{_CLOCK}|\d\d?)\s*{DASH}\s*(?:{_CLOCK}|\d\d?)",
}
_DATE: Final = re.compile(
    r"(?:[^\W\d]{2,10}[.,]*\s+)?(?:\d{1,4}([-./])\d\d?(?:\1\d{1,4}(?![\d,])|\.?\s+\d\d?:)"
    r"|\d{8}[:T_ ]\d\d|\d\d?\w{0,2}[-. ]+[^\W\d]{3,10}[-., ]+\d|[^\W\d]{3,10}\.? \d\d?\w{0,2},? \d)"
)
_THOUSANDS: Final = re.compile(r"[-+]?\d{1,3}(?:\.\d{3}){2,}(?:,\d+)?")
_ERROR_MARKER: Final = re.compile(
    r"(?:sensor[ _]?)?(?:err|error|fehler|fault|fail(?:ed|ure)?|open|short|bad|invalid)[ _:]?\d*"
    r"|o\.?l\.?|ovr|over(?:flow|load|[ _]?range)?|under(?:flow|[ _]?range)?|burnout|offline"
    r"|no[ _]?data|missing|undefined|[-+]?inf(?:inity)?"
    r"|[?*#]{2,}|\?|\+{2,}|[<>~\u2264\u2265]=?\s*[-+]?[.,]?\d.*"
)
_NUMBER_FIRST: Final = re.compile(r"([-+]?(?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?)\s*([^\d\s.,:].*)")
_MAX_VALUE_LENGTH: Final = 80


class ExactNumber(str):
    """The text of a number from a workbook or a DataFrame, whose point is always decimal."""


def cell_kind(cell: str) -> str:
    """Classify a cell as `date`, `clock` (a time of day), `number`, `missing` or `text`."""
    cell = cell.strip().lower()
    if cell in MISSING_WORDS:
        return "missing"
    if len(cell) > _MAX_VALUE_LENGTH:
        return "text"
    if _DATE.match(cell.upper()) and not _THOUSANDS.fullmatch(cell):
        return "date"
    return next((name for name, form in _KIND_PATTERNS.items() if re.fullmatch(form, cell)), "text")


def is_error_marker(cell: str) -> bool:
    """Tell whether a logger wrote this cell in place of a reading, like `ERR` or `<1`."""
    return bool(_ERROR_MARKER.fullmatch(cell.strip().lower()[:_MAX_VALUE_LENGTH]))


def split_number(cell: str) -> tuple[str, str] | None:
    """Split a cell such as `1,5 kW` into its number and the rest, or return None."""
    found = _NUMBER_FIRST.fullmatch(cell.strip()[:_MAX_VALUE_LENGTH])
    return (found[1], found[2]) if found and cell_kind(cell) == "text" else None


def is_comment(start: str) -> bool:
    """Tell whether a row that starts with this cell is a comment."""
    return start.lstrip().startswith(("#", "//", "!")) and cell_kind(start) != "missing"


def normalize_name(name: str) -> str:
    """Reduce a heading or a unit to lower-case letters, digits and `%`, for comparison."""
    return re.sub(r"[^\w%]|_", "", unicodedata.normalize("NFKC", name.replace("º", "")).casefold())


def split_cells(line: str, separator: str) -> list[str]:
    """Split a line into its cells, any of which may be quoted."""
    if '"' not in line:
        return line.split() if separator == WHITESPACE else line.split(separator)
    text = line.strip().replace("\t", " ") if separator == WHITESPACE else line
    try:
        return next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return [line]
