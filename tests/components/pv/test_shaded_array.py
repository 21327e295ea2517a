"""ShadedPVArray against strings that are added up cell by cell from pvlib's curves."""

import functools
import os

import numpy as np
import pvlib
import pytest
from pvlib.singlediode import bishop88
from support import refusal, simulate

import trnpy
from trnpy.physics.pv import ReverseBreakdown, SingleDiodeCircuit
from trnpy.physics.pv.bypass import _cell_voltage

MODULE = "Canadian Solar Inc. CS6K-300MS"
COLUMNS = ["alpha_sc", "a_ref", "I_L_ref", "I_o_ref", "R_sh_ref", "R_s", "Adjust"]
AT_25 = {"temp_air": 25, "wind_speed": 0, "temperature_model": "faiman", "u0": 1e12}
ARRAY = {"module": MODULE, "series": 3, "reflection": "none", **AT_25}
AVALANCHE = {"breakdown_factor": 0.1, "breakdown_voltage": -15.0, "breakdown_exp": 3.7}
BEAM, DIFFUSE = 750.0, 150.0
LIGHT = {"poa_global": BEAM + DIFFUSE, "poa_direct": BEAM}
CURRENTS = np.linspace(0, 9, 90001)
VOLTAGES = np.linspace(0, 120, 12001)


@functools.cache
def listed():
    return list(pvlib.pvsystem.retrieve_sam("cecmod")["Canadian_Solar_Inc__CS6K_300MS"][COLUMNS])


@functools.cache
def cell_curve(light):
    """The voltage of one of the module's 60 cells at CURRENTS."""
    photo, dark, series, shunt, thermal = pvlib.pvsystem.calcparams_cec(light, 25, *listed())
    cell = photo, dark, series / 60, shunt / 60, thermal / 60
    forward = bishop88(np.linspace(0.7, 0, 4000), *cell)
    reverse = bishop88(np.linspace(0, -14.9, 4000)[1:], *cell, **AVALANCHE)
    current, voltage = (np.concatenate((forward[k], reverse[k])) for k in (0, 1))
    return np.interp(CURRENTS, current, voltage)


def string_curve(groups):
    """The current at VOLTAGES, from the shaded share of each cell of each group."""
    voltage = 0
    for shares in groups:
        levels, counts = np.unique(shares, return_counts=True)
        cells = (
            n * cell_curve(DIFFUSE + BEAM * (1 - s)) for s, n in zip(levels, counts, strict=True)
        )
        voltage = voltage + np.maximum(sum(cells), -0.5)
    return np.interp(VOLTAGES, voltage[::-1], CURRENTS[::-1])


def probe(kind="ShadedPVArray", **entry):
    reading = trnpy.probe(kind, **{**ARRAY, **entry})
    assert reading.balance["relative"] < 1e-8
    assert reading.warnings == []
    return reading.outputs


def run(entry):
    """Compiled, since the search for the peak is slow in plain Python."""
    result = simulate({"array": {"type": "ShadedPVArray", **ARRAY, **entry}})
    assert result.warnings == []
    return result.series.iloc[-1].rename(lambda name: name.removeprefix("array."))


def check(entry, current):
    found = run(entry)
    assert found["power_dc"] == pytest.approx((VOLTAGES * current).max(), rel=2e-4)
    assert found["short_circuit_current"] == pytest.approx(current[0], rel=2e-4)
    assert found["open_circuit_voltage"] == pytest.approx(VOLTAGES[current > 0][-1], abs=0.02)


@pytest.mark.parametrize("junction", [-14.5, -9, -0.3])
@pytest.mark.parametrize("shunt", [10, 2000])
def test_a_cell_in_reverse_matches_pvlib(junction, shunt):
    current, voltage, _ = bishop88(junction, 1.5, 1e-13, 0.004, shunt, 0.026, **AVALANCHE)
    cell = SingleDiodeCircuit(1.5, 1e-13, 0.026, 0.004, 1 / shunt)
    assert _cell_voltage(cell, ReverseBreakdown(-15, 0.1, 3.7), current)[0] == pytest.approx(
        voltage
    )


def test_the_shaded_cell_of_eicker_5_8_1():
    # It passes 3.3 A at -8.3 V and takes 27.4 W. The shunt is not given: this is the 0.1 ohm m2
    # of section 5.7.2, on 100 cm2.
    cell = SingleDiodeCircuit(0.2 * 3.3, 4e-10, 0.0257, 0.0, 0.1)
    voltage = _cell_voltage(cell, ReverseBreakdown(-15, 0.1, 3.7), 3.3)[0]
    assert (voltage, -3.3 * voltage) == pytest.approx((-8.3, 27.4), rel=0.02)


# Seed 114 has two peaks within 0.6 V, and 138 a narrow one on the edge of a cliff.
SEEDS = sorted({114, 138, *range(int(os.environ.get("TRNPY_TEST_SEEDS", "6")))})


@pytest.mark.parametrize("seed", SEEDS)
def test_any_shade_on_groups(seed):
    random = np.random.default_rng(seed)
    listed_groups, strings = int(random.integers(1, 10)), int(random.integers(1, 4))
    shade = random.random(listed_groups) * random.choice([0.05, 0.2, 1], listed_groups)
    shares = np.pad(shade, (0, 9 - listed_groups))
    shaded = string_curve([np.clip(20 * share - np.arange(20), 0, 1) for share in shares])
    current = strings * shaded + (3 - strings) * string_curve(np.zeros((9, 20)))
    entry = {**LIGHT, "parallel": 3, "shaded_strings": strings, "shaded_groups": 9}
    entry["group_shade"] = shares.tolist()
    check(entry, current)
    index = int(random.integers(0, 11000))
    found = run({**entry, "operating_voltage": VOLTAGES[index]})
    assert found["current_dc"] == pytest.approx(current[index], rel=1e-3)


@pytest.mark.parametrize("orientation", ["portrait", "landscape"])
@pytest.mark.parametrize(("high", "band"), [(1, 0.04), (1, 0.45), (1, 1), (2, 0.3), (2, 0.8)])
def test_the_shade_of_rows(orientation, high, band):
    current = high * string_curve(np.zeros((9, 20)))  # the first row
    for tier in range(high):
        depth = band * high - tier
        along, across = np.meshgrid(np.arange(10), np.arange(6))
        shares = 10 * depth - along if orientation == "portrait" else 6 * depth - across
        current = current + 3 * string_curve(3 * list(np.clip(shares, 0, 1).reshape(3, 20)))
    left = BEAM * (1 - 0.75 * band)
    light = {"poa_global": left + DIFFUSE, "poa_direct": left, "shaded_fraction": 0.75 * band}
    field = {"rows": 4, "parallel": 4 * high, "modules_high": high, "orientation": orientation}
    check({**light, **field}, current)


def test_no_shade_and_full_shade_are_even_light():
    for shade, light in ((0, 900), (1e-8, 900), (1, 150)):
        found = run({**LIGHT, "shaded_groups": 9, "group_shade": shade})
        even = probe("PVArray", poa_global=light)
        assert found["power_dc"] == pytest.approx(even["power_dc"], rel=1e-5)


@pytest.mark.parametrize("reflection", ["all", "beam"])
def test_a_shadow_takes_beam_and_circumsolar_light_after_reflection(reflection):
    common = {"reflection": reflection, "aoi": 75, "surface_tilt": 30, "poa_ground_diffuse": 20}
    sun = {"poa_global": 520, "poa_direct": 300, "poa_sky_diffuse": 200, "poa_circumsolar": 80}
    found = probe(**common, **sun, series=1, shaded_groups=3, group_shade=1)
    even = probe("PVArray", **common, series=1, poa_global=140, poa_direct=0, poa_sky_diffuse=120)
    assert found["power_dc"] == pytest.approx(even["power_dc"], rel=1e-5)


@pytest.mark.parametrize("light", [1000, 1e-6, 0])
def test_a_black_cell_costs_its_group_and_the_drop_of_its_diode(light):
    found = probe(poa_global=light, poa_direct=light, group_shade=1 / 20)
    if light == 1000:
        assert found["power_dc"] == pytest.approx(8 / 9 * found["rating"] - 0.5 * 9.2, rel=1e-4)


@pytest.mark.parametrize("backtrack", [False, True])
@pytest.mark.parametrize(("zenith", "azimuth"), [(80, 100), (72, 255), (30, 200)])
def test_trackers_and_their_shade_match_pvlib(zenith, azimuth, backtrack):
    sun = {"solar_zenith": zenith, "ghi": 300, "dhi": 100}
    plane = {"type": "Surface", "tracking": "one_axis", "max_rotation": 60, **sun}
    plane |= {"dni": 600, "dni_extra": 1367, "latitude": 36, "solar_azimuth": azimuth}
    rows = {"type": "RowShading", "inputs_from": "plane", "rows": 5, "pitch": 4, **sun}
    array = {**ARRAY, "type": "PVArray", "inputs_from": "rows"}
    signals = ["rows.shaded_fraction", "plane.aoi", "even.power_dc", "shaded.power_dc"]
    result = simulate(
        {
            "plane": plane | ({"ground_cover_ratio": 0.5} if backtrack else {}),
            "rows": {**rows, "slant_height": 2},
            "even": array,
            "shaded": {**array, "type": "ShadedPVArray", "rows": 5},
        },
        record=signals,
    )
    fraction, aoi, even, shaded = result.series[signals].iloc[-1]
    angles = pvlib.tracking.singleaxis(zenith, azimuth, 0, 180, 60, backtrack, 0.5)
    expected = pvlib.shading.shaded_fraction1d(
        zenith, azimuth, 180, angles["tracker_theta"], collector_width=2, pitch=4
    )
    assert aoi == pytest.approx(np.ravel(angles["aoi"])[0])
    assert fraction == pytest.approx(0.8 * np.ravel(expected)[0], abs=1e-9)
    assert shaded < 0.7 * even if fraction > 1e-9 else shaded == pytest.approx(even)
    assert result.warnings == []


@pytest.mark.parametrize(
    "shade", [{"shaded_fraction": 0.7}, {"shaded_fraction": 0, "row_count": 3}]
)
def test_rows_that_differ_from_the_shading_are_announced(shade):
    reading = trnpy.probe("ShadedPVArray", **ARRAY, **LIGHT, rows=2, **shade)
    assert "the same 'rows'" in reading.warnings[0]


SHEET = {"module": "", "v_oc": 39.2, "i_sc": 14, "v_mp": 33, "i_mp": 13.35}
SHEET |= {"alpha_sc": 0.045, "beta_voc": -0.25, "group_shade": 0.5}


def test_half_cells_are_announced():
    reading = trnpy.probe("ShadedPVArray", **{**ARRAY, **SHEET}, **LIGHT, cells_in_series=108)
    assert "half cells" in reading.warnings[0]


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({}, "give 'rows' or 'group_shade'"),
        ({"rows": 3, "group_shade": 0.1}, "but only one"),
        ({"rows": 3}, "needs that of a RowShading"),
        ({"rows": 3, "shaded_fraction": 0, "shaded_strings": 1}, "no effect with 'rows'"),
        ({"rows": 3, "shaded_fraction": 0, "bypass_diodes": 4}, "two equal lines"),
        ({"group_shade": 0.1, "orientation": "landscape"}, "no effect without 'rows'"),
        ({"group_shade": 0.1, "shaded_groups": 10}, "a string has only 9"),
        ({"group_shade": 0.1, "shaded_strings": 2}, "the array has only 1"),
        (SHEET, "shade acts on single cells"),
    ],
)
def test_refusals(entry, words):
    assert words in refusal({"array": {"type": "ShadedPVArray", **ARRAY, **LIGHT, **entry}})
