"""The layouts of publishers, meters and loggers, with made-up numbers, are read as they stand."""

import json

import numpy as np
import pandas as pd
import pytest
from support import refusal, simulate

HOURS = pd.date_range("2022-07-04", periods=48, freq="h")
HOUR = pd.Timedelta(hours=1)
VALUES = np.round(200 + 150.5 * np.sin(np.arange(48)), 1)
ROWS = list(zip(HOURS, VALUES, strict=True))
# Its standard time is 5 h behind UTC.
WEATHER = {"type": "Weather", "file": "sample:greensboro"}


@pytest.fixture
def write(tmp_path):
    def write(lines):
        (tmp_path / "export.csv").write_text("\n".join(lines) + "\n", "utf-8")
        return tmp_path / "export.csv"

    return write


def reader(file, **keys):
    return {"data": {"type": "DataReader", "file": file, **keys}}


def assert_starts_at(file, utc, **keys):
    """Beside weather, whose clock the run keeps, the first value's hour begins at `utc`."""
    start = pd.Timestamp(utc) - 5 * HOUR
    components = reader(file, **keys) | {"weather": WEATHER}
    result = simulate(components, start=f"{start:%Y-%m-%d %H:%M}", duration="1 d", step="1 h")
    assert result.warnings == []
    np.testing.assert_allclose(result.series["data.value"], VALUES[:24])
    return result


def entso_e(unit="EUR/MWh"):
    rows = (f'"{t:%d.%m.%Y %H:%M} - {t + HOUR:%d.%m.%Y %H:%M}","{v}","EUR",' for t, v in ROWS)
    return [f'"MTU (CET/CEST)","Day-ahead Price [{unit}]","Currency","BZN|AT"', *rows]


def test_entso_e(write):
    result = assert_starts_at(write(entso_e()), "2022-07-03 22:00", column="Day-ahead Price")
    assert result.units["data.value"] == "EUR/MWh"


def test_entso_e_with_slashes_and_zone_names_where_the_clock_changes(write):
    starts = pd.date_range("2023-10-28", periods=72, freq="h", tz="Europe/Berlin")

    def stamp(time):
        is_twice = time.day == 29 and time.hour == 2
        return f"{time:%d/%m/%Y %H:%M:%S}" + f" ({time.tzname()})" * is_twice

    rows = [f"{stamp(t)} - {stamp(t + HOUR)},BZN|AT,{i}" for i, t in enumerate(starts)]
    file = write(["MTU (CET/CEST),Area,Day-ahead Price (EUR/MWh)", *rows])
    result = simulate(reader(file), duration="3 d", step="1 h")
    assert result.warnings == []
    np.testing.assert_allclose(result.series["data.value"], np.arange(72))


def test_nord_pool(write):
    rows = [f"{t:%d-%m-%Y};{t.hour:02d} - {(t.hour + 1) % 24:02d};1,5;{v}" for t, v in ROWS]
    lines = ["Elspot Prices in NOK/MWh", "Data was last updated 06-07-2022", ";Hours;SYS;Oslo"]
    file = write([*lines, *(row.replace(".", ",") for row in rows)])
    assert (
        assert_starts_at(file, "2022-07-03 22:00", column="Oslo").units["data.value"] == "NOK/MWh"
    )


def test_nord_pools_portal(write):
    rows = [f"{t:%d.%m.%Y %H:%M:%S};{t + HOUR:%d.%m.%Y %H:%M:%S};{v}" for t, v in ROWS]
    file = write(["Delivery Start (CET);Delivery End (CET);SE3 Price (EUR)", *rows])
    assert assert_starts_at(file, "2022-07-03 22:00").units["data.value"] == "EUR/MWh"


def test_cams(write):
    head = ["# Title: radiation", "# Time reference: Universal time (UT)", "#"]
    rows = [f"{t:%Y-%m-%dT%H:%M:%S}.0/{t + HOUR:%Y-%m-%dT%H:%M:%S}.0;900.0;{v}" for t, v in ROWS]
    file = write([*head, "# Observation period;TOA;GHI", *rows])
    assert assert_starts_at(file, "2022-07-04", column="GHI").units["data.value"] == "Wh/m2"


def test_pvgis(write):
    head = ["Latitude (decimal degrees):\t36.1", "Radiation database:\tPVGIS-ERA5", "", ""]
    rows = [f"{t:%Y%m%d:%H}30,{v},10.0,21.5" for t, v in ROWS]
    legend = ["", "G(i): Global irradiance on the inclined plane (plane of the array) (W/m2)"]
    file = write([*head, "time,G(i),H_sun,T2m", *rows, *legend])
    assert assert_starts_at(file, "2022-07-04", column="G(i)").units["data.value"] == "W/m2"


def open_meteo(offset, zone):
    head = "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation"
    rows = [f"{t:%Y-%m-%dT%H:%M},{v / 10:.2f},{v}" for t, v in ROWS]
    site = f"36.1,-79.95,273.0,{offset},{zone},X"
    return [head, site, "", "time,temperature_2m (°C),shortwave_radiation (W/m²)", *rows]


@pytest.mark.parametrize(
    ("offset", "zone", "utc"),
    [(0, "GMT", "2022-07-03 23:00"), (-14400, "America/New_York", "2022-07-04 03:00")],
)
def test_open_meteos_radiation_is_the_mean_of_the_hour_before(write, offset, zone, utc):
    assert_starts_at(write(open_meteo(offset, zone)), utc, column="shortwave_radiation")


def test_open_meteo_as_json(write):
    hourly = {"time": [f"{t:%Y-%m-%dT%H:%M}" for t in HOURS], "direct_radiation": list(VALUES)}
    units = {"time": "iso8601", "direct_radiation": "W/m²"}
    data = {"latitude": 36.1, "utc_offset_seconds": 0, "hourly_units": units, "hourly": hourly}
    assert_starts_at(write([json.dumps(data)]), "2022-07-03 23:00")


def test_surfrad(write):
    rows = [
        f" {t:%Y %j} {t.month} {t.day} {t.hour} 0 {t.hour}.000 45.00 {v} 0 1.0 0" for t, v in ROWS
    ]
    file = write([" Somewhere", "   36.10   79.95  273 m version 1", *rows])
    assert_starts_at(file, "2022-07-03 23:00", column="dw_solar")


@pytest.mark.parametrize(
    ("heading", "stamp", "utc"),
    [
        ("time", lambda t: f"{t} UTC", "2022-07-04 00:00"),
        ("time", lambda t: f"{t} CEST", "2022-07-03 22:00"),
        ("time", lambda t: f"{t} PDT", "2022-07-04 07:00"),
        ("time", lambda t: f"{t} Asia/Kolkata", "2022-07-03 18:30"),
        ("time", lambda t: f"{t:%Y-%m-%dT%H:%M}+09:00[Asia/Tokyo]", "2022-07-03 15:00"),
        ("time (Europe/London)", str, "2022-07-03 23:00"),
        ("# Time zone: UTC+2\ntime", str, "2022-07-03 22:00"),
        ("timestamp", lambda t: t.value // 10**6, "2022-07-04 00:00"),
        ("timestamp", lambda t: t.value // 10**9, "2022-07-04 00:00"),
        ("time", lambda t: t.value, "2022-07-04 00:00"),
        ("Year,DOY,MST", lambda t: f"{t.year},{t.day_of_year},{100 * t.hour}", "2022-07-04 07:00"),
        ("Year,DOY,hhmm", lambda t: f"{t:%Y,%j,%H%M}", "2022-07-04 05:00"),
        ("HourUTC", str, "2022-07-04 00:00"),
        ("Fecha,Hora", lambda t: f"{t:%Y/%m/%d},{t.hour + 1}", "2022-07-04 05:00"),
        ("Interval end", str, "2022-07-04 04:00"),
        ("Date,Period", lambda t: f"{t:%Y-%m-%d,%H:%M}-{t + HOUR:%H:%M}", "2022-07-04 05:00"),
    ],
)
def test_stamps_and_zones(write, heading, stamp, utc):
    file = write([f"{heading},power", *(f"{stamp(t)},{v}" for t, v in ROWS)])
    assert_starts_at(file, utc, column="power")


def test_a_zones_name_that_several_countries_use_is_refused(write):
    file = write(["time,power", *(f"{t} IST,{v}" for t, v in ROWS)])
    assert "'IST' does not tell one time zone" in refusal(reader(file), duration="1 d")
    assert_starts_at(file, "2022-07-03 18:30", timezone="Asia/Kolkata")


def test_the_decks_zone_goes_before_the_files_with_a_warning(write):
    file = write(open_meteo(0, "GMT"))
    keys = {"column": "temperature_2m", "timezone": "UTC-5"}
    (warning,) = simulate(reader(file, **keys), duration="1 d").warnings
    assert "gives its zone as UTC+0, but it was read in UTC-5" in warning


def test_rows_of_several_quantities(write):
    kinds = (("Feed-in", 0.0), ("Consumption", 1.0))
    rows = [f"DE0042;{t:%d.%m.%Y %H:%M};{k};{v * f};kWh" for t, v in ROWS for k, f in kinds]
    file = write(["Meter;Time;Register;Value;Unit", *rows])
    message = refusal(reader(file, column="Value"), duration="1 d")
    assert "'Register' is 'Feed-in', 'Consumption'" in message
    assert "where: Register = Feed-in" in message
    for keys in ({"column": "consumption"}, {"column": "Value", "where": "register = Consumption"}):
        result = assert_starts_at(file, "2022-07-04 05:00", **keys)
        assert result.units["data.value"] == "kWh"
    assert "Did you mean 'Feed-in'" in refusal(reader(file, where="Register = Feedn"))


def test_a_meter_with_a_row_for_each_day(write):
    head = ",".join(["Date", *(f"{hour:02d}:00" for hour in range(24))])
    days = [
        f"2022-07-0{4 + i}," + ",".join(map(str, day))
        for i, day in enumerate(VALUES.reshape(2, 24))
    ]
    assert_starts_at(write([head, *days]), "2022-07-04 05:00")


@pytest.mark.parametrize("text", ["ERR", "OPEN", "<0.5", "12 W", "OL"])
def test_text_in_the_first_row_moves_nothing_in_time(write, text):
    rows = [f"{v},{text if i == 0 else 3}" for i, v in enumerate(VALUES)]
    file = write(["power,other", *rows])
    result = simulate(reader(file, column="power", interval="1 h"), duration="2 d", step="1 h")
    np.testing.assert_allclose(result.series["data.value"], VALUES)
    message = refusal(reader(file, column="other", interval="1 h"), duration="2 d")
    assert f"line 2: 'other' is '{text}'" in message


def test_a_number_that_its_comma_cut_in_two_is_refused(write):
    file = write(["time,power", *(f"{t},{v}".replace(".", ",") for t, v in ROWS)])
    assert "'200,0' may be one number" in refusal(reader(file, column="power"), duration="1 d")


def test_a_point_that_may_part_the_thousands_is_told(write):
    file = write(["Zeit;Last", *(f"{t:%d.%m.%Y %H:%M};{1 + v / 1000:.3f}" for t, v in ROWS)])
    (warning,) = simulate(reader(file), duration="1 d").warnings
    assert "'1.200' in line 2 of 'Last' was read as 1.2, but may mean 1200" in warning
    result = simulate(reader(file, decimal="comma"), duration="1 d")
    assert (result.series["data.value"].iloc[0], result.warnings) == (1200, [])


def test_a_short_table_under_a_long_comment(write):
    head = [f"# remark {number}, of several: 1, 2, 3" for number in range(30)]
    file = write([*head, "time,power", *(f"{t},{v}" for t, v in ROWS[:2])])
    result = simulate(reader(file), duration="2 h", step="1 h")
    np.testing.assert_allclose(result.series["data.value"], VALUES[:2])


@pytest.mark.parametrize(
    ("heading", "keys"), [("air", {"unit": "K"}), ("air [K]", {}), ("air (K)", {"unit": "K"})]
)
def test_a_column_in_kelvin_is_a_temperature(write, heading, keys):
    file = write([f"time,{heading}", *(f"{t},268.15" for t in HOURS)])
    house = {"type": "SpaceLoad", "ua": "80 W/K", "temp_room": "20 degC", "temp_air": "data.value"}
    report = {"demand": "mean(house.demand)"}
    result = simulate(reader(file, **keys) | {"house": house}, report=report, duration="1 d")
    assert result.report["demand"] == pytest.approx(80 * 25)


def test_the_unit_that_a_file_states_is_used(write):
    file = write(["time,load [kW],share [%]", *(f"{t},2,50" for t in HOURS)])
    components = {
        name: {"type": "DataReader", "file": file, "column": name} for name in ("load", "share")
    }
    report = {
        "stated": {"value": "total(load.value * share.value)", "unit": "kWh"},
        "by_hand": {"value": "total(load.value * 1 kW)", "unit": "kWh"},
        "plain": "mean(load.value)",
    }
    result = simulate(components, report=report, duration="1 d")
    assert result.report == pytest.approx({"stated": 24, "by_hand": 48, "plain": 2})


def test_an_exchanges_prices_make_a_bill_in_its_currency(write):
    grid = {"type": "Grid", "demand": "2 kW", "import_price": "data.value"}
    components = reader(write(entso_e()), column="Day-ahead Price") | {"grid": grid}
    result = simulate(components, report={"bill": "total(grid.cost)"}, duration="2 d")
    assert result.report["bill"] == pytest.approx(VALUES.sum() * 0.002)


def test_entso_e_with_the_zone_after_each_range(write):
    rows = (f"{t:%d.%m.%Y %H:%M} - {t + HOUR:%d.%m.%Y %H:%M} (CET/CEST),n/e,{v}" for t, v in ROWS)
    file = write(["MTU,Marine - Actual Aggregated [MW],Solar - Actual Aggregated [MW]", *rows])
    assert assert_starts_at(file, "2022-07-03 22:00", column="Solar").units["data.value"] == "MW"


def test_a_second_table_below_the_first_is_told(write):
    daily = ["", "time,rain_sum (mm),sunrise", "2022-07-04,1.5,04:50", "2022-07-05,0.0,04:51"]
    file = write([*open_meteo(0, "GMT"), *daily])
    result = simulate(reader(file, column="temperature_2m"), duration="2 d", step="1 h")
    np.testing.assert_allclose(result.series["data.value"], VALUES / 10)
    (warning,) = result.warnings
    assert "the second table, from line 54 on, was not read" in warning


def test_registers_for_day_and_night_are_one_series(write):
    rows = [
        f"{t},{kind} {'day' if 7 <= t.hour < 22 else 'night'},{value}"
        for t, v in ROWS
        for kind, value in (("Import", v), ("Export", 0))
    ]
    file = write(["time,register,value", *rows])
    assert_starts_at(file, "2022-07-04 05:00", column="Import")
    assert "several series" in refusal(reader(file, column="night"))


def test_stamps_that_may_mark_the_ends_are_told(write):
    rows = [f"{(t + HOUR).isoformat()}+02:00;{v}" for t, v in ROWS]
    (warning,) = simulate(reader(write(["Horodate;Valeur", *rows]))).warnings
    assert "they may mark the end of each interval" in warning
    head = ["Identifiant PRM;Type de donnees;Unite", "123;Courbe de charge;W", "Horodate;Valeur"]
    assert_starts_at(write([*head, *rows]), "2022-07-03 22:00")


@pytest.mark.parametrize(
    ("price", "factor"),
    [
        ("data.value * 1.2", 1.2),
        ("max(data.value, 0)", 1),
        ("data.value / 1000", 1),
        ("data.value * 0.0012", 1.2),
        ("data.value + 0 EUR/kWh", 1),
    ],
)
def test_a_price_is_converted_once_in_any_expression(write, price, factor):
    grid = {"type": "Grid", "demand": "1 kW", "import_price": price}
    components = reader(write(entso_e()), column=2) | {"grid": grid}
    result = simulate(components, report={"bill": "total(grid.cost)"}, duration="2 d")
    assert (result.report["bill"], result.warnings) == (
        pytest.approx(VALUES.sum() * factor / 1e3),
        [],
    )


@pytest.mark.parametrize(
    ("price", "bill", "words"),
    [
        ("data.value + 0.05", "total(grid.cost)", "is in EUR/MWh by its file"),
        ("data.value", "total(grid.cost) / 1000", "converted from its file's unit already"),
    ],
)
def test_a_price_that_may_be_converted_never_or_twice_is_told(write, price, bill, words):
    grid = {"type": "Grid", "demand": "1 kW", "import_price": price}
    components = reader(write(entso_e()), column=2) | {"grid": grid}
    (warning,) = simulate(components, report={"bill": bill}).warnings
    assert words in warning


def test_stated_units_in_sums_and_shares(write):
    file = write(["time,a [kW],b_W", *(f"{t},2,500" for t in HOURS)])
    components = {n: {"type": "DataReader", "file": file, "column": n} for n in ("a", "b_W")}
    components["grid"] = {"type": "Grid", "demand": "a.value", "generation": "b_W.value"}
    report = {
        "used": {"value": "total(a.value)", "unit": "kWh"},
        "share": "total(grid.imported) / used",
        "direct": "total(grid.imported) / total(a.value)",
        "sum": "mean(a.value + b_W.value)",
    }
    expected = {"used": 2, "share": 0.75, "direct": 0.75, "sum": 2500}
    assert simulate(components, report=report).report == pytest.approx(expected)


@pytest.mark.parametrize(
    ("heading", "cell", "unit"),
    [
        ("Load (kW) (L1)", "2", "kW"),
        ("P / kW", "2", "kW"),
        ("Preis (ct/kWh) netto", "2", "ct/kWh"),
        ("price_eur_mwh", "2", "EUR/MWh"),
        ("load", "2 kW", "kW"),
        ("share", "2%", "%"),
        ("Temp min", "2", "1"),
    ],
)
def test_places_for_a_unit(write, heading, cell, unit):
    result = simulate(reader(write([f"time,{heading}", *(f"{t},{cell}" for t in HOURS)])))
    assert (result.series["data.value"].iloc[0], result.units["data.value"]) == (2, unit)


@pytest.mark.parametrize("zone", ["EDT", "-04:00", "America/New_York"])
def test_a_column_of_zones(write, zone):
    file = write(["time,Time Zone,power", *(f"{t},{zone},{v}" for t, v in ROWS)])
    assert_starts_at(file, "2022-07-04 04:00", column="power")


def test_a_zone_that_is_not_used_is_told(write):
    rows = [f"{t},{v}" for t, v in ROWS]
    file = write(["Time zone: Pacific Time (US & Canada)", "time,power", *rows])
    assert "is not understood" in simulate(reader(file)).warnings[0]
    file = write(["HourUTC,power", *rows])
    assert "may allow for already" in simulate(reader(file, time_shift="-5 h")).warnings[0]


def test_366_days_without_dates_in_a_leap_year(write):
    components = reader(write(["day", *map(str, range(1, 367))]), interval="1 d")
    result = simulate(components, start="2024-01-01", duration="366 d", step="1 d")
    assert result.series["data.value"].tolist() == list(range(1, 367))


def test_a_row_of_sums_under_counted_hours_is_no_data(write):
    file = write(["hour,power", *(f"{i},{i}" for i in range(1, 25)), ",300"])
    components = reader(file, column="power", interval="1 h", repeat="true")
    assert simulate(components, duration="2 d").series["data.value"].max() == 24


def test_cells_that_may_be_formatted_as_percent_are_told(tmp_path):
    pd.DataFrame({"share [%]": 0.5}, HOURS).to_excel(tmp_path / "shares.xlsx")
    assert "formatted as percent" in simulate(reader(tmp_path / "shares.xlsx")).warnings[0]
