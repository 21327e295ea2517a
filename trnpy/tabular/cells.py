"""Cutting lines of text into cells, and telling what a cell looks like."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Final

from trnpy.tabular.content import ContentError

BLANKS: Final = " "  # stands for runs of white space as the separator
MISSING_WORDS: Final = frozenset(
    ("", "nan", "na", "n/a", "n.a.", "n/e", "null", "none", "nat", "<na>", "-", "--", "---")
) | {
    *("unavailable", "unknown"),  # of Home Assistant
    # What spreadsheets write for a formula without a result.
    *("#n/a", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!", "#spill!", "#calc!"),
    *("#nv", "#wert!", "#bezug!", "#zahl!", "#valeur!", "#n/d", "#n/b"),
}
DASH: Final = r"[-\u2013\u2014]"

_CLOCK: Final = r"\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?)?"
_SHAPES: Final = {
    "number": r"[-+\u2212]?(?:\d[\d.,'\u2019\u00a0\u202f ]*|[.,]\d+)(?:e[-+]?\d+)?",
    "clock": rf"{_CLOCK}(?:\s*(?:z|uhr|[-+]\d\d:?\d\d|[a-z]{{2,3}}t))?"
    rf"|(?:{_CLOCK}|\d\d?)\s*{DASH}\s*(?:{_CLOCK}|\d\d?)",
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
_FAULT: Final = re.compile(
    r"(?:sensor[ _]?)?(?:err|error|fehler|fault|fail(?:ed|ure)?|open|short|bad|invalid)[ _:]?\d*"
    r"|o\.?l\.?|ovr|over(?:flow|load|[ _]?range)?|under(?:flow|[ _]?range)?|burnout|offline"
    r"|no[ _]?data|missing|undefined|[-+]?inf(?:inity)?"
    r"|[?*#]{2,}|\?|\+{2,}|[<>~\u2264\u2265]=?\s*[-+]?[.,]?\d.*"
)
_NUMBER_FIRST: Final = re.compile(r"([-+]?(?:\d[\d.,]*|\.\d+)(?:[eE][-+]?\d+)?)\s*([^\d\s.,:].*)")
_MOST_LINES_IN_A_ROW: Final = 10
_LONGEST_VALUE: Final = 80


class ExactNumber(str):
    """A number from a workbook or a DataFrame, whose point is decimal whatever the others are."""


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


def is_fault(cell: str) -> bool:
    """Whether a cell is what a logger writes in place of a reading, such as `ERR` or `<1`."""
    return bool(_FAULT.fullmatch(cell.strip().lower()[:_LONGEST_VALUE]))


def number_and_rest(cell: str) -> tuple[str, str] | None:
    """The two parts of a cell such as `1,5 kW`."""
    found = _NUMBER_FIRST.fullmatch(cell.strip()[:_LONGEST_VALUE])
    return (found[1], found[2]) if found and shape(cell) == "text" else None


def is_comment(start: str) -> bool:
    """Whether a row that starts with this cell is a comment."""
    return start.lstrip().startswith(("#", "//", "!")) and shape(start) != "missing"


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


def unwrapped(lines: Sequence[str]) -> Sequence[str]:
    """A spreadsheet that took each row for one cell saves it in quotes. This takes them off."""
    sample = [line for line in lines[:200] if line.strip()]
    if not _mostly('""' in line and line[0] == '"' == line[-1] for line in sample):
        return lines
    if not all(len(split(line, mark)) == 1 for line in sample[-3:] for mark in ",;\t"):
        return lines
    return [split(line, ",")[0] if line.startswith('"') else line for line in lines]


def find_separator(lines: Sequence[str], decimal: str) -> str:
    """What parts the cells in these lines, judged by the later ones, which hold data."""
    filled = [line for line in lines[:2000] if line.strip()]
    rows = _likely_rows(filled[-400:])
    sample = rows[len(rows) // 2 :]
    found = [s for s in "\t;|" if _mostly(len(split(line.strip(" "), s)) > 1 for line in sample)]
    if found:  # unless it only stands inside a text, as in `BZN|AT`
        return next((each for each in (*found, ",") if _parts_numbers(sample, each)), found[0])
    numbers = [line for line in filled if _ONE_NUMBER.fullmatch(line)]
    if _mostly(map(_ONE_NUMBER.fullmatch, sample)) and any("," in line for line in numbers):
        return _comma_in_lone_numbers(filled, numbers, decimal)
    if _mostly(all(map(_LONE_VALUE.fullmatch, line.split())) for line in sample):
        return BLANKS
    return "," if _mostly(len(split(line, ",")) > 1 for line in sample) else BLANKS


def _parts_numbers(lines: Sequence[str], separator: str) -> bool:
    def is_value(cell: str) -> bool:
        return shape(cell) in ("number", "missing") or is_fault(cell)

    rows = (split(line, separator) for line in lines[:20])
    return any(len(cells) > 1 and any(map(is_value, cells)) for cells in rows)


def _likely_rows(lines: list[str]) -> list[str]:
    """Without comments, titles and legends, which outnumber the rows of a short table."""
    lines = [line for line in lines if not is_comment(re.split(r"[,;\t|]", line)[0])] or lines
    firsts = (re.split(r"[,;\t|]", line[:200].replace('"', "").strip())[0] for line in lines)
    leading = [
        line
        for line, first in zip(lines, firsts, strict=True)
        if shape(first) in ("date", "clock", "number")
        or (first and all(map(_LONE_VALUE.fullmatch, first.split()[:2])))
    ]
    return leading if len(leading) > 1 else lines


def _comma_in_lone_numbers(lines: Sequence[str], numbers: Sequence[str], decimal: str) -> str:
    """`12,5` may be one number or two."""
    above = lines[: lines.index(numbers[0])]
    above = [line for line in above if not (is_fault(line) or is_comment(line))] or above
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
