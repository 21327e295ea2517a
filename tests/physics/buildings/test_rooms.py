"""The mean radiant temperature network of a room."""

import numpy as np
import pytest

from trnpy.physics.buildings import mrt_network_factors


@pytest.mark.parametrize("areas", [[48, 48, 21.6, 21.6, 16.2, 16.2], [9] * 6, [40, 31, 12, 3]])
def test_the_view_factors_solve_carrolls_equation(areas):
    areas = np.array(areas, dtype=float)
    views = mrt_network_factors(areas, np.ones(len(areas)))
    expected = np.minimum(1 / (1 - areas * views / (areas @ views)), 2)
    assert views == pytest.approx(expected, rel=1e-12)


def test_two_equal_surfaces_face_each_other():
    assert mrt_network_factors(np.array([7.0, 7.0]), np.ones(2)) == pytest.approx(2)
