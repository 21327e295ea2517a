"""PVArray and RatedPVArray under constant conditions."""

import pvlib
import pytest
from support import refusal, simulate

from trnpy import Input
from trnpy.components import PVArray

MODULE = "Canadian Solar Inc. CS6K-300MS"
AIR = {"temp_air": 20, "wind_speed": 2}
MEASURED = {"poa_global": 800, "reflection": "none", **AIR}
PARTS = {
    "poa_global": 800,
    "poa_direct": 500,
    "poa_sky_diffuse": 250,
    "poa_circumsolar": 100,
    "poa_ground_diffuse": 50,
    "aoi": 70,
    "surface_tilt": 40,
    **AIR,
}
STANDARD = {
    **MEASURED,
    "poa_global": 1000,
    "temp_air": 25,
    "temperature_model": "faiman",
    "u0": 1e12,
}
LISTED = {"type": "PVArray", "module": MODULE}
RATED = {"type": "RatedPVArray", "rated_power": "5 kW"}
# Typical of a module of 108 half cells.
SHEET = {
    "type": "PVArray",
    "v_oc": "39.2 V",
    "i_sc": "14.0 A",
    "v_mp": "33.0 V",
    "i_mp": "13.35 A",
    "alpha_sc": "0.045 %/K",
    "beta_voc": -0.25,
    "gamma_pmp": "-0.29 %/K",
    "cells_in_series": 54,
}
OUTPUTS = ["power_dc", "rating", "temp_cell", "effective_irradiance", "loss_dc"]


class CooledArray(PVArray):
    """An array whose cells are held at a given temperature."""

    temp_coolant = Input("degC")

    def cell_temperature(self):
        return self.temp_coolant


def run(entry):
    names = OUTPUTS + ([] if entry["type"] == "RatedPVArray" else ["voltage_dc", "current_dc"])
    result = simulate({"array": entry}, report={name: f"mean(array.{name})" for name in names})
    return result.report, result.warnings


def outputs(entry):
    report, warnings = run(entry)
    assert warnings == []
    return report


def test_listed_module_in_strings_matches_pvlib():
    found = outputs({**LISTED, **MEASURED, "series": 10, "parallel": 3})
    row = pvlib.pvsystem.retrieve_sam("cecmod")["Canadian_Solar_Inc__CS6K_300MS"]
    temp = pvlib.temperature.sapm_cell(800, 20, 2, -3.56, -0.075, 3)
    columns = ["alpha_sc", "a_ref", "I_L_ref", "I_o_ref", "R_sh_ref", "R_s", "Adjust"]
    point = pvlib.pvsystem.singlediode(*pvlib.pvsystem.calcparams_cec(800, temp, *row[columns]))
    assert found["temp_cell"] == pytest.approx(temp)
    assert found["voltage_dc"] == pytest.approx(10 * point["v_mp"])
    assert found["current_dc"] == pytest.approx(3 * point["i_mp"])
    assert found["power_dc"] == pytest.approx(30 * point["p_mp"])
    assert found["rating"] == pytest.approx(30 * row["STC"], rel=1e-5)


@pytest.mark.parametrize(
    "name", ["Canadian_Solar_Inc__CS6K_300MS", "canadian solar inc cs6k 300ms"]
)
def test_spelling_is_forgiven(name):
    assert outputs({**LISTED, **STANDARD, "module": name})["voltage_dc"] == pytest.approx(
        32.6, 1e-5
    )


def test_data_sheet_is_reproduced_with_coefficients_as_printed():
    found = outputs({**SHEET, **STANDARD})
    assert (found["voltage_dc"], found["current_dc"]) == pytest.approx((33.0, 13.35))
    assert found["rating"] == pytest.approx(33.0 * 13.35)
    warm = outputs({**SHEET, **STANDARD, "temp_air": 35})
    assert warm["power_dc"] / found["power_dc"] == pytest.approx(1 - 0.029, abs=2e-4)


def test_rated_array_matches_pvwatts():
    found = outputs({**RATED, **MEASURED, "gamma_pmp": "-0.004 1/K"})
    expected = pvlib.pvsystem.pvwatts_dc(800, found["temp_cell"], 5000, -0.004)
    assert (found["power_dc"], found["rating"]) == pytest.approx((expected, 5000))


def test_listed_module_brings_its_noct_and_efficiency():
    row = pvlib.pvsystem.retrieve_sam("cecmod")["Canadian_Solar_Inc__CS6K_300MS"]
    efficiency = row["STC"] / row["A_c"] / 1000
    for given in ({}, {"noct": 55}):
        found = outputs({**LISTED, **MEASURED, "temperature_model": "noct", **given})
        noct = given.get("noct", row["T_NOCT"])
        expected = pvlib.temperature.noct_sam(800, 20, 2, noct, efficiency)
        assert found["temp_cell"] == pytest.approx(expected)


@pytest.mark.parametrize("array", [LISTED, RATED])
def test_losses(array):
    clean = outputs({**array, **STANDARD, "poa_global": 900})
    lossy = outputs({**array, **STANDARD, "soiling": "10 %", "loss_fraction": "4 %"})
    assert lossy["power_dc"] == pytest.approx(0.96 * clean["power_dc"])
    assert lossy["loss_dc"] == pytest.approx(0.04 * clean["power_dc"])
    assert lossy["rating"] == clean["rating"]


@pytest.mark.parametrize("array", [LISTED, RATED])
@pytest.mark.parametrize("light", [0, -3])
def test_night(array, light):
    found = outputs({**array, **AIR, "reflection": "none", "poa_global": light})
    assert (found["power_dc"], found["temp_cell"]) == (0, 20)


def test_reflection_of_each_part():
    # The equivalent angles at a tilt of 40 deg, from Duffie and Beckman 5.4.1-2.
    beam, sky, ground = (pvlib.iam.ashrae(angle, 0.1) for angle in (70, 56.543, 71.157))
    expected = {"all": 600 * beam + 150 * sky + 50 * ground, "beam": 500 * beam + 300}
    for reflection, light in expected.items():
        found = outputs({**RATED, **PARTS, "b0": 0.1, "reflection": reflection})
        assert found["effective_irradiance"] == pytest.approx(light, rel=1e-4)


@pytest.mark.parametrize("name", ["poa_direct", "poa_sky_diffuse", "aoi", "surface_tilt"])
def test_a_missing_part_is_refused(name):
    message = refusal({"array": {**RATED, **{key: PARTS[key] for key in PARTS if key != name}}})
    assert f"array.{name}" in message
    assert "reflection: none" in message


def test_parts_that_do_not_add_up_are_announced():
    _, warnings = run({**RATED, **PARTS, "poa_direct": 250})
    assert "add up to less" in warnings[0]


def test_a_subclass_may_replace_the_cell_temperature():
    entry = {**LISTED, **MEASURED, "type": "CooledArray", "poa_global": 1000, "temp_coolant": 25}
    found = outputs(entry)
    assert found["power_dc"] == pytest.approx(found["rating"])


def test_a_strained_fit_is_announced():
    found, warnings = run({**SHEET, **STANDARD, "i_sc": 13.45})
    assert "i_sc = 13.45 A" in warnings[0]
    assert found["power_dc"] == pytest.approx(33.0 * 13.35)


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"type": "PVArray"}, "name a 'module'"),
        ({**LISTED, "module": "Canadian Solar Inc. CS6K-300MZ"}, "Did you mean 'Canadian Solar"),
        ({**LISTED, "module": "CS6K-300MS"}, f"Did you mean '{MODULE}'"),
        ({**LISTED, "module": "suntech power stp190s 24 ad"}, "Write it exactly"),
        ({**LISTED, "v_oc": 40}, "v_oc: it has no effect"),
        ({key: SHEET[key] for key in SHEET if key != "i_mp"}, "add i_mp"),
        ({**SHEET, "v_mp": 40}, "40 V does not go with v_oc"),
        ({**SHEET, "i_mp": 1.335}, "1.335 A does not go with i_sc"),
        ({**SHEET, "v_mp": 36.4, "gamma_pmp": -0.5}, "no single-diode circuit has gamma_pmp"),
        ({**SHEET, "beta_voc": -0.0025}, "beta_voc"),
        ({**SHEET, "beta_voc": "-0.12 V/K"}, "beta_voc"),
        ({**SHEET, "cells_in_series": 6}, "6 cells cannot give"),
        ({**RATED, "gamma_pmp": -0.004}, "Did you mean '-0.4 %/K'"),
        ({**RATED, "noct": 45}, "only with 'noct'"),
        ({**RATED, "temperature_model": "noct", "noct": 45}, "'efficiency'"),
        ({**RATED, "b0": 0.1}, "b0: it has no effect"),
    ],
)
def test_refusals(entry, words):
    assert words in refusal({"array": {**entry, **MEASURED}})


@pytest.mark.parametrize("name", ["poa_global", "temp_air", "wind_speed"])
def test_weather_must_be_wired(name):
    entry = {**RATED, **{key: MEASURED[key] for key in MEASURED if key != name}}
    assert f"{name}: this input is not wired" in refusal({"array": entry})
