"""A coil that cools and dries air."""

from trnpy import Alert, Component, Input, MoistPortPair, Output, Parameter, PortPair
from trnpy.physics.fluids import (
    LIQUID_WATER_CP,
    dry_bulb_from_enthalpy,
    moist_air_enthalpy,
    saturation_humidity_ratio,
)
from trnpy.physics.heat_transfer import counterflow_effectiveness
from trnpy.physics.hvac import MoistAirStream, wet_surface_condensation, wet_surface_heat

from ..base.moist_air import SUPERSATURATED, is_supersaturated, set_drained_outlet
from ..base.streams import air_pressure_input, pass_through
from ..base.usual_ranges import EXCHANGER_UA


class CoolingCoil(Component):
    """A finned counterflow coil that cools air with a liquid, and drains what condenses.

    The heat is computed for a dry and for a wet coil, and the greater is used. The dry coil's heat
    follows from `ua` as in a HeatExchanger. The wet coil's follows in the same way from the
    enthalpy difference `h_air - h_saturated(T_water)`. The air's state moves in a straight line
    towards that of an effective surface, which is saturated and has the uniform temperature that
    would take this heat. The air is dried if that surface is below its dew point. With a liquid
    that is warmer than the air, it is a heating coil.

    Source: Braun, Klein and Mitchell, Effectiveness Models for Cooling Towers and Cooling Coils.

    Limits: a partly wet coil counts as all wet or all dry, which underrates its heat by up to about
    5 % and misses the onset of condensation. The Lewis number is 1, and wet fins are as efficient
    as dry ones. It holds neither heat nor water, and `ua` changes with flow only if the deck makes
    it a function of the flow.
    """

    air_share = Parameter(
        default=0.75,
        gt=0,
        le=1,
        doc="Fraction of the dry coil's thermal resistance that is on the air side",
    )

    ua = Input("W/K", ge=0, usual=EXCHANGER_UA, doc="Conductance of the dry coil")
    pressure = air_pressure_input()
    air = MoistPortPair(doc="Stream of moist air")
    water = PortPair(doc="Stream of chilled water or brine")

    cooling = Output("W", doc="Heat given to the liquid, sensible and latent")
    sensible = Output("W", doc="Sensible part of the cooling, which lowers the air's temperature")
    condensate = Output("kg/s", water="out", doc="Flow of condensate that is drained")
    condensate_heat = Output("W", energy="out", doc="Heat in the condensate, counted from 0 degC")
    foggy = Alert(SUPERSATURATED)
    frosting = Alert(
        "water condenses below 0 degC, and frost is not modelled. Use a warmer liquid",
        lowest="water.inlet.temp",
    )

    def evaluate(self) -> None:
        inlet, liquid, pressure = self.air.inlet, self.water.inlet, self.pressure
        temp, ratio, rate = inlet.temp, inlet.humidity_ratio, liquid.flow * liquid.cp
        heat = condensed = temp_surface = 0.0
        if inlet.flow > 0.0 and rate > 0.0 and self.ua > 0.0:
            min_rate, max_rate = min(inlet.flow * inlet.cp, rate), max(inlet.flow * inlet.cp, rate)
            heat = (
                counterflow_effectiveness(self.ua / min_rate, min_rate / max_rate)
                * min_rate
                * (temp - liquid.temp)
            )
            enthalpy = moist_air_enthalpy(temp, ratio)
            if ratio > saturation_humidity_ratio(liquid.temp, pressure):
                air = MoistAirStream(inlet.flow, enthalpy, ratio, pressure)
                conductance = self.ua / (self.air_share * inlet.cp)
                water_resistance = (1.0 - self.air_share) / self.ua
                heat = max(
                    heat, wet_surface_heat(air, liquid.temp, rate, conductance, water_resistance)
                )
                condensed, temp_surface = wet_surface_condensation(air, heat, conductance)
                condensed = max(condensed, 0.0)
                ratio -= condensed / inlet.flow
            enthalpy -= (heat + LIQUID_WATER_CP * condensed * temp_surface) / inlet.flow
            temp = dry_bulb_from_enthalpy(enthalpy, ratio)
        fog = set_drained_outlet(self.air.outlet, temp, inlet.flow, ratio, pressure)
        self.condensate = condensed + fog
        self.condensate_heat = LIQUID_WATER_CP * (
            condensed * temp_surface + fog * self.air.outlet.temp
        )
        self.cooling = heat
        self.sensible = inlet.flow * self.air.outlet.cp * (inlet.temp - self.air.outlet.temp)
        self.foggy = is_supersaturated(inlet, pressure)
        self.frosting = condensed > 0.0 and temp_surface < 0.0
        rise = heat / rate if rate > 0.0 else 0.0
        pass_through(liquid, self.water.outlet, liquid.temp + rise)
