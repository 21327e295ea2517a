"""The differential controller."""

import pytest
from support import refusal, simulate

CONTROLLER = {"type": "DifferentialController", "on_difference": 10, "off_difference": 2}


def minutes_on(hot, cold="20 degC", **keys):
    """The share of each minute of an hour for which the controller is on."""
    controller = {**CONTROLLER, "temp_hot": hot, "temp_cold": cold, **keys}
    result = simulate({"pump": controller}, step="1 min")
    assert result.warnings == []
    return result.series["pump.on"].to_numpy()


def between(*spans):
    share = [sum(max(min(b, m + 1) - max(a, m), 0) for a, b in spans) for m in range(60)]
    return pytest.approx(share, abs=1e-4)


def test_dead_bands():
    assert minutes_on("40 degC - abs(time - 20.5 min) * 1 K/min") == between((10.5, 38.5))


def test_minimum_run_time_outlasts_a_short_spell():
    spell = "31 degC - abs(time - 10 min) * 4 K/min"
    assert minutes_on(spell) == between((9.75, 12.25))
    assert minutes_on(spell, min_run_time="7 min") == between((9.75, 16.75))


def test_the_high_limit_overrides_the_run_time_and_has_its_own_dead_band():
    tank = "95 degC - abs(time - 10.5 min) * 1 K/min"
    found = minutes_on("150 degC", tank, high_limit=90, limit_dead_band=3, min_run_time="30 min")
    assert found == between((0, 5.5), (18.5, 60))


@pytest.mark.parametrize(("ratio", "cycles"), [(22, False), (20, True)])
def test_the_stability_limit_of_example_10_4_1(ratio, cycles):
    collector = {"area": 2, "temp_basis": "inlet", "eta0": 0.7, "a1": 3, "test_flow": 0.015}
    components = {
        "source": {"type": "FluidSource", "temp": 20, "flow": "0.03 kg/s * pump.on"},
        "collector": {"type": "Collector", "poa_global": 43, "temp_air": 20, **collector},
        "sink": {"type": "FluidSink"},
        "pump": {
            **CONTROLLER,
            "off_difference": 10 / ratio,
            "temp_hot": "collector.outlet.temp",
            "temp_cold": 20,
            "min_run_time": "4 min",
            "min_off_time": "6 min",
        },
    }
    result = simulate(components, ["source -> collector -> sink"], {"on": "mean(pump.on)"})
    assert result.report["on"] == pytest.approx(0.4 if cycles else 1, abs=1e-4)


def test_dead_bands_in_the_wrong_order_are_refused():
    swapped = {**CONTROLLER, "off_difference": 12, "temp_hot": 30, "temp_cold": 20}
    assert "Swap the two" in refusal({"pump": swapped})
