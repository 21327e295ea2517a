"""Setting and checking the ports that carry moist air."""

from typing import Final

from trnpy import MoistInlet, MoistOutlet
from trnpy.physics.fluids import (
    adiabatic_saturation_temperature,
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
FOG_THRESHOLD: Final = 1.05  # times saturation; weather data often exceed saturation a little


def set_moist_outlet(outlet: MoistOutlet, temp: float, flow: float, humidity_ratio: float) -> None:
    """Set an outlet of moist air, with the specific heat that belongs to its humidity ratio."""
    outlet.temp = temp
    outlet.flow = flow
    outlet.humidity_ratio = humidity_ratio
    outlet.cp = moist_air_cp(humidity_ratio)


def set_drained_outlet(
    outlet: MoistOutlet, temp: float, flow: float, humidity_ratio: float, pressure: float
) -> float:
    """Set an outlet of moist air after condensing any water beyond saturation.

    Returns the condensate in kg/s, which leaves at the outlet's temperature.
    """
    remaining = humidity_ratio
    if remaining > saturation_humidity_ratio(temp, pressure):
        temp = adiabatic_saturation_temperature(
            moist_air_enthalpy(temp, remaining), remaining, pressure
        )
        remaining = saturation_humidity_ratio(temp, pressure)
    set_moist_outlet(outlet, temp, flow, remaining)
    return flow * (humidity_ratio - remaining)


def is_supersaturated(inlet: MoistInlet, pressure: float) -> bool:
    """Return whether air flows in that carries clearly more water than saturated air."""
    vapour = vapour_pressure(inlet.humidity_ratio, pressure)
    return inlet.flow > 0.0 and vapour > FOG_THRESHOLD * saturation_pressure(inlet.temp)
