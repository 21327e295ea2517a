"""The usual ranges that the PV and electric components share."""

from typing import Final

from trnpy import Component

from .usual_ranges import Range

# The lower bounds of the powers catch kilowatts that were written without their unit.
ARRAY_POWER: Final[Range] = (20, None)  # W
MACHINE_POWER: Final[Range] = (50, None)  # W
DC_VOLTAGE: Final[Range] = (None, 2500)  # V; systems are built for 2000 at most
CELL_TEMP: Final[Range] = (None, 130)  # degC
EFFICIENCY: Final[Range] = (0.5, None)  # of power electronics, or of a battery one way
LOSS_FRACTION: Final[Range] = (None, 0.5)
STATE_OF_CHARGE: Final[Range] = (-0.01, 1.01)  # not in percent
C_RATE: Final = (0.005, 30)  # 1/h

_MIN_ALPHA: Final = 0.002  # %/K


def warn_of_small_alpha(component: Component, alpha_sc: float) -> None:
    """Warn in `setup` of an `alpha_sc` so small that it was probably meant in 1/K.

    A usual range cannot do this, since data sheets also have 0 and negative values.
    """
    if 0 < abs(alpha_sc) < _MIN_ALPHA:
        component.warn(
            f"{alpha_sc:g} %/K is far less than modules have. Did you mean {100 * alpha_sc:g} %/K?",
            about="alpha_sc",
        )
