"""The soil around a pit, against exact and independent solutions."""

import math

import numpy as np
import pytest
from scipy.special import ellipkm1, j1

from trnpy.physics.storage import Pit, Soil, pit_floor_radius, soil_response

DAY = 86400.0
BARE_UNDER_A_COVER = Soil(1.0, 2e6, 1000.0, 1000.0, 0.0)


def admittance(response, rate):
    """Of the whole pit, in the Laplace domain."""
    lagging = rate * response.lags / (1 + rate * response.lags)
    return response.steady.sum() + response.conductances * lagging @ response.shapes.sum(1) ** 2


def ring_sources(pit, count=300):
    """The shape factor under an insulated surface, by boundary elements and their mirror images."""
    along = (1 - np.cos(np.linspace(0, np.pi, count + 1))) / 2
    depths = np.concatenate((along * pit.height, np.full(count, pit.height)))
    radii = np.concatenate((pit.radius(along * pit.height), (1 - along[1:]) * pit.floor_radius))
    lengths = np.hypot(np.diff(radii), np.diff(depths))
    r, z = (radii[1:] + radii[:-1]) / 2, (depths[1:] + depths[:-1]) / 2
    rise = 0.0
    for other in (z, -z):
        far = (r[:, None] + r) ** 2 + (z[:, None] - other) ** 2
        near = (r[:, None] - r) ** 2 + (z[:, None] - other) ** 2
        near = np.where(near > 0, near, (lengths / (2 * np.pi)) ** 2)
        rise = rise + ellipkm1(near / far) / (2 * np.pi**2 * np.sqrt(far))
    return np.linalg.solve(rise, np.ones(len(r))).sum()


def test_a_disc_has_the_shape_factor_of_twice_its_diameter():
    response = soil_response(Pit(10.0, 0.002, 0.0), 1, BARE_UNDER_A_COVER)
    assert response.steady.sum() == pytest.approx(40, rel=0.01)


@pytest.mark.parametrize("pit", [Pit(10.0, 20.0, 0.0), Pit(10.0, 8.0, 2.0), Pit(2.0, 5.0, 3.7)])
def test_the_steady_loss_is_that_of_ring_sources(pit):
    response = soil_response(pit, 6, BARE_UNDER_A_COVER)
    assert response.steady.sum() == pytest.approx(ring_sources(pit), rel=0.01)


@pytest.mark.parametrize("days", [5, 58, 365, 3650, math.inf])
@pytest.mark.parametrize("coefficient", [0.5, 15.0])
def test_a_disc_in_a_cooled_surface_follows_the_hankel_transform_at_any_pace(days, coefficient):
    soil, radius, rate = Soil(1.5, 2e6, 0.0, coefficient, coefficient), 10.0, 1 / (days * DAY)
    waves = np.arange(0.002, 4000, 0.004) / radius
    into = 1.5 * np.sqrt(waves**2 + rate * 2e6 / 1.5)
    spectrum = j1(waves * radius) ** 2 / waves * into / (coefficient + into)
    exact = 2 * np.pi * radius**2 * coefficient * spectrum.sum() * 0.004 / radius
    response = soil_response(Pit(radius, 0.002, 0.0), 1, soil)
    assert admittance(response, rate) == pytest.approx(exact, rel=0.02)


def test_the_soil_is_passive_and_settles_on_losses_that_heat_no_layer():
    response = soil_response(Pit(15.0, 12.0, 2.0), 30, Soil(1.5, 2e6, 100.0, 100.0, 15.0))
    assert (response.conductances > 0).all() and (response.lags > 0).all()
    assert response.steady == pytest.approx(response.steady.T, abs=1e-6)
    assert (response.steady.sum(axis=1) > 0).all()


@pytest.mark.parametrize("flare", [0.0, 1e-12, 2.0])
def test_the_layers_of_a_pit_are_equal(flare):
    pit = Pit(pit_floor_radius(9000, 8, flare), 8, flare)
    volumes = [pit.volume_below(8 - depth) for depth in pit.layer_edges(9)]
    assert volumes == pytest.approx(np.linspace(9000, 0, 10), abs=1e-6)
