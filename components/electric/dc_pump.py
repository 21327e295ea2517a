"""A water pump that runs on photovoltaic power."""

import math
from typing import Final

from trnpy import Alert, Choice, Component, Input, Mode, Output, Parameter, ParameterError
from trnpy.physics.constants import GRAVITY, HOUR
from trnpy.physics.electrical import (
    MotorPump,
    motor_pump_flow,
    motor_pump_head,
    motor_pump_max_speed,
    motor_pump_terminals,
    motor_pump_torque,
)

from ..base.checks import refuse_unused
from ..base.electric_ranges import EFFICIENCY
from ..base.streams import WATER_DENSITY
from ..base.usual_ranges import warn_if_unusual_ratio

_USUAL_SHUTOFF: Final = 1.25  # of the rated head
_MOST_SHUTOFF: Final = 1.5  # beyond it, the torque would fall as the flow rises
_OVERLOAD: Final = 1.25  # of the rated voltage or current
_MISMATCH: Final = 1e-4  # of the rated power


class DCPump(Component):
    """A permanent-magnet motor and a centrifugal pump that lift water through a pipe.

    Wire it with `inputs_from: array`. With `coupling: direct`, also set the array's
    `operating_voltage` to this pump's `voltage`; the two then work where their curves cross. A
    `tracker` takes the array's greatest power instead, as far as `rated_voltage` allows.

    With n for the speed and q for the flow, both over their rated values, and s for
    shutoff_head / rated_head,

        head = rated_head * (s * n ** 2 - (s - 1) * q ** 2) = static_head + friction_head * q ** 2
        current = no_load_current + I * n * (t * n + (1 - t) * q)
        voltage = E * n + resistance * current

    I and E follow from the rated point, and t = 2 * (s - 1) makes that the pump's most efficient.
    The rotor stands until it gets `starting_current`, and then turns while it gets more than
    `no_load_current`. No water flows until the pump's head exceeds `static_head`.

    Source: Duffie and Beckman, Solar Engineering of Thermal Processes, sections 23.4 and 23.5, for
    the coupling. The rest is the ideal DC machine and the affinity laws.

    Limits: a steady state, with no inertia and no heating of the winding. The pump's efficiency
    does not fall with its speed alone. The well never runs dry, and nothing switches the pump off.
    """

    coupling = Choice("direct", "tracker", doc="How the array feeds the motor")
    rated_voltage = Parameter(
        "V", gt=0, usual=(3, 2000), doc="Of the motor, at the pump's best efficiency"
    )
    rated_power = Parameter("W", gt=0, doc="Electric power there")
    rated_volume_flow = Parameter("m3/h", gt=0, doc="Flow there")
    rated_head = Parameter("m", gt=0, usual=(None, 1000), doc="Head there")
    shutoff_head = Parameter(
        "m", default=None, gt=0, doc="At rated speed and no flow; by default 1.25 rated_head"
    )
    resistance = Parameter("ohm", gt=0, doc="Of the motor's winding and brushes")
    no_load_current = Parameter("A", default=0.0, ge=0, doc="What the motor's own friction takes")
    starting_current = Parameter(
        "A", default=None, ge=0, doc="What frees the standing rotor; by default no_load_current"
    )
    friction_head = Parameter(
        "m", default=0.0, ge=0, usual=(None, 1000), doc="Lost in the pipe at rated_volume_flow"
    )
    tracker_efficiency = Parameter(default=0.95, gt=0, le=1, usual=EFFICIENCY, doc="For 'tracker'")

    power_dc = Input("W", ge=0, energy="in", doc="Power from the array")
    current_dc = Input("A", default=None, ge=0, doc="For 'direct': the array's current")
    power_mp = Input("W", default=0.0, doc="For 'tracker': the array's, as a check on power_dc")
    static_head = Input(
        "m", ge=0, usual=(None, 1000), doc="From the water's level up to the outlet"
    )

    turning = Mode(initial=0, doc="1 while the rotor is free")

    voltage = Output("V", doc="Across the motor")
    current = Output("A", doc="Through the motor")
    speed = Output(doc="Over the rated speed")
    volume_flow = Output("m3/h", doc="Water pumped")
    head = Output("m", doc="That the pump makes")
    hydraulic_power = Output("W", energy="out", doc="Given to the water, for lift and friction")
    loss = Output("W", energy="out", doc="Heat in the tracker, the motor and the pump")
    clipped = Output("W", energy="out", doc="Power that a tracker leaves, at rated_voltage")
    overloaded = Alert(
        "the motor has over 1.25 times its rated voltage or current. Use a smaller array"
    )
    uncoupled = Alert(
        "the array is not at the motor's voltage. Set its 'operating_voltage' to this pump's "
        "'voltage', plus the 'drop' of any cable, or use 'coupling: tracker'"
    )
    untracked = Alert(
        "the array is held off its greatest power. With 'coupling: tracker', remove its "
        "'operating_voltage'"
    )

    def setup(self) -> None:
        if self.coupling == "direct":
            refuse_unused(self, "with 'coupling: direct'", "tracker_efficiency")
            self.require("current_dc", "'coupling: direct' needs it")
        else:
            refuse_unused(self, "with 'coupling: tracker'", "current_dc")
        self.shutoff = (self.shutoff_head or _USUAL_SHUTOFF * self.rated_head) / self.rated_head
        if not 1 < self.shutoff <= _MOST_SHUTOFF:
            raise ParameterError(
                "shutoff_head",
                f"it must be above rated_head, and at most {_MOST_SHUTOFF:g} times that. Give "
                "the rated values at the pump's best efficiency.",
            )
        self.rated_current = self.rated_power / self.rated_voltage
        self.counter_voltage = self.rated_voltage - self.resistance * self.rated_current
        self.load_current = self.rated_current - self.no_load_current
        self.breakaway = self.no_load_current
        if self.starting_current is not None:
            self.breakaway = self.starting_current
        self.rated_hydraulic = (
            WATER_DENSITY * GRAVITY * self.rated_head * self.rated_volume_flow / HOUR
        )
        self._check_motor()
        percent = 100 * self.rated_hydraulic / self.rated_power
        what = "% of 'rated_power' go into the water"
        warn_if_unusual_ratio(self, "rated_volume_flow", percent, what, (2, 90))

    def _check_motor(self) -> None:
        for name, left in (
            ("resistance", self.counter_voltage),
            ("no_load_current", self.load_current),
        ):
            if left <= 0:
                raise ParameterError(
                    name,
                    f"at {self.rated_voltage:g} V and {self.rated_current:.3g} A it leaves nothing "
                    "to turn the pump. Check it against the data sheet.",
                )
        shaft = self.counter_voltage * self.load_current
        if self.rated_hydraulic >= shaft:
            raise ParameterError(
                "rated_power",
                f"it leaves {shaft:.4g} W at the shaft, but the rated flow and head take "
                f"{self.rated_hydraulic:.4g} W. Give all three at one point of the pump's curve.",
            )
        standing = self.rated_voltage / self.resistance
        if not self.no_load_current <= self.breakaway < standing:
            raise ParameterError(
                "starting_current",
                f"it must lie from no_load_current to the {standing:.3g} A that the standing "
                "motor takes at rated_voltage.",
            )

    def switch(self) -> None:
        needed = self.no_load_current if self.turning else self.breakaway
        self.turning = self._standing_current() > needed

    def _standing_current(self) -> float:
        """The current on offer, which a tracker raises by lowering the voltage."""
        current = self.current_dc
        if self.coupling == "direct" and current is not None:
            return max(current, 0.0)
        power = max(self.power_dc, 0.0) * self.tracker_efficiency
        return min(math.sqrt(power / self.resistance), self.rated_voltage / self.resistance)

    def evaluate(self) -> None:
        drive = MotorPump(
            self.counter_voltage,
            self.resistance,
            self.no_load_current,
            self.load_current,
            self.shutoff,
            max(self.static_head, 0.0) / self.rated_head,
            self.friction_head / self.rated_head,
        )
        direct, offered = self.coupling == "direct", max(self.power_dc, 0.0)
        current, speed = self._standing_current(), 0.0
        if self.turning and direct:
            speed = motor_pump_max_speed(drive, math.inf, current, math.inf)
        elif self.turning:
            power = offered * self.tracker_efficiency
            speed = motor_pump_max_speed(drive, self.rated_voltage, math.inf, power)
        voltage = self.resistance * current
        if speed > 0:
            voltage, current = motor_pump_terminals(drive, speed)
        flow = motor_pump_flow(drive, speed)
        head = motor_pump_head(drive, speed, flow)
        self.voltage, self.current, self.speed = voltage, current, speed
        self.volume_flow, self.head = flow * self.rated_volume_flow, head * self.rated_head
        self.hydraulic_power = self.rated_hydraulic * flow * head

        induced = self.counter_voltage * speed
        shaft = induced * self.load_current * motor_pump_torque(drive, speed, flow)
        in_motor = self.resistance * current * current + induced * self.no_load_current
        taken = voltage * current / (1.0 if direct else self.tracker_efficiency)
        in_tracker = 0.0 if direct else taken * (1 - self.tracker_efficiency)
        self.loss = in_tracker + in_motor + (shaft - self.hydraulic_power)
        at_limit = not direct and voltage > (1 - _MISMATCH) * self.rated_voltage
        self.clipped = max(offered - taken, 0.0) if at_limit else 0.0
        self.overloaded = (
            max(voltage / self.rated_voltage, current / self.rated_current) > _OVERLOAD
        )
        fed = self.current_dc
        shorted = offered == 0 and fed is not None and fed > 0  # a cable has no power_mp
        held = self.power_mp - offered > _MISMATCH * self.rated_power
        self.untracked = not direct and (shorted or held)
        self.uncoupled = direct and abs(offered - taken) > _MISMATCH * self.rated_power
