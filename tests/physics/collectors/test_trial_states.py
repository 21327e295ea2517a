"""The solver tries states that no real system reaches. Each heat balance must still be solved."""

import pytest

from trnpy.physics import collectors
from trnpy.physics.fluids import saturation_pressure
from trnpy.physics.heat_transfer import inlet_weight

pytestmark = pytest.mark.parametrize("temp", [-2000.0, -273.15, 10.0, 400.0, 4000.0])
SURFACE = collectors.ReceiverSurface(5e-8, 20.0, 1e-3, 10.0, 0.0)


def test_the_cover_of_a_still(temp):
    basin = collectors.StillBasin(temp, saturation_pressure(temp), 1.0)
    outside = collectors.StillSurroundings(10.0, 10.0, 8.0, 0.88)
    cover = collectors.still_cover_temperature(basin, outside)
    received = collectors.basin_to_cover_fluxes(basin, cover)[0]
    assert received == pytest.approx(collectors.still_cover_loss(outside, cover), abs=1e-2)


def test_a_receiver_tube_loses_heat_if_it_is_warmer_than_its_surroundings(temp):
    tube = collectors.receiver_tube(0.07, 0.12, 0.003, 0.1, 0.08)
    loss = collectors.receiver_tube_loss(tube, temp, 0.0, 0.01, 15.0, 15.0, 20.0)
    assert loss * (temp - 15.0) > 0


@pytest.mark.parametrize("rate", [1e-9, 5.0, 1e4])
@pytest.mark.parametrize("absorbed", [0.0, 5e5])
def test_a_stream_through_a_bare_receiver(temp, rate, absorbed):
    weight = inlet_weight((20 + 2e-7 * max(temp + 273.15, 0) ** 3) / rate)
    rise = collectors.receiver_temperature_rise(SURFACE, absorbed, temp, rate, weight, 100.0)
    loss = collectors.receiver_stream_loss(SURFACE, temp, rise, rate, weight)[0]
    assert rate * rise + loss == pytest.approx(absorbed, abs=1e-4)
