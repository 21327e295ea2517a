"""The models of the sky against files that have long-wave data. `-s` prints the errors."""

import numpy as np
import pandas as pd
import pytest
from support import refusal, shared_file, simulate

import trnpy
from trnpy.components.climate.prepared import prepare_weather
from trnpy.physics.weather import temperatures as climate
from trnpy.weather.files import read_weather

SITE = {"latitude": 50, "longitude": 15, "utc_offset": 1}


def errors(name, model):
    """In K, for each row."""
    table = read_weather(shared_file(f"weather/{name}"))
    found, given = (prepare_weather(table, each).instants["temp_sky"] for each in (model, "auto"))
    return found - given, table.columns


def test_on_a_german_year_the_error_of_the_default_does_not_depend_on_the_clouds():
    spans = {}
    for model in climate.SKY_MODELS:
        error, columns = errors("dwd_try2015_aachen.dat", model)
        eighths = columns["total_cover"] / 1.25
        clear, overcast = error[eighths <= 1].mean(), error[eighths == 8].mean()
        print(f"\n{model}: {clear:+.1f} K when clear, {overcast:+.1f} K when overcast")
        spans[model] = abs(clear - overcast)
    assert spans["berdahl_martin"] < 1 < 5 < spans["clark_allen"]


def test_nor_does_it_on_a_reanalysis_whose_clouds_are_told_by_the_diffuse_light():
    columns = read_weather(shared_file("weather/epw_pvgis_45N_8E.epw")).columns
    ghi, dhi = (columns[name].reshape(365, 24).sum(axis=1).repeat(24) for name in ("ghi", "dhi"))
    air, dew, hours = columns["temp_air"], columns["temp_dew"], np.arange(8760.0) + 1
    given, is_day = climate.sky_temperature_from_infrared(columns["infrared"]), columns["ghi"] > 20
    for cover, rows in ((0.0, dhi < 0.25 * ghi), (1.0, dhi > 0.95 * ghi)):
        ours, theirs = (
            (climate.sky_temperature(air, emissivity) - given)[rows & is_day].mean()
            for emissivity in (
                climate.berdahl_martin_emissivity(dew, hours, cover),
                climate.clark_allen_emissivity(dew, cover),
            )
        )
        print(f"\ncover {cover}: berdahl_martin {ours:+.1f} K, clark_allen {theirs:+.1f} K")
        assert abs(ours) < 1


@pytest.mark.parametrize("name", ["denver_tmy3", "sanfrancisco_tmy3", "santiago_south"])
def test_clark_allen_gives_the_infrared_that_energyplus_wrote_into_its_files(name):
    error, _ = errors(f"epw_{name}.epw", "clark_allen")
    assert np.sqrt(np.mean(error**2)) < 0.25


def night(**columns):
    times = pd.date_range("2022-11-05", periods=3, freq="h")
    frame = pd.DataFrame({"ghi": 0, "dhi": 0, "temp_air": 10, "temp_dew": 0, **columns}, times)
    return {"type": "Weather", "file": frame, "stamps": "start", "site": SITE}


@pytest.mark.parametrize(
    ("columns", "model", "emissivity"),
    [
        ({"opaque_cover": 10}, "auto", 0.724 + 0.8 * 0.276),
        ({"opaque_cover": 10}, "clark_allen", 0.7874 * 1.154),
        ({"opaque_cover": 10, "infrared": 300}, "auto", 300 / 364.48),
        ({"opaque_cover": 0, "infrared": 300}, "berdahl_martin", 0.724),
    ],
)
def test_a_named_model_takes_the_place_of_the_infrared(columns, model, emissivity):
    weather = night(**columns) | {"sky_model": model}
    found = simulate({"w": weather}, report={"sky": "mean(w.temp_sky)"}).report["sky"]
    assert found == pytest.approx(283.15 * emissivity**0.25 - 273.15, abs=0.05)


def test_a_model_without_its_clouds_is_refused():
    weather = night(infrared=300) | {"sky_model": "clark_allen"}
    message = refusal({"w": weather}, record=["w.temp_sky"])
    assert "'sky_model' is clark_allen, and it has no opaque_cover" in message


def test_the_sky_component_has_the_same_choice():
    air = {"temp_air": 10, "temp_dew": 0, "ghi": 0, "dhi": 0}
    sky = trnpy.probe("SkyTemperature", sky_model="clark_allen", **air).outputs["temp_sky"]
    assert sky == pytest.approx(283.15 * (0.7874 * 1.0595) ** 0.25 - 273.15, abs=0.02)
