"""A permanent-magnet motor that turns a centrifugal pump against a lift and a pipe's friction.

The motor's counter-voltage is proportional to its speed, and its torque to its current. The pump
follows the affinity laws. Speed, flow, head and torque are shares of those at the rated point.
"""

import math
from typing import Final, NamedTuple

_HALVINGS: Final = 52  # the bits of a float


class MotorPump(NamedTuple):
    """A motor, its pump and their pipe."""

    counter_voltage: float  # V at the rated speed
    resistance: float  # ohm
    no_load_current: float  # A, for the friction of bearings, brushes and seals
    load_current: float  # A, for the pump's rated torque
    shutoff_head: float  # from 1 to 1.5
    static_head: float
    friction_head: float  # at the rated flow


def motor_pump_flow(drive: MotorPump, speed: float) -> float:
    """Where the pump's parabola meets the pipe's. A check valve keeps it from turning back."""
    spare = drive.shutoff_head * speed * speed - drive.static_head
    return math.sqrt(max(spare, 0.0) / (drive.shutoff_head - 1 + drive.friction_head))


def motor_pump_head(drive: MotorPump, speed: float, flow: float) -> float:
    """A parabola through the shut-off head and the rated point."""
    return drive.shutoff_head * speed * speed - (drive.shutoff_head - 1) * flow * flow


def motor_pump_torque(drive: MotorPump, speed: float, flow: float) -> float:
    """Linear in the flow, at the slope that puts the best efficiency at the rated point."""
    at_shutoff = 2 * (drive.shutoff_head - 1)
    return speed * (at_shutoff * speed + (1 - at_shutoff) * flow)


def motor_pump_terminals(drive: MotorPump, speed: float) -> tuple[float, float]:
    """The voltage and current that keep the motor at a speed."""
    torque = motor_pump_torque(drive, speed, motor_pump_flow(drive, speed))
    current = drive.no_load_current + drive.load_current * torque
    return drive.counter_voltage * speed + drive.resistance * current, current


def motor_pump_max_speed(drive: MotorPump, voltage: float, current: float, power: float) -> float:
    """The highest speed within all three limits, of which two may be infinite."""
    if not _is_within(drive, 0.0, voltage, current, power):
        return 0.0
    low, high = 0.0, 1.0
    while _is_within(drive, high, voltage, current, power):
        low, high = high, 2 * high
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        if _is_within(drive, middle, voltage, current, power):
            low = middle
        else:
            high = middle
    return low


def _is_within(
    drive: MotorPump, speed: float, voltage: float, current: float, power: float
) -> bool:
    volts, amperes = motor_pump_terminals(drive, speed)
    return volts < voltage and amperes < current and volts * amperes < power
