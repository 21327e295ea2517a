"""The controller of a solar pump."""

from trnpy import Alarm, Component, Input, Mode, Parameter, ParameterError

from ..base.checks import refuse_unused


class DifferentialController(Component):
    """Comes on when `temp_hot - temp_cold` exceeds `on_difference`, and off at `off_difference`.

    It then keeps its state for at least `min_run_time` or `min_off_time`. Above `high_limit` it
    goes off at once, until the monitored temperature has fallen by `limit_dead_band`.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 10.4.

    Limits: the sensors are exact and do not lag. A collector without heat capacity cycles in weak
    sun unless `off_difference / on_difference` is below `area a1 / (flow cp)` (equation 10.4.6).
    """

    on_difference = Parameter(
        "K", usual=(None, 50), doc="Temperature difference above which the controller comes on"
    )
    off_difference = Parameter(
        "K", usual=(None, 50), doc="Temperature difference at which the controller goes off"
    )
    high_limit = Parameter(
        "degC",
        default=None,
        usual=(None, 250),
        doc="Monitored temperature above which the controller is held off",
    )
    limit_dead_band = Parameter(
        "K",
        default=5.0,
        gt=0,
        usual=(None, 50),
        doc="Fall below `high_limit` after which the controller may come on again",
    )
    min_run_time = Parameter(
        "s",
        default=0.0,
        ge=0,
        usual=(None, 86400),
        doc="Shortest time on, unless the high limit is reached",
    )
    min_off_time = Parameter("s", default=0.0, ge=0, usual=(None, 86400), doc="Shortest time off")

    temp_hot = Input("degC", doc="Temperature at the source, such as the collector's outlet")
    temp_cold = Input("degC", doc="Temperature at the sink, such as the bottom of the tank")
    temp_monitored = Input(
        "degC", default=None, doc="Temperature that `high_limit` applies to; by default `temp_cold`"
    )

    on = Mode(ge=0, le=1, doc="Control signal: 1 while the pump is to run, and else 0")
    limited = Mode(
        ge=0, le=1, doc="State of the high limit: 1 while it holds the controller off, and else 0"
    )
    held_until = Alarm(doc="Time at which the shortest time on or off ends")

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
