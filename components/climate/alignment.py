"""Checking that a table's radiation lines up in time with the sun."""

from dataclasses import dataclass
from typing import Any, Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.constants import DAY
from trnpy.physics.solar import SunInInterval

_BLOCK_DAYS: Final = 15  # days, of which the brightest at each time of day is taken to be clear
_MIN_DAYS: Final = 5
_MAX_LAG: Final = 12.0  # min; published years come within 2
_SEASONAL_STEP: Final = 40.0  # min
_MIN_CLEARNESS: Final = 0.25  # of the radiation above the atmosphere, on the brightest days


@dataclass(frozen=True)
class Alignment:
    """The result of comparing a table's radiation with the sun.

    `lag` is the minutes by which the radiation comes after the sun, or None if the data do not
    tell.
    """

    lag: float | None
    doubts: tuple[str, ...]  # the warnings


def check_alignment(
    sun: SunInInterval, ghi: Floats, interval: float, warnings: list[str]
) -> Alignment:
    """Compare the midpoint of the clearest days with that of the extraterrestrial radiation.

    `warnings` are those found so far. The result adds to them, or replaces them with their cause.
    """
    per_day = round(DAY / interval)
    days = len(ghi) // per_day
    if days < _MIN_DAYS:
        return Alignment(None, tuple(warnings))
    extraterrestrial = sun.dni_extra * sun.cos_zenith * sun.sunlit
    measured, possible = (_block_maxima(each, days, per_day) for each in (ghi, extraterrestrial))
    rotation = np.exp(2j * np.pi * np.arange(per_day) / per_day)
    phasors = (measured @ rotation) * np.conj(possible @ rotation)
    # Near the poles, a sun that hardly rises or hardly moves does not tell the time.
    phasors = phasors[(abs(possible @ rotation) > 30 * per_day) & (abs(phasors) > 0)]
    if not phasors.size:
        return Alignment(None, tuple(warnings))
    lag = float(_phase_in_minutes((phasors / abs(phasors)).sum()))
    early, late = np.percentile(_phase_in_minutes(phasors * np.conj(phasors.sum())), [20, 80])
    if measured.sum() < _MIN_CLEARNESS * possible.sum():
        warnings = ["even its brightest days are dim. Check the unit of the radiation.", *warnings]
    elif phasors.size > 12 and late - early > _SEASONAL_STEP:
        warnings = [
            "the radiation does not line up with the sun: it moves by an hour between the "
            "seasons. If its clock keeps daylight saving, give the table's 'timezone'."
        ]
    elif abs(lag) > _MAX_LAG:
        warnings = [
            f"the radiation does not line up with the sun: it is about {abs(lag):.0f} min "
            f"{'late' if lag > 0 else 'early'}, so that on tilted surfaces will be wrong. Check "
            "the time zone, the sign of the longitude (east is positive), and what the stamps "
            f"mark. 'time_shift: {-5 * round(lag / 5)} min' would line them up."
        ]
    return Alignment(lag, tuple(warnings))


def _block_maxima(series: Floats, days: int, per_day: int) -> Floats:
    blocks = np.array_split(
        series[: days * per_day].reshape(days, per_day), days // _BLOCK_DAYS or 1
    )
    return np.array([block.max(axis=0) for block in blocks])


def _phase_in_minutes(phasors: Any) -> Floats:
    return np.asarray(np.angle(phasors) * 1440 / (2 * np.pi))
