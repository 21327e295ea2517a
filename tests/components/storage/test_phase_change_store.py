"""The phase-change store against exact solutions, and its deck against the book's trends."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import i0e
from support import refusal, simulate

import trnpy

MATERIAL = {"temp_melting": 34, "latent_heat": 243e3, "cp_solid": 1950, "cp_liquid": 3550}
STORE = {"mass": 100, "ua": 0, "temp_ambient": 20, **MATERIAL}
REPORT = {"melted": "final(store.melted)", "outlet": "final(sink.inlet.temp)"}


def fed(temp, flow, port="charge", cp=4000, seconds=3600, **keys):
    components = {
        "source": {"type": "FluidSource", "temp": temp, "flow": flow, "cp": cp},
        "store": {"type": "PhaseChangeStore", **STORE, **keys},
        "sink": {"type": "FluidSink"},
    }
    result = simulate(
        components, [f"source -> store.{port} -> sink"], REPORT, duration=seconds, tolerance=1e-3
    )
    assert result.warnings == []
    return result


@pytest.mark.parametrize("melting_range", [0, 6])
def test_the_capacity_of_glaubers_salt_is_that_of_section_8_8(melting_range):
    """Duffie and Beckman state 3550 J/kg/K for the liquid, but reach 0.315 MJ with 3350."""
    keys = STORE | {"mass": 1, "cp_liquid": 3350, "melting_range": melting_range}
    cold, hot = (
        trnpy.probe("PhaseChangeStore", **keys, initial={"temp": t}).outputs for t in (25, 50)
    )
    assert hot["stored"] - cold["stored"] == pytest.approx(0.315e6, abs=1e3)
    assert hot["stored"] - cold["stored"] == pytest.approx(1950 * 9 + 243e3 + 3350 * 16)
    assert (cold["temp_mean"], hot["temp_mean"]) == pytest.approx((25, 50))


def test_a_quarter_into_the_range_a_quarter_is_melted():
    outputs = trnpy.probe(
        "PhaseChangeStore", **STORE, melting_range=8, initial={"temp": 32}
    ).outputs
    assert (outputs["melted"], outputs["temp_mean"]) == pytest.approx((0.25, 32))


def test_a_lump_warms_melts_and_warms_again_on_time():
    conductance = 400 * (1 - math.exp(-300 / 400))
    begins = 100 * 1950 / conductance * math.log((60 - 20) / (60 - 34))
    lasts = 100 * 243e3 / (conductance * (60 - 34))
    keys = {"nodes": 1, "charge": {"ua": 300}}
    midway = fed(60, 0.1, seconds=begins + 0.4 * lasts, **keys)
    assert midway.report["melted"] == pytest.approx(0.4, abs=1e-4)
    after = fed(60, 0.1, seconds=begins + lasts + 2000, **keys)
    exact = 60 - 26 * math.exp(-2000 * conductance / (100 * 3550))
    assert after.final["store.enthalpy"] == pytest.approx(
        [1950 * 34 + 243e3 + 3550 * (exact - 34)], abs=30
    )


def test_a_melting_front_moves_at_the_speed_of_the_energy_balance():
    result = fed(60, 0.1, nodes=50, initial={"temp": 34}, seconds=1500)
    front = 400 * 26 * 1500 / (100 * (243e3 + 3550 * 26))
    assert result.report["melted"] == pytest.approx(front, abs=0.01)
    assert result.report["outlet"] == pytest.approx(34)
    enthalpy = result.final["store.enthalpy"]
    assert enthalpy[0] > enthalpy[-1]


def test_air_freezes_it_from_the_bottom_as_the_exact_solution_for_latent_heat_alone():
    """Once the inlet end is solid, the zone that freezes moves on unchanged."""
    ntu, seconds = 3.0, 12_000
    first_solid = 100 * 243e3 / (300 * 14)
    left = ntu - (seconds / first_solid - 1)
    keys = {"cp_solid": 1000, "latent_heat": 243e3 - 14e3, "discharge": {"ua": 300}}
    result = fed(20, 0.1, "discharge", 1000, seconds, nodes=60, initial={"temp": 34.0001}, **keys)
    # The solid's heat capacity, 6 % of all, is counted here as if it were latent.
    assert result.report["outlet"] == pytest.approx(34 - 14 * math.exp(-left), abs=0.15)
    enthalpy = result.final["store.enthalpy"]
    assert enthalpy[0] > enthalpy[-1]


def test_without_latent_heat_it_is_schumanns_packed_bed():
    ntu, theta = 4.0, 800 * 1000 / (100 * 1950)
    keys = {"latent_heat": 0, "cp_liquid": 1950, "charge": {"ua": 800}}
    result = fed(60, 0.05, nodes=40, seconds=1000, **keys)

    def kernel(x):
        root = 2 * math.sqrt(x * theta)
        return math.exp(root - x - theta) * i0e(root)

    assert result.report["outlet"] == pytest.approx(60 - 40 * quad(kernel, 0, ntu)[0], abs=0.03)


def test_standing_it_freezes_by_its_loss_alone():
    store = {"type": "PhaseChangeStore", **STORE, "ua": 10, "initial": {"temp": 34.0001}}
    result = simulate({"store": store}, report={"melted": REPORT["melted"]}, duration="1 d")
    assert result.report["melted"] == pytest.approx(1 - 140 * 86400 / 243e5, abs=1e-4)


def test_two_fluids_at_once_and_the_warning_of_overheating():
    reading = trnpy.probe(
        "PhaseChangeStore",
        **STORE | {"ua": 3},
        initial={"temp": 50},
        temp_max=45,
        charge={"ua": 100, "inlet": {"temp": 70, "flow": 0.1, "cp": 1000}},
        discharge={"inlet": {"temp": 30, "flow": 0.01}},
    )
    assert reading.outputs["charge.heat"] == pytest.approx(2000 * (1 - math.exp(-1)))
    assert reading.outputs["discharge.heat"] == pytest.approx(-20 * 41.82)
    assert reading.balance["relative"] < 1e-6
    assert "temp_max" in reading.warnings[0]


def test_two_initial_states_are_refused():
    store = {"type": "PhaseChangeStore", **STORE, "initial": {"temp": 30, "enthalpy": 1e5}}
    assert "no effect beside an initial 'enthalpy'" in refusal({"store": store})


def test_the_trends_of_section_13_7():
    def fraction(volume, **material):
        changes = {f"store.{name}": value for name, value in material.items()}
        changes |= {"volume": volume, "simulation.duration": "59 d"}
        return trnpy.run("phase_change_heating", changes).report["solar_fraction"]

    def water(volume):
        return fraction(volume, mass=1000 * volume, latent_heat=0, cp_solid=4182, cp_liquid=4182)

    wax = {"temp_melting": 46.7, "latent_heat": 209e3, "cp_solid": 2890, "cp_liquid": 2890}
    salt = fraction(0.4)
    assert salt > water(0.4) + 0.05 and salt > fraction(0.4, mass=0.4 * 786, **wax) + 0.05
    assert np.isclose(fraction(3.0), water(6.0), atol=0.03)
