"""Weather from any table, and runs through real years."""

import numpy as np
import pandas as pd
import pytest
from pvlib import iotools
from years import SITE, assert_is_greensboro, greensboro, run, saved, summary

import trnpy
from trnpy.weather.samples import sample_path

AT_ENDS = {"site": SITE, "stamps": "end"}
PLACE = {"latitude": 36.1, "longitude": -79.95}


@pytest.mark.parametrize(("stamps", "minutes"), [("end", 0), ("middle", -30), ("start", -60)])
def test_a_dataframe(stamps, minutes):
    frame = greensboro().shift(minutes, freq="min")
    assert assert_is_greensboro(frame, site=SITE, stamps=stamps).warnings == []


def test_pvlibs_frame_with_months_from_different_years():
    frame, _ = iotools.read_tmy3(sample_path("greensboro"))
    assert assert_is_greensboro(frame, site=PLACE, stamps="end").warnings == []


@pytest.mark.parametrize("zone", ["UTC", "America/New_York"])
def test_a_frame_in_any_zone(zone):
    frame = greensboro().tz_localize("Etc/GMT+5").tz_convert(zone)
    result = assert_is_greensboro(frame, site=PLACE, stamps="end")
    assert result.series["w.ghi"].to_numpy() == pytest.approx(greensboro()["ghi"].to_numpy())


def logger_file(tmp_path):
    frame = greensboro(2019).tz_localize("Etc/GMT+5").tz_convert("America/New_York")
    rows = (
        f"{t:%m/%d/%Y};{t:%I:%M %p};{3.6 * g:.1f};{3.6 * d:.1f};{1.8 * air + 32:.2f}"
        for t, (g, _, d, air) in zip(frame.index, frame.to_numpy(), strict=True)
    )
    header = ["Roof station", "Date;Time;Pyrano 1;Pyrano 2;T out", ";;kJ/m²;kJ/m²;°F"]
    return saved(tmp_path, [*header, *rows])


LOGGER = {"columns": {"ghi": "Pyrano 1", "dhi": 4, "temp_air": "t out"}, "stamps": "end"}


def test_a_logger_in_a_named_zone_across_both_clock_changes(tmp_path):
    keys = {"site": PLACE, "timezone": "America/New_York", **LOGGER}
    assert assert_is_greensboro(logger_file(tmp_path), rel=0.02, **keys).warnings == []


def test_the_same_logger_without_its_zone(tmp_path):
    with pytest.raises(trnpy.DeckError, match=r"line 7348: .* give the table's 'timezone'"):
        run(logger_file(tmp_path), site=SITE, **LOGGER)


def test_daylight_saving_that_was_smoothed_over_is_noticed():
    frame = greensboro().copy()
    frame.iloc[1680:7400] = frame.iloc[1679:7399].to_numpy()
    assert "between the seasons" in summary(frame, **AT_ENDS)["warnings"][0]


def test_the_wrong_stamps_are_noticed_and_a_shift_mends_them():
    (warning,) = run(greensboro(), site=SITE, stamps="start").warnings
    assert "'time_shift: -60 min'" in warning
    mended = assert_is_greensboro(greensboro(), site=SITE, stamps="start", time_shift="-60 min")
    assert mended.warnings == []


def test_radiation_in_another_unit_is_noticed():
    frame = greensboro() * [1e-3, 1e-3, 1e-3, 1]
    assert "Check the unit" in summary(frame, **AT_ENDS)["warnings"][0]
    assert_is_greensboro(frame, units=dict.fromkeys(("ghi", "dni", "dhi"), "kW/m2"), **AT_ENDS)


def test_rows_without_stamps_and_a_stated_code(tmp_path):
    frame = greensboro().copy()
    frame.iloc[100, 3] = -77
    frame.to_csv(tmp_path / "a.csv", index=False)
    result = assert_is_greensboro(tmp_path / "a.csv", interval="1 h", missing=[-77], **AT_ENDS)
    assert "temp_air is missing or impossible in line 102" in result.warnings[0]


def test_what_a_table_needs_is_listed():
    with pytest.raises(trnpy.DeckError, match=r"'site: .*'stamps'"):
        run(greensboro())


def three_years():
    return pd.concat([greensboro(2019), greensboro(2020) * 0.9, greensboro(2021) * 0.8])


def yearly(result):
    return result.series["w.ghi"].groupby(result.series.index.year).sum().to_dict()


def test_several_real_years_are_followed_with_their_leap_day():
    frame = three_years()
    result = run(frame, {"duration": "1096 d"}, **AT_ENDS)
    assert (result.warnings, str(result.series.index[0])) == ([], "2019-01-01 00:00:00")
    np.testing.assert_allclose(result.series["w.ghi"], frame["ghi"], atol=1e-9)


@pytest.mark.parametrize("start", ["2020-12-30", "30 Dec"])
def test_a_start_within_them_across_the_new_year(start):
    series = run(three_years(), {"start": start, "duration": "4 d"}, **AT_ENDS).series
    expected = three_years()["ghi"][series.index + pd.Timedelta(hours=1)]
    assert series.index[0].year == (2020 if "2020" in start else 2019)
    np.testing.assert_allclose(series["w.ghi"], expected, atol=1e-9)


def test_beyond_them_they_repeat_with_a_warning():
    result = run(three_years(), {"start": "2021-01-01", "duration": "730 d"}, **AT_ENDS)
    total = greensboro()["ghi"].sum()
    assert yearly(result) == pytest.approx({2021: 0.8 * total, 2022: total})
    assert "repeated as typical" in result.warnings[0]


def test_a_leap_day_that_is_left_out_between_real_years():
    frame = three_years()
    without = frame.drop(frame["2020-02-29 01:00":"2020-03-01 00:00"].index)
    result = run(without, {"duration": "1096 d"}, **AT_ENDS)
    assert "no 29 February 2020" in result.warnings[0]
    np.testing.assert_allclose(result.series["w.ghi"], frame["ghi"], atol=1e-9)


def test_a_typical_year_repeats_for_decades():
    result = run("sample:greensboro", {"duration": "30 year", "step": "1 d"})
    assert list(yearly(result).values()) == pytest.approx([greensboro()["ghi"].sum() / 24] * 30)


def test_a_few_weeks_set_the_start_and_refuse_a_longer_run():
    frame = greensboro(2019)["2019-06-10 01:00":"2019-07-01 00:00"]
    series = run(frame, {"duration": "21 d"}, **AT_ENDS).series
    np.testing.assert_allclose(series["w.ghi"], frame["ghi"], atol=1e-9)
    with pytest.raises(trnpy.DeckError, match="from 10 Jun 2019 00:00:00 to 30 Jun 2019 24:00"):
        run(frame, **AT_ENDS)


def test_rows_that_are_left_out_are_filled_and_reported():
    result = assert_is_greensboro(greensboro().drop(greensboro().index[99:101]), **AT_ENDS)
    assert "rows are left out before line 100" in result.warnings[0]


@pytest.mark.parametrize("flag", ["Yes", "No"])
def test_an_epw_of_a_real_leap_year_keeps_29_february(tmp_path, flag):
    frame = greensboro(2020)
    header = ["LOCATION,G,NC,USA,AMY,1,36.1,-79.95,-5,273", "DESIGN CONDITIONS,0"]
    header += [f"HOLIDAYS/DAYLIGHT SAVINGS,{flag},0,0,0", "DATA PERIODS,1,1,Data,Sunday,1/1,12/31"]
    rows = (
        f"2020,{t.month},{t.day},{t.hour + 1},0,?,{air},0,50,1e5,0,0,9999,{g},{b},{d}" + ",0" * 19
        for t, (g, b, d, air) in zip(frame.index.shift(-1), frame.to_numpy(), strict=True)
    )
    path = saved(tmp_path, [*header, *rows])
    assert summary(path)["rows"] == 8784
    result = run(path, {"duration": "366 d"})
    assert (result.report["ghi"], result.warnings) == (pytest.approx(frame["ghi"].sum() / 1e3), [])


def test_the_dew_point_from_humidity_is_that_of_the_file():
    frame, _ = iotools.read_tmy3(sample_path("greensboro"), coerce_year=2001)
    deck = trnpy.Deck(report={"dew": "mean(w.temp_dew)"})
    deck.add("w", "Weather", file=frame.drop(columns="temp_dew"), site=PLACE, stamps="end")
    assert trnpy.run(deck).report["dew"] == pytest.approx(frame["temp_dew"].mean(), abs=0.15)


@pytest.mark.parametrize(("column", "code"), [("temp_air", -88.8), ("ghi", 999.9)])
def test_a_loggers_usual_codes_are_never_data(column, code):
    frame = greensboro().copy()
    frame.loc[frame.index[96:98], column] = code
    assert f"{column} is missing" in assert_is_greensboro(frame, **AT_ENDS).warnings[0]


def test_a_table_under_a_site_header_that_is_not_sams(tmp_path):
    frame = greensboro().assign(temp_air=1.8 * greensboro()["temp_air"] + 32)
    text = frame.rename(columns={"temp_air": "Air °F"}).to_csv(index_label="time")
    path = saved(
        tmp_path, ["latitude,longitude,elevation,timezone", "36.1,-79.95,273,EST", "", text]
    )
    assert_is_greensboro(path, columns={"temp_air": "Air °F"}, **AT_ENDS)


def test_a_winter_of_a_typical_year():
    frame, _ = iotools.read_tmy3(sample_path("greensboro"))
    winter = frame.iloc[np.r_[273 * 24 : 8760, : 31 * 24]]
    for simulation, first in (({}, 273), ({"start": "15 Jan"}, 14)):
        series = run(winter, {"duration": "2 d"} | simulation, site=PLACE, stamps="end").series
        np.testing.assert_allclose(series["w.ghi"], frame["ghi"][24 * first :][:48], atol=1e-9)


def test_a_year_that_lacks_its_last_row():
    result = assert_is_greensboro(greensboro().iloc[:-1], **AT_ENDS)
    assert "at the ends of the year" in result.warnings[0]


def test_open_meteo_needs_no_keys(tmp_path):
    head = ["latitude,longitude,elevation,utc_offset_seconds,timezone", "36.1,-79.95,273,0,GMT", ""]
    names = "time,temperature_2m (°C),shortwave_radiation (W/m²),diffuse_radiation (W/m²)"
    rows = [
        f"{end + pd.Timedelta(hours=5):%Y-%m-%dT%H:%M},{row.temp_air},{row.ghi},{row.dhi}"
        for end, row in greensboro().iterrows()
    ]
    assert assert_is_greensboro(saved(tmp_path, [*head, names, *rows]), rel=0.01).warnings == []


def test_cams_needs_no_keys(tmp_path):
    head = ["# Latitude (positive North, ISO 19115): 36.1", "# Longitude (positive East): -79.95"]
    hour, rows = pd.Timedelta(hours=1), []
    for end, row in greensboro().iterrows():
        period = f"{(end + 4 * hour).isoformat()}.0/{(end + 5 * hour).isoformat()}.0"
        rows.append(f"{period};{row.ghi};{row.dhi};{row.dni}")
    result = run(saved(tmp_path, [*head, "# Observation period;GHI;DHI;BNI", *rows]), air=False)
    expected = run("sample:greensboro", air=False).report
    assert (result.report, result.warnings) == (pytest.approx(expected, rel=2e-3), [])


def test_a_row_for_each_quantity(tmp_path):
    long = greensboro().rename_axis("time").melt(ignore_index=False).sort_index(kind="stable")
    long.to_csv(tmp_path / "long.csv")
    assert assert_is_greensboro(tmp_path / "long.csv", site=SITE, stamps="end").warnings == []


@pytest.mark.parametrize(
    ("heading", "value"), [("FH (0.1 m/s)", 50), ("WindKPH", 18), ("wind [knots]", 9.7192)]
)
def test_units_of_wind(heading, value):
    frame = greensboro().assign(**{heading: value})
    deck = trnpy.Deck(simulation={"duration": "1 d"}, report={"wind": "mean(w.wind_speed)"})
    deck.add("w", "Weather", file=frame, columns={"wind_speed": heading}, **AT_ENDS)
    assert trnpy.run(deck).report["wind"] == pytest.approx(5, rel=1e-4)


def test_new_years_day_in_utc_starts_the_evening_before():
    day = greensboro(2019).iloc[5:29].shift(-5, "h")
    found = summary(day, site=PLACE | {"utc_offset": -5}, timezone="UTC", stamps="end")
    assert found["start"] == "31 Dec 2018 19:00:00"
