"""Tables as CSV, Parquet and Excel files, with their units."""

import csv
import hashlib
import io
import math
from collections.abc import Iterable, Mapping
from datetime import datetime
from pathlib import Path
from typing import Any, Final

import numpy as np
import pandas as pd

from trnpy.errors import TrnpyError

EXCEL_ROWS: Final = 1_048_575  # below the heading
EXCEL_COLUMNS: Final = 16_383  # beside the time
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")
_VALUES_PER_BATCH = 1_000_000


def escape_formula(text: str) -> str:
    """Add an apostrophe to text that a spreadsheet would otherwise run as a formula."""
    return "'" * text.startswith(_FORMULA_STARTS) + text


def csv_line(cells: Iterable[object]) -> str:
    """Format one CSV row, ended by a line feed."""
    line = io.StringIO()
    csv.writer(line).writerow(cells)  # it quotes only the line breaks that its own ends are made of
    return line.getvalue().removesuffix("\r\n") + "\n"


def headings(table: pd.DataFrame, units: Mapping[str, str]) -> list[str]:
    """Return the index's name, and each column's name with its unit."""
    names = map(str, table.columns)
    return [str(table.index.name), *(f"{n} [{units[n]}]" if n in units else n for n in names)]


def write_csv(table: pd.DataFrame, units: Mapping[str, str], path: Path) -> None:
    """Write a table of numbers, each with enough digits to be read back exactly."""
    import pyarrow.csv

    heading = csv_line(map(escape_formula, headings(table, units)))
    index: Any = table.index.to_numpy()
    if isinstance(table.index, pd.PeriodIndex):
        index = index.astype(str)
    elif (index == index.astype("datetime64[s]")).all():
        index = index.astype("datetime64[s]")
    options = pyarrow.csv.WriteOptions(include_header=False, quoting_style="none")
    values, rows = table.to_numpy(float), _VALUES_PER_BATCH // (len(table.columns) + 1) + 1
    with path.open("wb") as file:
        file.write(heading.encode())
        for first in range(0, len(table), rows):
            columns = [index[first : first + rows], *values[first : first + rows].T]
            batch = pyarrow.table(columns, names=[str(number) for number in range(len(columns))])
            pyarrow.csv.write_csv(batch, file, options)


def read_csv(path: Path, names: list[str], index: str) -> pd.DataFrame:
    """Read a table that `write_csv` wrote."""
    import pyarrow.csv

    kind = pyarrow.string() if index == "month" else pyarrow.timestamp("us")
    types = {"index": kind, **{str(number): pyarrow.float64() for number in range(len(names))}}
    reading = pyarrow.csv.ReadOptions(column_names=list(types))
    with path.open("rb") as file:
        next(csv.reader(line.decode("utf-8-sig") for line in file))
        table = pyarrow.csv.read_csv(
            file, reading, None, pyarrow.csv.ConvertOptions(column_types=types)
        )
    stamps, *columns = (column.to_numpy() for column in table.columns)
    labels = pd.PeriodIndex(stamps, freq="M") if index == "month" else pd.DatetimeIndex(stamps)
    values = np.array(columns).reshape(len(names), len(stamps)).T
    return pd.DataFrame(values, labels.rename(index), names, copy=False)


def csv_digest(path: Path) -> str:
    """Return the SHA-256 hash of a file's text, ignoring line ends and any byte order mark."""
    digest = hashlib.sha256()
    with path.open(encoding="utf-8-sig", errors="replace") as file:
        while text := file.read(1 << 22):
            digest.update(text.encode())
    return digest.hexdigest()


def write_parquet(table: pd.DataFrame, units: Mapping[str, str], path: Path) -> None:
    """Write a Parquet file, with the units in each column's metadata and in pandas' `attrs`."""
    import pyarrow.parquet

    table = table.to_timestamp() if isinstance(table.index, pd.PeriodIndex) else table.copy(False)
    table.attrs["units"] = {name: units[name] for name in table.columns if name in units}
    data = pyarrow.Table.from_pandas(table)
    fields = [f.with_metadata({"unit": units.get(f.name, "")}) for f in data.schema]
    pyarrow.parquet.write_table(data.cast(pyarrow.schema(fields, data.schema.metadata)), path)


def check_excel_size(rows: int, columns: int) -> None:
    """Refuse a table that is so large that Excel would cut it short."""
    if rows > EXCEL_ROWS or columns > EXCEL_COLUMNS:
        raise TrnpyError(
            f"the series has {rows:,} rows and {columns:,} columns, and Excel holds {EXCEL_ROWS:,} "
            f"and {EXCEL_COLUMNS:,}. Use Parquet, a longer step, or a shorter 'record'."
        )


def write_excel(sheets: Mapping[str, Iterable[Iterable[Any]]], path: Path) -> None:
    """Write a workbook whose sheets begin with a heading. Text is never a formula or a link."""
    import xlsxwriter

    with path.open("wb") as file, xlsxwriter.Workbook(file, {"constant_memory": True}) as book:
        bold = book.add_format({"bold": True, "text_wrap": True})
        dated = book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.set_column(0, EXCEL_COLUMNS, 21)
            sheet.freeze_panes(1, 1)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if isinstance(cell, float) and math.isfinite(cell):
                        sheet.write_number(row, column, cell)
                    elif isinstance(cell, datetime) and cell.year > 1900:  # where Excel's begin
                        sheet.write_datetime(row, column, cell, dated)
                    else:
                        sheet.write_string(row, column, str(cell), None if row else bold)
