"""Slips in the electric components each give one warning, which names the value."""

import pytest

import trnpy
from trnpy import components

SUN = {"poa_global": 700, "reflection": "none", "temp_air": 15, "wind_speed": 3}
MODULE = {"v_oc": 41, "i_sc": 11, "v_mp": 34, "i_mp": 10.4, "alpha_sc": 0.05, "beta_voc": -0.28}
DIODES = {"cells_in_series": 60, "photocurrent": 9, "diffusion_current": 1e-10, "alpha_sc": 0.05}
DIODES |= {"recombination_current": 1e-6, "series_resistance": 0.3, "shunt_resistance": 900}
MOTOR = {"coupling": "tracker", "rated_voltage": 48, "rated_power": 400, "resistance": 0.6}
STORE = {"capacity": "80 MWh", "max_charge_power": "9 MW", "max_discharge_power": "9 MW"}
SOUND = {
    "RatedPVArray": {**SUN, "rated_power": "7 kW"},
    "PVArray": SUN | MODULE,
    "TwoDiodePVArray": SUN | DIODES,
    "ConcentratingPV": {"area": 30, "efficiency": [0.36], "dni": 800, "solar_zenith": 40}
    | {"temp_air": 20, "wind_speed": 2},
    "Inverter": {"rated_power": "4 kW", "efficiency": [0.96], "power_dc": 0},
    "HybridInverter": {"rated_power": "4 kW", "efficiency": [0.96], "demand": 0}
    | {"power_battery": 0},
    "Grid": {"max_export": 0},
    "Generator": {"rated_power": "6 kW", "control": 1},
    "LithiumBattery": {"capacity": 12, "max_charge_power": 0, "request": 0},
    "LeadAcidBattery": {"capacity": 200, "cells_in_series": 12, "request": 0},
    "BulkStore": {**STORE, "charge_efficiency": 0.85, "discharge_efficiency": 0.9, "request": 0},
    "Cable": {"length": 25, "cross_section": 6, "feed": {"power_dc": 0, "voltage_dc": 400}},
    "ChargeController": {"power_dc": 0, "power_battery": 0, "low_charge": 0.3}
    | {"state_of_charge": 0.6},
    "DCPump": {**MOTOR, "rated_volume_flow": 3, "rated_head": 20, "static_head": 15, "power_dc": 0},
}


def warnings(kind, **changes):
    return trnpy.probe(getattr(components, kind), **SOUND[kind] | changes).warnings


@pytest.mark.parametrize("kind", SOUND)
def test_sound_values_do_not_warn(kind):
    assert not warnings(kind)


@pytest.mark.parametrize(
    ("kind", "name", "value", "words"),
    [
        ("RatedPVArray", "rated_power", 7, "Did you mean 7 kW"),
        ("RatedPVArray", "loss_fraction", 0.86, "0.86 is outside"),
        ("RatedPVArray", "temp_air", 95, "95 degC"),
        ("PVArray", "alpha_sc", 0.0005, "Did you mean 0.05 %/K"),
        ("PVArray", "series", 200, "open_circuit_voltage"),
        ("TwoDiodePVArray", "series_resistance", 30, "fill factor"),
        ("ConcentratingPV", "pressure", 950, "950 hPa"),
        ("Inverter", "rated_power", 4, "Did you mean 4 kW"),
        ("Inverter", "efficiency", [0.04], "0.04 is outside"),
        ("Inverter", "night_power", "2 kW", "50 % of the rating"),
        ("Inverter", "power_dc", "80 kW", "20 times the rating"),
        ("HybridInverter", "max_export", 3, "Did you mean 3 kW"),
        ("Grid", "max_import", 11, "Did you mean 11 kW"),
        ("Generator", "min_run_time", 30, "30 min"),
        ("LithiumBattery", "max_discharge_power", 6, "0.0005 kW for each kWh"),
        ("LithiumBattery", "calendar_life", 5475, "5475 year"),
        ("LeadAcidBattery", "max_current", 0.2, "0.001 A for each Ah"),
        ("LeadAcidBattery", "discharge_resistance", 2.5, "500 ohm Ah"),
        ("BulkStore", "max_discharge_power", 9, "8e+06 h"),
        ("Cable", "cross_section", 6e-6, "6e-06 mm2"),
        ("ChargeController", "state_of_charge", 60, "60 is outside"),
        ("DCPump", "rated_volume_flow", 0.001, "0.0136 %"),
    ],
)
def test_a_slip_warns(kind, name, value, words):
    (warning,) = warnings(kind, **{name: value})
    assert words in warning
