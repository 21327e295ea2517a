"""What the components that carry moist air share."""

from typing import Final

from trnpy import MoistInlet, MoistOutlet
from trnpy.physics.fluids import (
    adiabatic_saturation_temp,
    moist_air_cp,
    moist_air_enthalpy,
    saturation_humidity_ratio,
    saturation_pressure,
    vapour_pressure,
)

SUPERSATURATED: Final = (
    "the air that enters is more than saturated. Ordinary components condense no water, so use a "
    "CoolingCoil where air is cooled below its dew point"
)
FOG_THRESHOLD: Final = 1.05  # of saturation; weather data often pass it a little


def set_moist_outlet(outlet: MoistOutlet, temp: float, flow: float, humidity_ratio: float) -> None:
    """Set an outlet, with the specific heat that belongs to its humidity."""
    outlet.temp = temp
    outlet.flow = flow
    outlet.humidity_ratio = humidity_ratio
    outlet.cp = moist_air_cp(humidity_ratio)


def set_drained_outlet(
    outlet: MoistOutlet, temp: float, flow: float, humidity_ratio: float, pressure: float
) -> float:
    """Set an outlet to what the air can hold. Return the kg/s that fall out at its temperature."""
    held = humidity_ratio
    if held > saturation_humidity_ratio(temp, pressure):
        temp = adiabatic_saturation_temp(moist_air_enthalpy(temp, held), held, pressure)
        held = saturation_humidity_ratio(temp, pressure)
    set_moist_outlet(outlet, temp, flow, held)
    return flow * (humidity_ratio - held)


def is_supersaturated(inlet: MoistInlet, pressure: float) -> bool:
    """Whether air flows in that cannot hold its water."""
    vapour = vapour_pressure(inlet.humidity_ratio, pressure)
    return inlet.flow > 0.0 and vapour > FOG_THRESHOLD * saturation_pressure(inlet.temp)
