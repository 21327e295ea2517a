"""The result of a design method, and its warnings."""

import sys
import traceback
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any, Final

import numpy as np
import pandas as pd

from trnpy.arrays import Floats
from trnpy.component.timeline import MONTHS
from trnpy.design.values import safe_divide

Columns = Mapping[str, tuple[Floats, str]]  # twelve values, and their unit
_SUMMED_UNITS: Final = ("kWh", "kWh/m2")


class RangeWarning(UserWarning):
    """A design method is used outside the range for which its correlation was made."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Estimate:
    """The result of a design method, with the same attribute names as a `Result`.

    Attributes:
        report: The figures of the year.
        monthly: A row for each month from 1 to 12, with the method's intermediate values too.
        units: The unit of each entry of the report and of each monthly column.
        warnings: Where the correlations do not hold. Each is also issued as a `RangeWarning`.
    """

    report: dict[str, float]
    monthly: pd.DataFrame = field(repr=False)
    units: dict[str, str] = field(repr=False)
    warnings: list[str]


class RangeWarnings(list[str]):
    """The warnings of one estimate."""

    def outside(self, what: str, values: Any, low: float, high: float, then: str = "") -> None:
        """Warn of a number, or of those of twelve months, outside the range of a correlation."""
        found = np.asarray(values)
        is_out = (found < low * (1 - 1e-9)) | (found > high * (1 + 1e-9))
        if is_out.any():
            months = ", ".join(np.array(MONTHS)[is_out]) if found.ndim else ""
            where = f" in {months}" if months else f" at {float(found):.3g}"
            self.append(f"{what} is outside the correlation's {low:g} to {high:g}{where}{then}.")


def make_estimate(columns: Columns, notes: RangeWarnings, **yearly: float) -> Estimate:
    """Build an estimate whose report holds `yearly` and the annual sum of each energy column."""
    table = pd.DataFrame(
        {name: values for name, (values, _) in columns.items()}, pd.RangeIndex(1, 13, name="month")
    )
    units = dict.fromkeys(yearly, "1") | {name: unit for name, (_, unit) in columns.items()}
    sums = {name: table[name].sum() for name in columns if units[name] in _SUMMED_UNITS}
    distinct = list(dict.fromkeys(notes))
    for note in distinct:
        warnings.warn(note, RangeWarning, stacklevel=_stack_level())
    report = {name: float(value) for name, value in (yearly | sums).items()}
    return Estimate(report=report, monthly=table, units=units, warnings=distinct)


def _stack_level() -> int:
    """Count the calls within this package, so that a warning names the user's line."""
    modules = (
        frame.f_globals.get("__name__", "") for frame, _ in traceback.walk_stack(sys._getframe(1))
    )
    return 1 + len(list(takewhile(lambda name: name.startswith(f"{__package__}."), modules)))


def solar_fraction_estimate(
    fraction: Floats,
    demand: Floats,
    extra_columns: Columns,
    notes: RangeWarnings,
    min_fraction: float = 0.0,
) -> Estimate:
    """Build the estimate of a method that finds each month's solar fraction."""
    fraction = np.where(demand > 0, np.clip(fraction, min_fraction, 1.0), 1.0)
    solar = fraction * demand
    columns = {"solar_fraction": (fraction, "1"), "demand": (demand, "kWh")}
    columns |= {"solar": (solar, "kWh"), "auxiliary": (demand - solar, "kWh"), **extra_columns}
    return make_estimate(
        columns, notes, solar_fraction=float(1 - safe_divide((demand - solar).sum(), demand.sum()))
    )
