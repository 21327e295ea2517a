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

_DEFAULT_SHUTOFF: Final = 1.25  # times the rated head
_MAX_SHUTOFF: Final = 1.5  # beyond it, the torque would fall as the flow rises
_MAX_OVERLOAD: Final = 1.25  # times the rated voltage or current
_MISMATCH_TOLERANCE: Final = 1e-4  # as a fraction of the rated power


class DCPump(Component):
    """A permanent-magnet motor and a centrifugal pump that lift water through a pipe.

    Wire it with `inputs_from: array`. With `coupling: direct`, also set the array's
    `operating_voltage` to this pump's `voltage`; the two then work where their curves cross. A
    `tracker` takes the array's maximum power instead, as far as `rated_voltage` allows.

    With n for the speed and q for the flow, both over their rated values, and s for
    shutoff_head / rated_head,

        head = rated_head * (s * n ** 2 - (s - 1) * q ** 2) = static_head + friction_head * q ** 2
        current = no_load_current + I * n * (t * n + (1 - t) * q)
        voltage = E * n + resistance * current

    I and E follow from the rated point, and t = 2 * (s - 1) puts the pump's best efficiency there.
    The rotor is at rest until it gets `starting_current`, and then turns while it gets more than
    `no_load_current`. No water flows until the pump's head exceeds `static_head`.

    Source: Duffie and Beckman, Solar Engineering of Thermal Processes, sections 23.4 and 23.5, for
    the coupling. The rest is the ideal DC machine and the affinity laws.

    Limits: the model is steady, with no inertia and no heating of the winding. The pump's
    efficiency does not fall with its speed alone. The well never runs dry, and nothing switches
    the pump off.
    """

    coupling = Choice(
        "direct",
        "tracker",
        doc="Coupling of the array to the motor: direct, or through a maximum power point tracker",
    )
    rated_voltage = Parameter(
        "V",
        gt=0,
        usual=(3, 2000),
        doc="Voltage of the motor at the rated point, where the pump has its best efficiency",
    )
    rated_power = Parameter("W", gt=0, doc="Electric power at the rated point")
    rated_volume_flow = Parameter("m3/h", gt=0, doc="Volume flow at the rated point")
    rated_head = Parameter("m", gt=0, usual=(None, 1000), doc="Head at the rated point")
    shutoff_head = Parameter(
        "m",
        default=None,
        gt=0,
        doc="Head at rated speed and no flow; by default 1.25 times rated_head",
    )
    resistance = Parameter("ohm", gt=0, doc="Resistance of the motor's winding and brushes")
    no_load_current = Parameter(
        "A", default=0.0, ge=0, doc="Current that the motor's own friction takes"
    )
    starting_current = Parameter(
        "A",
        default=None,
        ge=0,
        doc="Current needed to start the rotor from rest; by default no_load_current",
    )
    friction_head = Parameter(
        "m", default=0.0, ge=0, usual=(None, 1000), doc="Head lost in the pipe at rated_volume_flow"
    )
    tracker_efficiency = Parameter(
        default=0.95,
        gt=0,
        le=1,
        usual=EFFICIENCY,
        doc="Efficiency of the tracker, for 'coupling: tracker'",
    )

    power_dc = Input("W", ge=0, energy="in", doc="Power from the array")
    current_dc = Input(
        "A", default=None, ge=0, doc="Current from the array, for 'coupling: direct'"
    )
    power_mp = Input(
        "W",
        default=0.0,
        doc="Maximum power of the array, as a check on power_dc for 'coupling: tracker'",
    )
    static_head = Input(
        "m", ge=0, usual=(None, 1000), doc="Lift from the water level to the outlet"
    )

    turning = Mode(initial=0, doc="1 while the rotor turns")

    voltage = Output("V", doc="Voltage across the motor")
    current = Output("A", doc="Current through the motor")
    speed = Output(doc="Speed as a fraction of the rated speed")
    volume_flow = Output("m3/h", doc="Volume flow of the pumped water")
    head = Output("m", doc="Head that the pump produces")
    hydraulic_power = Output(
        "W", energy="out", doc="Power given to the water, for lift and friction"
    )
    loss = Output("W", energy="out", doc="Heat in the tracker, the motor and the pump")
    clipped = Output(
        "W",
        energy="out",
        doc="Power that a tracker does not take because the motor is at rated_voltage",
    )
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
        shutoff_head = self.shutoff_head or _DEFAULT_SHUTOFF * self.rated_head
        self.shutoff = shutoff_head / self.rated_head  # ratio of the heads
        if not 1 < self.shutoff <= _MAX_SHUTOFF:
            raise ParameterError(
                "shutoff_head",
                f"it must be above rated_head, and at most {_MAX_SHUTOFF:g} times that. Give "
                "the rated values at the pump's best efficiency.",
            )
        self.rated_current = self.rated_power / self.rated_voltage
        # Back EMF at the rated point.
        self.counter_voltage = self.rated_voltage - self.resistance * self.rated_current
        self.load_current = self.rated_current - self.no_load_current
        self.breakaway = self.no_load_current  # current that starts the pump
        if self.starting_current is not None:
            self.breakaway = self.starting_current
        # Hydraulic power at the rated point.
        self.rated_hydraulic = (
            WATER_DENSITY * GRAVITY * self.rated_head * self.rated_volume_flow / HOUR
        )
        self._check_motor()
        percent = 100 * self.rated_hydraulic / self.rated_power
        what = "% of 'rated_power' go into the water"
        warn_if_unusual_ratio(self, "rated_volume_flow", percent, what, (2, 90))

    def _check_motor(self) -> None:
        for name, remainder in (
            ("resistance", self.counter_voltage),
            ("no_load_current", self.load_current),
        ):
            if remainder <= 0:
                raise ParameterError(
                    name,
                    f"at {self.rated_voltage:g} V and {self.rated_current:.3g} A it leaves nothing "
                    "to turn the pump. Check it against the data sheet.",
                )
        shaft_power = self.counter_voltage * self.load_current
        if self.rated_hydraulic >= shaft_power:
            raise ParameterError(
                "rated_power",
                f"it leaves {shaft_power:.4g} W at the shaft, but the rated flow and head take "
                f"{self.rated_hydraulic:.4g} W. Give all three at one point of the "
                "pump's curve.",
            )
        stall_current = self.rated_voltage / self.resistance
        if not self.no_load_current <= self.breakaway < stall_current:
            raise ParameterError(
                "starting_current",
                f"it must lie from no_load_current to the {stall_current:.3g} A that the standing "
                "motor takes at rated_voltage.",
            )

    def switch(self) -> None:
        needed = self.no_load_current if self.turning else self.breakaway
        self.turning = self._available_current() > needed

    def _available_current(self) -> float:
        """Return the current that the motor would get at rest, where a tracker raises it."""
        current = self.current_dc
        if self.coupling == "direct" and current is not None:
            return max(current, 0.0)
        power = max(self.power_dc, 0.0) * self.tracker_efficiency
        return min(math.sqrt(power / self.resistance), self.rated_voltage / self.resistance)

    def evaluate(self) -> None:
        pump = MotorPump(
            self.counter_voltage,
            self.resistance,
            self.no_load_current,
            self.load_current,
            self.shutoff,
            max(self.static_head, 0.0) / self.rated_head,
            self.friction_head / self.rated_head,
        )
        direct, offered = self.coupling == "direct", max(self.power_dc, 0.0)
        current, speed = self._available_current(), 0.0
        if self.turning and direct:
            speed = motor_pump_max_speed(pump, math.inf, current, math.inf)
        elif self.turning:
            power = offered * self.tracker_efficiency
            speed = motor_pump_max_speed(pump, self.rated_voltage, math.inf, power)
        voltage = self.resistance * current
        if speed > 0:
            voltage, current = motor_pump_terminals(pump, speed)
        flow = motor_pump_flow(pump, speed)
        head = motor_pump_head(pump, speed, flow)
        self.voltage, self.current, self.speed = voltage, current, speed
        self.volume_flow, self.head = flow * self.rated_volume_flow, head * self.rated_head
        self.hydraulic_power = self.rated_hydraulic * flow * head

        back_emf = self.counter_voltage * speed
        shaft_power = back_emf * self.load_current * motor_pump_torque(pump, speed, flow)
        motor_loss = self.resistance * current * current + back_emf * self.no_load_current
        taken = voltage * current / (1.0 if direct else self.tracker_efficiency)
        tracker_loss = 0.0 if direct else taken * (1 - self.tracker_efficiency)
        self.loss = tracker_loss + motor_loss + (shaft_power - self.hydraulic_power)
        at_limit = not direct and voltage > (1 - _MISMATCH_TOLERANCE) * self.rated_voltage
        self.clipped = max(offered - taken, 0.0) if at_limit else 0.0
        self.overloaded = (
            max(voltage / self.rated_voltage, current / self.rated_current) > _MAX_OVERLOAD
        )
        array_current = self.current_dc
        # A cable has no power_mp, so there a short circuit is the sign of a wrong coupling.
        is_shorted = offered == 0 and array_current is not None and array_current > 0
        is_off_peak = self.power_mp - offered > _MISMATCH_TOLERANCE * self.rated_power
        self.untracked = not direct and (is_shorted or is_off_peak)
        self.uncoupled = direct and abs(offered - taken) > _MISMATCH_TOLERANCE * self.rated_power
