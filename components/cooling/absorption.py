"""An absorption chiller."""

import math
from typing import Final

from trnpy import Alert, Choice, Input, Output, Parameter, ParameterError, PortPair, State
from trnpy.physics.heat_transfer import isothermal_effectiveness
from trnpy.physics.hvac import (
    LITHIUM_BROMIDE_SLOPE,
    absorption_chiller_heats,
    ammonia_duehring_slope,
    characteristic_temp_difference,
    ideal_absorption_cop,
)

from ..base.usual_ranges import (
    AMBIENT_TEMP,
    HOT_WATER_TEMP,
    RATED_HEAT,
    flow_per_kilowatt,
    flow_per_rating_alert,
)
from .chiller_base import (
    FREEZING,
    NO_LIFT,
    SorptionChiller,
    inlet_capacity_rate,
    rated_temp_range,
    rated_temps_parameter,
)

_USUAL_CAPACITY: Final = 20.0  # J/K per W of cooling
_MOST_OVERLOAD: Final = 1.5


def _conductance(port: PortPair, ua: float) -> float:
    """In W/K, from a stream's inlet to a vessel of one temperature."""
    rate = inlet_capacity_rate(port)
    return rate * isothermal_effectiveness(ua / rate) if rate > 0.0 else 0.0


class AbsorptionChiller(SorptionChiller):
    """A single-effect machine that is fired by hot water, from one point of its data sheet.

    At full load, cooling and driving heat are linear in the characteristic difference of the
    inlets, `T_hot - T_sink - B (T_sink - T_chilled)`. The slope B is 1.15 for lithium bromide, and
    follows from the vapour pressures for ammonia. The three exchangers are sized so that at the
    rating each vessel is equally far from its outlet, and their effectiveness follows the flows.
    Both heats are scaled by `part_load`, which is `control`, or less to hold `temp_set`.

    While `control` is above 0 and hot water flows, `temp_generator` follows that water with
    `start_time`, or more slowly at a weak flow, and takes heat from it to do so. Until it has
    caught up, it stands for `T_hot`. Otherwise it falls to `temp_ambient` with `cooldown_time`.

    Source: Hellmann, Schweigler and Ziegler, The Characteristic Equations of Absorption Chillers,
    in place of the charts of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
    Photovoltaics and Wind, section 15.2, whose lag it has; Eicker, Solar Technologies for
    Buildings, equations 4.76, 4.77 and 4.84.

    Limits: away from the rating it gives the trend of a typical machine, so compare it with the
    maker's curves. The defaults of `capacity` and `idle_fraction` are estimates. The COP is the
    same at part load. No crystallisation, no electricity, and no loss to the room while it runs.
    """

    rated_cooling = Parameter("W", gt=0, usual=RATED_HEAT, doc="Cooling on the data sheet")
    rated_cop = Parameter(
        gt=0, usual=(0.2, None), doc="That over the driving heat; usually 0.6 to 0.8"
    )
    temp_hot_rated = rated_temps_parameter("the hot water")
    temp_sink_rated = rated_temps_parameter("the cooling water")
    temp_chilled_rated = rated_temps_parameter("the chilled stream")
    working_pair = Choice(
        "lithium_bromide", "ammonia", default="lithium_bromide", doc="What it holds beside water"
    )
    idle_fraction = Parameter(
        default=0.15, ge=0, lt=1, doc="Share of the rated driving heat that makes no cold"
    )
    capacity = Parameter(
        "J/K",
        default=None,
        gt=0,
        usual=(1000, None),
        doc="Of generator and solution; else 20 per W of `rated_cooling`",
    )
    start_time = Parameter(
        "s", default=480.0, gt=0, usual=(30, 36_000), doc="Time constant of warming up"
    )
    cooldown_time = Parameter(
        "s", default=3780.0, gt=0, usual=(120, None), doc="Time constant of cooling down"
    )

    temp_ambient = Input("degC", default=20.0, usual=AMBIENT_TEMP, doc="Temperature around it")
    temp_generator = State(
        "degC", initial=20.0, usual=HOT_WATER_TEMP, doc="The hot water's temperature, with the lag"
    )

    loss = Output("W", energy="out", doc="Heat lost while it is off")
    stored = Output("J", energy="stored", doc="Heat held, counted from 0 degC")
    _flow_per_rating = flow_per_rating_alert("'rated_cooling'")
    no_lift = Alert(NO_LIFT, lowest="sink.inlet.temp")
    freezing = Alert(FREEZING, lowest="chilled.outlet.temp")
    overloaded = Alert(
        "it gives over 1.5 times 'rated_cooling', which a real machine may not. Lower 'control', "
        "or rate it nearer to these temperatures",
        highest="cooling",
    )

    def setup(self) -> None:
        ranges = (
            rated_temp_range("temp_hot_rated", *self.temp_hot_rated, is_cooled=True),
            rated_temp_range("temp_sink_rated", *self.temp_sink_rated, is_cooled=False),
            rated_temp_range("temp_chilled_rated", *self.temp_chilled_rated, is_cooled=True),
        )
        gap = self._rated_gap(
            self.temp_hot_rated[1], self.temp_sink_rated[1], self.temp_chilled_rated[1]
        )
        drive = self.rated_cooling / self.rated_cop
        heats = (drive, drive + self.rated_cooling, self.rated_cooling)
        self.ua_hot, self.ua_sink, self.ua_chilled = (
            heat / span * math.log1p(span / gap) for heat, span in zip(heats, ranges, strict=True)
        )
        self.idle_heat = self.idle_fraction * drive
        self.heat_ratio = (1.0 - self.idle_fraction) / self.rated_cop
        self.thermal_mass = self.capacity or _USUAL_CAPACITY * self.rated_cooling

    def _rated_gap(self, hot: float, sink: float, chilled: float) -> float:
        """From each outlet to its vessel, once the rating is known to be possible."""
        if sink <= chilled:
            raise ParameterError(
                "temp_sink_rated", "it must leave warmer than 'temp_chilled_rated' does."
            )
        self.slope = LITHIUM_BROMIDE_SLOPE
        if self.working_pair == "ammonia":
            self.slope = ammonia_duehring_slope(sink, chilled)
        elif chilled <= 0.0:
            raise ParameterError("temp_chilled_rated", "below 0 degC, use 'working_pair: ammonia'.")
        difference = characteristic_temp_difference(hot, sink, chilled, self.slope)
        if difference <= 0.0:
            raise ParameterError(
                "temp_hot_rated",
                f"for this lift, it must leave above {hot - difference:.1f} degC. Check the three "
                "pairs of temperatures.",
            )
        gap = difference / (2.0 + 2.0 * self.slope)
        ideal = ideal_absorption_cop(hot - gap, sink + gap, chilled - gap)
        if self.rated_cop >= ideal:
            raise ParameterError(
                "rated_cop",
                f"a reversible single-effect machine reaches {ideal:.2f} here. Give cooling over "
                "driving heat, for a machine with one generator.",
            )
        return gap

    def _warming(self) -> float:
        """The heat that goes into the generator's mass, or if negative leaves it."""
        if self.control > 0.0 and self.hot.inlet.flow > 0.0:
            ua = min(self.thermal_mass / self.start_time, _conductance(self.hot, self.ua_hot))
            return ua * (self.hot.inlet.temp - self.temp_generator)
        return self.thermal_mass * (self.temp_ambient - self.temp_generator) / self.cooldown_time

    def evaluate(self) -> None:
        sink, chilled = self.sink.inlet.temp, self.chilled.inlet.temp
        cooling = drive = share = 0.0
        if self._can_run():
            hot = min(self.temp_generator, self.hot.inlet.temp)
            difference = characteristic_temp_difference(hot, sink, chilled, self.slope)
            resistances = (
                1.0 / _conductance(self.hot, self.ua_hot),
                1.0 / _conductance(self.sink, self.ua_sink),
                1.0 / _conductance(self.chilled, self.ua_chilled),
            )
            cooling, drive = absorption_chiller_heats(
                difference, resistances, self.slope, self.heat_ratio, self.idle_heat
            )
            share, wanted = (
                min(self.control, 1.0),
                inlet_capacity_rate(self.chilled) * (chilled - self.temp_set),
            )
            if share * cooling > wanted:
                share = wanted / cooling
        is_fired, warming = self.control > 0.0 and self.hot.inlet.flow > 0.0, self._warming()
        self.loss = 0.0 if is_fired else -warming
        self.stored = self.thermal_mass * self.temp_generator
        self.part_load = share if cooling > 0.0 else 0.0
        taken = share * drive + (warming if is_fired else 0.0)
        self._deliver(share * cooling, taken, share * (cooling + drive))
        outlet = self.chilled.outlet.temp
        self._flow_per_rating = flow_per_kilowatt(self.chilled.inlet.flow, self.rated_cooling)
        self.no_lift = cooling > 0.0 and sink < outlet
        self.freezing = cooling > 0.0 and outlet < 0.0 and self.working_pair != "ammonia"
        self.overloaded = self.cooling > _MOST_OVERLOAD * self.rated_cooling

    def derivatives(self) -> None:
        self.ddt.temp_generator = self._warming() / self.thermal_mass
