"""A back-up generator."""

from trnpy import Alarm, Component, Input, Mode, Output, Parameter, ParameterError

from ..base.checks import refuse_unused
from ..base.electric_ranges import MACHINE_POWER, STATE_OF_CHARGE


class Generator(Component):
    """An engine and generator that start on a battery's state of charge, or on a signal.

    It starts at `start_charge` and runs until `stop_charge`. It also runs while `control` is
    above 0. Once started, it runs for at least `min_run_time`, unless it is no longer `enabled`.
    It meets `request`, between `min_load` and its rating, and its fuel is linear in the power:

        fuel = rated_power / efficiency * (idle_fuel + (1 - idle_fuel) * power / rated_power)

    At `min_load` the power may exceed `request`, and the receiver must store or curtail the excess.
    A litre of diesel holds about 10 kWh.

    Source: the straight fuel curve of the HOMER manual, Generator Fuel Curve Intercept Coefficient.

    Limits: a start takes no time and no fuel, and there is no derating with altitude or heat. Keep
    `start_charge` and `stop_charge` within the battery's own limits, or they are never reached.
    """

    rated_power = Parameter("W", gt=0, usual=MACHINE_POWER, doc="Largest electric power")
    efficiency = Parameter(
        default=0.3,
        gt=0,
        le=0.7,
        usual=(0.05, 0.65),
        doc="Electric power divided by fuel power at the rating, on the net calorific value",
    )
    idle_fuel = Parameter(
        default=0.25, ge=0, lt=1, doc="Fuel use at no load, as a fraction of that at the rating"
    )
    min_load = Parameter(
        default=0.3, ge=0, le=1, doc="Smallest power while running, as a fraction of `rated_power`"
    )
    min_run_time = Parameter(
        "s",
        default=0.0,
        ge=0,
        usual=(60, 7 * 86_400),
        doc="Shortest time that the generator runs once it has started",
    )
    start_charge = Parameter(
        default=None, ge=0, lt=1, doc="State of charge at which the generator starts"
    )
    stop_charge = Parameter(
        default=None, gt=0, le=1, doc="State of charge at which the generator stops"
    )

    request = Input(
        "W", default=None, doc="Power requested while the generator runs; by default the rating"
    )
    state_of_charge = Input(
        default=None,
        usual=STATE_OF_CHARGE,
        doc="State of charge of the battery, for `start_charge` and `stop_charge`",
    )
    control = Input(
        default=0.0,
        ge=0,
        le=1,
        doc="Signal that runs the generator while it is above 0, whatever the state of charge",
    )
    enabled = Input(
        default=1.0,
        ge=0,
        le=1,
        doc="Signal that stops the generator at once when it is 0, as in quiet hours or a fault",
    )

    on = Mode(ge=0, le=1, doc="1 while the generator runs")
    starts = Mode(ge=0, doc="Number of starts so far")
    _charging = Mode(doc="1 from `start_charge` until `stop_charge`")
    held_until = Alarm(doc="Time at which `min_run_time` ends")

    power = Output("W", energy="out", doc="Electric power generated")
    fuel = Output("W", energy="in", doc="Fuel power, by its net calorific value")
    loss = Output("W", energy="out", doc="Heat of the exhaust and the cooling")

    def setup(self) -> None:
        start, stop = self.start_charge, self.stop_charge
        if start is None and stop is None:
            if not self.is_given("control"):
                raise ParameterError(
                    "control", "nothing starts it. Give this, or 'start_charge' and 'stop_charge'."
                )
            refuse_unused(self, "without 'start_charge' and 'stop_charge'", "state_of_charge")
        elif start is None or stop is None or start >= stop:
            raise ParameterError(
                "start_charge" if start is None else "stop_charge",
                "give both 'start_charge' and a higher 'stop_charge', such as 0.3 and 0.8.",
            )
        else:
            self.require("state_of_charge", "'start_charge' is compared with it")
        self.start, self.stop = start or 0.0, stop or 0.0  # thresholds of the state of charge
        self.idle = self.idle_fuel * self.rated_power / self.efficiency  # fuel power at no load
        self.slope = (1 - self.idle_fuel) / self.efficiency  # fuel for each W of output
        if self.slope < 1:
            raise ParameterError(
                "idle_fuel",
                f"with efficiency = {self.efficiency:g}, each further watt would take less than a "
                f"watt of fuel. Give at most {1 - self.efficiency:g}.",
            )

    def evaluate(self) -> None:
        power, request = self.rated_power, self.request
        if request is not None:
            power = min(max(request, self.min_load * power), power)
        self.power = self.on * power
        self.fuel = self.on * (self.idle + self.slope * power)
        self.loss = self.on * (self.idle + (self.slope - 1) * power)

    def switch(self) -> None:
        charging, charge = False, self.state_of_charge
        if charge is not None:
            charging = charge < self.stop if self._charging else charge <= self.start
        on = charging or self.control > 0 or (self.on > 0 and self.time < self.held_until)
        on = on and self.enabled > 0.5
        if on and not self.on:
            self.held_until = self.time + self.min_run_time
            self.starts += 1
        self.on, self._charging = on, charging
