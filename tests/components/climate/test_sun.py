"""Sun: radiation from other forcings."""

import numpy as np
import pandas as pd
import pytest
from pvlib import irradiance, solarposition
from support import refusal, shared_file, simulate

from trnpy import Forcing, Output, Parameter
from trnpy.physics.solar import Orbit

SITE = {"latitude": 36.1, "longitude": -79.95, "utc_offset": "-5 h"}  # Greensboro
WEATHER = {"type": "Weather", "file": "sample:greensboro"}
SOLAR = {"type": "Sun", "latitude": 40, "clock": "solar"}


class HourlySunlight(Forcing):
    values = Parameter("W/m2", size="*")
    value = Output("W/m2")

    def edges(self, timeline):
        return timeline.repeat(np.zeros(1), 3600.0)

    def sample(self, timeline, inputs):
        return {"value": self.values[(timeline.middles // 3600).astype(int)]}


def solar_run(values, start, surface, latitude=40, **simulation):
    components = {
        "data": {"type": "HourlySunlight", "values": list(values)},
        "sun": {**SOLAR, "latitude": latitude, "global_horizontal": "data.value"},
        "plane": {"type": "Surface", "inputs_from": "sun", **surface},
    }
    report = {"energy": {"value": "total(plane.poa_global)", "unit": "MJ/m2"}}
    record = ["sun.ghi", "sun.dni", "sun.dhi", "sun.solar_zenith"]
    duration = f"{len(values)} h"
    return simulate(components, (), report, record, start=start, duration=duration, **simulation)


def boulder_week():
    table = pd.read_csv(shared_file("sources/boulder_week.csv"))
    return (table["ghi_kj_m2"] / 3.6).tolist()


@pytest.fixture
def textbook_sun(monkeypatch):
    """The book's simpler sun (equations 1.4.1a and 1.6.1a), with no refraction and no cap."""

    def orbit(days):
        day = np.floor(days + 0.5) - 365
        declination = 23.45 * np.sin(2 * np.pi * (284 + day) / 365)
        return Orbit(declination, 0 * day, 1367 * (1 + 0.033 * np.cos(2 * np.pi * day / 365)))

    monkeypatch.setattr("trnpy.components.climate.sun_processor.solar_orbit", orbit)
    monkeypatch.setattr("trnpy.physics.solar.sun._refraction", lambda height, elevation: 0 * height)
    monkeypatch.setattr(
        "trnpy.physics.solar.irradiance.clean_air_dni", lambda sun: 1e5 + 0 * sun.zenith
    )


@pytest.mark.usefixtures("textbook_sun")
@pytest.mark.parametrize(
    ("sky", "expected"), [("isotropic", 1.17), ("hdkr", 1.28), ("perez", 1.37)]
)
def test_examples_2_15_1_to_2_16_2_of_duffie_and_beckman(sky, expected):
    result = solar_run([1.04e6 / 3600], "20 Feb 09:00", {"tilt": 60, "albedo": 0.6, "sky": sky})
    assert result.report["energy"] == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize(("sky", "expected"), [("isotropic", 5.08), ("hdkr", 5.48)])
def test_the_boulder_week_equals_an_independent_calculation(sky, expected, request):
    def gigajoules(step):
        result = solar_run(boulder_week(), "8 Jan", {"tilt": 40, "sky": sky}, step=step)
        assert result.warnings == []
        return result.report["energy"] * 65 / 1000

    hourly = gigajoules("1 h")
    assert gigajoules("5 min") == pytest.approx(hourly, rel=0.003)
    request.getfixturevalue("textbook_sun")
    simplified = gigajoules("1 h")
    assert simplified == pytest.approx(expected, rel=0.005)
    # The true declination takes off 0.7 %, refraction 0.3 % and the cap on the beam 0.5 %.
    assert 0.98 < hourly / simplified < 1


def test_light_after_sunset_and_too_clear_hours_are_kept_but_give_no_wild_beam():
    values = boulder_week()
    series = solar_run(values, "8 Jan", {"tilt": 40}, step="5 min").series
    np.testing.assert_allclose(series["sun.ghi"].to_numpy().reshape(-1, 12).mean(axis=1), values)
    assert series["sun.dni"].max() < 1200
    assert series["sun.dni"][series["sun.solar_zenith"] > 90].max() == 0


def test_midnight_sun_keeps_its_beam():
    series = solar_run([150.0] * 24, "21 Jun", {"tilt": 90}, latitude=80, step="15 min").series
    assert series["sun.dni"].min() > 0
    assert series["sun.solar_zenith"].max() == pytest.approx(90 - (23.44 - 10), abs=0.1)


def test_a_year_of_erbs_equals_pvlib():
    sun = {"type": "Sun", **SITE, "global_horizontal": "weather.ghi"}
    record = ["weather.ghi", "sun.dhi"]
    series = simulate({"weather": WEATHER, "sun": sun}, record=record, duration="365 d").series
    middles = pd.date_range("2001-01-01 05:30", periods=8760, freq="h", tz="UTC")
    zenith = solarposition.get_solarposition(middles, 36.1, -79.95)["apparent_zenith"]
    expected = irradiance.erbs(series["weather.ghi"].to_numpy(), zenith, middles)["dhi"]
    assert series["sun.dhi"].sum() == pytest.approx(expected.sum(), rel=0.003)


def test_three_given_components_pass_through():
    wires = {"global_horizontal": "ghi", "direct_normal": "dni", "diffuse_horizontal": "dhi"}
    sun = {"type": "Sun", **SITE, **{name: f"weather.{to}" for name, to in wires.items()}}
    record = [f"{owner}.{name}" for owner in ("weather", "sun") for name in wires.values()]
    result = simulate({"weather": WEATHER, "sun": sun}, record=record, duration="30 d")
    np.testing.assert_allclose(result.series[record[3:]], result.series[record[:3]], atol=0.5)
    assert result.warnings == []


@pytest.mark.parametrize(
    ("change", "step", "warning"),
    [
        ({"utc_offset": "-4 h"}, "1 h", "falls while the sun is down"),
        ({"longitude": 79.95}, "1 h", "Both are positive to the east"),
        ({}, "10 min", "Set 'interval' to the spacing of the data"),
        ({"direct_normal": 0, "diffuse_horizontal": "weather.dhi"}, "1 h", "add up to"),
    ],
)
def test_data_that_do_not_fit_are_flagged(change, step, warning):
    sun = {"type": "Sun", **SITE, "global_horizontal": "weather.ghi", **change}
    result = simulate({"weather": WEATHER, "sun": sun}, duration="30 d", step=step)
    assert any(warning in text for text in result.warnings), result.warnings


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"longitude": 8}, "sun.longitude: it has no effect with 'clock: solar'"),
        ({"clock": "standard", "longitude": 8}, "sun.utc_offset: this is required"),
        ({"global_horizontal": 9999}, "it is 9999 W/m2 at 1 Jan 00:00:00"),
        ({"interval": "1 d"}, "out of bounds"),
    ],
)
def test_refusals(change, message):
    assert message in refusal({"sun": {**SOLAR, "global_horizontal": 0, **change}})
