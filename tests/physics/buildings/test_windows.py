"""The fit of a glazing to its g-value."""

import pytest

from trnpy.physics.buildings import glazing_optics, pane_optical_depth, total_solar_transmittance


@pytest.mark.parametrize("panes", [1, 2, 4])
def test_the_fitted_panes_have_the_g_value(panes):
    optics = glazing_optics(0, panes, pane_optical_depth(0.55, panes, 2.8))
    assert total_solar_transmittance(optics, 2.8) == pytest.approx(0.55, abs=1e-9)


def test_a_g_value_that_plain_panes_cannot_have_gives_the_nearest_glazing():
    assert pane_optical_depth(0.99, 2, 2.8) == 0
    assert glazing_optics(0, 2, pane_optical_depth(0, 2, 2.8)).passed < 1e-12
