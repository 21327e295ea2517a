"""Reading an array from a manufacturer's table, as in `{file: curve.csv, column: Power}`."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Final

import numpy as np

from trnpy.component.units import Unit, parse_unit
from trnpy.deck.io.files import find_file
from trnpy.deck.source import Key
from trnpy.deck.values.scope import Scope
from trnpy.errors import BadValueError, suggest_name
from trnpy.tabular.cells import cell_kind, normalize_name
from trnpy.tabular.column_checks import check_extra_cells, check_percent
from trnpy.tabular.dialect import Dialect
from trnpy.tabular.errors import ContentError, errors_naming
from trnpy.tabular.formats.known_headings import (
    CellValue,
    column_values,
    heading_unit,
    is_quantity,
    open_by_headings,
)
from trnpy.tabular.formats.opening import open_sheet
from trnpy.tabular.sheet import Heading, Sheet
from trnpy.tabular.units import first_unit, unit_conflict

TABLE_KEYS: Final = ("file", "column", "unit", "decimal", "encoding", "sheet")

_SUMMARY_ROW_LABEL: Final = re.compile(r"totals?|sum|summe|gesamt|mean|average|mittel(?:wert)?")
_MAX_COLUMN_NUMBER: Final = 20


def read_table(
    entry: Mapping[str, Any], key: Key, unit: Unit, scope: Scope, read: Callable[[CellValue], float]
) -> list[float]:
    """Return the values of one column, or of several columns row after row.

    `read` converts and checks each value.
    """
    for name in entry.keys() - TABLE_KEYS:
        raise BadValueError(
            f"'{name}' is not a key of a table. {suggest_name(str(name), TABLE_KEYS)}"
        )
    if not {"file", "column"} <= entry.keys():
        raise BadValueError("write a list, or name a table like {file: curve.csv, column: Power}.")
    texts = {name: scope.text(entry[name], key)[0] for name in entry if name != "column"}
    if (decimal := texts.get("decimal", "").lower()) not in ("", "point", "comma"):
        raise BadValueError(f"'decimal' is '{decimal}'. Write point or comma.")
    dialect = Dialect(
        decimal=decimal, encoding=texts.get("encoding", ""), sheet=texts.get("sheet", "")
    )
    given = entry["column"]
    names = [scope.text(each, key)[0] for each in (given if isinstance(given, list) else [given])]
    if not names:
        raise BadValueError("'column' is empty. Give a heading, or a list of them.")
    path = find_file(*scope.text(entry["file"], (*key, "file")), scope.faults.source)
    warnings: list[str] = []
    with errors_naming(path):
        sheet = _open_table(path, dialect, names)
        warnings += sheet.notes
        columns = []
        for name in names:
            index = sheet.find(name, "column")
            column_unit = _column_unit(sheet, index, texts.get("unit", ""), unit, warnings)
            warnings += (*check_extra_cells(sheet, index, name, ()), *check_percent(sheet, index))
            columns.append(
                list(_column_numbers(sheet, index, decimal, column_unit, read, warnings))
            )
        if len({len(column) for column in columns}) > 1:
            raise ContentError(None, "its columns differ in length, and gaps are not supported.")
    for warning in dict.fromkeys(warnings):
        scope.faults.warn(f"{path.name}: {warning}")
    return [value for row in zip(*columns, strict=True) for value in row]


def _open_table(path: Path, dialect: Dialect, names: Sequence[str]) -> Sheet:
    """Open the table that has the columns of these names or numbers."""
    if all(name.isdecimal() and int(name[:9]) <= _MAX_COLUMN_NUMBER for name in names):
        return open_sheet(path, dialect)
    wanted = set(map(normalize_name, names))

    def is_known(cell: str) -> bool:
        return any(wanted & spellings for spellings in Heading((cell,)).names)

    sheet = open_by_headings(path, dialect, is_known)
    # The name may be made of several rows of headings, which the usual reader joins.
    if not all(map(sheet.matches, names)):
        return open_sheet(path, dialect)
    is_unitless = {column[0].strip() for column in sheet.columns} <= {"-", ""}  # a row of units
    return sheet.taken(np.arange(is_unitless, len(sheet.lines)))


def _column_unit(sheet: Sheet, index: int, given: str, wanted: Unit, warnings: list[str]) -> str:
    """Return the unit that the deck gives for a column, or else the one in its heading."""
    heading = sheet.headings[index]
    if given:
        if conflict := unit_conflict(given, heading.units):
            raise ContentError(None, conflict.replace(": inputs convert it", ""))
        return parse_unit(given).text
    if stated := heading_unit(heading):
        return stated
    hinted = first_unit(heading.hints)
    if hinted and hinted.dimension == wanted.dimension:
        return hinted.text
    if stated is None:
        warnings.append(
            f"in {sheet.label(index)}, '{heading.units[0]}' is not a unit, so the values were read "
            f"in {wanted.text if any(wanted.dimension) else 'no unit'}. Give 'unit' to be sure."
        )
    return ""


def _column_numbers(
    sheet: Sheet,
    index: int,
    decimal: str,
    unit: str,
    read: Callable[[CellValue], float],
    warnings: list[str],
) -> Iterator[float]:
    """Yield the converted values of a column, without the legend or the totals below them."""
    if not isinstance(sheet.columns[index], list | tuple):  # of a Parquet file
        values: list[CellValue] = sheet.columns[index].tolist()
    else:
        values, column_warnings = column_values(sheet, index, decimal)
        warnings += column_warnings
    end = len(values)
    while end and (values[end - 1] == "" or _is_below_table(sheet, end - 1, warnings)):
        end -= 1
    for position, (line, value) in enumerate(zip(sheet.lines, values[:end], strict=False), start=1):
        where = f"value {position} of {sheet.label(index)}"
        if cell_kind(str(value)) == "missing":
            problem = "is missing, and gaps are not supported. Fill it, or remove its row."
            raise ContentError(line, f"{where} {problem}")
        if isinstance(value, str) and not is_quantity(value):
            raise ContentError(line, f"{where} is '{value[:40]}', which is no number. Correct it.")
        try:
            yield read(f"{value!r} {unit}" if unit and not isinstance(value, str) else value)
        except BadValueError as error:
            raise ContentError(line, f"{where}: {error}") from None
    if not end:
        raise ContentError(None, f"{sheet.label(index)} holds no numbers.")


def _is_below_table(sheet: Sheet, row: int, warnings: list[str]) -> bool:
    """Return whether a row is a legend or a row of totals, and so holds no data."""
    cells = [column[row] for column in sheet.columns if isinstance(column, list | tuple)]
    if len(cells) < len(sheet.columns):
        return False
    if _SUMMARY_ROW_LABEL.fullmatch(normalize_name(cells[0])):
        warnings.append(f"the row '{cells[0].strip()}' was taken for a summary, and left out.")
        return True
    return not any(map(is_quantity, cells)) and " " in cells[0].strip()
