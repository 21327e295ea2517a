"""The weight of the inlet in the mean temperature of a stream."""

import math
from decimal import Decimal

import pytest

from trnpy.physics.heat_transfer import inlet_weight


@pytest.mark.parametrize("ntu", [1e-6, 1e-3, 0.0999, 0.1, 1.0, 40.0, 1000.0])
def test_it_equals_the_exact_formula_on_both_sides_of_the_series(ntu):
    exact = 1 / Decimal(ntu) - 1 / (Decimal(ntu).exp() - 1)
    assert inlet_weight(ntu) == pytest.approx(float(exact), rel=1e-13, abs=0)


def test_its_limits():
    assert (inlet_weight(0.0), inlet_weight(math.inf)) == (0.5, 0.0)
