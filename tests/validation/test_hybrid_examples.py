"""Worked examples for PV facades and pumped hydro, and the deck of a facade.

Example 8.11.1 is from Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind. The others are from Eicker, Solar Technologies for Buildings.
"""

import math

import pytest
from support import simulate

import trnpy
from trnpy.components.base.dry_air import air_properties_at, air_table
from trnpy.physics.heat_transfer import AirProperties
from trnpy.physics.pv import (
    GapCoefficients,
    gap_convection_coefficient,
    gap_temperatures,
    outdoor_convection_coefficient,
)

AIR = air_table()
IN_THE_GAP = air_properties_at(AIR, 19.6)
FLUX = 0.3 * IN_THE_GAP.density
RATE = FLUX * 0.14 * IN_THE_GAP.cp / 6.5
U_BACK = 1 / (0.18 + 1 / 8)
WEATHER = {"poa_global": 800, "temp_air": 10, "temp_sky": 10, "temp_room": 20, "wind_speed": 3}
MODULES = {"area": 6.5, "height": 6.5, "gap": 0.14, "rated_power": 6.5 * 120, "absorptance": 0.8}


def books_gap(light=800, efficiency=0.12, temp_room=20):
    """With the printed coefficients, and like the book with no radiation from the front."""
    front = 1 / (0.01 / 0.8 + 1 / outdoor_convection_coefficient(3, 30.9))
    links = GapCoefficients(front, 5.1, 3.5, 2.9, U_BACK)
    heat = (0.8 - efficiency) * light
    return gap_temperatures(links, heat, 0.1 * 0.05 * light, 10, temp_room, 10, RATE)


def facade(flow, **entry):
    inlet = {"temp": 10, "flow": flow, "cp": IN_THE_GAP.cp}
    entry = {**MODULES, **WEATHER, "b0": 0, "wind_factor": 1, "inlet": inlet, **entry}
    return trnpy.probe("PVFacade", **entry).outputs


def test_example_5_6_a_module_that_loses_heat_from_one_face():
    # Equation 5.40 counts one face, though the text before it counts two.
    module = facade(0, u_back=0, front_resistance=0, gamma_pmp=-0.4)
    # The printed 36.7 degC rests on a convection of 15.31 W/m2K, where its parts give 15.16.
    assert module["temp_cell"] == pytest.approx(10 + 26.7 * 20.52 / 20.37, abs=0.05)
    assert module["power_dc"] / (6.5 * 800) == pytest.approx(0.1144 - 0.2 * 0.00048, abs=5e-5)


def test_example_6_1_convection_in_the_gap():
    # With the printed properties. The book's laminar part, 325, has Pr^(2/3) where equation 6.19
    # has Pr^(1/3), so its whole is 922 where its turbulent part and Reynolds number give 934.
    viscosity = 17.546e-6 * 1.095
    air = AirProperties(1.095, 0.75 * 0.02758 / viscosity, viscosity, 0.02758)
    nusselt = gap_convection_coefficient(50, 40, 0.3 * 1.095, 6.5, air) * 6.5 / 0.02758
    assert nusselt == pytest.approx(math.hypot(863, 325 / 0.75 ** (1 / 3)), rel=0.01)


def test_example_6_2_temperatures_from_the_printed_coefficients():
    gap = books_gap()
    assert gap.module == pytest.approx(40.9, abs=0.15)
    assert gap.back == pytest.approx(26.5, abs=0.15)
    assert gap.air == pytest.approx(19.6, abs=0.15)
    assert gap.outlet == pytest.approx(27.2, abs=0.25)


def test_example_6_2_convection_at_the_printed_temperatures():
    for wall, printed in (40.9, 5.1), (26.5, 3.5):
        air = air_properties_at(AIR, (wall + 19.6) / 2)
        assert gap_convection_coefficient(wall, 19.6, FLUX, 6.5, air) == pytest.approx(
            printed, rel=0.04
        )


def test_example_6_2_by_the_component():
    entry = {
        "u_back": U_BACK,
        "transmittance": 0.1,
        "back_absorptance": 0.05,
        "front_resistance": 0.01 / 0.8,
        "gamma_pmp": -0.1,
    }
    # Here the book leaves out the radiation from the front that example 5.6 has. Its 5 W/m2K
    # beside some 20 take about a sixth off the module's rise of 30.9 K.
    radiating = facade(FLUX * 0.14, **entry)
    assert 40.9 - 6 < radiating["temp_cell"] < 40.9 - 4
    assert radiating["temp_back"] == pytest.approx(26.5, abs=0.5)
    assert radiating["transmitted"] / 6.5 == pytest.approx(97.4 - 21.4)


def test_example_6_3_u_and_g_values():
    def to_air(**changes):
        return RATE * (books_gap(**changes).outlet - 10)

    assert U_BACK * (20 - books_gap().back) / 10 == pytest.approx(-2.14, abs=0.03)
    assert to_air(light=0) / 10 == pytest.approx(1.07, abs=0.01)
    # The printed g_vent leaves the electricity in the heat, against equation 6.29. With it taken
    # out, the air gains what the 17.2 K of example 6.2 amount to.
    assert to_air(temp_room=10, efficiency=0) / 800 == pytest.approx(0.178, abs=0.003)
    assert to_air() == pytest.approx(RATE * 17.2, rel=0.015)


def test_example_8_11_1_water_through_the_hoover_dam():
    lake = {
        "type": "BulkStore",
        "volume": 1e8,
        "head": 159,
        "max_charge_power": "2080 MW",
        "max_discharge_power": "2080 MW",
        "charge_efficiency": 1,
        "discharge_efficiency": 0.75,
        "request": "1837 MW",
        "initial": {"state_of_charge": 1},
    }
    report = {"drawn": "1 - final(lake.state_of_charge)"}
    drawn = (
        1e8
        * simulate({"lake": lake}, report=report, duration="13.6 h", step="6 min").report["drawn"]
    )
    assert drawn / (13.6 * 3600) == pytest.approx(1571, abs=1)
    assert drawn == pytest.approx(77e6, abs=0.5e6)


def test_in_winter_a_facade_saves_about_what_it_gives_the_air():
    winter = trnpy.run("pv_facade", {"simulation.duration": "59 d"}).report
    assert 0.9 < (winter["auxiliary_twin"] - winter["auxiliary"]) / winter["preheating"] < 1.2
    assert 0.08 < winter["thermal_efficiency"] < 0.18  # table 6.2 has 0.12 to 0.15
