"""A permanent-magnet motor that turns a centrifugal pump against a lift and a pipe's friction.

The motor's back EMF is proportional to its speed, and its torque to its current. The pump follows
the affinity laws. Speed, flow, head and torque are relative to their values at the rated point.
"""

import math
from typing import Final, NamedTuple

from trnpy.numerics import find_root

_SPEED_TOLERANCE: Final = 1e-15  # rounding, since a direct-coupled array is in a loop with it


class MotorPump(NamedTuple):
    """A permanent-magnet DC motor, its centrifugal pump and their pipe.

    Attributes:
        counter_voltage: Back EMF of the motor at the rated speed [V].
        resistance: Resistance of the winding and the brushes [ohm].
        no_load_current: Current that the friction of bearings, brushes and seals takes [A].
        load_current: Current that the pump's rated torque takes [A].
        shutoff_head: Head at rated speed and no flow over the rated head, from 1 to 1.5 [-].
        static_head: Lift over the rated head [-].
        friction_head: Head lost in the pipe at the rated flow, over the rated head [-].
    """

    counter_voltage: float
    resistance: float
    no_load_current: float
    load_current: float
    shutoff_head: float
    static_head: float
    friction_head: float


def motor_pump_flow(pump: MotorPump, relative_speed: float) -> float:
    """Return the flow at which the pump's curve meets the pipe's.

    Args:
        pump: Motor, pump and pipe.
        relative_speed: Speed over the rated speed [-].

    Returns:
        Flow over the rated flow. A check valve keeps it from falling below 0 [-].

    Source:
        The affinity laws, with a parabola for the head of the pump and of the pipe.
    """
    excess_head = pump.shutoff_head * relative_speed * relative_speed - pump.static_head
    return math.sqrt(max(excess_head, 0.0) / (pump.shutoff_head - 1 + pump.friction_head))


def motor_pump_head(pump: MotorPump, relative_speed: float, relative_flow: float) -> float:
    """Return the pump's head, on a parabola through its shut-off head and its rated point.

    Args:
        pump: Motor, pump and pipe.
        relative_speed: Speed over the rated speed [-].
        relative_flow: Flow over the rated flow [-].

    Returns:
        Head over the rated head [-].

    Source:
        The affinity laws.
    """
    return (
        pump.shutoff_head * relative_speed * relative_speed
        - (pump.shutoff_head - 1) * relative_flow * relative_flow
    )


def motor_pump_torque(pump: MotorPump, relative_speed: float, relative_flow: float) -> float:
    """Return the torque that the pump takes.

    It is linear in the flow, with the slope that puts the best efficiency at the rated point.

    Args:
        pump: Motor, pump and pipe.
        relative_speed: Speed over the rated speed [-].
        relative_flow: Flow over the rated flow [-].

    Returns:
        Torque over the rated torque [-].

    Source:
        The affinity laws.
    """
    shutoff_torque = 2 * (pump.shutoff_head - 1)
    return relative_speed * (shutoff_torque * relative_speed + (1 - shutoff_torque) * relative_flow)


def motor_pump_terminals(pump: MotorPump, relative_speed: float) -> tuple[float, float]:
    """Return the terminal voltage and current that keep the motor at a speed.

    Args:
        pump: Motor, pump and pipe.
        relative_speed: Speed over the rated speed [-].

    Returns:
        The voltage [V] and the current [A].

    Source:
        The ideal DC machine, with a resistance and a constant friction torque.
    """
    torque = motor_pump_torque(pump, relative_speed, motor_pump_flow(pump, relative_speed))
    current = pump.no_load_current + pump.load_current * torque
    return pump.counter_voltage * relative_speed + pump.resistance * current, current


def motor_pump_max_speed(
    pump: MotorPump, max_voltage: float, max_current: float, max_power: float
) -> float:
    """Return the highest speed within limits of voltage, current and power.

    Up to two of the limits may be infinite.

    Args:
        pump: Motor, pump and pipe.
        max_voltage: Limit on the terminal voltage [V].
        max_current: Limit on the current [A].
        max_power: Limit on the electric power [W].

    Returns:
        Speed over the rated speed, which is 0 if the motor cannot overcome its friction [-].

    Source:
        The ideal DC machine and the affinity laws, as in `motor_pump_terminals`.
    """
    args = (pump, max_voltage, max_current, max_power)
    if not (max_voltage > 0 and max_current > 0 and max_power > 0) or _overload(0.0, *args) >= 0:
        return 0.0
    low, high = 0.0, 1.0
    while _overload(high, *args) < 0:  # widen the bracket
        low, high = high, 2 * high
    return find_root(_overload, low, high, args, tolerance=_SPEED_TOLERANCE)


def _overload(
    speed: float, pump: MotorPump, max_voltage: float, max_current: float, max_power: float
) -> float:
    """Return the largest fraction by which a speed exceeds a limit. It rises with the speed."""
    voltage, current = motor_pump_terminals(pump, speed)
    return max(voltage / max_voltage, current / max_current, voltage * current / max_power) - 1
