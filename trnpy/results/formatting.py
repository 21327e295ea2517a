"""Formatting numbers, units and dates for people to read."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Final

import pandas as pd

from trnpy.component.timeline import DAY, HOUR, MONTHS
from trnpy.component.units import parse_unit

KWH: Final = 3.6e6  # J
_ACRONYMS = ("ac", "co2", "cop", "dc", "dhw", "pv", "spf")


def format_numbers(values: Sequence[float], digits: int = 4, grouped: bool = False) -> list[str]:
    """Format numbers with equal decimals, so that the largest has `digits` significant digits."""
    largest = max((abs(value) for value in values if math.isfinite(value)), default=0.0)
    if not 1e-4 < largest < 1e12:
        return [f"{value:z.{digits}g}" for value in values]
    decimals = max(digits - 1 - math.floor(math.log10(largest)), 0)
    return [f"{value:z{',' * grouped}.{decimals}f}" for value in values]


def month_labels(monthly: pd.DataFrame) -> list[str]:
    """Return the names of the months, with the year only if the run covers several."""
    if len({month.year for month in monthly.index}) > 1:
        return [str(month) for month in monthly.index]
    return [MONTHS[month.month - 1] for month in monthly.index]


def format_duration(seconds: float) -> str:
    """Format a length of time in the largest unit that divides it."""
    for unit, size in (("d", DAY), ("h", HOUR), ("min", 60.0)):
        if seconds >= size and seconds % size == 0:
            return f"{seconds / size:,.0f} {unit}"
    return f"{seconds:g} s"


def typeset_unit(unit: str) -> str:
    """Return a unit as it is printed, such as W/m² or °C. A plain number has no unit."""
    raised = re.sub(r"(?<=[a-z])[23]\b", lambda power: "²³"[int(power[0]) - 2], unit)
    return "" if unit == "1" else re.sub(r"\bdeg(?=[CF]?\b)", "°", raised)


def label_from_name(name: str) -> str:
    """Turn the name of an entry of the report into a label."""
    label = " ".join(word.upper() if word in _ACRONYMS else word for word in name.split("_"))
    return label[:1].upper() + label[1:]


def energy_unit(largest: float) -> tuple[str, float]:
    """Choose a readable unit for energies up to `largest` J. Return it and its size in J."""
    for unit, size in (("GWh", 1e6 * KWH), ("MWh", 1e3 * KWH)):
        if largest >= 100 * size:
            return unit, size
    return ("kWh", KWH) if largest >= KWH else ("Wh", KWH / 1e3)


def monthly_energies(monthly: pd.DataFrame, units: Mapping[str, str]) -> tuple[pd.DataFrame, str]:
    """Select the entries of the report that are energies, all in the unit of the first."""
    parsed = {name: parse_unit(units[name]) for name in monthly.columns}
    kept = {k: unit for k, unit in parsed.items() if unit.dimension == parse_unit("J").dimension}
    first = next(iter(kept.values()), parse_unit("kWh"))
    return monthly[list(kept)] * [unit.scale / first.scale for unit in kept.values()], first.text
