"""Results as files."""

import json
import math
import os
from pathlib import Path
from typing import Any, Final

import numpy as np
import pandas as pd

from trnpy.errors import TrnpyError
from trnpy.results.result import Result

FORMAT_VERSION: Final = 1
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def headline(result: Result) -> dict[str, Any]:
    """What `--json` prints. JSON has no NaN, so an undefined figure is null."""
    return {
        "report": {name: _finite(value) for name, value in result.report.items()},
        "balance": {str(k): _finite(v) for k, v in result.balance["relative"].items()},
        "warnings": result.warnings,
    }


def write_files(result: Result, folder: str | os.PathLike[str]) -> None:
    """Write all files beside their final names first, so that a failure spoils no old result."""
    summary = {
        "trnpy_result": FORMAT_VERSION,
        "title": result.title,
        "finished": result.finished,
        **headline(result),
        "energy": result.balance.drop(columns="relative").map(_finite).to_dict("index"),
        "final": {name: np.asarray(value).tolist() for name, value in result.final.items()},
        "units": result.units,
        "statistics": result.statistics,
    }
    target = Path(folder)
    names = ("series.csv", "monthly.csv", "summary.json")
    drafts = [target / f".{name}.{os.getpid()}" for name in names]
    try:
        target.mkdir(parents=True, exist_ok=True)
        try:
            _write_table(result.series, result.units, drafts[0])
            _write_table(result.monthly, result.units, drafts[1])
            drafts[2].write_text(json.dumps(summary, indent=2) + "\n", encoding="utf-8")
            for draft, name in zip(drafts, names, strict=True):
                draft.replace(target / name)
        finally:
            for draft in drafts:
                draft.unlink(missing_ok=True)
    except OSError as error:
        raise TrnpyError(
            f"the results cannot be written to '{target}': {error.strerror}. "
            "Choose another folder, or close the program that has these files open."
        ) from error


def write_cases(table: pd.DataFrame, path: Path) -> None:
    """The table of a sweep, with the units in its headings."""
    safe = table.map(lambda cell: _as_text(cell) if isinstance(cell, str) else cell)
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        _write_table(safe, table.attrs["units"], draft)
        draft.replace(path)
    except OSError as error:
        draft.unlink(missing_ok=True)
        message = f"'{path}' cannot be written: {error.strerror}. Close it, and run again."
        raise TrnpyError(message) from error


def _as_text(text: str) -> str:
    """The apostrophe keeps a spreadsheet from running it as a formula."""
    return "'" * text.startswith(_FORMULA_STARTS) + text


def _write_table(table: pd.DataFrame, units: dict[str, str], path: Path) -> None:
    names = map(str, table.columns)
    header = [_as_text(f"{name} [{units[name]}]" if name in units else name) for name in names]
    table.to_csv(path, header=header, encoding="utf-8", lineterminator="\n")


def _finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None
