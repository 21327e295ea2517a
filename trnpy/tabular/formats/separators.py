"""Finding the separator of a text file, and undoing quotes that span cells or lines."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Final

from trnpy.tabular.cells import WHITESPACE, cell_kind, is_comment, is_error_marker, split_cells
from trnpy.tabular.errors import ContentError

_ONE_NUMBER: Final = re.compile(r"\s*[-+]?\d+(?:,\d+(?:[eE][-+]?\d+)?)?\s*")
_LONE_VALUE: Final = re.compile(
    r"[-+]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?|[\d:]+(?:\.\d+)?|\d+([-./])\d+\1\d+", re.IGNORECASE
)
_OPEN_QUOTE: Final = re.compile(r'(?:^|[,;\t|])"(?:[^"]|"")*$')
_MAX_LINES_PER_ROW: Final = 10


def join_quoted_lines(lines: Sequence[str]) -> list[str]:
    """Join each row that has a line break inside quotes, leaving empty lines behind it."""
    joined = list(lines)
    for first in (index for index, line in enumerate(lines) if line.count('"') % 2):
        if not _OPEN_QUOTE.search(joined[first]):
            continue  # an inch mark, or the end of a cell that is joined already
        for last in range(first, min(first + _MAX_LINES_PER_ROW, len(lines))):
            if not (row := " ".join(joined[first : last + 1])).count('"') % 2:
                joined[first : last + 1] = [row, *[""] * (last - first)]
                break
    return joined


def unquote_rows(lines: Sequence[str]) -> Sequence[str]:
    """Remove the quotes that a spreadsheet adds when it took each whole row for one cell."""
    sample = [line for line in lines[:200] if line.strip()]
    if not _majority('""' in line and line[0] == '"' == line[-1] for line in sample):
        return lines
    if not all(len(split_cells(line, mark)) == 1 for line in sample[-3:] for mark in ",;\t"):
        return lines
    return [split_cells(line, ",")[0] if line.startswith('"') else line for line in lines]


def find_separator(lines: Sequence[str], decimal: str) -> str:
    """Detect the separator of the cells, from the later lines since these hold data."""
    filled = [line for line in lines[:2000] if line.strip()]
    rows = _likely_data_lines(filled[-400:])
    sample = rows[len(rows) // 2 :]
    found = [
        s for s in "\t;|" if _majority(len(split_cells(line.strip(" "), s)) > 1 for line in sample)
    ]
    if found:  # unless it only stands inside a text, as in `BZN|AT`
        return next((each for each in (*found, ",") if _separates_numbers(sample, each)), found[0])
    numbers = [line for line in filled if _ONE_NUMBER.fullmatch(line)]
    if _majority(map(_ONE_NUMBER.fullmatch, sample)) and any("," in line for line in numbers):
        return _separator_of_comma_numbers(filled, numbers, decimal)
    if _majority(all(map(_LONE_VALUE.fullmatch, line.split())) for line in sample):
        return WHITESPACE
    return "," if _majority(len(split_cells(line, ",")) > 1 for line in sample) else WHITESPACE


def _separates_numbers(lines: Sequence[str], separator: str) -> bool:
    def is_value(cell: str) -> bool:
        return cell_kind(cell) in ("number", "missing") or is_error_marker(cell)

    rows = (split_cells(line, separator) for line in lines[:20])
    return any(len(cells) > 1 and any(map(is_value, cells)) for cells in rows)


def _likely_data_lines(lines: list[str]) -> list[str]:
    """Drop comments, titles and legends, which can outnumber the rows of a short table."""
    lines = [line for line in lines if not is_comment(re.split(r"[,;\t|]", line)[0])] or lines
    firsts = (re.split(r"[,;\t|]", line[:200].replace('"', "").strip())[0] for line in lines)
    leading = [
        line
        for line, first in zip(lines, firsts, strict=True)
        if cell_kind(first) in ("date", "clock", "number")
        or (first and all(map(_LONE_VALUE.fullmatch, first.split()[:2])))
    ]
    return leading if len(leading) > 1 else lines


def _separator_of_comma_numbers(lines: Sequence[str], numbers: Sequence[str], decimal: str) -> str:
    """Decide whether lines such as `12,5` hold one number or two, and return the separator."""
    above = lines[: lines.index(numbers[0])]
    above = [line for line in above if not (is_error_marker(line) or is_comment(line))] or above
    if decimal:
        return ";" if decimal == "comma" else ","
    if not all("," in line for line in numbers):
        return ";"
    if above:
        return "," if len(split_cells(above[-1], ",")) == 2 else ";"
    raise ContentError(
        None,
        f"'{numbers[0].strip()}' may be one number or two columns. Say which with "
        "'decimal: comma' or 'decimal: point'.",
    )


def _majority(answers: Iterable[object]) -> bool:
    counts = Counter(map(bool, answers))
    return counts[True] > counts[False]
