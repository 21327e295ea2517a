"""The gap between a storage wall and its glazing, per square metre of wall.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition. Temperatures are in degC.
"""

import math
from typing import Final

from trnpy.physics.constants import GRAVITY, KELVIN

_VENT_LOSS, _GAP_LOSS = 8.0, 2.0  # Utzinger's, from Trombe's measurements
_STIRRING: Final = 4.0  # W/m2K for each m/s


def vented_gap_velocity(
    temp_gap: float, temp_room: float, height: float, section: float, vent_area: float
) -> float:
    """In m/s, by equation 8.6.2. A flap keeps cold air from sinking into the room."""
    if temp_gap <= temp_room or vent_area <= 0.0:
        return 0.0
    friction = _VENT_LOSS * (section / vent_area) ** 2 + _GAP_LOSS
    return math.sqrt(
        2.0 * GRAVITY * height / friction * (temp_gap - temp_room) / (temp_gap + KELVIN)
    )


def vented_gap_convection(closed: float, velocity: float) -> float:
    """From one side of the gap to its air, given that across the closed gap. ISO 15099."""
    return 2.0 * closed + _STIRRING * velocity
