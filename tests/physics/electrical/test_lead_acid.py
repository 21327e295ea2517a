"""Shepherd's cell against Duffie and Beckman's example."""

import math

import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from trnpy.physics import electrical

# The example's listing gives its voltage function a sixth of the battery's 50 Ah.
R_CHARGE, R_DISCHARGE = (
    electrical.LEAD_ACID_CHARGE_RESISTANCE * 6 / 50,
    electrical.LEAD_ACID_DISCHARGE_RESISTANCE * 6 / 50,
)


def over_the_cycle(function):
    return 50 * quad(function, 0.2, 1)[0]


def test_example_8_10_1_charging_at_16_6_volts():
    def current(level):
        margin = 16.6 / 6 - electrical.lead_acid_rest_voltage(level)
        return electrical.lead_acid_max_current(
            margin, R_CHARGE * electrical.lead_acid_charge_factor(level), 11
        )

    assert (current(0.2), current(1)) == pytest.approx((9.7, 1.6), abs=0.05)
    assert over_the_cycle(lambda level: 1 / current(level)) / 0.95 == pytest.approx(6.75, abs=0.02)


def test_example_8_10_1_discharging_into_one_ohm():
    def current(level):
        rest, resistance = (
            electrical.lead_acid_rest_voltage(level),
            R_DISCHARGE * electrical.lead_acid_discharge_factor(level),
        )
        return brentq(
            lambda amps: 6 * (rest - electrical.lead_acid_overvoltage(amps, resistance)) - amps,
            0,
            20,
        )

    hours, energy = over_the_cycle(lambda level: 1 / current(level)), over_the_cycle(current)
    assert (current(1), current(0.2)) == pytest.approx((9.4, 5.8), abs=0.05)
    assert hours == pytest.approx(11.86 - 6.75, abs=0.01)
    assert energy == pytest.approx(319, abs=1)


@pytest.mark.parametrize("level", [0.0, 0.3, 1.0])
def test_the_energy_held_is_the_integral_of_the_rest_voltage(level):
    assert electrical.lead_acid_energy(level) == pytest.approx(
        quad(electrical.lead_acid_rest_voltage, 0, level)[0]
    )
    assert electrical.lead_acid_state_of_charge(
        electrical.lead_acid_energy(level)
    ) == pytest.approx(level)


@pytest.mark.parametrize("current", [-500, -3, -1e-9, 0, 1e-9, 3, 27])
def test_the_current_is_found_from_the_power(current):
    drop = electrical.lead_acid_overvoltage(abs(current), 0.03)
    power = current * 2.1 - abs(current) * drop
    assert electrical.lead_acid_current(power, 2.1, 0.03) == pytest.approx(abs(current), rel=1e-9)


def test_a_power_that_no_current_gives_is_refused():
    with pytest.raises(ArithmeticError):
        electrical.lead_acid_current(100.0, 2.1, 0.03)


@pytest.mark.parametrize("resistance", [0.0, 1e-6, 0.03, 100.0])
@pytest.mark.parametrize("limit", [1e15, math.inf])
def test_the_largest_current_reaches_the_cut_off_voltage(resistance, limit):
    assert electrical.lead_acid_max_current(-0.01, resistance, limit) == 0
    for margin in (1e-15, 0.01, 0.95):
        current = electrical.lead_acid_max_current(margin, resistance, limit)
        found = electrical.lead_acid_overvoltage(current, resistance)
        assert found == pytest.approx(margin, rel=1e-13, abs=0)
