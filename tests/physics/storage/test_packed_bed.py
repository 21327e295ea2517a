"""Air in a bed of pebbles, against the worked examples of Duffie, Beckman and Blair."""

import pytest

from trnpy.physics.heat_transfer import AirProperties
from trnpy.physics.storage import bed_pressure_drop, bed_volumetric_coefficient, pebble_biot_number


def test_example_3_16_1_pressure_drop_and_heat_transfer_of_pebbles():
    air = AirProperties(1.127, 1007, 1.90e-5, 0.027)
    assert bed_pressure_drop(0.161, 0.0235, 2.1, air) == pytest.approx(61.2, abs=0.05)
    assert bed_volumetric_coefficient(0.161, 0.0235) == pytest.approx(2500, abs=5)


def test_example_8_5_1_biot_number():
    volumetric = bed_volumetric_coefficient(0.0638, 0.0125)
    assert volumetric == pytest.approx(2030, abs=5)
    assert pebble_biot_number(volumetric, 0.0125, 0.47, 0.85) == pytest.approx(0.059, abs=5e-4)
