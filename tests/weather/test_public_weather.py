"""A weather component that is written with the public names alone."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import trnpy
from trnpy.components.climate.source import WeatherSource
from trnpy.weather import Site, TableDescription, WeatherTable, read_weather

SITE = Site(latitude=48.0, longitude=9.0, utc_offset=1.0, elevation=300.0)


class WarmerMiami(WeatherSource, register=False):
    def setup(self):
        table = read_weather("sample:miami")
        columns = {**table.columns, "temp_air": table.columns["temp_air"] + 2.0}
        self.use(replace(table, columns=columns), "the warmer year")


class DarkYear(WeatherSource, register=False):
    def setup(self):
        columns = {"ghi": np.zeros(8760), "temp_air": np.arange(1.0, 8761) / 1000}
        self.use(WeatherTable(SITE, 3600.0, columns=columns), "the dark year")


def one_day(weather):
    deck = trnpy.Deck(
        simulation={"duration": "1 d", "step": "1 h"}, components={"weather": weather}
    )
    return trnpy.run(deck).series


def test_a_changed_file():
    changed, plain = (
        one_day({"type": WarmerMiami}),
        one_day({"type": "Weather", "file": "sample:miami"}),
    )
    np.testing.assert_allclose(changed["weather.temp_air"] - plain["weather.temp_air"], 2.0)
    np.testing.assert_array_equal(changed["weather.dni"], plain["weather.dni"])


def test_a_table_that_is_made_in_code():
    temps = one_day({"type": DarkYear})["weather.temp_air"].to_numpy()
    np.testing.assert_allclose(temps[1:], (np.arange(1, 24) + 0.5) / 1000)


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"dni": np.zeros(24)}, "give ghi"),
        ({"ghi": np.zeros(24), "temp_air": np.zeros(23)}, "temp_air has 23 values"),
        ({"ghi": np.full(24, np.nan)}, "ghi has missing values"),
    ],
)
def test_an_incomplete_table_is_refused(columns, words):
    with pytest.raises(trnpy.ParameterError, match=words):
        WeatherTable(SITE, 3600.0, columns=columns)


def test_a_description_that_its_caller_changes_gives_no_stale_table(tmp_path):
    path = tmp_path / "station.csv"
    stamps = pd.date_range("2023-06-01 01:00", periods=24, freq="h", name="time")
    pd.DataFrame({"a": 1, "b": 2}, stamps).to_csv(path)
    columns, found = {}, []
    for columns["ghi"] in "ab":
        description = TableDescription(columns=columns, site=vars(SITE), stamps="end", missing=[9])
        found.append(read_weather(str(path), description).columns["ghi"][0])
    assert found == [1, 2]


@pytest.mark.parametrize("keys", [{"columns": {"GHI": "a"}}, {"site": {"lat": 4}}, {"stamps": "x"}])
def test_a_wrong_description_is_refused(keys):
    with pytest.raises(trnpy.ParameterError, match=f"^{next(iter(keys))}: "):
        TableDescription(**keys)


def test_the_light_names_need_no_pandas():
    code = (
        "import sys; from trnpy.tabular import Dialect, decode_text; "
        "from trnpy.weather import STANDARD_WIND_HEIGHT, Site, WeatherTable; "
        "sys.exit('pandas' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], timeout=60).returncode == 0
