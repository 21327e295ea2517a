"""Hot water and space heating."""

import numpy as np
import pytest
from pvlib.iotools import read_tmy3
from support import simulate

from trnpy.weather.samples import sample_path


def test_the_weekly_load_of_example_19_4_1_with_a_heater_that_falls_short():
    components = {
        "tap": {
            "type": "HotWaterLoad",
            "flow": "3000 kg/d",
            "cp": 4190,
            "temp_mains": 15,
            "temp_set": 60,
        },
        "heater": {"type": "InlineHeater", "temp_set": 45},
    }
    names = ("demand", "delivered", "unmet")
    report = {name: {"value": f"total(tap.{name})", "unit": "GJ"} for name in names}
    found = simulate(components, ["tap -> heater -> tap"], report, duration="7 d").report
    assert list(found.values()) == pytest.approx([3.96, 2.64, 1.32], abs=0.001)


def test_a_years_demand_is_ua_times_the_degree_hours():
    components = {
        "weather": {"type": "Weather", "file": "sample:greensboro"},
        "house": {"type": "SpaceLoad", "inputs_from": "weather", "ua": 250, "gains": 425},
    }
    report = {name: f"total(house.{name})" for name in ("demand", "auxiliary")}
    found = simulate(components, (), report, duration="1 year").report
    air = read_tmy3(sample_path("greensboro"))[0]["temp_air"].to_numpy()
    degree_hours = np.maximum(18.3 - (air + np.roll(air, 1)) / 2, 0).sum()
    assert found["demand"] == found["auxiliary"] == pytest.approx(250 * 3600 * degree_hours)


@pytest.mark.parametrize(("supply", "delivered"), [(15, 0), (30, 0.7 * 300 * 10), (80, 6000)])
def test_a_stream_covers_what_its_exchanger_allows(supply, delivered):
    exchanger = {"effectiveness": 0.7, "air_capacity_rate": 300}
    components = {
        "source": {"type": "FluidSource", "temp": supply, "flow": 0.1},
        "house": {"type": "SpaceLoad", "ua": 300, "temp_air": 0, **exchanger},
        "sink": {"type": "FluidSink"},
    }
    report = {"left": "mean(house.auxiliary)", "back": "mean(sink.inlet.temp)"}
    result = simulate(components, ["source -> house -> sink"], report)
    assert result.warnings == []
    expected = {"left": 6000 - delivered, "back": supply - delivered / 418.2}
    assert result.report == pytest.approx(expected)
