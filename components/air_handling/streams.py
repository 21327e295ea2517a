"""Starting and joining streams of moist air."""

from trnpy import Alert, Component, Input, MoistInlet, MoistOutlet, ParameterError, Wiring
from trnpy.physics.fluids import (
    humidity_ratio_from_vapour_pressure,
    moist_air_cp,
    saturation_humidity_ratio,
    saturation_pressure,
)

from ..base.checks import require_one_of
from ..base.moist_air import FOG_THRESHOLD, set_moist_outlet
from ..base.streams import air_pressure_input
from ..base.usual_ranges import dew_point_alert


class AirSource(Component):
    """Starts an open circuit of moist air. For outdoor air, wire it with `inputs_from: weather`.

    Its humidity is `humidity_ratio` or `relative_humidity` if its entry gives one, and otherwise
    that of the dew point. A Fan downstream takes `fluid: moist_air`, and the source then takes
    `flow: fan.outlet.flow`. A FluidSink ends the circuit.

    Source: ASHRAE Handbook, Fundamentals, chapter 1, equation 20.

    Limits: it lies outside the system, so it has no balances. A dew point above the air's
    temperature is taken as that temperature.
    """

    temp_air = Input("degC", ge=-100, le=200, doc="Dry-bulb temperature")
    temp_dew = Input("degC", default=None, doc="Dew point of the air")
    humidity_ratio = Input(
        default=None, ge=0, le=1, doc="Mass of vapour per mass of dry air, in place of `temp_dew`"
    )
    relative_humidity = Input(
        "%",
        default=None,
        ge=0,
        le=110,
        usual=(1.5, None),
        doc="Relative humidity, in place of `temp_dew`; over ice below 0 degC",
    )
    pressure = air_pressure_input()
    flow = Input("kg/s", ge=0, usual=(None, 2000), doc="Mass flow of the dry air")
    outlet = MoistOutlet()
    _vapour_share = Alert(
        "its vapour would have {value} of the pressure of all the air, and can have {usual}. The "
        "outputs mean little then. Check the humidity and 'temp_air'",
        usual=(None, 100),
        unit="%",
    )
    _dew_excess = dew_point_alert()
    _foggy = Alert(
        "its 'humidity_ratio' is more than air can hold at 'temp_air'. Check both",
        highest="humidity_ratio",
    )

    def setup(self) -> None:
        measures = ("humidity_ratio", "relative_humidity", "temp_dew")
        if any(map(self.is_given, measures)):
            require_one_of(self, *measures)
        else:
            self.require("temp_dew", "there is no other measure of the humidity")
        self.is_relative = self.is_given("relative_humidity")

    def after_wiring(self, wiring: Wiring) -> None:
        name = "relative_humidity" if self.is_relative else "temp_dew"
        temp, humidity, pressure = map(wiring.constant, ("temp_air", name, "pressure"))
        if temp is None or humidity is None or pressure is None or self.is_given("humidity_ratio"):
            return
        if (vapour := self._vapour_pressure(temp, humidity)) >= pressure:
            raise ParameterError(
                name,
                f"{humidity:g} {'%' if self.is_relative else 'degC'} in air at {temp:g} degC would "
                f"give the vapour {vapour / 1000:.4g} kPa, where all the air has only "
                f"{pressure / 1000:.4g} kPa. Lower it, or raise 'pressure'.",
            )

    def _vapour_pressure(self, temp: float, humidity: float) -> float:
        """Return the vapour's partial pressure, from the relative humidity or the dew point."""
        if self.is_relative:
            return min(humidity / 100.0, 1.0) * saturation_pressure(temp)
        return saturation_pressure(min(humidity, temp))

    def evaluate(self) -> None:
        given, dew, relative = self.humidity_ratio, self.temp_dew, self.relative_humidity
        vapour = 0.0
        if self.is_relative and relative is not None:
            vapour = self._vapour_pressure(self.temp_air, relative)
        elif given is None and dew is not None:
            vapour = self._vapour_pressure(self.temp_air, dew)
            self._dew_excess = dew - self.temp_air
        elif given is not None:
            saturated = saturation_humidity_ratio(self.temp_air, self.pressure)
            self._foggy = given > FOG_THRESHOLD * saturated and self.flow > 0.0
        self._vapour_share = 100.0 * vapour / self.pressure
        ratio = (
            humidity_ratio_from_vapour_pressure(vapour, self.pressure) if given is None else given
        )
        set_moist_outlet(self.outlet, self.temp_air, self.flow, ratio)


class AirTee(Component):
    """Joins two streams of moist air. Humidity and enthalpy are their means, weighted by flow.

    Without any flow, the outlet shows the state of `main`. To branch, use a Diverter or a Damper.

    Source: conservation of dry air, water and energy.

    Limits: mixing is complete, and no fog falls out.
    """

    main = MoistInlet()
    branch = MoistInlet()
    outlet = MoistOutlet()

    def evaluate(self) -> None:
        main, branch = self.main, self.branch
        flow = main.flow + branch.flow
        fraction = branch.flow / flow if flow > 0.0 else 0.0
        ratio = main.humidity_ratio + fraction * (branch.humidity_ratio - main.humidity_ratio)
        weight = fraction * branch.cp / moist_air_cp(ratio)
        set_moist_outlet(self.outlet, main.temp + weight * (branch.temp - main.temp), flow, ratio)
