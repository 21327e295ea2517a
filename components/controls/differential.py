"""The controller of a solar pump."""

from trnpy import Alarm, Component, Input, Mode, Parameter, ParameterError

from ..base.checks import refuse_unused


class DifferentialController(Component):
    """Comes on when `temp_hot - temp_cold` exceeds `on_difference`, and off at `off_difference`.

    It then stays so for `min_run_time` or `min_off_time`. Above `high_limit` it goes off at once,
    until the monitored temperature has fallen by `limit_dead_band`.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 10.4.

    Limits: the sensors are exact and do not lag. A collector without heat capacity cycles in weak
    sun unless `off_difference / on_difference` is below `area a1 / (flow cp)` (equation 10.4.6).
    """

    on_difference = Parameter("K", usual=(None, 50), doc="It comes on above this difference")
    off_difference = Parameter("K", usual=(None, 50), doc="It goes off at this difference")
    high_limit = Parameter(
        "degC", default=None, usual=(None, 250), doc="It is off above this monitored temperature"
    )
    limit_dead_band = Parameter(
        "K", default=5.0, gt=0, usual=(None, 50), doc="Fall that ends a stop at the limit"
    )
    min_run_time = Parameter(
        "s", default=0.0, ge=0, usual=(None, 86400), doc="Shortest time on, but for the limit"
    )
    min_off_time = Parameter("s", default=0.0, ge=0, usual=(None, 86400), doc="Shortest time off")

    temp_hot = Input("degC", doc="Sensor at the source, such as the collector's outlet")
    temp_cold = Input("degC", doc="Sensor at the sink, such as the bottom of the tank")
    temp_monitored = Input("degC", default=None, doc="Sensor for the limit; else `temp_cold`")

    on = Mode(ge=0, le=1, doc="1 while the pump is to run")
    limited = Mode(ge=0, le=1, doc="1 while the high limit holds it off")
    held_until = Alarm(doc="End of the shortest time on or off")

    def setup(self) -> None:
        if self.off_difference > self.on_difference:
            raise ParameterError(
                "off_difference",
                f"{self.off_difference:g} K is above 'on_difference' ({self.on_difference:g} K), "
                "so the pump could never stay on. Swap the two.",
            )
        if self.high_limit is None:
            refuse_unused(self, "without a 'high_limit'", "limit_dead_band", "temp_monitored")

    def switch(self) -> None:
        limit, monitored = self.high_limit, self.temp_monitored
        if limit is not None:
            temp = self.temp_cold if monitored is None else monitored
            self.limited = temp > limit - (self.limit_dead_band if self.limited else 0.0)
        was_on = self.on > 0.0
        threshold = self.off_difference if was_on else self.on_difference
        wanted = (
            was_on if self.time < self.held_until else self.temp_hot - self.temp_cold > threshold
        )
        on = wanted and not self.limited
        if on != was_on:
            self.held_until = self.time + (self.min_run_time if on else self.min_off_time)
        self.on = on
