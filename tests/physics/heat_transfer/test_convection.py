"""Convection in air gaps and in the wind. The examples are Duffie and Beckman's."""

import pytest

from trnpy.components.base.fluid import parse_fluid
from trnpy.physics.heat_transfer import convection


def test_the_fits_for_air_follow_coolprop():
    air = parse_fluid("air").table
    known = (air.temp >= -40) & (air.temp <= 250)
    rayleigh = (
        9.81 * air.density**2 * air.cp / (air.temp + 273.15) / air.viscosity / air.conductivity
    )
    found = convection._gap_rayleigh(air.temp + 0.5, air.temp - 0.5, 1.0)
    assert found[known] == pytest.approx(rayleigh[known], rel=0.01)
    assert convection._air_conductivity(air.temp[known]) == pytest.approx(
        air.conductivity[known], rel=0.005
    )


def test_example_3_11_1():
    assert convection._gap_rayleigh(70, 50, 0.025) == pytest.approx(1.82e4, rel=0.015)
    terms = convection.gap_tilt_terms(45)
    assert convection.gap_nusselt_from_terms(1.82e4, terms) == pytest.approx(2.4, abs=0.05)
    # The book has 2.78 from the rounded Nusselt number, and 2.74 from its chart.
    assert 2.73 < convection.gap_convection(70, 50, 0.025, 45) < 2.79


def test_a_thin_layer_or_a_level_one_heated_from_above_only_conducts():
    still = convection._air_conductivity(60)
    assert convection.gap_convection(70, 50, 0.005, 45) == pytest.approx(still / 0.005)
    assert convection.gap_convection(50, 70, 0.05, 0) == pytest.approx(still / 0.05)


def test_an_upright_layer_does_not_care_which_side_is_warm():
    forth, back = (convection.gap_convection(*ends, 0.03, 90) for ends in ((70, 50), (50, 70)))
    assert forth == pytest.approx(back)


def test_the_wind_coefficient_of_section_3_15():
    assert convection.wind_coefficient(5, 8) == pytest.approx(10, abs=0.2)
    assert convection.wind_coefficient(0) == 5
