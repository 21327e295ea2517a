"""Checks that a column holds the cells that its heading promises. Each yields warnings."""

import re
from collections.abc import Iterator, Sequence
from typing import Final

from trnpy.tabular.cells import ExactNumber, cell_kind, is_error_marker, normalize_name
from trnpy.tabular.errors import ContentError
from trnpy.tabular.sheet import Heading, Sheet
from trnpy.tabular.units import is_unit

_SAMPLE_ROWS: Final = 200  # rows
_MAX_FRACTION: Final = 2.0
_WHOLE: Final = re.compile(r"[-+]?\d+(?:\.\d{3})*")
_THOUSANDS: Final = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}(?:\.\d+)?")


def check_extra_cells(
    sheet: Sheet, index: int, name: str, time_columns: Sequence[int]
) -> Iterator[str]:
    """Check a cell beyond the headings: it is an unnamed column, or half of a number like 1,5."""
    if not sheet.extra_cell_line:
        return
    named = max((i + 1 for i, each in enumerate(sheet.headings) if each.cells), default=0)
    if index >= named:
        return
    problem = f"this row has a cell beyond the {named} headings"
    if not name.isdecimal() and (number := _number_split_by_comma(sheet, index, time_columns)):
        raise ContentError(
            sheet.extra_cell_line,
            f"{problem}, so '{number}' may be one number that its comma has cut in two. Put such "
            "numbers in quotes, or else give the last column a heading.",
        )
    yield (
        f"in line {sheet.extra_cell_line}, {problem.replace('this', 'the')}. They were matched "
        f"from the left, so {sheet.label(index)} is column {index + 1}. Give every column a "
        "heading."
    )


def check_heading(sheet: Sheet, index: int, name: str) -> Iterator[str]:
    """Warn if the first row of data may have been taken for a heading.

    That would move every row of a table without stamps in time.
    """
    heading = sheet.headings[index]
    named = [
        i
        for i, cell in enumerate(heading.cells)
        if normalize_name(name) in Heading((cell,)).names[1]
    ]
    named += [
        i for i, cell in enumerate(heading.cells) if normalize_name(name) == normalize_name(cell)
    ]
    if name and not name.isdecimal() and not named:
        return  # the name matched all the heading's cells together
    for place in range(max(named, default=-1) + 1, len(heading.lines)):
        cell, line = heading.cells[place], heading.lines[place]
        alike = sum((cell, line) in zip(h.cells, h.lines, strict=True) for h in sheet.headings)
        is_odd = place and not is_unit(cell) and alike == len(sheet.headings)
        if (
            is_odd
            or is_error_marker(cell)
            or (cell_kind(cell) == "number" and cell != "1" and not place)
        ):
            yield (
                f"'{cell}' in line {line} was taken for a heading, so the data start after it. "
                "If it stands for a missing value, write NaN."
            )


def check_percent(sheet: Sheet, index: int) -> Iterator[str]:
    """Warn if a workbook's column in % may hold fractions of 1.

    A workbook holds 0.3 in a cell that shows 30 %, and does not pass its format on.
    """
    cells = sheet.columns[index]
    if "%" not in sheet.headings[index].units or not isinstance(cells, list | tuple):
        return
    numbers = [abs(float(c)) for c in cells if isinstance(c, ExactNumber) or c.isdecimal()]
    if any(isinstance(cell, ExactNumber) for cell in cells) and max(numbers) <= _MAX_FRACTION:
        yield (
            f"{sheet.label(index)} was read as at most {max(numbers):g} %. If its cells are "
            "formatted as percent, they hold shares of 1: take the % out of the heading."
        )


def _number_split_by_comma(sheet: Sheet, index: int, time_columns: Sequence[int]) -> str:
    """Find a number whose comma explains the extra cell and shifts this column, or return ""."""
    if sheet.separator != ",":
        return ""
    rows = list(zip(*(column[:_SAMPLE_ROWS] for column in sheet.columns), strict=True))
    places = [i for i in range(len(sheet.columns) - 1) if not {i, i + 1} & {*time_columns}]
    has_points = any(re.fullmatch(r"\s*[-+]?\d*\.\d+\s*", cell) for row in rows for cell in row)
    found = []
    for row in (row for row in rows if row[-1].strip()):
        pairs = [
            (place, f"{row[place].strip()},{row[place + 1]}")
            for place in places
            if _THOUSANDS.fullmatch(f"{row[place].strip()},{row[place + 1]}")
            or (
                not has_points
                and _WHOLE.fullmatch(row[place].strip())
                and row[place + 1].isdecimal()
            )
        ]
        if not pairs:
            return ""
        found += [number for place, number in pairs if place <= index]
    return found[0] if found else ""
