"""Weather in a run: times, energy within an hour, odd sites, and what a file lacks."""

import numpy as np
import pandas as pd
import pytest
from pvlib import iotools, solarposition
from support import refusal, shared_file, simulate

from trnpy.weather.samples import sample_path

RADIATION = ["ghi", "dni", "dhi"]
OUTPUTS = [*RADIATION, "temp_air", "temp_mains", "temp_sky", "solar_zenith", "solar_azimuth"]
GREENSBORO = "sample:greensboro"


def run(file, outputs=OUTPUTS, **simulation):
    components = {"weather": {"type": "Weather", "file": str(file)}}
    record = [f"weather.{name}" for name in outputs]
    result = simulate(components, record=record, **{"duration": "365 d", **simulation})
    return result.series.rename(columns=lambda name: name.partition(".")[2]), result.warnings


def edited_denver(tmp_path, header=None, missing=()):
    """Denver's EPW file with other header fields, and with whole columns marked as missing."""
    text = shared_file("weather/epw_denver_tmy3.epw").read_text(encoding="ascii")
    rows = [line.split(",") for line in text.splitlines()]
    for index, value in (header or {}).items():
        rows[0][index] = str(value)
    for row in rows[8:]:
        for index in missing:
            row[index] = "9999"
    path = tmp_path / "edited.epw"
    path.write_text("\n".join(",".join(row) for row in rows), encoding="ascii")
    return path


@pytest.fixture(scope="module")
def greensboro():
    return iotools.read_tmy3(sample_path(GREENSBORO), encoding="latin-1")[0]


def test_an_hour_has_its_rows_radiation_and_the_mean_of_two_temperatures(greensboro):
    series, warnings = run(GREENSBORO)
    air = greensboro["temp_air"].to_numpy()
    np.testing.assert_allclose(series[["ghi", "dhi"]], greensboro[["ghi", "dhi"]], atol=1e-6)
    np.testing.assert_allclose(series["temp_air"], (air + np.roll(air, 1)) / 2, atol=1e-6)
    assert series["dni"].sum() == pytest.approx(greensboro["dni"].sum(), rel=1e-4)
    assert warnings == []


def test_units_of_humidity_and_pressure(greensboro):
    report = {
        "humidity": {"value": "mean(weather.relative_humidity)", "unit": "%"},
        "pressure": {"value": "mean(weather.pressure)", "unit": "mbar"},
    }
    components = {"weather": {"type": "Weather", "file": GREENSBORO}}
    found = simulate(components, report=report, duration="365 d").report
    assert found["humidity"] == pytest.approx(greensboro["relative_humidity"].mean())
    assert found["pressure"] == pytest.approx(greensboro["pressure"].mean())


@pytest.mark.parametrize(("start", "year"), [("1 Jun", 2001), ("2024-02-27", 2024)])
def test_the_sun_is_that_of_spa_at_a_half_hour_zone(start, year):
    path = shared_file("weather/epw_newdelhi_tz5.5.epw")
    series, _ = run(path, start=start, duration="5 d", step="10 min")
    first = pd.Timestamp(start if year == 2024 else f"{start} {year}", tz="Asia/Kolkata")
    middles = pd.date_range(first + pd.Timedelta("5min"), periods=len(series), freq="10min")
    spa = solarposition.get_solarposition(middles, 28.567, 77.103, 236.8)
    up = spa["apparent_zenith"].to_numpy() < 88
    zenith = spa["apparent_zenith"].to_numpy()[up]
    np.testing.assert_allclose(series["solar_zenith"][up], zenith, atol=0.02)
    aside = (series["solar_azimuth"].to_numpy() - spa["azimuth"].to_numpy())[up]
    assert np.abs(aside * np.sin(np.radians(zenith))).max() < 0.02


@pytest.mark.parametrize(("step", "per_hour"), [("5 min", 12), ("1 min", 60)])
def test_fine_steps_keep_each_hour_and_have_no_beam_in_the_dark(step, per_hour):
    path = shared_file("weather/tmy2_madison_14837.tm2")
    hourly, fine = run(path)[0], run(path, step=step)[0]
    for name in (*RADIATION, "temp_air"):
        means = fine[name].to_numpy().reshape(-1, per_hour).mean(axis=1)
        np.testing.assert_allclose(means, hourly[name], atol=1e-4)
    assert fine["dni"][fine["solar_zenith"] > 90].max() == 0
    assert fine["dni"].max() == pytest.approx(hourly["dni"].max())
    assert fine["dni"][fine["solar_zenith"] > 89].max() < 600
    assert fine[RADIATION].to_numpy().min() >= 0


@pytest.mark.parametrize("step", ["7 min", "90 min", "1 d"])
def test_steps_that_do_not_fit_the_rows_keep_the_totals(greensboro, step):
    series, _ = run(GREENSBORO, duration="21 d", step=step)
    assert series["ghi"].mean() == pytest.approx(greensboro["ghi"].iloc[: 21 * 24].mean())


def test_a_run_may_begin_and_end_inside_a_row():
    whole, _ = run(GREENSBORO, start="21 Jun", duration="1 d", step="10 min")
    part, _ = run(GREENSBORO, start="21 Jun 05:20", duration="150 min", step="10 min")
    np.testing.assert_allclose(part[RADIATION], whole[RADIATION].iloc[32:47], rtol=0.005)


def test_the_year_repeats():
    january, _ = run(GREENSBORO, duration="3 d", step="20 min")
    crossing, _ = run(GREENSBORO, start="30 Dec", duration="5 d", step="20 min")
    np.testing.assert_allclose(crossing.iloc[2 * 72 :], january, atol=1e-6)


def test_a_leap_day_repeats_28_february(greensboro):
    series, _ = run(GREENSBORO, start="2024-02-28", duration="3 d")
    days = greensboro["ghi"].to_numpy().reshape(365, 24)[[58, 58, 59]]
    np.testing.assert_allclose(series["ghi"], days.ravel(), atol=1e-6)


@pytest.mark.parametrize(
    ("name", "step"), [("epw_pvgis_45N_8E.epw", "10 min"), ("epw_ssc_30min.epw", "30 min")]
)
def test_radiation_lines_up_with_the_sun(name, step):
    series, warnings = run(shared_file(f"weather/{name}"), step=step)
    beam = series["dni"] * np.cos(np.radians(series["solar_zenith"]))
    # With the sun a quarter of an hour out, this is above 10 W/m2.
    assert np.sqrt(((series["ghi"] - series["dhi"] - beam) ** 2).mean()) < 3
    assert warnings == []


def test_pvgis_radiation_comes_when_its_csv_says():
    path = shared_file("weather/pvgis_tmy_45N_8E.csv")
    ghi = iotools.read_pvgis_tmy(path)[0]["ghi"].to_numpy()[: 30 * 24]
    expected = np.average(np.arange(ghi.size) % 24 + 0.1761 + 1, weights=ghi)  # UTC+1
    series, _ = run(shared_file("weather/epw_pvgis_45N_8E.epw"), duration="30 d", step="5 min")
    found = np.average((np.arange(len(series)) + 0.5) / 12 % 24, weights=series["ghi"])
    assert found == pytest.approx(expected, abs=0.03)


def test_mains_equals_sam():
    swh = pytest.importorskip("PySAM.Swh").default("SolarWaterHeatingNone")
    path = shared_file("weather/epw_denver_tmy3.epw")
    swh.SolarResource.solar_resource_file = str(path)
    swh.execute()
    # SAM holds each day's value, and the water changes by up to 0.1 K a day.
    np.testing.assert_allclose(run(path)[0]["temp_mains"], swh.Outputs.T_mains, atol=0.1)


def test_mains_in_santiago_is_warmest_in_its_summer():
    series, _ = run(shared_file("weather/epw_santiago_south.epw"))
    assert series["temp_mains"].idxmax().month in (1, 2, 3)


def test_the_sky_comes_from_infrared_where_the_file_has_it(tmp_path):
    infrared = iotools.read_epw(edited_denver(tmp_path))[0]["ghi_infrared"]
    measured = run(edited_denver(tmp_path))[0]["temp_sky"]
    assert measured.mean() == pytest.approx(((infrared / 5.6704e-8) ** 0.25).mean() - 273.15, 1e-3)
    modelled = run(edited_denver(tmp_path, missing=[12]))[0]
    assert 10 < (modelled["temp_air"] - modelled["temp_sky"]).mean() < 25


@pytest.mark.parametrize("latitude", [0, 66.5, 78, -90])
def test_any_latitude_gives_numbers(tmp_path, latitude):
    series, _ = run(edited_denver(tmp_path, {6: latitude}), step="20 min")
    assert np.isfinite(series.to_numpy()).all()
    assert series["ghi"].sum() / 3000 == pytest.approx(1670, abs=0.5)
    assert series["dni"][series["solar_zenith"] > 90].max() == 0


@pytest.mark.parametrize(
    ("header", "words"),
    [
        ({8: -6}, "'time_shift: 60 min'"),
        ({8: -8}, "'time_shift: -60 min'"),
        ({7: 104.65}, "the sign of the longitude"),
        ({6: -39.83}, "falls while the sun is down"),
    ],
)
def test_a_wrong_zone_or_place_is_noticed(tmp_path, header, words):
    (warning,) = run(edited_denver(tmp_path, header), duration="1 d")[1]
    assert words in warning


def test_global_radiation_alone_is_split_with_a_warning(tmp_path):
    series, (warning,) = run(edited_denver(tmp_path, missing=[14, 15]))
    assert "no valid dni or dhi" in warning
    assert series["dni"].sum() / 1000 == pytest.approx(1978, rel=0.1)  # the file's own


def test_what_a_file_lacks_cannot_be_used(tmp_path):
    path = edited_denver(tmp_path, missing=[7, 8, 12, 21])
    assert np.isfinite(run(path, ["temp_air"], duration="1 d")[0].to_numpy()).all()
    for output, cause in (("wind_speed", "wind_speed"), ("temp_sky", "temp_dew")):
        components = {"weather": {"type": "Weather", "file": str(path)}}
        message = refusal(components, report={"x": f"mean(weather.{output})"})
        assert f"'weather.{output}' is not known: in edited.epw" in message
        assert f"no valid {cause}" in message


def test_a_bad_file_is_refused_under_its_key(tmp_path):
    path = edited_denver(tmp_path, {8: "MST"})
    message = refusal({"weather": {"type": "Weather", "file": str(path)}})
    assert "weather.file" in message
    assert "edited.epw, line 1: the time zone is 'MST'" in message
