"""Any kind of table as a Sheet."""

import datetime
import hashlib
import io
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from trnpy.text import decode
from trnpy.weather.content import ContentError, is_workbook, read_content
from trnpy.weather.tabular.sheet import Heading, Sheet, sheet_of_rows, sheet_of_text


@dataclass(frozen=True)
class Dialect:
    """What a deck may say about how a table is written. An empty text leaves it to be found."""

    time_column: str = ""
    time_unit: str = ""
    timezone: str = ""
    date_order: str = ""
    decimal: str = ""
    encoding: str = ""
    sheet: str = ""


def open_sheet(source: Any, dialect: Dialect) -> Sheet:
    """The table in a file, or in a DataFrame or Series. A file is parsed once while unchanged."""
    if not isinstance(source, Path):
        return _sheet_of_frame(source)
    digest = hashlib.sha256(read_content(source)).digest()
    return _parse(source, digest, dialect.decimal, dialect.encoding, dialect.sheet)


def text_lines(content: bytes, encoding: str) -> list[str]:
    """The lines of a text file."""
    try:
        text = decode(content, encoding)
    except (LookupError, ValueError):
        message = f"'{encoding}' is not an encoding. Examples are utf-8, cp1250 and shift_jis."
        raise ContentError(None, message) from None
    if not text.strip():
        raise ContentError(None, "the file is empty. Download or export it again.")
    text = text.replace("\x00", "")  # as a logger leaves them when its power fails
    if sum(character < " " and character not in "\t\n\f" for character in text[:2000]) > 20:
        raise ContentError(None, "this is not a text file, a workbook or a Parquet file.")
    return text.split("\n")


def is_binary(content: bytes) -> bool:
    """Whether a file is a workbook or a Parquet file."""
    return is_workbook(content) or content.startswith(b"PAR1")


@lru_cache(maxsize=2)
def _parse(path: Path, digest: bytes, decimal: str, encoding: str, name: str) -> Sheet:
    content = read_content(path)
    if is_workbook(content):
        return _sheet_of_workbook(content, name)
    if name:
        raise ContentError(None, "this is not a workbook, so it has no sheets. Remove 'sheet'.")
    if not is_binary(content):
        return sheet_of_text(text_lines(content, encoding), decimal)
    try:
        frame = pd.read_parquet(io.BytesIO(content))
    except Exception as error:  # pyarrow raises many kinds
        raise ContentError(None, f"the Parquet file is damaged ({error}).") from None
    return _sheet_of_frame(frame)


def _sheet_of_workbook(content: bytes, name: str) -> Sheet:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = [each for each in book.sheet_names if each.casefold() == name.casefold()]
        if not name:
            names = [each for each in book.sheet_names if book.get_sheet_by_name(each).height]
        if len(names) != 1:
            choices = ", ".join(book.sheet_names)
            raise ContentError(None, f"give one of its sheets as 'sheet': {choices}.")
        cells = book.get_sheet_by_name(names[0]).to_python(skip_empty_area=False)
    except CalamineError as error:
        raise ContentError(None, f"the workbook cannot be opened ({error}).") from None
    return sheet_of_rows([(n, list(map(_text, row))) for n, row in enumerate(cells, 1)])


def _text(cell: object) -> str:
    if isinstance(cell, datetime.timedelta):  # 24:00, or a time that has elapsed
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02d}:{seconds:02d}"
    if isinstance(cell, int | float) and float(cell).is_integer():
        return str(int(cell))
    return str(cell)


def _sheet_of_frame(source: Any) -> Sheet:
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
    return Sheet(headings, list(map(_typed, columns)), np.arange(1, len(frame) + 1))


def _typed(column: Any) -> Any:
    if column.dtype.kind in "biufmM":
        return column
    return ["" if pd.isna(cell) is True else _text(cell) for cell in column]
