"""PVFacade against its balances, solved point by point."""

import pytest
from scipy.optimize import fsolve

import trnpy
from trnpy.components.base.dry_air import air_properties_at, air_table
from trnpy.physics.pv import gap_convection_coefficient, outdoor_convection_coefficient

FACADE = {
    "area": 13,
    "height": 6.5,
    "gap": 0.14,
    "u_back": 1.2,
    "rated_power": 13 * 150,
    "gamma_pmp": -0.4,
    "absorptance": 0.8,
    "transmittance": 0.1,
    "back_absorptance": 0.3,
    "b0": 0,
    "wind_factor": 1,
    "poa_global": 800,
    "temp_air": 0,
    "temp_sky": -20,
    "temp_room": 20,
    "wind_speed": 2,
}


def facade(flow=0.1, temp_inlet=0, **changes):
    inlet = {"temp": temp_inlet, "flow": flow, "cp": 1006}
    reading = trnpy.probe("PVFacade", **{**FACADE, "inlet": inlet, **changes})
    assert reading.balance["relative"] < 1e-9
    assert reading.warnings == []
    return reading.outputs


def black(temp):
    return 5.670374419e-8 * (temp + 273.15) ** 4


@pytest.mark.parametrize(("light", "wind"), [(1000, 0), (800, 2), (0, 2)])
def test_a_closed_gap_settles_where_all_its_balances_hold(light, wind):
    table = air_table()

    def to_air(wall, air):
        return gap_convection_coefficient(
            wall, air, 0, 6.5, air_properties_at(table, (wall + air) / 2)
        ) * (wall - air)

    def balances(temps):
        face, cell, air, back = temps
        through_glass, across = (cell - face) / 0.005, (black(cell) - black(back)) / (2 / 0.88 - 1)
        to_outside = outdoor_convection_coefficient(wind, face) * face
        to_outside += 0.88 * (black(face) - (black(-20) + black(0)) / 2)
        power = 0.15 * light * (1 - 0.004 * (cell - 25))
        return [
            through_glass - to_outside,
            0.8 * light - power - through_glass - to_air(cell, air) - across,
            to_air(cell, air) + to_air(back, air),
            0.03 * light + across - to_air(back, air) - 1.2 * (back - 20),
        ]

    _, cell, air, back = fsolve(balances, [light / 20, light / 19, light / 21 + 1, light / 23 + 2])
    ours = facade(0, poa_global=light, wind_speed=wind)
    assert ours["temp_cell"] == pytest.approx(cell, abs=0.05)
    assert ours["outlet.temp"] == pytest.approx(air, abs=0.05)
    assert ours["temp_back"] == pytest.approx(back, abs=0.05)
    assert ours["transmitted"] == pytest.approx(13 * 0.07 * light)


def test_more_air_cools_the_cells_and_carries_more_heat_at_a_lower_temperature():
    slow, fast = facade(0.05), facade(0.5)
    assert fast["temp_cell"] < slow["temp_cell"] < facade(0)["temp_cell"]
    assert fast["power_dc"] > slow["power_dc"]
    assert fast["gain"] > slow["gain"]
    assert fast["outlet.temp"] < slow["outlet.temp"]


def test_a_trickle_of_air_leaves_at_the_temperature_of_the_closed_gap():
    assert facade(1e-7)["outlet.temp"] == pytest.approx(facade(0)["outlet.temp"], abs=0.01)


def test_power_that_is_not_drawn_is_heat():
    idle = facade(control=0)
    assert idle["power_dc"] == 0
    assert idle["gain"] == pytest.approx(facade(rated_power=0)["gain"])
    assert idle["gain"] > facade()["gain"]


def test_by_night_the_air_takes_back_part_of_what_the_room_loses():
    night = facade(poa_global=0, temp_sky=0)
    assert night["power_dc"] == 0
    assert 0 < night["gain"] < -night["room_heat"] < 13 * 1.2 * 20


def test_nothing_flows_where_all_is_at_one_temperature():
    for flow in 0, 0.1:
        even = facade(flow, 20, poa_global=0, temp_air=20, temp_sky=20)
        assert even["temp_cell"] == pytest.approx(20)
        assert even["outlet.temp"] == pytest.approx(20)


def test_a_slanting_beam_is_partly_reflected():
    parts = {"poa_direct": 800, "poa_sky_diffuse": 0, "poa_ground_diffuse": 0}
    slanting = facade(b0=0.1, aoi=60, surface_tilt=90, **parts)
    assert slanting["power_dc"] == pytest.approx(facade(poa_global=720)["power_dc"])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"gap": 0.03}, "gaps of 0.1 to 1 m"),
        ({"surface_tilt": 30}, "from upright"),
        ({"inlet": {"temp": 0, "flow": 0.1}}, "specific heat of air"),
    ],
)
def test_warnings(changes, message):
    entry = {**FACADE, "inlet": {"temp": 0, "flow": 0.1, "cp": 1006}, **changes}
    assert message in str(trnpy.probe("PVFacade", **entry).warnings)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"transmittance": 0.3}, "more than all the light"),
        ({"transmittance": 0}, "no effect"),
        ({"rated_power": "19 kW"}, "whole facade"),
        ({"b0": 0.05}, "reflection needs it"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(trnpy.DeckError, match=message):
        facade(**changes)
