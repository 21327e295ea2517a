"""A thermostat with stages."""

import numpy as np

from trnpy import Alarm, Choice, Component, Input, Mode, Parameter


class Thermostat(Component):
    """Calls for heating or cooling, in one stage or several.

    For heating, the first stage comes on `dead_band` below `temp_set`, and goes off at `temp_set`.
    Each further stage does the same, lower by its entry in `stage_gaps`. Cooling is the mirror
    image. Wire a heat source to `on`, or to a comparison such as `thermostat.stage >= 2`.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 13.5.

    Limits: the sensor is exact and does not lag, and nothing anticipates an overshoot. The
    shortest times hold for `on`, not for the later stages.
    """

    action = Choice(
        "heating",
        "cooling",
        default="heating",
        doc="Whether the thermostat calls for heating or for cooling",
    )
    dead_band = Parameter(
        "K",
        default=1.0,
        gt=0,
        usual=(None, 100),
        doc="Temperature difference between a stage's coming on and its going off",
    )
    stage_gaps = Parameter(
        "K",
        size="*",
        default=None,
        gt=0,
        usual=(None, 100),
        doc="Temperature difference from each stage's set point to that of the next",
    )
    min_run_time = Parameter("s", default=0.0, ge=0, usual=(None, 86400), doc="Shortest time on")
    min_off_time = Parameter("s", default=0.0, ge=0, usual=(None, 86400), doc="Shortest time off")

    temp = Input("degC", doc="Temperature at the sensor")
    temp_set = Input("degC", doc="Set point, at which the first stage goes off")

    on = Mode(ge=0, le=1, doc="Control signal: 1 while any stage is on, and else 0")
    stage = Mode(ge=0, doc="The number of stages that are on")
    held_until = Alarm(doc="Time at which the shortest time on or off ends")

    def setup(self) -> None:
        self.offsets = np.concatenate(([0.0], np.cumsum(self.stage_gaps)))

    def switch(self) -> None:
        shortfall = (self.temp_set - self.temp) * (1.0 if self.action == "heating" else -1.0)
        was_on, stage = self.on > 0.0, 0
        for index in range(len(self.offsets)):
            is_running = index < self.stage or (index == 0 and was_on)
            if shortfall > self.offsets[index] + (0.0 if is_running else self.dead_band):
                stage = index + 1
        if self.time < self.held_until:
            stage = max(stage, 1) if was_on else 0
        on = stage > 0
        if on != was_on:
            self.held_until = self.time + (self.min_run_time if on else self.min_off_time)
        self.on, self.stage = on, stage
