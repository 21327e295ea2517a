"""The inverse functions of moist air, against PsychroLib and far from usual conditions."""

import math

import psychrolib as psy
import pytest
from pytest import approx

from trnpy.physics.fluids import (
    adiabatic_saturation_temperature,
    boiling_point,
    dew_point,
    dry_bulb_from_relative_humidity,
    moist_air_enthalpy,
    saturation_humidity_ratio,
    saturation_pressure,
    wet_bulb_temperature,
    wet_surface_enthalpy,
)

SEA = 101325.0


@pytest.mark.parametrize("pressure", [SEA, 6e4])
def test_states_are_found_from_their_enthalpy_as_psychrolib_has_it(pressure):
    for temp in (-30, -2, 0.5, 15, 40, 65, 80):
        for fraction in (0.02, 0.4, 1):
            ratio = psy.GetHumRatioFromRelHum(temp, fraction, pressure)
            enthalpy = psy.GetMoistAirEnthalpy(temp, ratio)
            assert dry_bulb_from_relative_humidity(enthalpy, fraction, pressure) == approx(
                temp, abs=1e-7
            )
            if (wet_bulb := psy.GetTWetBulbFromHumRatio(temp, ratio, pressure)) > 0:
                found = adiabatic_saturation_temperature(enthalpy, ratio, pressure)
                assert found == approx(wet_bulb, abs=2e-3)


@pytest.mark.parametrize("temp", [-99, -20, 0, 0.02, 35, 180])
@pytest.mark.parametrize("start", [-150, 20, 900])
def test_the_dew_point_is_found_from_any_start(temp, start):
    assert dew_point(saturation_pressure(temp), start) == approx(temp, abs=1e-9)


def test_water_boils_just_below_100_degc_at_sea_level():
    assert boiling_point(SEA) == approx(99.97, abs=0.01)


@pytest.mark.parametrize("temp", [-120, 20, 99.9, 300, 700])
@pytest.mark.parametrize("fraction", [0, 0.01, 1])
def test_adiabatic_saturation_converges_from_frost_to_steam(temp, fraction):
    ratio = fraction * saturation_humidity_ratio(temp, SEA)
    enthalpy = moist_air_enthalpy(temp, ratio)
    found = adiabatic_saturation_temperature(enthalpy, ratio, SEA)
    assert wet_surface_enthalpy(found, ratio, SEA) == approx(enthalpy, rel=1e-9)


def test_dry_air_is_found_at_any_temperature():
    assert dry_bulb_from_relative_humidity(1006 * 950.0, 0, SEA) == approx(950)


def test_a_value_that_is_not_a_number_is_passed_on():
    assert math.isnan(dew_point(math.nan, 20))
    assert math.isnan(adiabatic_saturation_temperature(math.nan, 0.01, SEA))


def test_of_two_wet_bulbs_near_freezing_that_of_psychrolib_is_taken():
    """The ice bulb at -0.2 degC has a twin above 0 degC, and the dry bulb decides between them."""
    signs = set()
    for temp in range(3, 10):
        ratio = psy.GetHumRatioFromTWetBulb(temp, -0.2, SEA)
        temp_dew = psy.GetTDewPointFromHumRatio(temp, ratio, SEA)
        found = wet_bulb_temperature(temp, temp_dew, ratio, SEA)
        assert found == approx(psy.GetTWetBulbFromHumRatio(temp, ratio, SEA), abs=2e-3)
        signs.add(found > 0)
    assert signs == {False, True}
