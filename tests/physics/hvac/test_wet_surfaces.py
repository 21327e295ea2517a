"""The heat across a wet surface, at the limits where it is known."""

import pytest
from pytest import approx

from trnpy.physics.fluids import (
    adiabatic_saturation_temperature,
    moist_air_enthalpy,
    wet_surface_enthalpy,
)
from trnpy.physics.hvac import MoistAirStream, wet_surface_heat

SEA = 101325.0
AIR = MoistAirStream(1.0, moist_air_enthalpy(30, 0.012), 0.012, SEA)
WET_BULB = adiabatic_saturation_temperature(AIR.enthalpy, AIR.ratio, SEA)


@pytest.mark.parametrize("temp", [-20, 7, WET_BULB - 1e-4, WET_BULB + 1e-4, 45, 95])
def test_a_trickle_of_water_leaves_at_the_wet_bulb(temp):
    rise = wet_surface_heat(AIR, temp, 1e-3, 2.0, 0.0) / 1e-3
    assert temp + rise == approx(WET_BULB, abs=1e-7)


@pytest.mark.parametrize("temp", [7, 45])
def test_a_flood_of_water_saturates_the_air_at_its_own_temperature(temp):
    expected = AIR.flow * (AIR.enthalpy - wet_surface_enthalpy(temp, AIR.ratio, SEA))
    assert wet_surface_heat(AIR, temp, 1e12, 50.0, 0.0) == approx(expected, rel=1e-9)


def test_water_at_the_wet_bulb_exchanges_nothing():
    assert wet_surface_heat(AIR, WET_BULB, 4000.0, 2.0, 0.0) == approx(0, abs=1e-6)


def test_water_above_its_boiling_point_is_cooled_no_further_than_the_wet_bulb():
    rise = wet_surface_heat(AIR, 120, 4000.0, 2.0, 0.0) / 4000.0
    assert 120 + rise == approx(WET_BULB, abs=1e-7)
