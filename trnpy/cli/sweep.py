"""The cases of a sweep from the command line, and its table on a terminal."""

import math
import re
import sys
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from trnpy.cli.display import make_console, make_table
from trnpy.deck.deck import Deck
from trnpy.deck.plugins import refuse_plugins
from trnpy.errors import TrnpyError
from trnpy.results.formatting import format_numbers
from trnpy.studies.case_units import carries_units, read_literal
from trnpy.studies.cases import MAX_CASES, Cases, expand_cases, sample
from trnpy.studies.sweeps import LABEL, STATUS_COLUMNS
from trnpy.studies.workers import CaseResult
from trnpy.tabular.dialect import Dialect

_NUMBER = r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)\s*"
_RANGE = re.compile(rf"{_NUMBER}:{_NUMBER}(?::{_NUMBER})?([^,:]*)")
_COMMA = re.compile(r",(?![^()]*\))")  # but not one between a function's arguments
# Semicolons between numbers, or a range with decimal commas.
_OTHER_SPELLING = re.compile(r"[-+\d][^;]*;\s*[-+\d].*|(?=.*,)(?!\d\d?:\d\d,)([-+\d,]+:){2}[^:]*")
_LARGEST_JUMP = 20  # from the other values of a list to its last
_MAX_SHOWN = 40


def refuse_mixed_cases(
    varied: Sequence[str], file: Path | None, count: int | None, dialect: Dialect
) -> None:
    """Require the cases from either `--vary` or `--cases`, each with only its own options."""
    if bool(varied) == (file is not None) or (file is not None and count is not None):
        raise TrnpyError("give the cases with --vary, such as --vary area=2,4,6, or with --cases.")
    if file is None and dialect != Dialect():
        raise TrnpyError("--decimal, --encoding and --sheet are about the file of --cases.")


def read_cases(varied: Sequence[str], count: int | None, method: str, seed: int) -> Cases:
    """Return the cases of `--vary` as a grid, or with `--samples` as a sample."""
    axes = dict(_axis(text, count is not None) for text in varied)
    if len(axes) < len(varied):
        raise TrnpyError("--vary names the same entry twice. List all its values in one.")
    kind: Literal["lhs", "sobol"] = method  # type: ignore[assignment]
    return axes if count is None else sample(axes, count, kind, seed)


def refuse_plugins_of_cases(deck: Deck, overrides: dict[str, Any], cases: Cases) -> None:
    """Refuse the plugins of a subsystem that a case brings in by setting a `type`."""
    for case in expand_cases(cases):
        if any(name.endswith(".type") for name in case):
            refuse_plugins(deck, overrides | case)


@contextmanager
def dask_client(address: str | None) -> Iterator[Any]:
    """Yield a Dask client for an address, or None if there is no address."""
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


def show_table(
    table: pd.DataFrame, outcomes: Sequence[CaseResult], shown_warnings: Collection[str]
) -> None:
    """Print the first rows, and then each distinct error and each warning not yet shown."""
    shown = table.head(_MAX_SHOWN)
    units = {name: "-" if unit == "1" else unit for name, unit in table.attrs["units"].items()}
    names = list(table.columns)
    labels = [name for name in names[names.index(STATUS_COLUMNS[-1]) :] if name.endswith(LABEL)]
    names = [*labels, *names[: names.index(STATUS_COLUMNS[0])]]
    view = make_table(["Case", *(f"{name}\n{units.get(name, '')}" for name in names)])

    def cells(name: str) -> list[str]:
        values = shown[name].tolist()
        if name not in units:  # what was varied is shown in full, to tell the cases apart
            return ["" if each is None or each != each else _in_full(each) for each in values]
        entry = name if any(name in each.report for each in outcomes) else name[len("report.") :]
        rows = zip(values, outcomes, strict=False)
        return format_numbers([0.0 if entry in outcome.noise else value for value, outcome in rows])

    for row in zip(map(str, shown.index), *map(cells, names), strict=True):
        view.add_row(*row)
    console = make_console()
    console.print(view)
    if len(table) > len(shown):
        console.print(f"{len(table) - len(shown):,} more cases are not shown; --out keeps all.")
    for kind, column in (("warning", "warnings"), ("error", "error")):
        groups: dict[str, list[int]] = {}
        for number, text in enumerate(table[column]):
            if news := "\n".join(line for line in text.splitlines() if line not in shown_warnings):
                groups.setdefault(news, []).append(number)
        for text, cases in list(groups.items())[:5]:
            more = f" and {len(cases) - 1:,} more" if len(cases) > 1 else ""
            print(f"{kind}: case {cases[0]}{more}: {text}", file=sys.stderr)
        if len(groups) > 5:
            print(f"{kind}: {len(groups) - 5:,} others are in the table.", file=sys.stderr)
    if failed := int((table["error"] != "").sum()):
        print(f"{failed:,} of {len(table):,} cases failed.", file=sys.stderr)


def _in_full(value: object) -> str:
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _axis(text: str, is_sampled: bool) -> tuple[str, Any]:
    name, _, values = (part.strip() for part in text.partition("="))
    found = _RANGE.fullmatch(values)
    if not (name and values) or (found and not found[3] and not is_sampled):
        raise TrnpyError(f"--vary {text}: write NAME=2,4,6 or NAME=FIRST:LAST:STEP.")
    if not found:
        return name, _listed(text, values, carries_units(name))
    first, last, unit = Decimal(found[1]), Decimal(found[2]), found[4].strip()
    if not found[3]:
        return name, (float(first), float(last), *[unit] * bool(unit))
    step = Decimal(found[3])
    if not step or not 0 <= (last - first) / step < MAX_CASES:
        message = f"the step must lead from {first} to {last} in under {MAX_CASES:,} values."
        raise TrnpyError(f"--vary {text}: {message}")
    steps = range(int((last - first) / step) + 1)
    return name, [_value(f"{first + index * step} {unit}") for index in steps]


def _listed(option: str, text: str, has_units: bool) -> list[Any]:
    """Split values at commas. A unit after the last value alone holds for all, as in a range."""
    items = [each.strip() for each in _COMMA.split(text)]
    if not all(items) or _OTHER_SPELLING.fullmatch(text):
        raise TrnpyError(
            f"--vary {option}: put one comma between values, and write decimals with a point, as "
            "in 1.5,2.5 or 1.5:3:0.5."
        )
    *plain, last = items
    ending = re.fullmatch(rf"{_NUMBER}(.+)", last)
    are_numbers = bool(plain) and all(re.fullmatch(_NUMBER, each) for each in plain)
    shares_unit = are_numbers and ending and (found := read_literal(last)) and found.unit
    is_doubtful = _may_hold_decimal_commas(text, items)
    if ending and (shares_unit if has_units else are_numbers and ending[2].isalpha()):
        if _is_outlier([float(each) for each in plain], float(ending[1])):
            is_doubtful = True
        else:
            items = [*(f"{each} {ending[2]}" for each in plain), last]
    if is_doubtful:
        print(
            f"warning: --vary {option} is read as {len(items)} values: {' | '.join(items)}. "
            "If that is not meant, write decimals with a point, thousands without a mark, and a "
            "unit after each value.",
            file=sys.stderr,
        )
    return list(map(_value, items))


def _may_hold_decimal_commas(text: str, items: list[str]) -> bool:
    """Whether a list may have decimal commas, as in `1,5 kW`, `0,5,1,5` or `1,5, 2,5`."""
    if "." in text or not re.search(r"\d,\d", text) or ":" in text:
        return False
    pair = re.fullmatch(r"[-+]?(\d+),(\d+) *[^\d\s,][^,]*", text)
    if pair and (len(pair[1]) == 1 or len(pair[1]) != len(pair[2])):
        return True
    return len(set(items)) < len(items) or bool(re.search(r"\d,0\d|\d, +[-+]?\d+,\d", text))


def _is_outlier(plain: list[float], last: float) -> bool:
    """Whether the last value looks as if only it had its unit, as in `900,1800,1 h`."""
    sizes = [abs(each) for each in plain if each]
    low, high = min(sizes, default=0.0), max(sizes, default=math.inf)
    return bool(last) and not low / _LARGEST_JUMP <= abs(last) <= high * _LARGEST_JUMP


def _value(text: str) -> Any:
    text = text.strip()
    if re.fullmatch(r"[-+]?\d{1,15}", text):
        return int(text)
    return float(text) if re.fullmatch(_NUMBER, text) else text
