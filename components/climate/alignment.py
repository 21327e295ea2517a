"""Whether radiation lines up with the sun."""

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
    """`lag` is the minutes by which the radiation comes after the sun; None if it does not show."""

    lag: float | None
    doubts: tuple[str, ...]


def find_alignment(
    sun: SunInInterval, ghi: Floats, interval: float, doubts: list[str]
) -> Alignment:
    """Compares the centre of the clearest days with that of the light above the atmosphere."""
    per_day = round(DAY / interval)
    days = len(ghi) // per_day
    if days < _MIN_DAYS:
        return Alignment(None, tuple(doubts))
    above = sun.dni_extra * sun.cos_zenith * sun.sunlit
    measured, possible = (_block_maxima(each, days, per_day) for each in (ghi, above))
    turn = np.exp(2j * np.pi * np.arange(per_day) / per_day)
    turns = (measured @ turn) * np.conj(possible @ turn)
    # Near the poles, a sun that hardly rises or hardly moves does not tell the time.
    turns = turns[(abs(possible @ turn) > 30 * per_day) & (abs(turns) > 0)]
    if not turns.size:
        return Alignment(None, tuple(doubts))
    lag = float(_phase_in_minutes((turns / abs(turns)).sum()))
    early, late = np.percentile(_phase_in_minutes(turns * np.conj(turns.sum())), [20, 80])
    if measured.sum() < _MIN_CLEARNESS * possible.sum():
        doubts = ["even its brightest days are dim. Check the unit of the radiation.", *doubts]
    elif turns.size > 12 and late - early > _SEASONAL_STEP:
        doubts = [
            "the radiation does not line up with the sun: it moves by an hour between the "
            "seasons. If its clock keeps daylight saving, give the table's 'timezone'."
        ]
    elif abs(lag) > _MAX_LAG:
        doubts = [
            f"the radiation does not line up with the sun: it is about {abs(lag):.0f} min "
            f"{'late' if lag > 0 else 'early'}, so that on tilted surfaces will be wrong. Check "
            "the time zone, the sign of the longitude (east is positive), and what the stamps "
            f"mark. 'time_shift: {-5 * round(lag / 5)} min' would line them up."
        ]
    return Alignment(lag, tuple(doubts))


def _block_maxima(series: Floats, days: int, per_day: int) -> Floats:
    blocks = np.array_split(
        series[: days * per_day].reshape(days, per_day), days // _BLOCK_DAYS or 1
    )
    return np.array([block.max(axis=0) for block in blocks])


def _phase_in_minutes(turns: Any) -> Floats:
    return np.asarray(np.angle(turns) * 1440 / (2 * np.pi))
