"""The cases of a sweep from the command line, and its table on a terminal."""

import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from trnpy.cli.display import make_console, make_table
from trnpy.deck.model import Deck
from trnpy.deck.plugins import refuse_plugins
from trnpy.errors import TrnpyError
from trnpy.results.formatting import figures
from trnpy.studies.cases import MAX_CASES, Cases, expand, sample
from trnpy.studies.sweeping import OWN_COLUMNS
from trnpy.weather.content import blamed_on, read_content
from trnpy.weather.tabular.cells import split
from trnpy.weather.tabular.sources import text_lines

_NUMBER = r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)\s*"
_RANGE = re.compile(rf"{_NUMBER}:{_NUMBER}(?::{_NUMBER})?([^,:]*)")
_MOST_SHOWN = 40


def read_cases(
    varied: Sequence[str], file: Path | None, count: int | None, method: str, seed: int
) -> Cases:
    """From `--vary`, as a grid or with `--samples` as a sample, or from `--cases`."""
    if bool(varied) == (file is not None) or (file is not None and count is not None):
        raise TrnpyError("give the cases with --vary, such as --vary area=2,4,6, or with --cases.")
    if file is not None:
        return _table_of_cases(file)
    axes = dict(_axis(text, count is not None) for text in varied)
    if len(axes) < len(varied):
        raise TrnpyError("--vary names the same entry twice. List all its values in one.")
    kind: Literal["lhs", "sobol"] = method  # type: ignore[assignment]
    return axes if count is None else sample(axes, count, kind, seed)


def refuse_plugins_of_cases(deck: Deck, overrides: dict[str, Any], cases: Cases) -> None:
    """A case that sets a `type` may bring in a subsystem which has some."""
    for case in expand(cases):
        if any(name.endswith(".type") for name in case):
            refuse_plugins(deck, overrides | case)


@contextmanager
def connected(address: str | None) -> Iterator[Any]:
    """A Dask client, if there is an address."""
    if address is None:
        yield None
        return
    try:
        from distributed import Client

        client: Any = Client(address, timeout=10)  # type: ignore[no-untyped-call]
    except ImportError:
        raise TrnpyError("--scheduler needs Dask. Install trnpy's extra 'cluster'.") from None
    except (OSError, ValueError) as error:
        raise TrnpyError(f"--scheduler {address}: no scheduler answers ({error}).") from None
    with client:
        yield client


def show_table(table: pd.DataFrame) -> None:
    """The first rows, then each distinct warning and error once."""
    shown = table.head(_MOST_SHOWN)
    units = {name: "-" if unit == "1" else unit for name, unit in table.attrs["units"].items()}
    names = [name for name in table.columns if name not in OWN_COLUMNS]
    view = make_table(["Case", *(f"{name}\n{units.get(name, '')}" for name in names)])
    columns = [
        figures(shown[name].tolist()) if shown[name].dtype.kind == "f" else map(str, shown[name])
        for name in names
    ]
    for row in zip(map(str, shown.index), *columns, strict=True):
        view.add_row(*row)
    console = make_console()
    console.print(view)
    if len(table) > len(shown):
        console.print(f"{len(table) - len(shown):,} more cases are not shown; --out keeps all.")
    for kind, column in (("warning", "warnings"), ("error", "error")):
        groups = table[table[column] != ""].groupby(column, sort=False).groups
        for text, cases in list(groups.items())[:5]:
            more = f" and {len(cases) - 1:,} more" if len(cases) > 1 else ""
            print(f"{kind}: case {cases[0]}{more}: {text}", file=sys.stderr)
        if len(groups) > 5:
            print(f"{kind}: {len(groups) - 5:,} others are in the table.", file=sys.stderr)


def _axis(text: str, is_sampled: bool) -> tuple[str, Any]:
    name, _, values = (part.strip() for part in text.partition("="))
    found = _RANGE.fullmatch(values)
    if not (name and values) or (found and not found[3] and not is_sampled):
        raise TrnpyError(f"--vary {text}: write NAME=2,4,6 or NAME=FIRST:LAST:STEP.")
    if not found:
        return name, [_value(each) for each in values.split(",")]
    first, last, unit = Decimal(found[1]), Decimal(found[2]), found[4].strip()
    if not found[3]:
        return name, (float(first), float(last), *[unit] * bool(unit))
    step = Decimal(found[3])
    if not step or not 0 <= (last - first) / step < MAX_CASES:
        message = f"the step must lead from {first} to {last} in under {MAX_CASES:,} values."
        raise TrnpyError(f"--vary {text}: {message}")
    steps = range(int((last - first) / step) + 1)
    return name, [_value(f"{first + index * step} {unit}") for index in steps]


def _value(text: str) -> Any:
    text = text.strip()
    if re.fullmatch(r"[-+]?\d{1,15}", text):
        return int(text)
    return float(text) if re.fullmatch(_NUMBER, text) else text


def _table_of_cases(path: Path) -> list[dict[str, Any]]:
    with blamed_on(path):
        lines = text_lines(read_content(path), "")
    numbered = [(number, line) for number, line in enumerate(lines, 1) if line.strip(" ,;\t")]
    separator = max(",;\t", key=numbered[0][1].count) if numbered else ","
    names = [name.strip() for name in split(numbered[0][1], separator)] if numbered else []
    cases = []
    for number, line in numbered[1:]:
        cells = split(line, separator)
        if any(map(str.strip, cells[len(names) :])):
            raise TrnpyError(f"{path}, line {number}: there are more values than headings.")
        cases.append({k: _value(v) for k, v in zip(names, cells, strict=False) if v.strip()})
    return cases
