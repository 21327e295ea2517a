"""Opening any kind of table as a Sheet."""

import datetime
import hashlib
import io
import re
from functools import lru_cache
from pathlib import Path
from typing import Any, Final

import numpy as np
import pandas as pd

from trnpy.tabular.cells import ExactNumber
from trnpy.tabular.dialect import Dialect
from trnpy.tabular.errors import ContentError
from trnpy.tabular.formats.files import is_workbook, read_content
from trnpy.tabular.formats.json_table import is_json, sheet_from_json
from trnpy.tabular.formats.layout import sheet_from_rows, sheet_from_text
from trnpy.tabular.formats.publishers import with_metadata
from trnpy.tabular.numbers import AMBIGUOUS_NUMBER
from trnpy.tabular.sheet import Heading, Row, Sheet
from trnpy.tabular.text import decode_text

# The digits, point and signs of East Asian keyboards.
_FULL_WIDTH: Final = {ord(each) + 0xFEE0: each for each in "0123456789.+-"}


def open_sheet(source: Any, dialect: Dialect) -> Sheet:
    """Open a file, a DataFrame or a Series. A file is parsed only once while it is unchanged."""
    if not isinstance(source, Path):
        return _sheet_from_frame(source)
    digest = hashlib.sha256(read_content(source)).digest()
    return _parse_file(source, digest, dialect.decimal, dialect.encoding, dialect.sheet)


def text_lines(content: bytes, encoding: str) -> list[str]:
    """Decode a text file into lines, and refuse one that is empty, binary or a web page."""
    try:
        text = decode_text(content, encoding)
    except (LookupError, ValueError):
        message = f"'{encoding}' is not an encoding. Examples are utf-8, cp1250 and shift_jis."
        raise ContentError(None, message) from None
    if not text.strip():
        raise ContentError(None, "the file is empty. Download or export it again.")
    text = text.replace("\x00", "")  # as a logger leaves them when its power fails
    if re.search("[\uff10-\uff19]", text):
        text = text.translate(_FULL_WIDTH)
    if sum(character < " " and character not in "\t\n\f" for character in text[:2000]) > 20:
        raise ContentError(None, "this is not a text file, a workbook or a Parquet file.")
    if re.match(r"(?i)\s*<(?:!doctype|html|\?xml|table|head|body)", text[:2000]):
        message = "this is a web page or XML. Open it in a spreadsheet, and save it as CSV or xlsx."
        raise ContentError(None, message)
    return text.split("\n")


def is_binary(content: bytes) -> bool:
    """Tell whether a file is a workbook or a Parquet file."""
    return is_workbook(content) or content.startswith(b"PAR1")


def refuse_sheet_name(name: str) -> None:
    """Refuse the name of a sheet that was given for a file that is not a workbook."""
    if name:
        raise ContentError(None, "this is not a workbook, so it has no sheets. Remove 'sheet'.")


@lru_cache(maxsize=2)
def _parse_file(path: Path, digest: bytes, decimal: str, encoding: str, name: str) -> Sheet:
    content = read_content(path)
    if is_workbook(content):
        return with_metadata(sheet_from_rows(_workbook_rows(content, name)))
    refuse_sheet_name(name)
    if is_binary(content):
        return _sheet_from_frame(_read_parquet(content))
    lines = text_lines(content, encoding)
    return with_metadata(
        sheet_from_json(lines) if is_json(lines) else sheet_from_text(lines, decimal)
    )


def _read_parquet(content: bytes) -> pd.DataFrame:
    """Read the table in a Parquet file."""
    try:
        return pd.read_parquet(io.BytesIO(content))
    except Exception as error:  # pyarrow raises many kinds
        raise ContentError(None, f"the Parquet file is damaged ({error}).") from None


def _workbook_rows(content: bytes, name: str) -> list[Row]:
    """Return the rows of one sheet, which needs no name if it is the only one in use."""
    sheets = workbook_sheets(content, name)
    if len(sheets) != 1:
        raise ContentError(None, f"give one of its sheets as 'sheet': {', '.join(sheets)}.")
    return next(iter(sheets.values()))


def workbook_sheets(content: bytes, name: str) -> dict[str, list[Row]]:
    """Return the rows of the sheet with this name, or else of every sheet in use."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = [each for each in book.sheet_names if each.casefold() == name.casefold()]
        if not name:
            names = [each for each in book.sheet_names if book.get_sheet_by_name(each).height]
        if not names:
            choices = ", ".join(book.sheet_names)
            problem = f"give one of its sheets as 'sheet': {choices}." if name else "it is empty."
            raise ContentError(None, problem)
        cells = {n: book.get_sheet_by_name(n).to_python(skip_empty_area=False) for n in names}
    except CalamineError as error:
        raise ContentError(None, f"the workbook cannot be opened ({error}).") from None
    return {
        each: [(number, list(map(cell_text, row))) for number, row in enumerate(rows, 1)]
        for each, rows in cells.items()
    }


def cell_text(cell: object) -> str:
    """Convert a cell of a workbook or a DataFrame to text."""
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, datetime.timedelta):  # 24:00, or a time that has elapsed
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02d}:{seconds:02d}"
    if isinstance(cell, int | float) and float(cell).is_integer():
        return str(int(cell))
    if isinstance(cell, float):
        # The zero keeps it apart from a text with the same digits, which may mean thousands.
        return ExactNumber(f"{cell}0" if AMBIGUOUS_NUMBER.fullmatch(str(cell)) else cell)
    return str(cell)


def _sheet_from_frame(source: Any) -> Sheet:
    frame = source.to_frame(source.name or "value") if isinstance(source, pd.Series) else source
    if frame.empty:
        raise ContentError(None, "it is empty.")
    names = [name if isinstance(name, tuple) else (name,) for name in frame.columns]
    columns = [frame.iloc[:, index] for index in range(len(names))]
    index = frame.index.to_timestamp() if isinstance(frame.index, pd.PeriodIndex) else frame.index
    if index.nlevels == 1 and (index.dtype.kind not in "iu" or index.name):
        names.append((index.name or "index",))
        columns.append(index.to_series())
    headings = [Heading(tuple(map(str, name))) for name in names]
    return Sheet(headings, list(map(_typed_or_text, columns)), np.arange(1, len(frame) + 1))


def _typed_or_text(column: Any) -> Any:
    if column.dtype.kind in "biufmM":
        return column
    return ["" if pd.isna(cell) is True else cell_text(cell) for cell in column]
