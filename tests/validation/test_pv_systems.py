"""Concentrating PV against SAM's, and the trends of the decks for shaded rows and pumping."""

import numpy as np
import pytest
from PySAM import Hcpv
from support import ROOT

import trnpy
from trnpy.weather.samples import sample_path


def run(deck, changes):
    result = trnpy.run(ROOT / "decks" / f"{deck}.yaml", changes)
    assert result.balance["relative"].max() < 1e-6
    assert result.warnings == []
    return result


def test_a_year_of_concentrating_pv_matches_sam():
    sam = Hcpv.default("HighXConcentratingPVNone")
    sam.SolarResourceData.file_name = str(sample_path("greensboro"))
    array, module = sam.HCPVArray, sam.HCPVModule
    array.array_monthly_soiling = [1] * 12
    array.array_rlim_az_min, array.array_rlim_az_max = 0, 360
    array.array_rlim_el_min, array.array_rlim_el_max = 0, 90
    sam.execute()
    cells = module.module_ncells * array.array_modules_per_tracker * array.array_num_trackers
    at_25 = 1 + 5 * module.module_temp_coeff / 100  # SAM's efficiencies hold at 20 degC
    changes = {
        "aperture": f"{cells * module.module_concentration * module.module_cell_area} cm2",
        "concentrator.irradiance": list(module.module_rad),
        "concentrator.efficiency": [each / 100 * at_25 for each in module.module_mjeff],
        "concentrator.gamma_pmp": module.module_temp_coeff / at_25,
    }
    result = run("pv_technologies", changes)
    ours, theirs = result.series["concentrator.power_dc"] / 1000, np.array(sam.Outputs.hourly_dc)
    assert ours.sum() == pytest.approx(theirs.sum(), rel=0.005)
    assert np.abs(ours - theirs).sum() < 0.01 * theirs.sum()


def test_row_shade_costs_more_than_its_area_and_most_in_portrait():
    month = {"simulation.duration": "30 d"}
    portrait = run("pv_shaded_rows", month).report
    landscape = run("pv_shaded_rows", {**month, "facing_array.orientation": "landscape"}).report
    assert portrait["facing_irradiation"] > 0.99 * portrait["backtracking_irradiation"]
    assert portrait["facing_energy"] < 0.95 * portrait["backtracking_energy"]
    assert portrait["facing_energy"] < landscape["facing_energy"] < portrait["backtracking_energy"]
    assert portrait["cable_loss"] < 0.01 * portrait["backtracking_energy"]  # Eicker's rule


def test_a_tracker_helps_a_pump_most_when_the_array_is_poorly_matched():
    matched, small = (run("pv_water_pumping", {"strings": strings}) for strings in (2, 1))
    assert 1 < matched.report["tracked_over_direct"] < small.report["tracked_over_direct"]
    for result in (matched, small):
        assert result.statistics["loop_rescues"] == 0
        assert (result.series["array.power_dc"] <= result.series["array.power_mp"] + 1e-9).all()
