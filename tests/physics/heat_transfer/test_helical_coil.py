"""The conductance of an immersed coil."""

import math

import pytest

from trnpy.physics.heat_transfer import immersed_coil_conductance


@pytest.mark.parametrize("exponent", [0.25, 0.5])
def test_the_outer_film_passes_the_heat_of_the_stream(exponent):
    ua = immersed_coil_conductance(-30.0, 200.0, 1e-3, 20.0, 1e5, 0.5, exponent)
    outer = 1 / (1 / ua - 1e-3)
    surface = 30 * 200 * (1 - math.exp(-ua / 200)) / outer
    assert outer == pytest.approx(20 * 0.5 * (1e5 * surface) ** exponent, rel=1e-8)


@pytest.mark.parametrize(("difference", "rate"), [(0.0, 200.0), (30.0, 0.0)])
def test_without_heat_the_outer_film_only_conducts(difference, rate):
    ua = immersed_coil_conductance(difference, rate, 0.0, 20.0, 1e5, 0.5, 0.25)
    assert ua == pytest.approx(20 * 0.36)
