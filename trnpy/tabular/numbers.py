"""Parsing a column as numbers, with a decimal point or a decimal comma."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Final

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from trnpy.arrays import Floats
from trnpy.tabular.cells import MISSING_WORDS, ExactNumber, cell_kind, split_number
from trnpy.tabular.errors import ContentError
from trnpy.tabular.sheet import Sheet
from trnpy.tabular.units import find_unit

_TYPOGRAPHY: Final = str.maketrans("\N{MINUS SIGN}\N{EN DASH}", "--", "'\u2019\u00a0\u202f")
_BOOLEANS: Final = {"true": 1.0, "false": 0.0, "on": 1.0, "off": 0.0}
_MARKS: Final = {"point": ".", "comma": ","}
_GROUPED: Final = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:[ {other}]\d{{3}})+(?:[{mark}]\d*)?")
    for mark, other in (".,", ",.")
}
AMBIGUOUS_NUMBER: Final = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # decimal mark, or thousands?
_MISSING_CODES: Final = (
    *(-99999, -9999.9, -9999, -9900, -7999, -6999, -999.9, -999, -99.9, -88.8),
    *(888.8, 999.9, 9999, 99999),
)
_SAMPLE_ROWS: Final = 2000  # rows of the other columns
_ADVICE: Final = "Say which with 'decimal: comma' or 'decimal: point'."


@dataclass(frozen=True, eq=False)
class NumericColumn:
    """The values of a column, of which the missing ones are NaN."""

    values: Floats
    notes: tuple[str, ...] = ()
    # Text before the first value or after the last. It is an error only in a run that reaches it.
    unreadable: tuple[ContentError, ...] = ()
    units: tuple[str, ...] = ()  # the unit that follows every value, if there is one


def read_column(sheet: Sheet, index: int, decimal: str) -> NumericColumn:
    """Parse a column as numbers. Empty cells and those such as `n/a` give NaN.

    Text between the first and the last value is an error.
    """
    cells = sheet.columns[index]
    if isinstance(cells, pd.Series):
        if cells.dtype.kind in "mM":
            raise ContentError(None, f"{sheet.label(index)} holds times, not values.")
        return NumericColumn(cells.to_numpy(dtype=float, na_value=np.nan, copy=True))
    mark, notes = decimal_mark(sheet, index, decimal)
    numbers = {cell: parse_number(cell, mark) for cell in dict.fromkeys(cells)}
    units = _common_unit(numbers) if None in numbers.values() else ()
    if units:
        numbers = {
            cell: parse_number(cell.strip().removesuffix(units[0]), mark) for cell in numbers
        }
    values = np.array([numbers[cell] for cell in cells], dtype=float)
    if None not in numbers.values():
        return NumericColumn(values, notes, units=units)
    how = f" with a decimal {decimal}" if decimal else ""
    valid, errors = np.flatnonzero(~np.isnan(values)), []
    for row in (row for row, cell in enumerate(cells) if numbers[cell] is None):
        text = cells[row].strip()[:40]
        message = f"{sheet.label(index)} is '{text}', which is not a number{how}."
        errors.append(ContentError(sheet.lines[row], f"{message} Correct or empty it."))
        if not valid.size or valid[0] < row < valid[-1]:
            raise errors[-1]
    return NumericColumn(values, notes, tuple(errors), units)


def _common_unit(numbers: Mapping[str, float | None]) -> tuple[str, ...]:
    """Return the unit that follows every value of a column, or an empty tuple."""
    filled = (cell for cell, number in numbers.items() if number is None or not math.isnan(number))
    endings = {(split_number(cell) or ("", ""))[1] for cell in filled}
    return tuple(endings) if len(endings) == 1 and find_unit(min(endings)) else ()


def parse_number(cell: str, mark: str) -> float | None:
    """Parse a cell with this decimal mark. A missing value gives NaN, and text gives None."""
    if isinstance(cell, ExactNumber):
        return float(cell)
    text = cell.strip().translate(_TYPOGRAPHY)
    if text.lower() in MISSING_WORDS:
        return math.nan
    if _GROUPED[mark].fullmatch(text):
        text = text.replace(" ", "").replace("," if mark == "." else ".", "")
    try:
        return None if "_" in text else float(text.replace(mark, "."))
    except ValueError:
        return _BOOLEANS.get(text.lower())


def is_missing_code(values: Floats) -> NDArray[np.bool_]:
    """Mark the values that are a usual code for missing data and far from their neighbours."""
    is_code = np.isin(values, _MISSING_CODES)
    others = np.pad(np.where(is_code, np.nan, values), 1, constant_values=np.nan)
    nearest = np.fmin(abs(others[:-2] - values), abs(others[2:] - values))
    return np.asarray(is_code & ~(nearest < 0.6 * abs(values)))


def decimal_mark(sheet: Sheet, index: int, decimal: str) -> tuple[str, tuple[str, ...]]:
    """Detect a column's decimal mark. A warning comes with it if it is only the likelier one.

    `1,234` alone does not tell. Other cells of its column, or else of the table, may.
    """
    if decimal:
        return _MARKS[decimal], ()
    texts = _numerals(sheet.columns[index])
    marks = _evident_marks(texts)
    ambiguous = next(filter(AMBIGUOUS_NUMBER.fullmatch, texts), "")
    if not ambiguous:
        return next(iter(marks), "."), ()
    written = ambiguous[-4]
    if not marks:
        others = (column for column in sheet.columns if not isinstance(column, pd.Series))
        marks = _evident_marks(_numerals(cell for each in others for cell in each[:_SAMPLE_ROWS]))
    # A mark for thousands would stand in every large number, and in no small one.
    has_large = any(re.fullmatch(r"[-+]?\d{4,}", text) for text in texts)
    has_small = any(re.fullmatch(r"[-+]?[1-9]\d{0,2}", text) for text in texts)
    cells = zip(sheet.lines, sheet.columns[index], strict=True)
    line = next(number for number, cell in cells if ambiguous in cell.translate(_TYPOGRAPHY))
    if marks:
        mark = marks[0]
        is_sure = len(marks) == 1 and not (has_large and mark != written)
    elif written == "." and not (sheet.separator in (";", "\t") and has_small):
        # Where commas part the cells, the point is decimal, unless `1.200` stands beside `900`.
        has_zeros = any(AMBIGUOUS_NUMBER.fullmatch(text) and text.endswith("0") for text in texts)
        is_usual = sheet.separator == "," and not (has_small and has_zeros)
        mark, is_sure = ".", has_large or (is_usual and not _has_dotted_dates(sheet))
    elif written == "," and sheet.separator == ";" and not has_small:
        mark, is_sure = ",", has_large
    else:
        message = f"in '{ambiguous}', the mark may be decimal or part the thousands. {_ADVICE}"
        raise ContentError(line, message)
    taken, other = (f"{parse_number(ambiguous, each):g}" for each in (mark, ",."[mark == ","]))
    note = (
        f"'{ambiguous}' in line {line} of {sheet.label(index)} was read as {taken}, but may mean "
        f"{other}. {_ADVICE}"
    )
    return mark, () if is_sure else (note,)


def _numerals(cells: Iterable[str]) -> list[str]:
    """List the distinct numbers in these cells as they are written, without their units."""
    found = []
    for cell in dict.fromkeys(cells):
        if isinstance(cell, ExactNumber) or not (text := cell.strip().translate(_TYPOGRAPHY)):
            continue
        if text[-1].isdigit() and not text.strip("0123456789.,+-eE ") and "-" not in text[1:]:
            found += [text] * (text.count(".") != 2 or cell_kind(text) == "number")
        elif cell_kind(text) == "number":
            found.append(text)
        elif parts := split_number(text):
            found.append(parts[0])
    return found


def _evident_marks(texts: Sequence[str]) -> list[str]:
    """List the decimal marks that these numbers prove, in order of first appearance."""
    marks: dict[str, None] = {}
    for text in texts:
        if (last := max(text.rfind("."), text.rfind(","))) >= 0 and not AMBIGUOUS_NUMBER.fullmatch(
            text
        ):
            is_repeated = text.count(text[last]) > 1
            if not is_repeated or any(form.fullmatch(text) for form in _GROUPED.values()):
                marks[",."[text[last] == ","] if is_repeated else text[last]] = None
    return list(marks)


def _has_dotted_dates(sheet: Sheet) -> bool:
    """Tell whether the table writes dates with dots, which suggests a decimal comma."""
    cells = (each[0] for each in sheet.columns if not isinstance(each, pd.Series))
    return any(re.match(r"\s*\d\d?\.\d\d?\.\d\d", cell) for cell in cells)
