"""A column as numbers, with a decimal point or a decimal comma."""

import math
import re
from collections.abc import Sequence
from typing import Final

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from trnpy.arrays import Floats
from trnpy.weather.content import ContentError
from trnpy.weather.tabular.cells import MISSING_WORDS, shape
from trnpy.weather.tabular.sheet import Sheet

_TIDY: Final = str.maketrans("\N{MINUS SIGN}\N{EN DASH}", "--", "'\u2019\u00a0\u202f")
_SWITCHES: Final = {"true": 1.0, "false": 0.0, "on": 1.0, "off": 0.0}
_MARKS: Final = {"point": ".", "comma": ","}
_GROUPED: Final = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:[ {other}]\d{{3}})+(?:[{mark}]\d*)?")
    for mark, other in (".,", ",.")
}
_EITHER: Final = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_USUAL_CODES: Final = (-99999, -9999, -9900, -999.9, -999, -99.9, -88.8, 888.8, 999.9, 9999, 99999)
_LOOKED_AT: Final = 2000  # rows of the other columns


def read_column(sheet: Sheet, index: int, decimal: str) -> Floats:
    """NaN stands for an empty cell, or one such as `n/a`. Other text is an error."""
    cells = sheet.columns[index]
    if isinstance(cells, pd.Series):
        if cells.dtype.kind in "mM":
            raise ContentError(None, f"{sheet.label(index)} holds times, not values.")
        return cells.to_numpy(dtype=float, na_value=np.nan, copy=True)
    texts = {cell: cell.strip().translate(_TIDY) for cell in dict.fromkeys(cells)}
    mark = _MARKS.get(decimal) or _decimal_mark(sheet, index, list(texts.values()))
    numbers = {}
    for cell, text in texts.items():
        if (number := _number(text, mark)) is None:
            raise ContentError(
                sheet.lines[cells.index(cell)],
                f"{sheet.label(index)} is '{text[:40]}', which is not a number"
                f"{f' with a decimal {decimal}' if decimal else ''}. Correct or empty it.",
            )
        numbers[cell] = number
    return np.array([numbers[cell] for cell in cells])


def usual_codes(values: Floats) -> NDArray[np.bool_]:
    """Where a logger's code for no data stands apart from the values on either side."""
    is_code = np.isin(values, _USUAL_CODES)
    others = np.pad(np.where(is_code, np.nan, values), 1, constant_values=np.nan)
    nearest = np.fmin(abs(others[:-2] - values), abs(others[2:] - values))
    return np.asarray(is_code & ~(nearest < 0.6 * abs(values)))


def _number(text: str, mark: str) -> float | None:
    if text.lower() in MISSING_WORDS:
        return math.nan
    if _GROUPED[mark].fullmatch(text):
        text = text.replace(" ", "").replace("," if mark == "." else ".", "")
    try:
        return None if "_" in text else float(text.replace(mark, "."))
    except ValueError:
        return _SWITCHES.get(text.lower())


def _decimal_mark(sheet: Sheet, index: int, texts: Sequence[str]) -> str:
    """`1,234` alone does not tell. Other cells of its column, or else of the table, may."""
    if mark := _evident_mark(texts):
        return mark
    doubtful = next(filter(_EITHER.fullmatch, texts), "")
    if not doubtful:
        return "."
    others = (column for column in sheet.columns if not isinstance(column, pd.Series))
    cells = dict.fromkeys(cell.strip() for column in others for cell in column[:_LOOKED_AT])
    if mark := _evident_mark([cell for cell in cells if shape(cell) == "number"]):
        return mark
    # A fixed three decimals would show in every cell, and a thousands mark only in large ones.
    has_small = any(re.fullmatch(r"[-+]?[1-9]\d{0,2}", text) for text in texts)
    if "." in doubtful and not (sheet.separator in (";", "\t") and has_small):
        return "."
    if "," in doubtful and sheet.separator == ";" and not has_small:
        return ","
    raise ContentError(
        next(
            n
            for n, cell in zip(sheet.lines, sheet.columns[index], strict=True)
            if doubtful[-4:] in cell
        ),
        f"in '{doubtful}', the mark may be decimal or part the thousands. Say which with "
        "'decimal: comma' or 'decimal: point'.",
    )


def _evident_mark(texts: Sequence[str]) -> str:
    for text in texts:
        if (last := max(text.rfind("."), text.rfind(","))) >= 0 and not _EITHER.fullmatch(text):
            if text.lower() in MISSING_WORDS:
                continue
            is_repeated = text.count(text[last]) > 1
            return ",."[text[last] == ","] if is_repeated else text[last]
    return ""
