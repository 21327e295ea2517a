"""The two steps of desiccant cooling that move water: drying and evaporation."""

from trnpy import Alert, Component, Input, MoistInlet, MoistOutlet, MoistPortPair, Output, Parameter
from trnpy.physics.fluids import (
    LIQUID_WATER_CP,
    adiabatic_saturation_temperature,
    dry_bulb_from_enthalpy,
    moist_air_enthalpy,
    relative_humidity,
)
from trnpy.physics.hvac import evaporative_humidity_gain, ideal_dehumidification

from ..base.moist_air import SUPERSATURATED, is_supersaturated, set_moist_outlet
from ..base.streams import air_pressure_input


def _add_water(inlet: MoistInlet, outlet: MoistOutlet, water: float, heat: float) -> None:
    """Set an outlet to the inlet's air plus `water` in kg/s, which brings `heat` in W."""
    temp, ratio = inlet.temp, inlet.humidity_ratio
    if water != 0.0:
        enthalpy = moist_air_enthalpy(temp, ratio) + heat / inlet.flow
        ratio = max(ratio + water / inlet.flow, 0.0)
        temp = dry_bulb_from_enthalpy(enthalpy, ratio)
    set_moist_outlet(outlet, temp, inlet.flow, ratio)


class DesiccantWheel(Component):
    """A sorption wheel that moves water from the process air to hot regeneration air.

    Both streams keep their enthalpy, so the process air warms as it dries. At best, a stream leaves
    with the relative humidity at which the other enters. The stream that reaches this limit first
    sets the largest possible transfer of water, and the wheel moves `control effectiveness` times
    that amount. If the regeneration air has the higher relative humidity, the water moves the other
    way.

    Source: Eicker, Solar Technologies for Buildings, section 4.1.4.3 and equation 4.14, with the
    same bound on the regeneration air.

    Limits: the isotherms are taken to coincide. The heat of binding and the heat that the matrix
    carries over are neglected, so real process air leaves a few kelvins warmer. The effectiveness
    follows neither the wheel's speed nor the air's. No leaks, no fast rotation for heat recovery in
    winter, and no power for a motor.
    """

    effectiveness = Parameter(
        default=0.8, ge=0, le=1, doc="Water moved, as a fraction of the largest possible transfer"
    )

    control = Input(default=1.0, ge=0, le=1, doc="Factor on `effectiveness`; 0 stops the wheel")
    pressure = air_pressure_input()
    process = MoistPortPair(doc="Process air, which the wheel dries")
    regeneration = MoistPortPair(doc="Hot air that regenerates the wheel")

    water_removed = Output("kg/s", doc="Water taken from the process air")
    foggy = Alert(SUPERSATURATED)

    def _max_water(self, air: MoistInlet, other: MoistInlet) -> float:
        """Return the water in kg/s that `air` gives up to reach the other's relative humidity."""
        pressure = self.pressure
        limit_humidity = min(relative_humidity(other.temp, other.humidity_ratio, pressure), 1.0)
        return air.flow * ideal_dehumidification(
            air.temp, air.humidity_ratio, limit_humidity, pressure
        )

    def evaluate(self) -> None:
        humid, hot, water = self.process.inlet, self.regeneration.inlet, 0.0
        if min(humid.flow, hot.flow, self.control) > 0.0:
            given, taken = self._max_water(humid, hot), -self._max_water(hot, humid)
            max_water = min(given, max(taken, 0.0)) if given > 0.0 else max(given, min(taken, 0.0))
            water = min(self.control, 1.0) * self.effectiveness * max_water
        self.water_removed = water
        _add_water(humid, self.process.outlet, -water, 0.0)
        _add_water(hot, self.regeneration.outlet, water, 0.0)
        self.foggy = is_supersaturated(humid, self.pressure) or is_supersaturated(
            hot, self.pressure
        )


class EvaporativeHumidifier(Component):
    """Cools air by evaporating water into it, from a spray or a wet pad.

    The humidity ratio rises by `control effectiveness` times its difference from saturation at the
    wet bulb, or less where the air would leave below `temp_set`.

    Source: Eicker, Solar Technologies for Buildings, section 4.1.6; ASHRAE Handbook, Fundamentals,
    chapter 1, equation 31.

    Limits: the water circulates, and so is at the wet bulb. The effectiveness does not follow the
    flow. No blowdown, and no power for a pump.
    """

    effectiveness = Parameter(
        ge=0, le=1, doc="Saturation effectiveness; about 0.8 for a pad and 0.95 for a spray"
    )

    control = Input(default=1.0, ge=0, le=1, doc="Factor on `effectiveness`; 0 is off")
    temp_set = Input(
        "degC",
        default=None,
        doc="Set point of the outlet; the humidifier modulates so as not to cool below it",
    )
    pressure = air_pressure_input()
    inlet = MoistInlet()
    outlet = MoistOutlet()

    make_up = Output("kg/s", water="in", doc="Flow of water that evaporates")
    water_heat = Output("W", energy="in", doc="Heat in the make-up water, counted from 0 degC")
    foggy = Alert(SUPERSATURATED)
    freezing = Alert("the wet bulb is below 0 degC, so its water would freeze. Turn it off then")

    def evaluate(self) -> None:
        inlet, limit, gain, wet_bulb = self.inlet, self.temp_set, 0.0, 0.0
        if inlet.flow > 0.0 and self.control > 0.0:
            temp, ratio = inlet.temp, inlet.humidity_ratio
            enthalpy = moist_air_enthalpy(temp, ratio)
            wet_bulb = adiabatic_saturation_temperature(enthalpy, ratio, self.pressure)
            gain = evaporative_humidity_gain(temp, ratio, wet_bulb, wet_bulb)
            gain *= min(self.control, 1.0) * self.effectiveness
            if limit is not None:
                gain = min(gain, evaporative_humidity_gain(temp, ratio, limit, wet_bulb))
        self.make_up = inlet.flow * max(gain, 0.0)
        self.water_heat = self.make_up * LIQUID_WATER_CP * wet_bulb
        _add_water(inlet, self.outlet, self.make_up, self.water_heat)
        self.foggy = is_supersaturated(inlet, self.pressure)
        self.freezing = gain > 0.0 and wet_bulb < 0.0
