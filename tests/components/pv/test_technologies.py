"""TwoDiodePVArray, the air-mass modifier and Cable, and the worked examples of their books."""

import math

import numpy as np
import pvlib
import pytest
from support import refusal

import trnpy
from trnpy.physics.pv import (
    DataSheet,
    SingleDiodeCircuit,
    air_mass_modifier,
    fit_single_diode,
    single_diode_current,
    single_diode_open_circuit_voltage,
)

HELD = {"wind_speed": 0, "temperature_model": "faiman", "u0": 1e12, "reflection": "none"}
STANDARD = {**HELD, "poa_global": 1000, "temp_air": 25}
K_OVER_Q = 8.617333e-5
SILICON = [0.935823, 0.054289, -0.008677, 0.000527, -0.000011]
M55 = {"v_oc": 21.7, "i_sc": 3.35, "v_mp": 17.4, "i_mp": 3.05, "alpha_sc": 0.04, "beta_voc": -0.34}


def saturation_currents(temp):
    """Eicker 5.7 and 5.8, in the middle of the ranges given for a cell of 100 cm2."""
    kelvin = temp + 273.15
    exponent = -1.124 / (K_OVER_Q * kelvin)
    return 165 * kelvin**3 * math.exp(exponent), 0.015 * kelvin**2.5 * math.exp(exponent / 2)


TWO = {"cells_in_series": 36, "photocurrent": 3.4, "alpha_sc": 0.03}
TWO |= {"series_resistance": 0.3, "shunt_resistance": 360}
TWO["diffusion_current"], TWO["recombination_current"] = saturation_currents(25)


def probe(kind, **entry):
    reading = trnpy.probe(kind, **entry)
    assert reading.balance["relative"] < 1e-9
    assert reading.warnings == []
    return reading.outputs


@pytest.mark.parametrize(("light", "temp"), [(1000, 25), (800, 65), (20, -15)])
def test_two_diodes_match_the_curve_traced_from_the_junction(light, temp):
    junction, thermal = np.linspace(0, 27, 200001), 36 * K_OVER_Q * (temp + 273.15)
    first, second = saturation_currents(temp)
    current = 3.4 * light / 1000 * (1 + 0.0003 * (temp - 25)) - junction / 360
    current -= first * np.expm1(junction / thermal) + second * np.expm1(junction / thermal / 2)
    voltage, current = 2 * (junction - 0.3 * current), 3 * current
    entry = {**TWO, **HELD, "poa_global": light, "temp_air": temp, "series": 2, "parallel": 3}
    found = probe("TwoDiodePVArray", **entry)
    assert found["power_dc"] == pytest.approx((voltage * current).max())
    assert found["open_circuit_voltage"] == pytest.approx(np.interp(0, -current, voltage))
    assert found["short_circuit_current"] == pytest.approx(np.interp(0, voltage, current))
    for volts in (10, 33, 60):
        found = probe("TwoDiodePVArray", **entry, operating_voltage=volts)
        expected = max(np.interp(volts, voltage, current), 0)
        assert found["current_dc"] == pytest.approx(expected, rel=1e-5)


def test_without_recombination_it_is_pvlibs_single_diode():
    found = probe("TwoDiodePVArray", **{**TWO, "recombination_current": 0}, **STANDARD)
    thermal = 36 * K_OVER_Q * 298.15
    point = pvlib.pvsystem.singlediode(3.4, TWO["diffusion_current"], 0.3, 360, thermal)
    assert (found["voltage_dc"], found["rating"]) == pytest.approx((point["v_mp"], point["p_mp"]))


@pytest.mark.parametrize("light", [0, 1e-12])
def test_two_diodes_at_night(light):
    found = probe("TwoDiodePVArray", **TWO, **{**STANDARD, "poa_global": light})
    assert 0 <= found["power_dc"] < 1e-12


@pytest.mark.parametrize(
    ("sheet", "cells", "ideality", "c0", "series"),
    [
        (DataSheet(21.7, 3.35, 17.4, 3.05, 0.0004, -0.074 / 21.7), 36, 1.015, 114.75, 0.66),
        (DataSheet(22.3, 5.0, 18.0, 4.72, 0.0005, -0.086 / 22.3), 36, 1.11, 731.96, 0.2844),
        (DataSheet(33, 8.18 / 3, 25, 8.1 / 3, 0.00074, -0.1 / 33), 54, 0.97, 25.02, 0.648),
    ],
)
def test_example_5_4_of_eicker(sheet, cells, ideality, c0, series):
    thermal = cells * K_OVER_Q * 298.15
    dark = c0 * 298.15**3 * math.exp(-1.124 / (K_OVER_Q * 298.15))
    printed = SingleDiodeCircuit(sheet.i_sc, dark, ideality * thermal, series, 0.0)
    assert single_diode_open_circuit_voltage(printed) == pytest.approx(sheet.v_oc, rel=0.005)
    assert single_diode_current(printed, sheet.v_mp) == pytest.approx(sheet.i_mp, rel=0.005)
    # Our band gap narrows with temperature, which in equation 5.24 acts as one of 1.21 eV.
    rest = 3 * K_OVER_Q * 298.15
    expected = ideality * (1.124 + rest) / (1.21 + rest)
    assert fit_single_diode(sheet)[0].thermal_voltage / thermal == pytest.approx(
        expected, rel=0.005
    )


def test_example_5_5_of_eicker():
    found = probe("PVArray", **M55, **STANDARD, series=4, parallel=9)
    assert (found["voltage_dc"], found["current_dc"]) == pytest.approx((69.6, 27.45))
    assert found["power_dc"] == pytest.approx(1910, abs=1)


def test_example_5_12_1():
    assert air_mass_modifier(1.047, np.array(SILICON)) == pytest.approx(0.9837, abs=1e-4)
    parts = {"poa_direct": 329.6 * 0.9256, "poa_sky_diffuse": 377.8 * 0.854}
    parts["poa_ground_diffuse"] = 707.4 * 0.2 * 0.146
    sun = {"poa_global": 648.3, "aoi": 27.87, "surface_tilt": 45, "solar_zenith": 17.24, **parts}
    found = probe("PVArray", **M55, **sun, air_mass_coefficients=SILICON, temp_air=20, wind_speed=1)
    # The book's glass follows Fresnel's equations, and ours the default b0.
    assert found["effective_irradiance"] == pytest.approx(622, abs=1.5)


@pytest.mark.parametrize("zenith", [0, 80, 89.9])
def test_the_air_mass_modifier_matches_pvlib(zenith):
    sun = {"solar_zenith": zenith, "pressure": 90000, "air_mass_coefficients": SILICON}
    mass = pvlib.atmosphere.get_relative_airmass(zenith) * 90000 / 101325
    factor = pvlib.spectrum.spectral_factor_sapm(mass, {f"A{k}": SILICON[k] for k in range(5)})
    found = probe("TwoDiodePVArray", **TWO, **STANDARD, **sun)
    assert found["effective_irradiance"] == pytest.approx(1000 * factor)


@pytest.mark.parametrize(("voltage", "section", "margin"), [(60, 19.8, 0.003), (240, 1.2, 0.04)])
def test_example_5_7_of_eicker(voltage, section, margin):
    # The book rounds the second cross-section from 1.236 mm2.
    feed = {"power_dc": 2000, "voltage_dc": voltage}
    found = probe("Cable", length=10, cross_section=f"{section} mm2", feed=feed)
    assert found["loss"] == pytest.approx(20, rel=margin)
    assert found["voltage_dc"] / voltage == pytest.approx(1 - found["loss"] / 2000)


@pytest.mark.parametrize(("power", "voltage", "warned"), [(0, 0, 0), (2000, 12, 1), (2000, 0, 1)])
def test_a_cable_never_delivers_less_than_nothing(power, voltage, warned):
    feed = {"power_dc": power, "voltage_dc": voltage}
    reading = trnpy.probe("Cable", length=50, cross_section=1, feed=feed)
    assert (reading.outputs["power_dc"], reading.outputs["loss"]) == pytest.approx((0, power))
    assert len(reading.warnings) == warned


CONCENTRATOR = {"area": 10, "efficiency": [0.36], "dni": 800, "temp_air": 20, "wind_speed": 5}
CONCENTRATOR["solar_zenith"] = 40


@pytest.mark.parametrize("change", [{"stow_wind_speed": 5}, {"solar_zenith": 95}])
def test_a_concentrator_that_is_stowed_or_in_the_dark(change):
    assert probe("ConcentratingPV", **CONCENTRATOR, stow_wind_speed=6)["power_dc"] > 2000
    found = probe("ConcentratingPV", **{**CONCENTRATOR, **change})
    assert (found["power_dc"], found["temp_cell"]) == (0, 20)


FLAT = {"type": "TwoDiodePVArray", **TWO, **STANDARD}
LENSES = {"type": "ConcentratingPV", **CONCENTRATOR}


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({**FLAT, "series_resistance": 400}, "swapped"),
        ({**FLAT, "diffusion_current": 1e-4}, "swapped"),
        ({**FLAT, "diffusion_current": 1e-25, "recombination_current": 0}, "band gap"),
        ({**FLAT, "air_mass_coefficients": SILICON}, "air_mass_coefficients need it"),
        ({**FLAT, "air_mass_coefficients": SILICON[::-1]}, "from the constant term up"),
        ({**LENSES, "efficiency": [0.3, 0.36]}, "each of the 2 efficiencies"),
        ({**LENSES, "gamma_pmp": -0.0015}, "Did you mean '-0.15 %/K'"),
    ],
)
def test_refusals(entry, words):
    assert words in refusal({"array": entry})
