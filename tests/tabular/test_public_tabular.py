"""A data component that is written with the public names alone."""

import numpy as np
import pandas as pd
import pytest

import trnpy
from trnpy.tabular import Dialect, Playback, decode_text, read_plain_series, read_time_series

METER = "Time (UTC+1);Import [kW];Export [kW]\n" + "".join(
    f"01.03.2024 {hour:02d}:00;{hour},5;{'n/a' if hour == 2 else '0,25'}\n" for hour in range(6)
)


class NetMeter(trnpy.Forcing, register=False):
    file = trnpy.File(doc="A meter's export")
    net = trnpy.Output("kW", doc="Import less export")

    def setup(self):
        columns = [read_time_series(self.file, name) for name in ("Import", "Export")]
        for series in columns:
            series.check_unit("kW", self.warn)
        self._playbacks = [Playback(series, self.warn) for series in columns]
        self.set_beginning(self._playbacks[0].beginning)

    def edges(self, timeline):
        return np.concatenate([each.edges(timeline, self.warn) for each in self._playbacks])

    def sample(self, timeline, inputs):
        bought, sold = (each.sample(timeline) for each in self._playbacks)
        return {"net": bought - sold}


@pytest.fixture
def meter(tmp_path):
    path = tmp_path / "meter.csv"
    path.write_text(METER, "utf-8")
    return path


def run_meter(path, duration):
    components = {"meter": {"type": NetMeter, "file": str(path)}}
    simulation = {"duration": duration, "step": "1 h"}
    return trnpy.run(trnpy.Deck(simulation=simulation, components=components))


def test_a_component_of_two_columns(meter):
    result = run_meter(meter, "6 h")
    assert result.series["meter.net"].tolist() == pytest.approx(np.arange(6) + 0.25)
    assert any("meter.csv: gaps at line 4" in str(each) for each in result.warnings)


def test_a_run_beyond_the_data_is_refused(meter):
    with pytest.raises(trnpy.DeckError, match=r"meter\.csv has data from"):
        run_meter(meter, "2 d")


def test_what_a_series_tells(meter):
    series = read_time_series(meter, "Export", time_shift=60.0)
    assert (series.label, series.axis, series.unit) == ("meter.csv", "dated", "kW")
    assert (series.interval, series.utc_offset, series.ratio_unit) == (3600, 1, "")
    assert series.times[0] == pd.Timestamp("2024-03-01 00:01").timestamp()
    np.testing.assert_array_equal(series.values, [0.25, 0.25, np.nan, 0.25, 0.25, 0.25])
    with pytest.raises(ValueError, match="read-only"):
        series.values[0] = 9.0
    with pytest.raises(trnpy.ParameterError, match="says kW, not W"):
        series.check_unit("W", pytest.fail)


def test_a_frame_without_stamps():
    series = read_time_series(pd.DataFrame({"RH [%]": [40, -1, 60]}), interval=600, missing=[-1])
    assert (series.axis, series.unit, series.ratio_unit) == ("elapsed", "", "%")
    np.testing.assert_array_equal([series.times, series.values], [[0, 600, 1200], [40, np.nan, 60]])


def test_bare_numbers(tmp_path):
    path = tmp_path / "draw.dat"
    path.write_text("title\n1 1.5D1\n2 20 ! noon\n", "utf-8")
    assert read_plain_series(str(path), 2, header_lines=1, interval=60).values.tolist() == [15, 20]
    with pytest.raises(trnpy.TrnpyError, match="counts from 1"):
        read_plain_series(path, 0, header_lines=1, interval=60)


def test_wrong_arguments_are_refused(meter):
    series = read_time_series(meter, "Import")
    for keys in ({"interpolation": "cubic"}, {"stamps": "begin"}, {"repeat": False}):
        with pytest.raises(trnpy.ParameterError, match=f"^{next(iter(keys))}: "):
            Playback(series, pytest.fail, **keys)
    with pytest.raises(trnpy.ParameterError, match="'point', 'comma'"):
        Dialect(decimal=",")
    with pytest.raises(trnpy.TrnpyError, match="above 0"):
        read_time_series(meter, "Import", interval=-60)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_text_is_decoded(encoding):
    assert decode_text("20 °C\r\n".encode(encoding)) == "20 °C\n"
