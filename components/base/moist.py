"""What the components that carry moist air share."""

from typing import Final

from trnpy import MoistInlet, MoistOutlet
from trnpy.physics.fluids import moist_air

FOGGY: Final = (
    "the air that enters is more than saturated. Ordinary components condense no water, so use a "
    "CoolingCoil where air is cooled below its dew point"
)
FOG_THRESHOLD: Final = 1.05  # of saturation; weather data often pass it a little


def send(outlet: MoistOutlet, temp: float, flow: float, humidity_ratio: float) -> None:
    """Set an outlet, with the specific heat that belongs to its humidity."""
    outlet.temp = temp
    outlet.flow = flow
    outlet.humidity_ratio = humidity_ratio
    outlet.cp = moist_air.specific_heat(humidity_ratio)


def send_drained(
    outlet: MoistOutlet, temp: float, flow: float, humidity_ratio: float, pressure: float
) -> float:
    """Set an outlet to what the air can hold. Return the kg/s that fall out at its temperature."""
    held = humidity_ratio
    if held > moist_air.saturation_ratio(temp, pressure):
        temp = moist_air.adiabatic_saturation(moist_air.enthalpy(temp, held), held, pressure)
        held = moist_air.saturation_ratio(temp, pressure)
    send(outlet, temp, flow, held)
    return flow * (humidity_ratio - held)


def is_foggy(inlet: MoistInlet, pressure: float) -> bool:
    """Whether air flows in that cannot hold its water."""
    vapour = moist_air.vapour_pressure(inlet.humidity_ratio, pressure)
    return inlet.flow > 0.0 and vapour > FOG_THRESHOLD * moist_air.saturation_pressure(inlet.temp)
