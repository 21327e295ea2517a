"""A wet cooling tower."""

import math
from typing import Final

from trnpy import Alert, Component, Inlet, Input, Outlet, Output, Parameter, ParameterError, State
from trnpy.numerics import find_root
from trnpy.physics.constants import SEA_LEVEL_PRESSURE
from trnpy.physics.fluids import moist_air_enthalpy, saturation_humidity_ratio
from trnpy.physics.hvac import (
    MoistAirStream,
    tower_fill_conductance,
    wet_surface_condensation,
    wet_surface_heat,
)

from ..base.streams import WATER_CP, WATER_DENSITY, pass_through
from ..base.usual_ranges import (
    AIR_PRESSURE,
    DEW_POINT,
    OUTDOOR_TEMP,
    VOLUME,
    dew_point_alert,
    flow_per_kilowatt,
    flow_per_rating_alert,
    warn_if_unusual_ratio,
)
from .chiller_base import rated_temp_range, rated_temps_parameter

_MAX_RANGE: Final = 20.0  # K
_MIN_COEFFICIENT: Final = 1e-6
_MAX_COEFFICIENT: Final = 20.0  # real fills have 0.5 to 5


def _heat_and_evaporation(
    air: MoistAirStream, temp: float, flow: float, cp: float, coefficient: float
) -> tuple[float, float]:
    """Return the heat in W and the water in kg/s that the air carries out of the fill."""
    conductance = tower_fill_conductance(coefficient, flow, air.flow)
    heat = wet_surface_heat(air, temp, flow * cp, conductance, 0.0)
    return -heat, -wet_surface_condensation(air, heat, conductance)[0]


def _excess_heat(
    coefficient: float, air: MoistAirStream, temp: float, flow: float, rated_heat: float
) -> float:
    """Return the heat that a fill with this coefficient rejects, less the rated heat."""
    return _heat_and_evaporation(air, temp, flow, WATER_CP, coefficient)[0] - rated_heat


class CoolingTower(Component):
    """An open counterflow tower with a fan and a mixed basin, fitted to one rated point.

    The air takes `effectiveness flow (h_saturated(T_in) - h_air)`, with the effectiveness of a
    counterflow exchanger between enthalpies. Its `NTU = c (water flow / air flow)^0.4`, where c is
    fitted to meet the rating with saturated air at sea level. The air's flow is `control air_flow`,
    and the fan takes `rated_power control^3`. With `temp_set`, the fan runs only for the fraction
    `duty` of the time that is needed to reach it. Fresh water replaces what evaporates, and the
    `blowdown` of `evaporation / (cycles_of_concentration - 1)`. Wire it with
    `inputs_from: weather`.

    Source: Braun, Klein and Mitchell, Effectiveness Models for Cooling Towers and Cooling Coils.

    Limits: the Lewis number is 1, and the saturation line is straight over the water's range, which
    overestimates the heat at a wide range. Natural draught, drift and ice are not modelled. The
    basin loses no heat, and fresh water arrives at the temperature of the water that it replaces.
    """

    rated_heat = Parameter(
        "W",
        gt=0,
        usual=(1000, None),
        doc="Heat taken from the water at the rated point on the data sheet",
    )
    temp_water_rated = rated_temps_parameter("the water")
    temp_wet_bulb_rated = Parameter(
        "degC", gt=0, usual=(None, 40), doc="Wet-bulb temperature of the air at the rated point"
    )
    air_flow = Parameter(
        "kg/s",
        gt=0,
        doc="Mass flow of dry air at full speed; usually about equal to the flow of water",
    )
    rated_power = Parameter("W", default=0.0, ge=0, doc="Electric power of the fan at full speed")
    volume = Parameter(
        "m3", gt=0, usual=VOLUME, doc="Volume of the water in the basin and the circuit"
    )
    cycles_of_concentration = Parameter(
        default=4.0,
        gt=1,
        usual=(None, 50),
        doc="Salt concentration in the basin divided by that in fresh water; usually 3 to 6",
    )

    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the outdoor air")
    temp_dew = Input("degC", usual=DEW_POINT, doc="Dew point of the outdoor air")
    pressure = Input(
        "Pa", default=SEA_LEVEL_PRESSURE, ge=1e4, usual=AIR_PRESSURE, doc="Air pressure"
    )
    control = Input(default=1.0, ge=0, le=1, doc="Relative speed of the fan; 0 is off")
    temp_set = Input(
        "degC",
        default=None,
        usual=(None, 100),
        doc="Set point of the water; the fan cycles so as not to cool below it",
    )
    inlet = Inlet()
    outlet = Outlet()
    temp = State(
        "degC", initial=25.0, usual=(None, 100), doc="Temperature of the basin, and of the outlet"
    )

    rejected = Output("W", energy="out", doc="Heat that the air takes from the water")
    duty = Output(doc="Fraction of the time for which the fan runs")
    power = Output("W", energy="in", doc="Electric power of the fan")
    loss = Output(
        "W", energy="out", doc="Heat from the fan's electric power, which leaves with the air"
    )
    make_up = Output("kg/s", water="in", doc="Flow of fresh make-up water")
    evaporation = Output("kg/s", water="out", doc="Water that the air carries off")
    blowdown = Output("kg/s", water="out", doc="Water drained to limit the salt concentration")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")
    _flow_per_rating = flow_per_rating_alert("'rated_heat'")
    freezing = Alert(
        "its water would freeze. Give it a 'temp_set', or stop the fan in frost", lowest="temp"
    )
    wide_range = Alert(
        "it cools the water by over 20 K, where the model makes the outlet too cold. Raise the "
        "water's flow",
        highest="inlet.temp",
    )
    _dew_excess = dew_point_alert()

    def setup(self) -> None:
        inlet, outlet = self.temp_water_rated
        span = rated_temp_range("temp_water_rated", inlet, outlet, is_cooled=True)
        wet_bulb, flow = self.temp_wet_bulb_rated, self.rated_heat / (WATER_CP * span)
        if outlet <= wet_bulb:
            raise ParameterError(
                "temp_wet_bulb_rated",
                f"no tower cools to the wet bulb. Give one below {outlet:g} degC.",
            )
        ratio = saturation_humidity_ratio(wet_bulb, SEA_LEVEL_PRESSURE)
        air = MoistAirStream(
            self.air_flow, moist_air_enthalpy(wet_bulb, ratio), ratio, SEA_LEVEL_PRESSURE
        )
        rating = (air, inlet, flow, self.rated_heat)
        if _excess_heat(_MAX_COEFFICIENT, *rating) <= 0.0:
            raise ParameterError(
                "air_flow",
                f"{self.air_flow:g} kg/s cannot carry 'rated_heat' away. Towers move about as much "
                f"air as water, which is {flow:.3g} kg/s here.",
            )
        warn_if_unusual_ratio(
            self, "air_flow", self.air_flow / flow, "times the rated flow of water", (0.1, 20)
        )
        self.coefficient = _MIN_COEFFICIENT
        if _excess_heat(_MIN_COEFFICIENT, *rating) < 0.0:
            self.coefficient = find_root(
                _excess_heat, _MIN_COEFFICIENT, _MAX_COEFFICIENT, rating, tolerance=1e-13
            )
        self.capacity = self.volume * WATER_DENSITY * WATER_CP

    def evaluate(self) -> None:
        self._dew_excess = self.temp_dew - self.temp_air
        inlet, speed, limit = self.inlet, min(max(self.control, 0.0), 1.0), self.temp_set
        rate = inlet.flow * inlet.cp
        demand = math.inf if limit is None else rate * (inlet.temp - limit)
        heat = water = 0.0
        duty = 1.0 if speed > 0.0 and demand > 0.0 else 0.0
        if duty > 0.0 and rate > 0.0:
            ratio = saturation_humidity_ratio(min(self.temp_dew, self.temp_air), self.pressure)
            enthalpy = moist_air_enthalpy(self.temp_air, ratio)
            air = MoistAirStream(speed * self.air_flow, enthalpy, ratio, self.pressure)
            heat, water = _heat_and_evaporation(
                air, inlet.temp, inlet.flow, inlet.cp, self.coefficient
            )
            duty = min(demand / max(abs(heat), 1e-9), 1.0)
        self.duty, self.rejected, self.evaporation = duty, duty * heat, duty * water
        self.power = self.loss = duty * self.rated_power * speed**3
        # Water that condenses out of humid air overflows.
        lost, gained = max(self.evaporation, 0.0), max(-self.evaporation, 0.0)
        self.blowdown = lost / (self.cycles_of_concentration - 1.0) + gained
        self.make_up = lost * self.cycles_of_concentration / (self.cycles_of_concentration - 1.0)
        self.stored = self.capacity * self.temp
        self._flow_per_rating = flow_per_kilowatt(inlet.flow, self.rated_heat)
        self.freezing = rate > 0.0 and min(rate * inlet.temp - self.rejected, self.temp) < 0.0
        self.wide_range = self.rejected > _MAX_RANGE * max(rate, 0.0)
        pass_through(inlet, self.outlet, self.temp)

    def derivatives(self) -> None:
        heat_in = self.inlet.flow * self.inlet.cp * (self.inlet.temp - self.temp)
        self.ddt.temp = (heat_in - self.rejected) / self.capacity
