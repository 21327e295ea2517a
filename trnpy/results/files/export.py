"""Saving a result as a folder of files."""

import json
import math
import os
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any, Final

import numpy as np
import pandas as pd

from trnpy.deck.io.writer import deck_to_dict
from trnpy.deck.io.yaml_text import write_yaml
from trnpy.deck.model import is_pandas
from trnpy.deck.relocation import relative_path
from trnpy.deck.system import Printer
from trnpy.errors import TrnpyError, suggest_name
from trnpy.results import tables
from trnpy.results.data import ResultData
from trnpy.results.files.atomic import replace_atomically
from trnpy.results.files.printer_files import check_printer_paths
from trnpy.results.formatting import KWH
from trnpy.results.provenance import table_name

FORMAT_VERSION: Final = 1
FORMATS: Final = ("parquet", "excel")
SUMMARY: Final = "summary.json"
_DECK = "resolved.yaml"
_STANDARD_FILES = ("series.csv", "monthly.csv", "layers.csv", "report.html", _DECK, SUMMARY)
_BY_FORMAT = {"parquet": ("series.parquet", "monthly.parquet"), "excel": ("results.xlsx",)}
_OPTIONAL_FILES = {"layers.csv", *_BY_FORMAT["parquet"], *_BY_FORMAT["excel"]}


def json_summary(result: ResultData) -> dict[str, Any]:
    """Return the figures that `--json` prints. JSON has no NaN, so an undefined figure is null."""
    return {
        "report": {name: _finite(value) for name, value in result.report.items()},
        "balance": {str(k): _finite(v) for k, v in result.balance["relative"].items()},
        "warnings": result.warnings,
    }


def read_formats(formats: Iterable[str]) -> set[str]:
    """Return the export formats that were asked for, and refuse an unknown one."""
    given = [formats] if isinstance(formats, str) else formats or ()
    names = {name.strip().lower() for each in given for name in each.split(",")}
    names = {"excel" if name == "xlsx" else name for name in names} - {"csv"}
    for name in sorted(names.difference(FORMATS)):
        raise TrnpyError(f"there is no format '{name}'. {suggest_name(name, FORMATS)}")
    return names


def write_files(result: ResultData, folder: str | os.PathLike[str], formats: Iterable[str]) -> None:
    """Write all of a result's files or none, so that a failure spoils no earlier result."""
    target = Path(folder).resolve()
    paths = {
        k: relative_path(target, Path(k)) for k in result.input_hashes if Path(k).is_absolute()
    }

    def rename(value: Any) -> Any:
        if is_pandas(value):
            return table_name(value)
        return paths.get(value, value) if isinstance(value, str) else value

    deck = deck_to_dict(result.deck, rename)
    writers = _writers(result, formats := read_formats(formats))
    writers[_DECK] = partial(_write_text, lambda: write_yaml(deck))
    check_overwrite(Path(folder), formats, result.input_hashes)
    unwanted = _OPTIONAL_FILES.difference(writers, paths.values())
    obsolete = [name for name in _earlier_result_files(target) if name in unwanted]
    try:
        with replace_atomically(target, [*writers, SUMMARY], obsolete) as drafts:
            for name, write in writers.items():
                write(drafts / name)
            summary = _summary(result) | {
                "deck": deck,
                "input_hashes": {rename(k): v for k, v in result.input_hashes.items()},
                "files": {
                    name: tables.csv_digest(drafts / name) if name.endswith(".csv") else None
                    for name in writers
                },
            }
            _write_text(lambda: json.dumps(summary, indent=2) + "\n", drafts / SUMMARY)
    except OSError as error:
        raise TrnpyError(
            f"the results cannot be written to '{folder}': {error.strerror}. "
            "Choose another folder, or close the program that has these files open."
        ) from error


def check_overwrite(folder: Path, formats: Iterable[str], inputs: Collection[str]) -> None:
    """Refuse to replace any file that is not part of an earlier result.

    `inputs` are the full paths of the files that the run reads.
    """
    own = _earlier_result_files(folder)
    for name in (*_STANDARD_FILES, *(name for each in formats for name in _BY_FORMAT[each])):
        path = folder / name
        if not os.path.lexists(path):
            continue
        if name != _DECK and str(path.resolve()) in inputs:  # the new deck holds the old one
            problem = "is an input of this run"
        elif name not in own or not path.is_file():
            problem = "is no part of an earlier result"
        else:
            continue
        raise TrnpyError(
            f"'{path}' {problem}, so it is left as it is. Move it, or choose another folder."
        )


def check_printer_names(printers: Iterable[Printer], folder: Path, inputs: Collection[str]) -> None:
    """Refuse a printer whose file has the name of one of a result's own files."""
    files = [printer.file for printer in printers]
    for file in (each for each in files if each.casefold() in {*_STANDARD_FILES, *_OPTIONAL_FILES}):
        raise TrnpyError(f"a printer is to write '{file}', as trnpy does itself. Rename its file.")
    check_printer_paths(files, folder, inputs)


def _writers(result: ResultData, formats: set[str]) -> dict[str, Callable[[Path], None]]:
    from trnpy.results.report.page import report_html

    kept = {"series": result.series, "monthly": result.monthly}
    layers = {} if result.layers.columns.empty else {"layers": result.layers}
    writers: dict[str, Callable[[Path], None]] = {
        f"{name}.csv": partial(tables.write_csv, table, result.units)
        for name, table in (kept | layers).items()
    }
    writers["report.html"] = partial(_write_text, partial(report_html, result))
    if "parquet" in formats:
        for name, table in kept.items():
            writers[f"{name}.parquet"] = partial(tables.write_parquet, table, result.units)
    if "excel" in formats:
        tables.check_excel_size(*result.series.shape)
        writers["results.xlsx"] = partial(tables.write_excel, _sheets(result))
    return writers


def _summary(result: ResultData) -> dict[str, Any]:
    other_balances = {
        name: {"unit": table.attrs["unit"], "rows": table.map(_finite).to_dict("index")}
        for name, table in result.other_balances.items()
    }
    return {
        "trnpy_result": FORMAT_VERSION,
        "title": result.title,
        "finished": result.finished,
        **json_summary(result),
        "undefined": {k: str(v) for k, v in result.report.items() if not math.isfinite(v)},
        "energy": result.balance.drop(columns="relative").map(_finite).to_dict("index"),
        "water": result.water_balance.map(_finite).to_dict("index"),
        **({"other_balances": other_balances} if other_balances else {}),
        "final": {name: np.asarray(value).tolist() for name, value in result.final.items()},
        "units": result.units,
        "columns": {
            "series": list(result.series.columns),
            "layers": list(result.layers.columns),
            "monthly": list(result.monthly.columns),
        },
        "economics": asdict(result.economics) if result.economics else None,
        "period": [stamp.isoformat() for stamp in result.layers.index[[0, -1]]],
        "statistics": result.statistics,
        "timings": None if result.timings is None else result.timings.to_dict("index"),
        "versions": result.versions,
        "outline": result._outline,
        "terms": result._energy,
        "noise": result._noise,
    }


def _sheets(result: ResultData) -> dict[str, Iterable[Iterable[Any]]]:
    def rows(table: pd.DataFrame, units: Mapping[str, str]) -> Iterator[Iterable[Any]]:
        yield tables.headings(table, units)
        yield from table.itertuples(name=None)

    energies = result.balance.columns.drop("relative")
    balance = (result.balance[energies] / KWH).assign(relative=result.balance["relative"])
    report = [(name, value, result.units[name]) for name, value in result.report.items()]
    notes = [("warning", text) for text in result.warnings]
    return {
        "Report": [(result.title, "value", "unit"), *report, (), *notes, *result.versions.items()],
        "Monthly": rows(result.monthly, result.units),
        "Series": rows(result.series, result.units),
        "Balance": rows(balance, dict.fromkeys(energies, "kWh")),
    }


def _earlier_result_files(folder: Path) -> list[str]:
    """List the files that an earlier result left in a folder."""
    with suppress(OSError, ValueError, KeyError, TypeError, RecursionError):
        summary = json.loads((folder / SUMMARY).read_bytes())
        if "trnpy_result" in summary:
            return [*summary["files"], SUMMARY]
    return []


def _write_text(text: Callable[[], str], path: Path) -> None:
    path.write_text(text(), encoding="utf-8", newline="\n")


def _finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None
