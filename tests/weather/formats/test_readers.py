"""Each format against sums taken straight from the files, and against pvlib's readers."""

import numpy as np
import pytest
from pvlib import iotools
from support import shared_file

from trnpy.weather.files import read_weather
from trnpy.weather.samples import sample_path

# Yearly ghi in kWh/m2 and mean air temperature, from the notes that come with the files.
SUMS = {
    "epw_sanfrancisco_tmy3.epw": (1716, 13.8),
    "epw_denver_tmy3.epw": (1670, 10.9),
    "epw_santiago_south.epw": (1911, 15.0),
    "epw_newdelhi_tz5.5.epw": (1928, 25.6),
    "epw_ssc_30min.epw": (1693, None),
    "epw_pvgis_45N_8E.epw": (1436, None),
    "tmy2_madison_14837.tm2": (1436, 8.0),
    "tmy2_pueblo_93058.tm2": (1829, 11.7),
    "tmy2_albuquerque_23050.tm2": (2048, 13.2),
    "tmy2_seattle_24233.tm2": (1222, 10.9),
}
COMMON = ("ghi", "dni", "dhi", "temp_air", "temp_dew", "relative_humidity", "wind_speed")


def assert_site(table, meta):
    site = table.site
    assert (site.latitude, site.longitude, site.utc_offset, site.elevation) == pytest.approx(
        (meta["latitude"], meta["longitude"], meta["TZ"], meta["altitude"])
    )


@pytest.mark.parametrize("name", SUMS)
def test_published_files_give_their_sums_and_need_no_repair(name):
    table = read_weather(shared_file(f"weather/{name}"))
    ghi, temp_air = SUMS[name]
    assert table.columns["ghi"].sum() * table.interval / 3.6e6 == pytest.approx(ghi, abs=0.5)
    if temp_air is not None:
        assert table.columns["temp_air"].mean() == pytest.approx(temp_air, abs=0.05)
    assert table.repairs == ()


def test_epw_equals_pvlib():
    path = shared_file("weather/epw_newdelhi_tz5.5.epw")
    table, (data, meta) = read_weather(path), iotools.read_epw(path)
    assert_site(table, meta)
    renamed = {
        "pressure": "atmospheric_pressure",
        "infrared": "ghi_infrared",
        "opaque_cover": "opaque_sky_cover",
    }
    for name in (*COMMON, *renamed):
        np.testing.assert_array_equal(table.columns[name], data[renamed.get(name, name)])


@pytest.mark.parametrize("site", ["greensboro", "sand_point"])
def test_tmy3_equals_pvlib(site):
    path = sample_path(site)
    table, (data, meta) = read_weather(path), iotools.read_tmy3(path, encoding="latin-1")
    assert_site(table, meta)
    for name in COMMON:
        np.testing.assert_array_equal(table.columns[name], data[name])
    np.testing.assert_array_equal(table.columns["pressure"], 100 * data["pressure"])
    np.testing.assert_array_equal(table.columns["opaque_cover"], data["OpqCld (tenths)"])


def test_tmy2_equals_pvlib():
    path = sample_path("miami")
    table, (data, meta) = read_weather(path), iotools.read_tmy2(path)
    assert_site(table, meta)
    expected = {
        "ghi": data["GHI"],
        "dni": data["DNI"],
        "dhi": data["DHI"],
        "temp_air": data["DryBulb"] / 10,
        "temp_dew": data["DewPoint"] / 10,
        "relative_humidity": data["RHum"],
        "pressure": data["Pressure"] * 100,
        "wind_speed": data["Wspd"] / 10,
        "opaque_cover": data["OpqCld"],
    }
    for name, values in expected.items():
        np.testing.assert_allclose(table.columns[name], values)


def test_pvgis_radiation_is_later_than_its_stamps():
    table = read_weather(shared_file("weather/epw_pvgis_45N_8E.epw"))
    assert table.radiation_delay / 60 == pytest.approx(40, abs=1)
    assert table.instant_delay == 0
