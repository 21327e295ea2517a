"""The cases of a study: a grid, a table, or a sample."""

import math
import os
import warnings
from collections.abc import Iterable, Mapping, Sized
from itertools import product
from typing import Any, Final, Literal

import pandas as pd
from pandas.api.types import is_extension_array_dtype

from trnpy.api.arguments import as_count, as_dict, as_seed, describe_value
from trnpy.deck.model import is_pandas, to_builtin
from trnpy.errors import TrnpyError

MAX_CASES: Final = 1_000_000

Case = dict[str, Any]
Cases = Mapping[str, Any] | Iterable[Mapping[str, Any]] | pd.DataFrame


class SearchSpace:
    """The ranges of a study. A point in it has a fraction from 0 to 1 for each range."""

    def __init__(self, ranges: Mapping[str, Any]) -> None:
        if not (ranges := as_dict("ranges", ranges, "{'area': (2, 10)}")):
            raise TrnpyError("give at least one range, such as {'area': (2, 10)}.")
        self.names, self.size = list(ranges), len(ranges)
        self._ranges = [_read_range(name, given) for name, given in ranges.items()]
        self.spans = [high - low for low, high, _ in self._ranges]

    def case(self, point: Iterable[float]) -> Case:
        """Return the overrides at a point."""
        rows = zip(self.names, self._ranges, point, strict=True)
        return {name: _value_at(given, fraction) for name, given, fraction in rows}


def sample(
    ranges: Mapping[str, Any], count: int, method: Literal["lhs", "sobol"] = "lhs", seed: int = 0
) -> pd.DataFrame:
    """Draw a table of cases for `sweep`.

    Args:
        ranges: For each name, a range as the tuple `(low, high)` or `(low, high, unit)`, or a list
            of values to pick from.
        count: The number of cases.
        method: "lhs" for a Latin hypercube, or "sobol" for a Sobol sequence.
        seed: The random seed. The same seed gives the same cases.
    """
    from scipy.stats import qmc

    engines = {"lhs": qmc.LatinHypercube, "sobol": qmc.Sobol}
    ranges = as_dict("ranges", ranges, "{'area': (2, 10)}")
    count, seed = as_count("count", count, 0), as_seed(seed)
    if str(method) not in engines or not ranges or not 1 <= count <= MAX_CASES:
        raise TrnpyError(
            f"a sample needs something to vary, 1 to {MAX_CASES:,} cases, and 'lhs' or 'sobol'."
        )
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The balance properties")  # best at a power of two
        fractions = engines[method](len(ranges), seed=seed).random(count)
    columns = zip(ranges.items(), fractions.T.tolist(), strict=True)
    return pd.DataFrame(
        {name: _sampled_values(name, given, part) for (name, given), part in columns}
    )


def _read_range(name: str, given: Any) -> tuple[float, float, str]:
    """Return the lowest and the highest value, and their unit if one is given."""
    try:
        low, high, *unit = given
        if len(unit) <= 1 and -math.inf < float(low) < float(high) < math.inf:
            return float(low), float(high), "".join(unit)
    except (TypeError, ValueError):
        pass
    raise TrnpyError(f"{name}: {given!r} is not a range. Write (low, high) or (low, high, unit).")


def _value_at(given: tuple[float, float, str], fraction: float) -> float | str:
    low, high, unit = given
    value = min(low + float(fraction) * (high - low), high)
    return f"{value!r} {unit}" if unit else value


def expand_cases(cases: Cases) -> list[Case]:
    """Return the overrides of each case. In a grid, the last name changes fastest."""
    if isinstance(cases, pd.DataFrame):
        for name in cases.columns[cases.columns.duplicated()]:
            raise TrnpyError(f"the table of cases has the column '{name}' twice. Remove one.")
        # `to_dict` would turn the NA of a nullable column into None, which removes an entry.
        cases = cases.copy()
        for key in (key for key in cases if is_extension_array_dtype(cases[key])):
            cases[key] = cases[key].astype(object).where(cases[key].notna(), math.nan)
        rows: Iterable[Any] = cases.to_dict("records")
    elif isinstance(cases, Mapping):
        axes = [_axis(name, values) for name, values in cases.items()]
        _check_count(math.prod(map(len, axes)) if axes else 0)
        return [dict(zip(cases, values, strict=True)) for values in product(*axes)]
    elif isinstance(cases, str | os.PathLike) or not isinstance(cases, Iterable):
        raise TrnpyError(
            "'cases' is a grid such as {'area': [4, 6]}, a list of dicts or a DataFrame, not "
            f"{describe_value(cases)}."
        )
    else:
        rows = cases
    found = []
    for row in rows:
        if not isinstance(row, Mapping):
            raise TrnpyError(f"a case is a dict of overrides, such as {{'area': 4}}, not {row!r}.")
        found.append({str(k): to_builtin(v) for k, v in row.items() if not _is_blank(v)})
        _check_count(len(found))
    _check_count(len(found))
    return found


def case_labels(cases: Cases) -> list[Any]:
    """Return the index of a DataFrame as labels, unless it only counts the rows."""
    if not isinstance(cases, pd.DataFrame):
        return []
    index = cases.index
    if index.name in (None, "case") and index.tolist() == list(range(len(index))):
        return []
    return [
        each if isinstance(each, int | float | str) else _label_text(each)
        for each in index.tolist()
    ]


def _label_text(label: object) -> str:
    return ", ".join(map(str, label)) if isinstance(label, tuple) else str(label)


def _sampled_values(name: str, given: Any, fractions: list[float]) -> list[Any]:
    if isinstance(given, tuple):
        return [_value_at(_read_range(name, given), fraction) for fraction in fractions]
    values = _axis(name, given)
    return [values[int(fraction * len(values))] for fraction in fractions]


def _axis(name: str, values: Any) -> list[Any]:
    if isinstance(values, str | Mapping | pd.DataFrame) or not isinstance(values, Iterable):
        raise TrnpyError(f"{name}: give a list of values. A fixed one goes in the overrides.")
    if isinstance(values, Sized):
        _check_count(len(values))
    return [to_builtin(value) for value in values]


def _is_blank(value: Any) -> bool:
    """Whether a cell of a table is empty, which leaves the deck's own value in place."""
    return not is_pandas(value) and (
        value is pd.NA or (isinstance(value, float) and value != value)
    )


def _check_count(count: int) -> None:
    if not 1 <= count <= MAX_CASES:
        raise TrnpyError(f"a sweep takes from 1 to {MAX_CASES:,} cases, not {count:,}.")
