"""The conductance of a helical coil, against other tools."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

import trnpy
from trnpy.components import HelicalCoil
from trnpy.physics.heat_transfer import helical_tube_nusselt


def test_the_turbulent_film_in_a_helix_is_that_of_the_ht_library():
    assert helical_tube_nusselt(2e5, 0.7, 0.05) == approx(474.11413424344755)


@pytest.mark.parametrize("excess", [30, -5])
def test_the_helical_coil_meets_its_equations_solved_by_scipy(excess):
    tube = {"inner_diameter": 0.02, "outer_diameter": 0.024, "length": 12, "coil_diameter": 0.4}
    found = trnpy.probe(HelicalCoil, **tube, temp_inlet=40 + excess, temp_tank=40, flow=0.1)
    rate, prandtl = 418.2, 6.5e-4 * 4182 / 0.63
    inside = helical_tube_nusselt(0.4 / (math.pi * 0.02 * 6.5e-4), prandtl, 0.05) * 0.63 / 0.02
    inner = 1 / (inside * math.pi * 0.02 * 12) + math.log(1.2) / (2 * math.pi * 50 * 12)

    def conductances(surface):
        rayleigh = 9.80665 * 3.85e-4 * surface * 0.024**3 / 6.5e-7**2 * prandtl
        outer = 0.5 * rayleigh**0.25 * 0.63 / 0.024 * math.pi * 0.024 * 12
        return outer, 1 / (inner + 1 / outer)

    def miss(surface):
        outer, ua = conductances(surface)
        return outer * surface - rate * abs(excess) * (1 - math.exp(-ua / rate))

    assert found.outputs["ua"] == approx(conductances(brentq(miss, 1e-6, 30))[1], rel=1e-5)
