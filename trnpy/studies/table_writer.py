"""Writing `cases.csv`, the table that the sweep command puts beside its store."""

import csv
import math
import os
from contextlib import suppress
from pathlib import Path
from typing import Any, Final

import pandas as pd

from trnpy.errors import TrnpyError
from trnpy.results.files.atomic import replace_atomically
from trnpy.results.tables import csv_digest, escape_formula, headings
from trnpy.studies.store import Store, read_store, written_tables
from trnpy.studies.sweeps import STATUS_COLUMNS

FILE_NAME: Final = "cases.csv"


def check_table_overwrite(folder: Path, source: Path | None = None) -> None:
    """Refuse to replace a table that no sweep wrote here. `source` is the file with the cases."""
    path = folder / FILE_NAME
    if not os.path.lexists(path):
        return
    if source is not None and path.is_file() and source.is_file() and path.samefile(source):
        problem = "holds the cases of this sweep"
    elif not _was_written_by_sweep(path):
        problem = "was not written by a sweep in this folder, or was changed since"
    else:
        return
    raise TrnpyError(
        f"'{path}' {problem}, so it is left as it is. Move it, or choose another folder."
    )


def write_table(table: pd.DataFrame, store: Store) -> None:
    """Write a sweep's table beside its store, with the units in the headings."""
    path = store.path.with_name(FILE_NAME)
    safe = table.map(lambda cell: escape_formula(cell) if isinstance(cell, str) else cell)
    header = list(map(escape_formula, headings(table, table.attrs["units"])[1:]))
    again = "The cases are stored, so the same command then writes the table at once."
    try:
        check_table_overwrite(path.parent)  # it may have been saved while the cases ran
        with replace_atomically(path.parent, [path.name]) as drafts:
            safe.to_csv(drafts / path.name, header=header, encoding="utf-8", lineterminator="\n")
            store.note_written(csv_digest(drafts / path.name))
    except TrnpyError as error:
        raise TrnpyError(f"{error} {again}") from None
    except OSError as error:
        message = f"'{path}' cannot be written: {error.strerror}. Close it. {again}"
        raise TrnpyError(message) from error


def _was_written_by_sweep(path: Path) -> bool:
    with suppress(OSError, TrnpyError, ValueError, csv.Error):
        if not path.is_file():
            return False
        digests = written_tables(path.parent)
        return csv_digest(path) in digests if digests else _repeats_store(path)
    return False


def _repeats_store(path: Path) -> bool:
    """Whether a table holds only what its store does. This serves stores that have no digests."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        heading, *rows = csv.reader(file)
    if heading[:1] != ["case"] or tuple(heading[-3:]) != STATUS_COLUMNS:
        return False
    cases, outcomes, _ = read_store(path.parent)
    stored = {
        frozenset(map(_cell, (*case.values(), *each.report.values(), each.balance, each.warnings)))
        - {""}
        for case, each in zip(cases, outcomes, strict=True)
    }
    # A failed case need not be in the store.
    return all(
        len(row) == len(heading)
        and row[0] == str(number)
        and (row[-1] or frozenset(map(_cell, row[1:])) - {""} in stored)
        for number, row in enumerate(rows)
    )


def _cell(value: Any) -> float | str:
    """Normalise a cell, so that a value and its text in the file compare equal."""
    text = "" if value is None else str(value).removeprefix("'")
    with suppress(ValueError):
        return "" if math.isnan(number := float(text)) else number
    return text
