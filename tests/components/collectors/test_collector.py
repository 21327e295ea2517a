"""The collector against the book's examples, exact solutions and identities."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from support import refusal, simulate

SRCC = {"temp_basis": "inlet", "area": 2, "eta0": 0.72, "a1": 3.2, "a2": 0.012, "test_flow": 0.02}
ISO = {"temp_basis": "mean", "area": 2, "eta0": 0.8, "a1": 3.6, "a2": 0.015}
BEAM = {"poa_direct": 800, "poa_sky_diffuse": 0, "poa_ground_diffuse": 0, "surface_tilt": 45}
CIRCUIT = ["source -> collector -> sink"]


def rig(sheet, flow=0.04, inlet=50, cp=4182, **keys):
    return {
        "source": {"type": "FluidSource", "temp": inlet, "flow": flow, "cp": cp},
        "collector": {"type": "Collector", "poa_global": 800, "temp_air": 10, **sheet, **keys},
        "sink": {"type": "FluidSink"},
    }


def measure(sheet, duration="1 h", trickles=False, **keys):
    names = ("gain", "outlet.temp", "temp_stagnation", "absorbed")
    report = {name: f"final(collector.{name})" for name in names}
    result = simulate(rig(sheet, **keys), CIRCUIT, report, duration=duration, tolerance=1e-5)
    assert ["reaches at most" in text for text in result.warnings] == [True] * trickles
    return result.report


def test_an_srcc_curve_is_met_exactly_at_the_test_flow():
    assert measure(SRCC)["gain"] == pytest.approx(2 * (0.72 * 800 - 3.2 * 40 - 0.012 * 40**2))


@pytest.mark.parametrize("a2", [0, 0.015])
def test_an_iso_curve_is_met_on_the_mean_temperature(a2):
    found = measure({**ISO, "a2": a2}, test_flow=0.02)
    excess = (50 + found["outlet.temp"]) / 2 - 10
    # The mean of inlet and outlet is not that of the absorber. For a1 the model undoes this.
    transfer_units = (3.6 + 2 * a2 * excess) / (0.02 * 4182)
    gain = 2 * (640 - 3.6 * excess - a2 * excess**2)
    assert found["gain"] == pytest.approx(gain, rel=transfer_units**2 / 12 if a2 else 1e-9)


@pytest.mark.parametrize("flow", [0.0005, 0.004, 0.04])
def test_the_outlet_is_that_of_the_differential_equation(flow):
    def slope(_, temp):
        return (640 - 3.6 * (temp - 10) - 0.015 * (temp - 10) ** 2) / (flow * 4182)

    exact = solve_ivp(slope, (0, 2), [50.0], rtol=1e-11, atol=1e-11).y[0, -1]
    found = measure(ISO, flow=flow, trickles=flow < 0.001)
    assert found["outlet.temp"] == pytest.approx(exact, abs=1e-7)


def test_flow_correction_of_example_6_20_1():
    sheet = {"temp_basis": "inlet", "area": 4.1, "eta0": 0.78, "a1": 7.62}
    keys = {"test_flow": "0.040 kg/s / 4.1 m2", "test_cp": 4187, "cp": 4187, "flow": 0.02}
    cold, warm = (measure(sheet, inlet=inlet, **keys)["gain"] / 4.1 for inlet in (10, 30))
    assert cold / 800 == pytest.approx(0.71, abs=0.005)
    assert (cold - warm) / 20 == pytest.approx(6.91, abs=0.02)


def test_mean_to_inlet_conversion_of_example_6_19_2():
    sheet = {"temp_basis": "mean", "area": 2.01, "eta0": 0.531, "a1": 3.58}
    keys = {"flow": "150 * 1.027 kg/h", "cp": 3771}
    cold, warm = (measure(sheet, inlet=inlet, **keys)["gain"] / 2.01 for inlet in (10, 30))
    assert cold / 800 == pytest.approx(0.519, abs=0.001)
    assert (cold - warm) / 20 == pytest.approx(3.50, abs=0.005)


def test_two_in_series_of_example_10_5_1():
    sheet = {"temp_basis": "inlet", "area": 2, "eta0": 0.67, "a1": 3.6, "series": 2}
    keys = {"test_flow": 0.028, "test_cp": 1008, "cp": 1008, "flow": 0.056}
    cold, warm = (measure(sheet, inlet=inlet, **keys)["gain"] / 4 for inlet in (10, 30))
    assert cold / 800 == pytest.approx(0.63, abs=0.005)
    assert (cold - warm) / 20 == pytest.approx(3.4, abs=0.05)


@pytest.mark.parametrize("sheet", [SRCC, ISO])
@pytest.mark.parametrize("light", [0, 800])
@pytest.mark.parametrize("flow", [0, 1e-12, 1e-4])
def test_a_trickle_leaves_between_inlet_and_stagnation(sheet, light, flow):
    found = measure(sheet, flow=flow, poa_global=light, trickles=flow == 1e-4)
    excess = found["temp_stagnation"] - 10
    assert sheet["a1"] * excess + sheet["a2"] * excess**2 == pytest.approx(sheet["eta0"] * light)
    low, high = sorted((50, found["temp_stagnation"]))
    assert low - 1e-9 <= found["outlet.temp"] <= high + 1e-9
    assert abs(found["gain"]) <= flow * 4182 * (high - low) * (1 + 1e-9)


@pytest.mark.parametrize("sheet", [SRCC, ISO, {**ISO, "capacity": 7000}])
def test_a_hundred_in_parallel_are_one_times_a_hundred(sheet):
    one, many = measure(sheet, inlet=70), measure(sheet, inlet=70, parallel=100, flow=4)
    assert many["outlet.temp"] == pytest.approx(one["outlet.temp"])
    assert many["gain"] == pytest.approx(100 * one["gain"])


@pytest.mark.parametrize("sheet", [SRCC, ISO])
def test_gain_rises_with_flow_and_levels_off(sheet):
    gains = [measure(sheet, flow=flow)["gain"] for flow in np.geomspace(0.004, 0.4, 7)]
    assert (np.diff(gains) > 0).all()
    assert (np.diff(gains, 2) < 0).all()


@pytest.mark.parametrize(("aoi", "modifier"), [(0, 1), (60, 0.8), (85, 0), (90, 0), (120, 0)])
def test_beam_modifier(aoi, modifier):
    found = measure(ISO, b0=0.2, aoi=aoi, **BEAM)
    assert found["absorbed"] == pytest.approx(2 * 640 * modifier)


@pytest.mark.parametrize(("part", "angle"), [("sky", 56.485), ("ground", 69.407)])
def test_sky_and_ground_have_their_own_modifiers(part, angle):
    found = measure(ISO, b0=0.2, aoi=0, **BEAM | {"poa_direct": 0, f"poa_{part}_diffuse": 800})
    modifier = 1 - 0.2 * (1 / math.cos(math.radians(angle)) - 1)
    assert found["absorbed"] == pytest.approx(2 * 640 * modifier, rel=1e-4)


def test_a_keymark_table_with_kd_on_the_aperture():
    found = measure(
        ISO,
        aperture_area=1.8,
        area_basis="aperture",
        iam_angles=[50, 60],
        iam_values=[0.9, 0.82],
        iam_diffuse=0.93,
        aoi=55,
        **BEAM | {"poa_direct": 600, "poa_sky_diffuse": 150, "poa_ground_diffuse": 50},
    )
    assert found["absorbed"] == pytest.approx(1.8 * 0.8 * (600 * 0.86 + 200 * 0.93))


def test_a_second_order_modifier_never_rises_again():
    keys = {"b0": 0.3, "b1": -0.05, **BEAM}
    absorbed = [measure(ISO, aoi=aoi, **keys)["absorbed"] for aoi in (60, 75, 80, 85, 89.9)]
    assert absorbed[0] == pytest.approx(2 * 640 * 0.75)
    assert (np.diff(absorbed) < 0).all()


def test_a_standing_collector_warms_up_with_its_time_constant():
    found = measure(ISO, "30 min", a2=0, flow=0, capacity=7200, initial={"temp": 10})
    assert found["outlet.temp"] == pytest.approx(10 + 640 / 3.6 * (1 - math.exp(-0.9)), abs=1e-3)


@pytest.mark.parametrize("nodes", [1, 5])
@pytest.mark.parametrize("sheet", [SRCC, ISO])
def test_heat_capacity_leaves_the_steady_state_alone(sheet, nodes):
    steady = measure(sheet, a2=0, flow=0.01, series=2)
    settled = measure(sheet, "12 h", a2=0, flow=0.01, series=2, capacity=7000, nodes=nodes)
    assert settled["gain"] == pytest.approx(steady["gain"], rel=1e-5)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({**ISO, "b0": -0.2}, "flip the sign"),
        ({**ISO, "a1": -3.6}, "as a positive number"),
        ({**ISO, "b0": 0.1}, "the incidence angle modifier needs it"),
        ({**ISO, "temp_basis": "inlet"}, "Add the flow of the test"),
        ({**SRCC, "test_flow": "0.02 kg/h/m2"}, "Check both units"),
        ({**ISO, "aperture_area": 1.8}, "'gross' or the 'aperture'"),
        ({**ISO, "aperture_area": 2.2, "area_basis": "gross"}, "more than the gross"),
        ({**ISO, "nodes": 3}, "without a 'capacity'"),
        ({**ISO, "iam_angles": [10, 20], "iam_values": [1]}, "Give one for each"),
        ({"area": 2, "eta0": 0.8, "a1": 3}, "SRCC uses inlet"),
    ],
)
def test_refusals(keys, words):
    assert words in refusal(rig(keys), CIRCUIT)
