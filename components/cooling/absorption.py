"""An absorption chiller."""

import math
from typing import Final

from trnpy import Alert, Choice, Input, Output, Parameter, ParameterError, PortPair, State
from trnpy.physics.heat_transfer import isothermal_effectiveness
from trnpy.physics.hvac import (
    LITHIUM_BROMIDE_SLOPE,
    absorption_chiller_heats,
    ammonia_duehring_slope,
    characteristic_temperature_difference,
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

_DEFAULT_CAPACITY: Final = 20.0  # J/K per W of cooling
_MAX_OVERLOAD: Final = 1.5


def _conductance(port: PortPair, ua: float) -> float:
    """Return the conductance from a stream's inlet to a vessel of uniform temperature, in W/K."""
    rate = inlet_capacity_rate(port)
    return rate * isothermal_effectiveness(ua / rate) if rate > 0.0 else 0.0


class AbsorptionChiller(SorptionChiller):
    """A single-effect chiller fired by hot water, fitted to one point of its data sheet.

    At full load, cooling and driving heat are linear in the characteristic temperature difference
    of the inlets, `T_hot - T_sink - B (T_sink - T_chilled)`. The Duehring slope B is 1.15 for
    lithium bromide, and follows from the vapour pressures for ammonia. The three exchangers are
    sized so that, at the rated point, each has the same temperature difference between its vessel
    and its outlet, and their effectiveness follows the flows. Both heats are scaled by `part_load`,
    which is `control`, or less to hold `temp_set`.

    While `control` is above 0 and hot water flows, `temp_generator` follows that water with the
    time constant `start_time`, or more slowly at a weak flow, and takes heat from it to do so.
    While the generator is colder than the water, its temperature is used as `T_hot`. While the
    chiller is off, the generator cools to `temp_ambient` with the time constant `cooldown_time`.

    Source: Hellmann, Schweigler and Ziegler, The Characteristic Equations of Absorption Chillers,
    in place of the charts of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
    Photovoltaics and Wind, section 15.2, from which the generator's lag is taken; Eicker, Solar
    Technologies for Buildings, equations 4.76, 4.77 and 4.84.

    Limits: away from the rating it gives the trend of a typical machine, so compare it with the
    manufacturer's curves. The defaults of `capacity` and `idle_fraction` are estimates. The COP is
    the same at part load. No crystallisation, no electricity, and no loss to the room while it
    runs.
    """

    rated_cooling = Parameter(
        "W", gt=0, usual=RATED_HEAT, doc="Cooling at the rated point on the data sheet"
    )
    rated_cop = Parameter(
        gt=0,
        usual=(0.2, None),
        doc="Cooling divided by driving heat at the rated point; usually 0.6 to 0.8",
    )
    temp_hot_rated = rated_temps_parameter("the hot water")
    temp_sink_rated = rated_temps_parameter("the cooling water")
    temp_chilled_rated = rated_temps_parameter("the chilled stream")
    working_pair = Choice(
        "lithium_bromide",
        "ammonia",
        default="lithium_bromide",
        doc="Substance that forms the working pair with water",
    )
    idle_fraction = Parameter(
        default=0.15, ge=0, lt=1, doc="Fraction of the rated driving heat that gives no cooling"
    )
    capacity = Parameter(
        "J/K",
        default=None,
        gt=0,
        usual=(1000, None),
        doc="Heat capacity of generator and solution; by default 20 J/K per W of `rated_cooling`",
    )
    start_time = Parameter(
        "s",
        default=480.0,
        gt=0,
        usual=(30, 36_000),
        doc="Time constant with which the generator warms up",
    )
    cooldown_time = Parameter(
        "s",
        default=3780.0,
        gt=0,
        usual=(120, None),
        doc="Time constant with which the generator cools down",
    )

    temp_ambient = Input(
        "degC", default=20.0, usual=AMBIENT_TEMP, doc="Temperature around the chiller"
    )
    temp_generator = State(
        "degC",
        initial=20.0,
        usual=HOT_WATER_TEMP,
        doc="Temperature of the generator, which follows the hot water with a lag",
    )

    loss = Output("W", energy="out", doc="Heat lost while the chiller is off")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")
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
        approach = self._rated_approach(
            self.temp_hot_rated[1], self.temp_sink_rated[1], self.temp_chilled_rated[1]
        )
        drive = self.rated_cooling / self.rated_cop
        heats = (drive, drive + self.rated_cooling, self.rated_cooling)
        self.ua_hot, self.ua_sink, self.ua_chilled = (
            heat / span * math.log1p(span / approach)
            for heat, span in zip(heats, ranges, strict=True)
        )
        self.idle_heat = self.idle_fraction * drive
        self.heat_ratio = (1.0 - self.idle_fraction) / self.rated_cop
        self.thermal_mass = self.capacity or _DEFAULT_CAPACITY * self.rated_cooling

    def _rated_approach(self, hot: float, sink: float, chilled: float) -> float:
        """Check the rated point, and return its difference between each outlet and its vessel."""
        if sink <= chilled:
            raise ParameterError(
                "temp_sink_rated", "it must leave warmer than 'temp_chilled_rated' does."
            )
        self.slope = LITHIUM_BROMIDE_SLOPE
        if self.working_pair == "ammonia":
            self.slope = ammonia_duehring_slope(sink, chilled)
        elif chilled <= 0.0:
            raise ParameterError("temp_chilled_rated", "below 0 degC, use 'working_pair: ammonia'.")
        difference = characteristic_temperature_difference(hot, sink, chilled, self.slope)
        if difference <= 0.0:
            raise ParameterError(
                "temp_hot_rated",
                f"for this lift, it must leave above {hot - difference:.1f} degC. Check the three "
                "pairs of temperatures.",
            )
        approach = difference / (2.0 + 2.0 * self.slope)
        ideal = ideal_absorption_cop(hot - approach, sink + approach, chilled - approach)
        if self.rated_cop >= ideal:
            raise ParameterError(
                "rated_cop",
                f"a reversible single-effect machine reaches {ideal:.2f} here. Give cooling over "
                "driving heat, for a machine with one generator.",
            )
        return approach

    def _generator_heat(self) -> float:
        """Return the heat flow into the generator's thermal mass, in W."""
        if self.control > 0.0 and self.hot.inlet.flow > 0.0:
            ua = min(self.thermal_mass / self.start_time, _conductance(self.hot, self.ua_hot))
            return ua * (self.hot.inlet.temp - self.temp_generator)
        return self.thermal_mass * (self.temp_ambient - self.temp_generator) / self.cooldown_time

    def evaluate(self) -> None:
        sink, chilled = self.sink.inlet.temp, self.chilled.inlet.temp
        cooling = drive = part_load = 0.0
        if self._can_run():
            hot = min(self.temp_generator, self.hot.inlet.temp)
            difference = characteristic_temperature_difference(hot, sink, chilled, self.slope)
            resistances = (
                1.0 / _conductance(self.hot, self.ua_hot),
                1.0 / _conductance(self.sink, self.ua_sink),
                1.0 / _conductance(self.chilled, self.ua_chilled),
            )
            cooling, drive = absorption_chiller_heats(
                difference, resistances, self.slope, self.heat_ratio, self.idle_heat
            )
            part_load = min(self.control, 1.0)
            demand = inlet_capacity_rate(self.chilled) * (chilled - self.temp_set)
            if part_load * cooling > demand:
                part_load = demand / cooling
        is_fired = self.control > 0.0 and self.hot.inlet.flow > 0.0
        generator_heat = self._generator_heat()
        self.loss = 0.0 if is_fired else -generator_heat
        self.stored = self.thermal_mass * self.temp_generator
        self.part_load = part_load if cooling > 0.0 else 0.0
        heat_from_hot = part_load * drive + (generator_heat if is_fired else 0.0)
        self._deliver(part_load * cooling, heat_from_hot, part_load * (cooling + drive))
        outlet = self.chilled.outlet.temp
        self._flow_per_rating = flow_per_kilowatt(self.chilled.inlet.flow, self.rated_cooling)
        self.no_lift = cooling > 0.0 and sink < outlet
        self.freezing = cooling > 0.0 and outlet < 0.0 and self.working_pair != "ammonia"
        self.overloaded = self.cooling > _MAX_OVERLOAD * self.rated_cooling

    def derivatives(self) -> None:
        self.ddt.temp_generator = self._generator_heat() / self.thermal_mass
