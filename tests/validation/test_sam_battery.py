"""`pv_battery_home` beside SAM's battery. With `-s`, it prints the validation page's table.

SAM's battery is on the AC side, behind a converter of its own, and its cells have a voltage curve
and a resistance. Each experiment removes one more difference, until only the dispatch is left.
"""

import numpy as np
import pytest

import trnpy

Battery = pytest.importorskip("PySAM.Battery")

FIGURES = ("charged", "discharged", "imported", "exported")
CAPACITY, POWER, MAX_EXPORT = 10.0, 5.0, 3.0  # kWh, kW and kW, as in the deck
EFFICIENCY = 0.97  # of our battery, each way
NO_CONVERSION = {"inverter.loss_coefficients": [0, 0, 0]}
NO_AGEING = {
    "battery.self_discharge": 0,
    "battery.calendar_life": "1e9 year",
    "battery.cycle_life": 1e12,
}


def ours(changes):
    report = trnpy.run("pv_battery_home", changes).report
    return np.array([report[name] for name in FIGURES])


def hourly(changes):
    """Our AC generation with the battery idle and no export limit, and our load, in kW."""
    deck = trnpy.load("pv_battery_home")
    deck.record = ["inverter.power_ac", "home.power"]
    idle = {"battery.request": 0, "max_export": "1 MW"}
    series = trnpy.run(deck, changes | idle).series
    return tuple(series[name].to_numpy() / 1e3 for name in deck.record)


def sams(changes, converter, ageing=True, ideal_cells=False, max_export=MAX_EXPORT, per_hour=1):
    """SAM's residential battery at our size and limits."""
    generation, load = (np.repeat(each, per_hour) for each in hourly(changes))
    model = Battery.default("CustomGenerationBatteryResidential")
    system, cell = model.BatterySystem, model.BatteryCell
    model.Lifetime.assign({"analysis_period": 1, "system_use_lifetime_output": 0})
    model.SystemOutput.gen, model.Load.load = generation.tolist(), load.tolist()
    model.Load.crit_load = [0.0] * len(load)
    model.BatteryDispatch.batt_dispatch_choice = 5  # self-consumption
    system.batt_replacement_option = 0
    system.batt_ac_dc_efficiency = system.batt_dc_ac_efficiency = 100 * converter
    cell.assign({"batt_minimum_SOC": 10, "batt_maximum_SOC": 95, "batt_initial_SOC": 50})
    strings = 86  # which leaves the nominal voltage at SAM's own 3.98 V
    cell.batt_Vnom_default = (
        CAPACITY * 1e3 / (strings * system.batt_computed_series * cell.batt_Qfull)
    )
    system.batt_computed_strings, system.batt_computed_bank_capacity = strings, CAPACITY
    for way in ("charge", "discharge"):
        system.assign({f"batt_power_{way}_max_kw{side}": POWER for side in ("ac", "dc")})
    if not ageing:
        cell.batt_calendar_choice = 0
        cell.batt_lifetime_matrix = [[depth, n, 100] for depth in (20, 80) for n in (0, 5e3, 1e4)]
        cell.cap_vs_temp = [[-20, 100], [60, 100]]
    if ideal_cells:
        volts = cell.batt_Vnom_default
        cell.batt_voltage_choice, cell.batt_resistance = 1, 1e-7
        cell.batt_voltage_matrix = [[0, volts + 1e-3], [50, volts], [100, volts - 1e-3]]
    model.execute()
    battery, grid = np.array(model.Outputs.batt_power), np.array(model.Outputs.grid_power)
    into, out = np.maximum(-battery, 0).sum(), np.maximum(battery, 0).sum()
    if not ideal_cells:  # with those, the converter stands for our battery's own loss
        into, out = into * converter, out / converter
    imported, exported = np.maximum(-grid, 0).sum(), np.clip(grid, 0, max_export).sum()
    return np.array([into, out, imported, exported]) / per_hour


def compared(label, changes, **peer):
    """Our figures over SAM's, less 1."""
    own, other = ours(changes), sams(changes, **peer)
    print(f"| {label} |", *(f"{a:.0f} / {b:.0f} |" for a, b in zip(own, other, strict=True)))
    return dict(zip(FIGURES, own / other - 1, strict=True))


def test_each_with_its_own_models_of_loss():
    off = compared("As shipped", {}, converter=0.96)
    assert max(map(abs, off.values())) < 0.07
    assert abs(off["discharged"]) < 0.02


def test_without_conversion_sams_cells_lose_less_and_age_faster():
    aged = compared("No conversion loss", NO_CONVERSION, converter=1.0)
    new = compared("And no ageing", NO_CONVERSION | NO_AGEING, converter=1.0, ageing=False)
    assert aged["imported"] < 0 < new["imported"]
    assert new["discharged"] < 0 < new["charged"]


def test_with_the_same_losses_only_the_export_limit_differs():
    changes = NO_CONVERSION | NO_AGEING
    peer = {"converter": EFFICIENCY, "ageing": False, "ideal_cells": True}
    limited = compared("And the same efficiency", changes, **peer)
    # In the hour in which the battery fills, SAM's mean surplus hides a part of the peak.
    assert limited.pop("exported") < -0.01
    assert list(limited.values()) == pytest.approx([0] * 3, abs=5e-4)
    finer = compared("The same, with SAM at 10 min", changes, per_hour=6, **peer)
    assert list(finer.values()) == pytest.approx([0] * 4, abs=5e-3)
    free = compared(
        "The same, with no export limit", changes | {"max_export": "1 MW"}, max_export=1e3, **peer
    )
    assert list(free.values()) == pytest.approx([0] * 4, abs=5e-4)
