"""The default liquid, the pressure of air, and passing a stream from an inlet to an outlet."""

from typing import Final

from trnpy import Inlet, Input, Outlet
from trnpy.physics.constants import SEA_LEVEL_PRESSURE

from .usual_ranges import AIR_PRESSURE

WATER_CP: Final[float] = Inlet.cp.default  # J/(kg K)
WATER_DENSITY: Final = 1000.0  # kg/m3


def air_pressure_input(doc: str = "Air pressure") -> Input[float]:
    """Declare an input for the air's pressure. Its lower bound refuses a number in hPa or kPa."""
    return Input("Pa", default=SEA_LEVEL_PRESSURE, ge=30_000, usual=AIR_PRESSURE, doc=doc)


def pass_through(inlet: Inlet, outlet: Outlet, temp: float) -> None:
    """Set an outlet to the inlet's flow and specific heat, at the temperature `temp`."""
    outlet.temp = temp
    outlet.flow = inlet.flow
    outlet.cp = inlet.cp
