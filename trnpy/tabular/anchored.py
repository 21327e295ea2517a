"""Tables whose headings are known beforehand, so that their cells may be words as well as numbers.

A sweep's cases and a maker's data are such tables. They have no times, and may be very short.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Final

import numpy as np
import pandas as pd

from trnpy.tabular.cells import BLANKS, is_comment, number_and_rest, plain, shape, split
from trnpy.tabular.content import ContentError, is_workbook, read_content
from trnpy.tabular.json_table import is_json
from trnpy.tabular.layout import MOST_COLUMNS, heading_at, spaced_cells, tidy_lines, trimmed
from trnpy.tabular.numbers import decimal_mark, read_number
from trnpy.tabular.sheet import Heading, Row, Sheet
from trnpy.tabular.sources import (
    Dialect,
    cell_text,
    is_binary,
    open_sheet,
    refuse_sheet,
    text_lines,
    workbook_sheets,
)
from trnpy.tabular.units import is_unit, unit_in

_LOOKED_AT: Final = 200  # rows from the top
_LONGEST_HEADING: Final = 200
_WHOLE_LINE: Final = "\n"  # as the separator of a lone column
_SUMS: Final = re.compile(r"totals?|sum|summe|gesamt")
_NO_UNIT: Final = ("-", "1", "[-]", "(-)", "[1]", "[]")

IsKnown = Callable[[str], bool]  # whether a cell is one of the headings that are looked for
Value = int | float | str


def open_anchored(path: Path, dialect: Dialect, is_known: IsKnown) -> Sheet:
    """The table below the row with the most known headings, or else below the first row.

    A table whose names stand before rows of numbers is turned, so that these become its columns.
    """
    content = read_content(path)
    if is_workbook(content):
        sheets = workbook_sheets(content, dialect.sheet)
        likely = [name for name, rows in sheets.items() if _anchor(rows, is_known)[0]]
        if len(likely or sheets) != 1:
            raise ContentError(None, f"give one of its sheets as 'sheet': {', '.join(sheets)}.")
        return _sheet(sheets[next(iter(likely or sheets))], "", is_known)
    refuse_sheet(dialect.sheet)
    if is_binary(content) or is_json(lines := text_lines(content, dialect.encoding)):
        return _as_texts(open_sheet(path, dialect))
    lines, named = tidy_lines(lines)
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]

    def rows(separator: str, most: int | None = None) -> list[Row]:
        return [(number, _cells(line, separator)) for number, line in filled[:most]]

    def merit(separator: str) -> tuple[int, bool]:
        top = rows(separator, _LOOKED_AT)
        count, index = _anchor(top, is_known)
        is_parted = bool(top) and len(top[index][1]) > 1
        if separator == BLANKS:  # `volume study` is a title, and `Wind speed` is one heading
            return count * (count > 1), False
        return count, is_parted

    separator = named or max((_WHOLE_LINE, "\t", ";", ",", "|", BLANKS), key=merit)
    if separator == _WHOLE_LINE:
        return _sheet(
            [(n, _cells(line.rstrip(",;\t "), separator)) for n, line in filled], "", is_known
        )
    return _sheet(rows(separator), separator, is_known)


def column_values(sheet: Sheet, index: int, decimal: str) -> tuple[list[Value], tuple[str, ...]]:
    """Numbers, amounts such as `1.5 kW` with a decimal point, and other texts; and any doubts."""
    mark, notes = decimal_mark(sheet, index, decimal)
    cells = sheet.columns[index]
    values = {cell: _value(cell, mark) for cell in dict.fromkeys(cells)}
    return [values[cell] for cell in cells], notes


def is_amount(cell: str) -> bool:
    """Whether a cell is a number, with or without a unit."""
    parts = number_and_rest(cell)
    return shape(cell) == "number" or bool(parts and unit_in(parts[1]))


def unit_of(heading: Heading) -> str | None:
    """The unit in a heading's brackets or below it: "" for none, and None if it is no unit."""
    written = [text for text in heading.units if text not in _NO_UNIT]
    unit = next(filter(None, map(unit_in, written)), None)
    return unit.text if unit else None if written else ""


def _value(cell: str, mark: str) -> Value:
    text = cell.strip()
    if not is_amount(text):
        return text
    digits, unit = number_and_rest(text) or (cell, "")
    number = read_number(digits, mark)
    if number is None or not np.isfinite(number):
        return text
    is_whole = mark not in digits and "e" not in digits.lower() and abs(number) < 1e15
    value = int(number) if is_whole and number.is_integer() else number
    if not unit:
        return value
    is_clear = re.fullmatch(r"[-+\d.eE]+", digits) and digits.count(".") < 2
    return text if is_clear and float(digits) == number else f"{value} {unit}"


def _cells(line: str, separator: str) -> list[str]:
    if separator == _WHOLE_LINE:
        is_quoted = line.strip().startswith('"') and len(cells := split(line.strip(), ",")) == 1
        return cells if is_quoted else [line]
    return spaced_cells(line) if separator == BLANKS else split(line, separator)


def _anchor(rows: Sequence[Row], is_known: IsKnown) -> tuple[int, int]:
    """How many known headings the best row has, and its index."""
    top = [[cell.strip(" #\t") for cell in cells[:MOST_COLUMNS]] for _, cells in rows[:_LOOKED_AT]]
    counts = [
        sum(0 < len(cell) < _LONGEST_HEADING and is_known(cell) for cell in set(cells))
        for cells in top
    ]
    if best := max(counts, default=0):
        # A comment that repeats the names gives way to the row that has them in earnest.
        tied = [index for index, count in enumerate(counts) if count == best]
        return best, next((i for i in tied if not is_comment(rows[i][1][0])), tied[0])
    used = (i for i, cells in enumerate(top) if any(cells) and not is_comment(rows[i][1][0]))
    return 0, next(used, 0)


def _sheet(rows: list[Row], separator: str, is_known: IsKnown) -> Sheet:
    rows = [row for row in rows if any(map(str.strip, row[1]))]
    if not rows:
        raise ContentError(None, "it is empty.")
    if max(len(cells) for _, cells in rows) > MOST_COLUMNS:
        raise ContentError(None, f"it has over {MOST_COLUMNS:,} columns.")
    first = _anchor(rows, is_known)[1]
    if _runs_across(rows[first:], is_known):
        return _turned(rows[first:], separator)
    header, below = [rows[first]], [row for row in rows[first + 1 :] if not _is_remark(row[1])]
    if separator == BLANKS and header[0][1][0] == "#":
        header = [(header[0][0], header[0][1][1:])]
    if len(below) > 1 and _holds_units(below[0][1], below[1][1]):
        header.append(below.pop(0))
    body = [row for row in below if row[1] != header[0][1]]
    notes = list(_without_legend(body))
    width = len(trimmed(header[0][1]))
    for number, cells in body:
        if len(trimmed(cells)) > width or (separator == BLANKS and len(cells) < width):
            raise ContentError(
                number,
                f"this row has {len(trimmed(cells))} cells, but there are {width} headings. Look "
                "for a decimal comma or a stray separator, and give every column a heading.",
            )
    if not body:
        raise ContentError(header[0][0], "no rows follow these headings.")
    columns = list(zip(*([*cells, *[""] * width][:width] for _, cells in body), strict=True))
    headings = [heading_at(header, index) for index in range(width)]
    return Sheet(headings, columns, np.array([n for n, _ in body]), separator, tuple(notes))


def _is_remark(cells: list[str]) -> bool:
    """`#3` or `#3 larger` before other cells is the row's name."""
    return is_comment(cells[0]) and not (re.match(r"\s*#\d", cells[0]) and any(cells[1:]))


def _holds_units(cells: Sequence[str], following: Sequence[str]) -> bool:
    """Only units over numbers count, since `kW` may as well be a value of a column `unit`."""
    pairs = [(cell.strip(), below) for cell, below in zip(cells, following, strict=False)]
    over_numbers = [cell for cell, below in pairs if cell and shape(below) == "number"]
    units = [cell for cell in over_numbers if not is_amount(cell) and cell not in _NO_UNIT]
    is_unitless = any(cell in _NO_UNIT[2:] for cell in over_numbers)
    has_values = any(is_amount(cell) and cell != "1" for cell, _ in pairs)
    return not has_values and (any(map(is_unit, units)) or is_unitless)


def _without_legend(body: list[Row]) -> Iterator[str]:
    """Take off the sentences that stand below the table after an empty row, and a row of sums."""
    start = end = len(body)
    while start > 1 and _is_sentence(body[start - 1][1]):
        start -= 1
        end = start if body[start][0] > body[start - 1][0] + 1 else end
    if end < len(body) and not any(_is_sentence(cells) for _, cells in body[:start]):
        yield f"the text from line {body[end][0]} on was taken for a remark below the table."
        del body[end:]
    if len(body) > 1 and _SUMS.fullmatch(plain(body[-1][1][0])):
        yield f"line {body.pop()[0]} was taken for a row of sums, and left out."


def _is_sentence(cells: list[str]) -> bool:
    return not any(map(is_amount, cells)) and bool(re.search(r"[^\W\d]{2}:? +\w", cells[0]))


def _runs_across(rows: Sequence[Row], is_known: IsKnown) -> bool:
    name, *cells = trimmed(rows[0][1])
    cells = cells[1:] if cells and is_unit(cells[0]) and not is_amount(cells[0]) else cells
    is_over_number = len(rows) > 1 and is_amount(rows[1][1][0])
    is_named = is_known(name.strip(" #\t")) and not is_over_number
    return is_named and len(cells) > 1 and all(is_amount(c) or not c.strip() for c in cells)


def _turned(rows: Sequence[Row], separator: str) -> Sheet:
    """Each row with numbers becomes a column. Its lines are not known by row, so they are 0."""
    rows = [row for row in rows if any(map(is_amount, row[1][1:])) and not _is_remark(row[1])]
    start = 1 if any(is_amount(cells[1]) for _, cells in rows) else 2
    width = max(len(trimmed(cells)) for _, cells in rows)
    headings = [Heading(tuple(filter(None, map(str.strip, cells[:start])))) for _, cells in rows]
    columns = [[*cells, *[""] * width][start:width] for _, cells in rows]
    return Sheet(headings, columns, np.zeros(width - start, dtype=np.int64), separator)


def _as_texts(sheet: Sheet) -> Sheet:
    columns = [
        ["" if pd.isna(cell) else cell_text(cell) for cell in column.tolist()]
        if isinstance(column, pd.Series)
        else column
        for column in sheet.columns
    ]
    return Sheet(sheet.headings, columns, sheet.lines)
