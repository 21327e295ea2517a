"""Tables whose headings are known beforehand, so that their cells may be words as well as numbers.

A sweep's cases and a maker's data are such tables. They have no times, and may be very short.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Final

import numpy as np
import pandas as pd

from trnpy.tabular.cells import (
    WHITESPACE,
    cell_kind,
    is_comment,
    normalize_name,
    split_cells,
    split_number,
)
from trnpy.tabular.dialect import Dialect
from trnpy.tabular.errors import ContentError
from trnpy.tabular.formats.files import is_workbook, read_content
from trnpy.tabular.formats.json_table import is_json
from trnpy.tabular.formats.layout import (
    MAX_COLUMNS,
    heading_at,
    split_on_whitespace,
    tidy_lines,
    trim_cells,
)
from trnpy.tabular.formats.opening import (
    cell_text,
    is_binary,
    open_sheet,
    refuse_sheet_name,
    text_lines,
    workbook_sheets,
)
from trnpy.tabular.numbers import decimal_mark, parse_number
from trnpy.tabular.sheet import Heading, Row, Sheet
from trnpy.tabular.units import find_unit, is_unit

_SAMPLE_ROWS: Final = 200  # rows from the top
_MAX_HEADING_LENGTH: Final = 200
_WHOLE_LINE: Final = "\n"  # as the separator of a lone column
_SUMS: Final = re.compile(r"totals?|sum|summe|gesamt")
_NO_UNIT: Final = ("-", "1", "[-]", "(-)", "[1]", "[]")

HeadingTest = Callable[[str], bool]  # whether a cell is one of the headings that are looked for
CellValue = int | float | str


def open_by_headings(path: Path, dialect: Dialect, is_known: HeadingTest) -> Sheet:
    """Open the table below the row with the most known headings, or else below the first row.

    A table whose names stand at the start of rows of numbers is transposed.
    """
    content = read_content(path)
    if is_workbook(content):
        sheets = workbook_sheets(content, dialect.sheet)
        likely = [name for name, rows in sheets.items() if _find_heading_row(rows, is_known)[0]]
        if len(likely or sheets) != 1:
            raise ContentError(None, f"give one of its sheets as 'sheet': {', '.join(sheets)}.")
        return _build_sheet(sheets[next(iter(likely or sheets))], "", is_known)
    refuse_sheet_name(dialect.sheet)
    if is_binary(content) or is_json(lines := text_lines(content, dialect.encoding)):
        return _as_text_columns(open_sheet(path, dialect))
    lines, named = tidy_lines(lines)
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]

    def rows(separator: str, most: int | None = None) -> list[Row]:
        return [(number, _split_line(line, separator)) for number, line in filled[:most]]

    def score(separator: str) -> tuple[int, bool]:
        top = rows(separator, _SAMPLE_ROWS)
        count, index = _find_heading_row(top, is_known)
        has_cells = bool(top) and len(top[index][1]) > 1
        if separator == WHITESPACE:  # `volume study` is a title, and `Wind speed` is one heading
            return count * (count > 1), False
        return count, has_cells

    separator = named or max((_WHOLE_LINE, "\t", ";", ",", "|", WHITESPACE), key=score)
    if separator == _WHOLE_LINE:
        return _build_sheet(
            [(n, _split_line(line.rstrip(",;\t "), separator)) for n, line in filled], "", is_known
        )
    return _build_sheet(rows(separator), separator, is_known)


def column_values(
    sheet: Sheet, index: int, decimal: str
) -> tuple[list[CellValue], tuple[str, ...]]:
    """Parse a column into numbers, quantities and other texts, and return any warnings too.

    A quantity such as `1,5 kW` stays a text, and is given a decimal point.
    """
    mark, notes = decimal_mark(sheet, index, decimal)
    cells = sheet.columns[index]
    values = {cell: _parse_cell(cell, mark) for cell in dict.fromkeys(cells)}
    return [values[cell] for cell in cells], notes


def is_quantity(cell: str) -> bool:
    """Tell whether a cell is a number, with or without a unit."""
    parts = split_number(cell)
    return cell_kind(cell) == "number" or bool(parts and find_unit(parts[1]))


def heading_unit(heading: Heading) -> str | None:
    """Return the unit in a heading's brackets or below it.

    The result is "" if the heading has none, and None if the text there is not a unit.
    """
    written = [text for text in heading.units if text not in _NO_UNIT]
    unit = next(filter(None, map(find_unit, written)), None)
    return unit.text if unit else None if written else ""


def _parse_cell(cell: str, mark: str) -> CellValue:
    text = cell.strip()
    if not is_quantity(text):
        return text
    digits, unit = split_number(text) or (cell, "")
    number = parse_number(digits, mark)
    if number is None or not np.isfinite(number):
        return text
    is_whole = mark not in digits and "e" not in digits.lower() and abs(number) < 1e15
    value = int(number) if is_whole and number.is_integer() else number
    if not unit:
        return value
    is_clear = re.fullmatch(r"[-+\d.eE]+", digits) and digits.count(".") < 2
    return text if is_clear and float(digits) == number else f"{value} {unit}"


def _split_line(line: str, separator: str) -> list[str]:
    if separator == _WHOLE_LINE:
        is_quoted = (
            line.strip().startswith('"') and len(cells := split_cells(line.strip(), ",")) == 1
        )
        return cells if is_quoted else [line]
    return split_on_whitespace(line) if separator == WHITESPACE else split_cells(line, separator)


def _find_heading_row(rows: Sequence[Row], is_known: HeadingTest) -> tuple[int, int]:
    """Find the row with the most known headings. Return their count and its index."""
    top = [[cell.strip(" #\t") for cell in cells[:MAX_COLUMNS]] for _, cells in rows[:_SAMPLE_ROWS]]
    counts = [
        sum(0 < len(cell) < _MAX_HEADING_LENGTH and is_known(cell) for cell in set(cells))
        for cells in top
    ]
    if best := max(counts, default=0):
        # A comment that repeats the names gives way to the row that really has them.
        tied = [index for index, count in enumerate(counts) if count == best]
        return best, next((i for i in tied if not is_comment(rows[i][1][0])), tied[0])
    used = (i for i, cells in enumerate(top) if any(cells) and not is_comment(rows[i][1][0]))
    return 0, next(used, 0)


def _build_sheet(rows: list[Row], separator: str, is_known: HeadingTest) -> Sheet:
    rows = [row for row in rows if any(map(str.strip, row[1]))]
    if not rows:
        raise ContentError(None, "it is empty.")
    if max(len(cells) for _, cells in rows) > MAX_COLUMNS:
        raise ContentError(None, f"it has over {MAX_COLUMNS:,} columns.")
    first = _find_heading_row(rows, is_known)[1]
    if _is_transposed(rows[first:], is_known):
        return _transposed_sheet(rows[first:], separator)
    header, below = [rows[first]], [row for row in rows[first + 1 :] if not _is_comment_row(row[1])]
    if separator == WHITESPACE and header[0][1][0] == "#":
        header = [(header[0][0], header[0][1][1:])]
    if len(below) > 1 and _is_unit_row(below[0][1], below[1][1]):
        header.append(below.pop(0))
    body = [row for row in below if row[1] != header[0][1]]
    notes = list(_remove_footer(body))
    width = len(trim_cells(header[0][1]))
    for number, cells in body:
        if len(trim_cells(cells)) > width or (separator == WHITESPACE and len(cells) < width):
            raise ContentError(
                number,
                f"this row has {len(trim_cells(cells))} cells, but there are {width} headings. "
                "Look for a decimal comma or a stray separator, and give every column a heading.",
            )
    if not body:
        raise ContentError(header[0][0], "no rows follow these headings.")
    columns = list(zip(*([*cells, *[""] * width][:width] for _, cells in body), strict=True))
    headings = [heading_at(header, index) for index in range(width)]
    return Sheet(headings, columns, np.array([n for n, _ in body]), separator, tuple(notes))


def _is_comment_row(cells: list[str]) -> bool:
    """Tell whether a row is a comment. `#3` or `#3 larger` before other cells is a row's name."""
    return is_comment(cells[0]) and not (re.match(r"\s*#\d", cells[0]) and any(cells[1:]))


def _is_unit_row(cells: Sequence[str], following: Sequence[str]) -> bool:
    """Tell whether a row gives the units of the row below.

    Only units above numbers count, since `kW` may as well be a value in a column called `unit`.
    """
    pairs = [(cell.strip(), below) for cell, below in zip(cells, following, strict=False)]
    over_numbers = [cell for cell, below in pairs if cell and cell_kind(below) == "number"]
    units = [cell for cell in over_numbers if not is_quantity(cell) and cell not in _NO_UNIT]
    is_unitless = any(cell in _NO_UNIT[2:] for cell in over_numbers)
    has_values = any(is_quantity(cell) and cell != "1" for cell, _ in pairs)
    return not has_values and (any(map(is_unit, units)) or is_unitless)


def _remove_footer(body: list[Row]) -> Iterator[str]:
    """Remove a row of sums, and sentences below an empty row, and yield a warning for each."""
    start = end = len(body)
    while start > 1 and _is_sentence(body[start - 1][1]):
        start -= 1
        end = start if body[start][0] > body[start - 1][0] + 1 else end
    if end < len(body) and not any(_is_sentence(cells) for _, cells in body[:start]):
        yield f"the text from line {body[end][0]} on was taken for a remark below the table."
        del body[end:]
    if len(body) > 1 and _SUMS.fullmatch(normalize_name(body[-1][1][0])):
        yield f"line {body.pop()[0]} was taken for a row of sums, and left out."


def _is_sentence(cells: list[str]) -> bool:
    return not any(map(is_quantity, cells)) and bool(re.search(r"[^\W\d]{2}:? +\w", cells[0]))


def _is_transposed(rows: Sequence[Row], is_known: HeadingTest) -> bool:
    name, *cells = trim_cells(rows[0][1])
    cells = cells[1:] if cells and is_unit(cells[0]) and not is_quantity(cells[0]) else cells
    is_over_number = len(rows) > 1 and is_quantity(rows[1][1][0])
    is_named = is_known(name.strip(" #\t")) and not is_over_number
    return is_named and len(cells) > 1 and all(is_quantity(c) or not c.strip() for c in cells)


def _transposed_sheet(rows: Sequence[Row], separator: str) -> Sheet:
    """Make a column of each row that has numbers. The new rows have the line number 0."""
    rows = [
        row for row in rows if any(map(is_quantity, row[1][1:])) and not _is_comment_row(row[1])
    ]
    start = 1 if any(is_quantity(cells[1]) for _, cells in rows) else 2
    width = max(len(trim_cells(cells)) for _, cells in rows)
    headings = [Heading(tuple(filter(None, map(str.strip, cells[:start])))) for _, cells in rows]
    columns = [[*cells, *[""] * width][start:width] for _, cells in rows]
    return Sheet(headings, columns, np.zeros(width - start, dtype=np.int64), separator)


def _as_text_columns(sheet: Sheet) -> Sheet:
    columns = [
        ["" if pd.isna(cell) else cell_text(cell) for cell in column.tolist()]
        if isinstance(column, pd.Series)
        else column
        for column in sheet.columns
    ]
    return Sheet(sheet.headings, columns, sheet.lines)
