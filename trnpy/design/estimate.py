"""What a design method returns."""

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
    """The outcome of a design method, under the names that a `Result` has."""

    report: dict[str, float]
    """The figures of the year."""
    monthly: pd.DataFrame = field(repr=False)
    """A row for each month from 1 to 12, with the method's intermediate values too."""
    units: dict[str, str] = field(repr=False)
    warnings: list[str]
    """Where the correlations do not hold. Each is raised as a RangeWarning too."""


class RangeWarnings(list[str]):
    """The warnings of one estimate."""

    def outside(self, what: str, values: Any, low: float, high: float, then: str = "") -> None:
        """Note a number, or the months of twelve, that a correlation does not cover."""
        found = np.asarray(values)
        is_out = (found < low * (1 - 1e-9)) | (found > high * (1 + 1e-9))
        if is_out.any():
            months = ", ".join(np.array(MONTHS)[is_out]) if found.ndim else ""
            where = f" in {months}" if months else f" at {float(found):.3g}"
            self.append(f"{what} is outside the correlation's {low:g} to {high:g}{where}{then}.")


def make_estimate(columns: Columns, notes: RangeWarnings, **yearly: float) -> Estimate:
    """The report has `yearly`, which are plain numbers or named like a column, and each energy."""
    table = pd.DataFrame(
        {name: values for name, (values, _) in columns.items()}, pd.RangeIndex(1, 13, name="month")
    )
    units = dict.fromkeys(yearly, "1") | {name: unit for name, (_, unit) in columns.items()}
    sums = {name: table[name].sum() for name in columns if units[name] in _SUMMED_UNITS}
    told = list(dict.fromkeys(notes))
    for note in told:
        warnings.warn(note, RangeWarning, stacklevel=_stack_level())
    report = {name: float(value) for name, value in (yearly | sums).items()}
    return Estimate(report=report, monthly=table, units=units, warnings=told)


def _stack_level() -> int:
    """The calls that lead here within this package, so that a warning names the user's line."""
    modules = (
        frame.f_globals.get("__name__", "") for frame, _ in traceback.walk_stack(sys._getframe(1))
    )
    return 1 + len(list(takewhile(lambda name: name.startswith(f"{__package__}."), modules)))


def solar_fraction_estimate(
    fraction: Floats, demand: Floats, more: Columns, notes: RangeWarnings, least: float = 0.0
) -> Estimate:
    """For a method that finds the share of each month's demand which the sun meets."""
    fraction = np.where(demand > 0, np.clip(fraction, least, 1.0), 1.0)
    solar = fraction * demand
    columns = {"solar_fraction": (fraction, "1"), "demand": (demand, "kWh")}
    columns |= {"solar": (solar, "kWh"), "auxiliary": (demand - solar, "kWh"), **more}
    return make_estimate(
        columns, notes, solar_fraction=float(1 - safe_divide((demand - solar).sum(), demand.sum()))
    )
