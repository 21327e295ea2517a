"""The vented air gap between a collector-storage (Trombe) wall and its glazing."""

import math
from typing import Final

from trnpy.physics.constants import GRAVITY, KELVIN

# Utzinger's pressure loss coefficients, from Trombe's measurements.
_VENT_LOSS_COEFFICIENT: Final = 8.0
_GAP_LOSS_COEFFICIENT: Final = 2.0
_CONVECTION_PER_VELOCITY: Final = 4.0  # W/(m2 K) for each m/s


def vented_gap_velocity(
    temp_gap: float, temp_room: float, height: float, gap_area: float, vent_area: float
) -> float:
    """Return the velocity at which air rises through the gap of a storage wall.

    A damper keeps cold air from sinking into the room, so the velocity is never negative.

    Args:
        temp_gap: Mean temperature of the air in the gap [degC].
        temp_room: Temperature of the room [degC].
        height: Vertical distance between the lower and the upper vents [m].
        gap_area: Cross-section of the gap [m2].
        vent_area: Open area of the upper vents, which equals that of the lower vents [m2].

    Returns:
        Mean velocity in the gap [m/s].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 8.6.2.
    """
    if temp_gap <= temp_room or vent_area <= 0.0:
        return 0.0
    friction = _VENT_LOSS_COEFFICIENT * (gap_area / vent_area) ** 2 + _GAP_LOSS_COEFFICIENT
    return math.sqrt(
        2.0 * GRAVITY * height / friction * (temp_gap - temp_room) / (temp_gap + KELVIN)
    )


def vented_gap_convection(closed_coefficient: float, velocity: float) -> float:
    """Return the convection coefficient from one side of a vented gap to the air in it.

    Args:
        closed_coefficient: Convection coefficient across the same gap when closed [W/(m2 K)].
        velocity: Mean velocity in the gap [m/s].

    Returns:
        Heat transfer coefficient [W/(m2 K)].

    Source:
        ISO 15099.
    """
    return 2.0 * closed_coefficient + _CONVECTION_PER_VELOCITY * velocity
