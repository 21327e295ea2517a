"""Daylight and lamps against Eicker's example, and against a sum over the glass."""

import math

import numpy as np
import pytest
from pytest import approx
from support import refusal

import trnpy

ROOM = {"width": 4, "depth": 6, "height": 3, "window_width": 4, "head_height": 2.5, "dhi": 100}
BLACK = dict.fromkeys(("floor_reflectance", "wall_reflectance", "ceiling_reflectance"), 0)


def factor(**keys):
    found = trnpy.probe("Daylight", **ROOM | {"distance": 4, "transmittance": 1} | keys).outputs
    assert found["illuminance"] == approx(11500 * found["daylight_factor"])
    return found["daylight_factor"]


def test_eickers_example_8_6():
    assert factor() - factor(**BLACK) == approx(0.008, abs=0.001)
    assert factor(transmittance=0.4) == approx(0.01, abs=0.002)


@pytest.mark.parametrize("skyline", [0, 15, 40])
def test_the_sky_component_is_the_sum_over_the_glass(skyline):
    x, z = np.meshgrid((np.arange(400) + 0.5) / 100 - 2, (np.arange(1650) + 0.5) / 1000)
    reach = np.sqrt(x**2 + z**2 + 9)
    luminance = (1 + 2 * z / reach) / 3 * np.where(z / 3 > math.tan(math.radians(skyline)), 1, 0.15)
    exact = (luminance * z * 3 / reach**4).sum() * 1e-5 / (7 * math.pi / 9)
    assert factor(distance=3, obstruction=skyline, **BLACK) == approx(exact, rel=0.002)


def test_a_desk_outside_the_room_is_refused():
    entry = {"type": "Daylight", **ROOM, "distance": 7, "transmittance": 0.5}
    assert "it is above 'depth', 6 m" in refusal({"desk": entry})


@pytest.mark.parametrize(
    ("action", "illuminance", "was_on", "power"),
    [
        ("dimming", 200, 0, 60),
        ("dimming", 550, 1, 10),
        ("dimming", 550, 0, 0),
        ("switching", 550, 1, 100),
        ("switching", 601, 1, 0),
    ],
)
def test_lamps_make_up_for_the_daylight(action, illuminance, was_on, power):
    keys = {"action": action, "illuminance": illuminance, "initial": {"on": was_on}}
    assert trnpy.probe("Lighting", rated_power=200, control=0.5, **keys).outputs["power"] == power
