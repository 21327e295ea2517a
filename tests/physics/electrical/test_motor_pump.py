"""The speed of a motor and pump within limits of voltage, current and power."""

import math
import random

import pytest

from trnpy.physics.electrical import MotorPump, motor_pump_max_speed, motor_pump_terminals

PUMP = MotorPump(44.0, 0.5, 0.4, 7.6, 1.25, 0.8, 0.2)


@pytest.mark.parametrize("limit", range(3))
def test_each_limit_gives_back_the_speed_that_reaches_it(limit):
    draw = random.Random(limit)
    for _ in range(300):
        pump = PUMP._replace(
            resistance=draw.choice([0.0, 0.5]),
            shutoff_head=draw.uniform(1.01, 1.5),
            static_head=draw.choice([0.0, draw.uniform(0, 3)]),
        )
        speed = 10 ** draw.uniform(-2, 1.5)
        voltage, current = motor_pump_terminals(pump, speed)
        limits = [math.inf] * 3
        limits[limit] = (voltage, current, voltage * current)[limit]
        assert motor_pump_max_speed(pump, *limits) == pytest.approx(speed, rel=1e-10)


@pytest.mark.parametrize(
    "limits", [(math.inf, 0.0, math.inf), (math.inf, 0.4, math.inf), (48.0, math.inf, 1e-320)]
)
def test_a_motor_that_cannot_overcome_its_friction_stands(limits):
    assert motor_pump_max_speed(PUMP, *limits) == 0
