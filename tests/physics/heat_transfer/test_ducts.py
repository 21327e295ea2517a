"""Friction and convection of air, against the books' worked examples."""

import itertools
import math

import numpy as np
import pytest
from scipy.optimize import brentq

from trnpy.physics.collectors import air_heater
from trnpy.physics.heat_transfer import CoverNetwork, ducts, gap_tilt_terms


def test_example_3_14_2_convection_between_plates():
    assert ducts.parallel_plates_nusselt(3200, 0.7, math.inf) == pytest.approx(10.1, abs=0.05)
    assert ducts.parallel_plates_nusselt(1600, 0.7, 2 / 0.03) == pytest.approx(6.0, abs=0.05)


def test_eickers_examples_3_12_and_3_13_convection_between_ribs():
    assert ducts.ribbed_channel_nusselt(1610, 0.7455, 0.0275, 2.5) == pytest.approx(
        5.758, abs=0.005
    )
    # The book prints its friction factor, 0.04135, as 0.041, and its result lies between the two.
    assert ducts.ribbed_channel_nusselt(4026, 0.7455, 0.0275, 2.5) == pytest.approx(14.53, rel=0.01)


@pytest.mark.parametrize(("film", "expected"), [(5.38, (15.6, 5.1)), (13.57, (39.1, 12.9))])
def test_eickers_example_3_14_ribs(film, expected):
    found = air_heater.ribbed_channel_coefficients(film, 0.027, 0.028, 0.0014, 238)
    assert found == pytest.approx(expected, abs=0.06)


@pytest.mark.parametrize(("speed", "drop"), [(1, 0.82), (2.5, 5.8), (5, 19.6 * 0.0397 / 0.038)])
def test_eickers_example_3_16_friction(speed, drop):
    """At 5 m/s the book has a friction factor of 0.038, where its equation gives 0.0397."""
    air = ducts.AirProperties(1.1123, 1008, 1.707e-5 * 1.1123, 0.02568)
    found = ducts.duct_pressure_drop(
        speed * air.density, 0.027, 1, ducts.SHEET_STEEL_ROUGHNESS, 0, air
    )
    assert found == pytest.approx(drop, rel=0.02)


@pytest.mark.parametrize("reynolds", [3100, 1e5, 1e8])
@pytest.mark.parametrize("roughness", [0, 1e-4, 0.05])
def test_the_friction_factor_solves_colebrooks_equation(reynolds, roughness):
    root = brentq(lambda x: x + 2 * math.log10(2.51 * x / reynolds + roughness / 3.72), 1, 30)
    assert ducts._friction_factor(reynolds, roughness) == pytest.approx(root**-2, rel=1e-8)


@pytest.mark.parametrize(
    "law",
    [
        lambda reynolds: ducts._friction_factor(reynolds, 0.001),
        lambda reynolds: ducts.duct_nusselt(reynolds, 0.7, 50),
        lambda reynolds: ducts.parallel_plates_nusselt(reynolds, 0.7, 50),
        lambda reynolds: ducts.ribbed_channel_nusselt(reynolds, 0.7, 0.03, 2),
    ],
)
def test_nothing_jumps_between_laminar_and_turbulent_flow(law):
    values = np.log([law(reynolds) for reynolds in range(2000, 3500, 5)])
    assert abs(np.diff(values)).max() < 0.01


def test_the_fixed_iterations_of_an_air_heater_settle_it():
    cases = itertools.product((1, 3), (0.05, 0.95), (0, 900), (0, 2, 60), (-10, 80), (5, 25))
    for covers, emittance, sun, rate, inlet, wind in cases:
        network = CoverNetwork(-10, -22, wind, gap_tilt_terms(45), covers, 0.025, emittance, 0.88)
        case = (network, 20, 0.8, sun, 0.02 * sun, inlet, rate)
        settled = air_heater.solve_air_heater(*case, iterations=60).temp_outlet
        found = air_heater.solve_air_heater(*case).temp_outlet
        assert found == pytest.approx(settled, abs=0.02 if rate else 0.25)
