"""The pebble bed, against Schumann's solution and the book's examples."""

import numpy as np
import pytest
from scipy.stats import ncx2
from support import refusal, simulate

import trnpy

CP = 1004
# Duffie and Beckman's example 8.5.1.
BED = {
    "volume": 14.8 * 1.8,
    "height": 1.8,
    "pebble_diameter": "12.5 mm",
    "void_fraction": 0.47,
    "rock_density": 1350,
    "rock_cp": 900,
    "rock_conductivity": 0.85,
    "ua": 0,
    "temp_ambient": 20,
}
FLOW = 0.053 * 14.8 * 1.204
CAPACITY = 14.8 * 1.8 * 0.53 * 1350 * 900
PASSAGE = CAPACITY / (FLOW * CP)


def stream(temp, flow):
    return {"temp": temp, "flow": flow, "cp": CP}


def reading(charge=(20, 0), discharge=(20, 0), **keys):
    ports = {"charge": {"inlet": stream(*charge)}, "discharge": {"inlet": stream(*discharge)}}
    found = trnpy.probe("PackedBed", **{**BED, **keys}, **ports)
    assert found.balance["relative"] < 1e-6
    return found


def system(charge=(20, 0), discharge=(20, 0), **keys):
    components = {
        "bed": {"type": "PackedBed", **BED, **keys},
        "hot": {"type": "FluidSource", **stream(*charge)},
        "cold": {"type": "FluidSource", **stream(*discharge)},
        "below": {"type": "FluidSink"},
        "above": {"type": "FluidSink"},
    }
    return components, ["hot -> bed.charge -> below", "cold -> bed.discharge -> above"]


def schumann(ntu, passages):
    """The outlet after a unit step at the inlet. It is Marcum's Q function."""
    return ncx2.sf(2 * ntu, 2, 2 * ntu * passages)


def test_example_3_16_1_pressure_drop():
    keys = {"volume": 14.8 * 2.1, "height": 2.1, "pebble_diameter": "23.5 mm"}
    for port in ("charge", "discharge"):
        found = reading(**{port: (40, 0.161 * 14.8)}, **keys, initial={"temp": 40})
        assert found.outputs["pressure_drop"] == pytest.approx(61.2, rel=0.005)


def test_example_8_5_1_transfer_units():
    assert reading((20, FLOW), rock_conductivity=1e9).outputs["ntu"] == pytest.approx(57, abs=0.5)
    assert reading((20, FLOW)).outputs["ntu"] == pytest.approx(57.2 / (1 + 0.059 / 5), abs=0.1)


def test_example_8_5_2_a_half_sine_comes_out_five_hours_later():
    inlet = "25 degC + 40 K * sin(180 deg * time / 16 h)"
    result = simulate(
        *system((inlet, FLOW), initial={"temp": 25}),
        record=["below.inlet.temp"],
        duration="16 h",
        step="1 min",
    )
    outlet = result.series["below.inlet.temp"].to_numpy()
    assert (outlet.argmax() + 0.5) / 60 - 8 == pytest.approx(5.03, abs=0.05)


@pytest.mark.parametrize(
    ("diameter", "nodes"), [(0.0125, 29), (0.0125, 100), (0.06, 10), (0.2, 25)]
)
@pytest.mark.parametrize(("port", "end"), [("charge", "below"), ("discharge", "above")])
def test_a_front_spreads_as_in_schumanns_solution(diameter, nodes, port, end):
    keys = {port: (1, FLOW), "pebble_diameter": diameter, "nodes": nodes}
    ntu = reading(**keys).outputs["ntu"]
    result = simulate(
        *system(**keys, initial={"temp": 0}),
        record=[f"{end}.inlet.temp"],
        duration="12 h",
        step="5 min",
        tolerance=1e-4,
    )
    outlet = result.series[f"{end}.inlet.temp"].to_numpy()
    exact = schumann(ntu, (np.arange(len(outlet)) + 0.5) * 300 / PASSAGE)
    assert outlet == pytest.approx(exact, abs=0.012)
    assert result.warnings == []


def test_equal_streams_pass_through_the_plenums_and_leave_the_pebbles_alone():
    found = reading((70, 1), (15, 1), initial={"temp": 40})
    assert found.outputs["discharge.outlet.temp"] == 70
    assert found.outputs["charge.outlet.temp"] == 15
    assert found.outputs["pressure_drop"] == found.outputs["heat"] == 0
    assert not found.derivatives["temp"].any()


@pytest.mark.parametrize(
    ("charge", "discharge", "top", "bottom", "heat"),
    [
        (1.0, 0.25, 70, 0.75 * 40 + 0.25 * 15, 0.75 * 30),
        (0.25, 1.0, 0.75 * 40 + 0.25 * 70, 15, -0.75 * 25),
    ],
)
def test_only_the_difference_of_the_streams_passes_the_pebbles(
    charge, discharge, top, bottom, heat
):
    found = reading((70, charge), (15, discharge), initial={"temp": 40})
    assert found.outputs["discharge.outlet.temp"] == pytest.approx(top)
    assert found.outputs["charge.outlet.temp"] == pytest.approx(bottom)
    assert found.outputs["heat"] == pytest.approx(heat * CP)
    net = max(charge - discharge, 0), max(discharge - charge, 0)
    alone = reading((70, net[0]), (15, net[1]), initial={"temp": 40})
    assert found.derivatives["temp"] == pytest.approx(alone.derivatives["temp"])


def test_a_standing_bed_loses_by_its_surface_and_shows_its_ends():
    keys = {key: value for key, value in BED.items() if key != "ua"}
    found = trnpy.probe("PackedBed", **keys, nodes=2, u_value=0.5, initial={"temp": [60, 30]})
    half = 14.8 + 2 * 14.8**0.5 * 1.8
    assert found.outputs["loss"] == pytest.approx(0.5 * half * (40 + 10))
    assert found.outputs["discharge.outlet.temp"] == 60
    assert found.outputs["charge.outlet.temp"] == 30
    assert found.balance["relative"] < 1e-6 and found.warnings == []


def test_conduction_damps_a_cosine_at_the_rate_of_the_heat_equation():
    shape = np.cos(np.pi * (np.arange(25) + 0.5) / 25)
    found = trnpy.probe(
        "PackedBed", **BED, conductivity=0.3, initial={"temp": list(20 + 10 * shape)}
    )
    rate = 0.3 * 14.8 * 1.8 / CAPACITY * (np.pi / 1.8) ** 2
    assert found.derivatives["temp"] == pytest.approx(-10 * rate * shape, rel=0.003, abs=1e-12)


def test_too_few_nodes_and_a_liquid_are_warned_of():
    assert "'nodes'" in reading((60, FLOW), nodes=5).warnings[0]
    water = trnpy.probe("PackedBed", **BED, charge={"inlet": {"temp": 60, "flow": 1}})
    assert "specific heat of air" in water.warnings[0]


def test_the_loss_is_given_once():
    assert "only one" in refusal(*system(u_value=1))
