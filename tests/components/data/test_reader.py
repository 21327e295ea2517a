"""Tables as people have them give the same signal as a clean one, or a message with the cause."""

import numpy as np
import pandas as pd
import pytest
from support import refusal, shared_file, simulate

import trnpy

TIMES = pd.date_range("2024-03-12", periods=48, freq="h")
VALUES = np.round(900 + 333.25 * np.sin(np.arange(48)), 2)
FRAME = pd.DataFrame({"Other": 1.5, "Power": VALUES}, TIMES.rename("Time"))
TWO_DAYS = {"duration": "2 d"}


def read(file, simulation=TWO_DAYS, **keys):
    return simulate({"data": {"type": "DataReader", "file": file, **keys}}, **simulation)


def refused(file, simulation=TWO_DAYS, **keys):
    return refusal({"data": {"type": "DataReader", "file": file, **keys}}, **simulation)


@pytest.fixture
def write(tmp_path):
    def write(lines, encoding="utf-8", end="\n"):
        (tmp_path / "data.csv").write_bytes((end.join(lines) + end).encode(encoding))
        return tmp_path / "data.csv"

    return write


def table(stamp="%Y-%m-%d %H:%M", separator=",", header=None, number=str):
    header = header or [separator.join(("Time", "Other", "Power"))]
    rows = zip(TIMES, VALUES, strict=True)
    return [*header, *(separator.join((f"{t:{stamp}}", number(1.5), number(v))) for t, v in rows)]


def assert_clean(file, **keys):
    result = read(file, **{"column": "power", "unit": "W"} | keys)
    assert (result.series.index[0], result.warnings) == (TIMES[0], [])
    np.testing.assert_allclose(result.series["data.value"], VALUES)


def comma(value):
    return str(value).replace(".", ",")


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(write, encoding):
    lines = table(header=["Zeit,Außen [°C],Wärme [W]"])
    assert_clean(write(lines, encoding, "\r\n"), column="Wärme")


def test_a_code_page_that_must_be_named(write):
    path = write(table(header=["Время,Другое,Мощность"]), "cp1251")
    assert "give the 'encoding'" in refused(path, column="Мощность")
    assert_clean(path, column="Мощность", encoding="cp1251")


@pytest.mark.parametrize(
    "lines",
    [
        table(separator=";", number=comma),
        table(separator="\t", number=comma),
        table(separator="|"),
        table(separator="  "),
        table(separator=" ", number=comma),
        table(separator=", "),
        table(number=lambda value: f'"{comma(value)}"'),
        table(number=lambda value: f'"{value:,.2f}"'),
        table(separator=";", number=lambda v: f"{v:_.2f}".replace(".", ",").replace("_", ".")),
        table(separator=";", number=lambda v: f"{v:_.2f}".replace("_", "\u00a0")),
        table(number=lambda value: f"{value:.6E}"),
        table(header=["Plant log", "Exported,2024-04-01", "", "Time,Other,Power"]),
        table(header=["2024-04-01", "Time,Other,Power"]),
        table(header=["sep=;", "TIME;OTHER;POWER"], separator=";"),
        table(header=["Time,Other,Power", "-,°C,W"]),
        table(header=["Time,Tank,Pump", ",Other,Power", "TS,degC,W"]),
        table("%d,%F %T", header=['"#",Time,Other,Power']),
        table(separator=" ", header=["# Time Other Power"]),
        table(header=["# Time,Other,Power (W)"]),
        table(header=[",Other, Power [W] "]),
        [f"{line}," for line in table()],
        [line.replace(",1.5,", ',"pump\nrestarted",') for line in table()],
        table(header=['Time,Other,"Power', '[W]"']),
        [*table()[:9], "\0\0\0" + table()[9], *table()[10:]],
        [text for line in table() for text in (line, "", ",,")],
        [*table(), "", "Total,72,43000", "Exported by LogView"],
        [*table()[:20], "# restart", table()[0], *table()[20:]],
        [table()[0], *table()[:0:-1]],
        table("%d.%m.%Y;%H:%M", ";", ["Datum;Uhrzeit;Other;Power"]),
        table("%Y,%m,%d,%H", header=["Year,Month,Day,Hour,Other,Power"]),
        table("%Y-%m-%d,%H", header=["Date,Hour,Other,Power"]),
    ],
)
def test_layouts(write, lines):
    assert_clean(write(lines))


@pytest.mark.parametrize(
    "stamp",
    [
        *("%Y-%m-%dT%H:%M:%S", "%Y/%m/%d %H:%M:%S.000", "%d.%m.%Y %H:%M", "%d.%m.%y %H:%M:%S"),
        *("%d/%m/%Y %H:%M", "%m/%d/%Y %I:%M %p", "%m/%d/%y %H:%M", "%d-%m-%Y %H:%M"),
        *("%d %b %Y %H:%M", "%d-%b-%y %H:%M", "%B %d, %Y %I:%M:%S %p", "%a %d. März %Y %H:%M"),
        *("%Y%m%d%H%M", "%Y%m%d:%H%M", "%Y%m%d %H:%M", "%Y-%m-%dT%H:%M+01:00", "%FT%TZ"),
    ],
)
def test_date_spellings(write, stamp):
    assert_clean(write(table(stamp, ";")))


def test_day_and_month_that_no_row_settles(write):
    lines = [
        line.replace("13/03", "02/03").replace("12/03", "01/03") for line in table("%d/%m/%Y %R")
    ]
    message = refused(write(lines), column="Power")
    assert "line 2: day and month are ambiguous" in message
    assert "'date_order: dmy' or 'date_order: mdy'" in message
    assert str(read(write(lines), column=3, date_order="dmy").series.index[0])[:10] == "2024-03-01"


@pytest.mark.parametrize(
    ("lines", "decimal", "first"),
    [(["1,250", "2,500"], "comma", 1.25), (["a;b", "1.250;1", "900;1"], "comma", 1250)],
)
def test_a_mark_that_may_be_decimal_or_not(write, lines, decimal, first):
    keys = {"interval": "1 d", "column": 1}
    assert "'decimal: comma' or 'decimal: point'" in refused(write(lines), **keys)
    assert read(write(lines), decimal=decimal, **keys).series["data.value"].iloc[0] == first


@pytest.mark.parametrize("lines", [["Flow", "1,5", "2,25"], ["1,5", "2,25", "0"], ["1.5", "2.25"]])
def test_a_lone_column(write, lines):
    series = read(write(lines), {"duration": "2 h"}, interval="1 h").series
    assert series["data.value"].tolist() == [1.5, 2.25]


def test_workbooks_parquet_and_pandas(tmp_path):
    FRAME.to_parquet(tmp_path / "a.parquet")
    with pd.ExcelWriter(tmp_path / "a.xlsx") as book:
        FRAME.to_excel(book, sheet_name="Log", startrow=2, startcol=1)
        FRAME.head(2).to_excel(book, sheet_name="Notes")
    for source in (tmp_path / "a.parquet", FRAME, FRAME.reset_index()):
        assert_clean(source)
    assert_clean(FRAME["Power"], column="")
    assert_clean(tmp_path / "a.xlsx", sheet="log")
    assert "'sheet': Log, Notes" in refused(tmp_path / "a.xlsx")


def test_a_series_goes_in_by_override_or_variable_but_is_not_saved(tmp_path):
    deck = trnpy.Deck(simulation=TWO_DAYS, variables={"load": "none.csv"})
    deck.add("data", "DataReader", file="load").report["mean"] = "mean(data.value)"
    for name in ("load", "data.file"):
        report = trnpy.run(deck, {name: FRAME["Power"]}).report
        assert report["mean"] == pytest.approx(VALUES.mean())
    deck.variables["load"] = FRAME
    with pytest.raises(trnpy.DeckError, match="Write it to a file"):
        deck.save(tmp_path / "deck.yaml")


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, [0, 0, 4, 4]),
        ({"stamps": "end"}, [4, 4, 2, 2]),
        ({"stamps": "middle"}, [0, 4, 4, 2]),
        ({"interpolation": "linear"}, [1, 3, 3.5, 2.5]),
        ({"interpolation": "linear", "stamps": "start"}, [0, 1, 3, 3.5]),
    ],
)
def test_held_or_interpolated(write, keys, expected):
    path, simulation = write(["t [h],x", "0,0", "1,4", "2,2"]), {"duration": "2 h", "step": 1800}
    series = read(path, simulation, time_column="t", **keys).series
    assert series["data.value"].tolist() == pytest.approx(expected)


@pytest.mark.parametrize(("unit", "origin", "per_day"), [("unix", 0, 86400), ("excel", 25569, 1)])
def test_numbers_for_dates(write, unit, origin, per_day):
    days = (TIMES - pd.Timestamp(0)) / pd.Timedelta(days=1)
    rows = (f"{(day + origin) * per_day:.7f},{x}" for day, x in zip(days, VALUES, strict=True))
    assert_clean(write(["t,Power", *rows]), time_column="t", time_unit=unit)


@pytest.mark.parametrize(
    ("name", "interval"), [("load_dhwcalc_200L_10min.txt", 600), ("load_sam_swh_draw.csv", 3600)]
)
def test_published_profiles_give_200_litres_a_day_and_repeat(name, interval):
    path = shared_file(f"weather/{name}")
    simulation = {"start": "1 Jul", "duration": "2 year"}
    values = read(path, simulation, interval=interval, unit="L/h").series["data.value"]
    assert 24 * values.mean() == pytest.approx(200, abs=0.05)
    hourly = np.loadtxt(path).reshape(8760, -1).mean(axis=1)
    np.testing.assert_allclose(values[:8760], np.roll(hourly, -181 * 24), atol=1e-9)
    assert "would make them a year" in refused(path)


def test_a_years_profile_repeats_28_february_in_a_leap_year():
    path = shared_file("weather/load_dhwcalc_200L_10min.txt")
    values = read(path, {"start": "2024-02-28", "duration": "3 d"}, interval=600).series.to_numpy()
    hourly = np.loadtxt(path).reshape(365, 24, -1).mean(axis=2)
    np.testing.assert_allclose(values.reshape(3, 24), hourly[[58, 58, 59]], atol=1e-9)


def test_the_published_logger():
    path, day = shared_file("weather/logger_solar_controller_20170326.csv"), {"duration": "1 d"}
    expected = pd.read_csv(path, sep="\t", decimal=",", encoding="latin-1", index_col=False)
    keys = {"column": "Temperatur Sensor 1", "unit": "degC"}
    result = read(path, day | {"step": "1 min"}, **keys)
    np.testing.assert_allclose(result.series["data.value"], expected.iloc[:, 1])
    assert (str(result.series.index[0]), result.warnings) == ("2017-03-26 00:00:00", [])
    assert (
        "keeps no daylight saving" in read(path, day, timezone="Europe/Berlin", **keys).warnings[0]
    )
    assert "add 'missing: [888.8]'" in read(path, day, column="Temperatur Sensor 5").warnings[0]
    assert "every value" in refused(path, day, column="Temperatur Sensor 5", missing=888.8)
    assert "says l/h, not L/min" in refused(path, day, column="Durchfluss V40", unit="L/min")


def berlin(write):
    instants = pd.date_range("2023-03-01", "2023-11-30", freq="30min", tz="Etc/GMT-1")
    local = instants.tz_convert("Europe/Berlin")
    return write([f"{t:%d.%m.%Y %H:%M};{index}" for index, t in enumerate(local)])


def test_a_named_zone_across_both_clock_changes(write):
    simulation = {"duration": "270 d", "step": "30 min"}
    result = read(berlin(write), simulation, timezone="europe/berlin")
    assert (result.series["data.value"].tolist(), result.warnings) == (list(range(270 * 48)), [])
    assert "give its 'timezone'" in refused(berlin(write), simulation)


def test_stamps_in_utc_follow_the_weathers_clock():
    components = {
        "weather": {"type": "Weather", "file": "sample:greensboro"},
        "data": {"type": "DataReader", "file": FRAME["Power"].tz_localize("UTC")},
    }
    series = simulate(components, start="12 Mar", duration="1 d").series
    np.testing.assert_allclose(series["data.value"], VALUES[5:29])


@pytest.mark.parametrize("cell", ["", "n/a", "-9999", None])
def test_a_short_gap_is_bridged_and_reported(write, cell):
    lines = table()
    lines[11:12] = [] if cell is None else [f"{lines[11].rpartition(',')[0]},{cell}"]
    result = read(write(lines), column="Power", missing=[-9999])
    assert result.series["data.value"].iloc[10] == VALUES[9]
    assert "gaps at line 12 (1 h in all)" in result.warnings[0]


def test_a_long_gap_is_refused_only_by_a_run_that_meets_it(write):
    path = write([*table()[:31], *table()[35:]])
    assert "line 32: data are missing for 4 h from 13 Mar 2024 06:00" in refused(path, column=3)
    assert read(path, {"duration": "1 d"}, column=3).warnings == []
    assert len(read(path, column=3, max_gap="4 h").warnings) == 1


@pytest.mark.parametrize("closing", [[], ["24:00,0"]])
def test_a_list_of_changes_repeats_by_the_day(write, closing):
    path = write(["00:00,0", "07:00,12", "07:05,0", "19:30,6", "19:40,0", *closing])
    values = read(path, {"duration": "3 d"}, repeat=True).series["data.value"].to_numpy()
    assert values.reshape(3, 24)[:, [7, 19]] == pytest.approx(np.ones((3, 2)))
    assert values.sum() == pytest.approx(6)


def test_rows_without_dates_need_an_origin_later_in_the_year(write):
    path, simulation = write(list("123")), {"start": "01-01 01:00", "duration": "2 h"}
    assert "'origin: run' or 'origin: year'" in refused(path, simulation, interval="1 h")
    for origin, expected in (("run", [1, 2]), ("year", [2, 3])):
        series = read(path, simulation, interval="1 h", origin=origin).series
        assert series["data.value"].tolist() == expected


@pytest.mark.parametrize(
    ("lines", "keys", "words"),
    [
        (table(), {}, "say which 'column' to read: 'Other', 'Power'"),
        (table(), {"column": "Powr"}, "Did you mean 'Power'"),
        (table()[:30], {"column": 3}, "to 13 Mar 2024 05:00:00, but the run goes"),
        (table(), {"column": 3, "timezone": "Europe/Berln"}, "Did you mean 'Europe/Berlin'"),
        (table(), {"column": 3, "interval": "1 h"}, "Remove it"),
        (table(number=comma), {"column": 3}, "line 2: this row has 5 cells"),
        (
            [*table()[:9], "2024-03-12 08:00,1,ERR", *table()[10:]],
            {"column": 3},
            "line 10: 'Power'",
        ),
        ([*table()[:9], "soon,1,1", *table()[10:]], {"column": 3}, "line 10: 'soon' is not a date"),
        ([*table()[:9], "2024-03-12 01:00,1,1", *table()[9:]], {"column": 3}, "line 10: the time"),
    ],
)
def test_refusals(write, lines, keys, words):
    assert words in refused(write(lines), **keys)


def test_a_log_of_changes_that_breaks_off(write):
    seconds = np.cumsum([0, 30, 120, 45, 200, 80, 10, 86400, 60, 400])
    path = write([f"{TIMES[0] + pd.Timedelta(seconds=s)},1.5" for s in seconds])
    assert "line 8: data are missing for 24 h" in refused(path, {"duration": "1 d"})
    assert read(path, {"duration": "1 d"}, max_gap="2 d").warnings == []


@pytest.mark.parametrize(
    ("header", "stamp", "keys"),
    [
        ("time,x", "%F %T", {}),
        ("Date,Hour,Minute,x", "%F,%H,%M", {}),
        ("a,b,c,x", "%F,%H,%M", {"time_column": "a+b+c"}),
        ("YYYYMMDD,HH,Min,x", "%Y%m%d,%H,%M", {}),
        ("Year,DOY,Hour,Minute,x", "%Y,%j,%H,%M", {}),
        ("time,x", "%y/%m/%d %H:%M", {}),
    ],
)
def test_stamps_in_several_columns_before_whole_numbers(write, header, stamp, keys):
    times = pd.date_range("2024-01-02", periods=96, freq="30min")
    path = write([header, *(f"{time:{stamp}},{index}" for index, time in enumerate(times))])
    values = read(path, TWO_DAYS | {"step": 1800}, **keys).series["data.value"]
    assert (values.index[0], values.tolist()) == (times[0], list(range(96)))


@pytest.mark.parametrize(("row", "cell"), [(5, '""'), (5, ""), (0, "#N/A"), (0, "---")])
def test_a_missing_value_in_a_lone_column_moves_no_row(write, row, cell):
    lines = [cell if index == row else str(index) for index in range(24)]
    result = read(write(["x", *lines]), {"duration": "1 d"}, interval="1 h")
    assert result.series["data.value"].tolist()[6:] == list(range(6, 24))
    assert f"gaps at line {row + 2}" in result.warnings[0]


@pytest.mark.parametrize("midnight", ["24", "00"])
def test_hours_that_end_at_midnight_mark_ends(write, midnight):
    hours = [*(f"{hour:02}" for hour in range(1, 24)), midnight]
    path = write([f"2024-03-12 {hour}:00,{index}" for index, hour in enumerate(hours)])
    values = read(path, {"duration": "1 d"}).series["data.value"]
    assert (values.index[0], values.tolist()) == (TIMES[0], list(range(24)))


def test_units_and_zones_in_headings(write):
    def headed(header):
        return write(table(header=[header]))

    assert "an amount and not a rate" in refused(headed("t,a,E [kWh]"), column=3, unit="W")
    assert "says kW, not W" in read(headed("t,a,Power_kW"), column=3, unit="W").warnings[0]
    assert "says °F" in read(headed("t,a,Temp °F (no. 7)"), column=3, unit="degC").warnings[0]
    data = {"type": "DataReader", "file": headed('"Date Time, GMT-04:00",a,b'), "column": 3}
    components = {"weather": {"type": "Weather", "file": "sample:greensboro"}, "data": data}
    series = simulate(components, start="12 Mar", duration="1 d").series
    np.testing.assert_allclose(series["data.value"], VALUES[1:25])
