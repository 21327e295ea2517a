"""Generated years and clear days, as a run reports them."""

import numpy as np
import pandas as pd
import pytest
from pvlib.location import Location
from support import refusal, simulate

import trnpy
from trnpy.physics.weather import MONTH_DAYS
from trnpy.physics.weather.hourly_year import _MONTH_HOURS, monthly_means

DAILY = 0.024  # kWh/m2/d in one W/m2
SAMPLES = {
    "greensboro": {"latitude": 36.1, "longitude": -79.95, "utc_offset": -5, "elevation": 273},
    "miami": {"latitude": 25.8, "longitude": -80.27, "utc_offset": -5, "elevation": 2},
    "sand_point": {"latitude": 55.32, "longitude": -160.52, "utc_offset": -9, "elevation": 7},
}
GHI = np.array([2.41, 3.06, 4.25, 5.41, 5.64, 6.25, 6.08, 5.61, 4.43, 3.59, 2.43, 2.24])
TEMP = np.array([0.3, 5.0, 11.4, 14.7, 19.0, 23.6, 25.4, 24.8, 20.1, 13.1, 10.8, 4.2])
# Latitude, longitude, zone, and made-up means of the right size.
PLACES = {
    "north": (36.1, -79.95, -5, GHI, TEMP),
    "south": (-36.1, 147, 10, np.roll(GHI, 6), np.roll(TEMP, 6)),
    "utc_clock": (-36.1, 147, 0, np.roll(GHI, 6), np.roll(TEMP, 6)),
    "equator": (0, 37, 3, [5.5] * 12, [24] * 12),
    "arctic": (69.7, 19, 1, [0.03, 0.5, 1.7, 3.5, 4.6, 5, 4.4, 3, 1.7, 0.6, 0.08, 0.005], TEMP - 9),
    "pole": (-90, 0, 0, [9, 5.2, 0.9, 0, 0, 0, 0, 0, 0.1, 3.3, 8.1, 10.4], -TEMP - 28),
}


def generated(place="north", **changes):
    latitude, longitude, zone, ghi, temp = PLACES[place]
    site = {"latitude": latitude, "longitude": longitude, "utc_offset": zone}
    entry = {"site": site, "monthly_ghi": ghi, "monthly_temp_air": temp, "daily_range": 9} | changes
    lists = {key: each.tolist() for key, each in entry.items() if isinstance(each, np.ndarray)}
    return {"type": "SyntheticWeather"} | entry | lists


def clear(**changes):
    site = {"latitude": 43, "longitude": -89.4, "utc_offset": -6, "elevation": 270}
    return {"type": "ClearSkyWeather", "site": site, "temp_mean": 21, "daily_range": 12} | changes


def run(weather, outputs, **simulation):
    """These outputs as arrays, with `roof` for the irradiance on a slope of 35 degrees."""
    components = {"w": weather, "roof": {"type": "Surface", "inputs_from": "w", "tilt": 35}}
    record = ["roof.poa_global" if name == "roof" else f"w.{name}" for name in outputs.split()]
    result = simulate(
        components, record=record, **{"duration": "365 d", "step": "1 h"} | simulation
    )
    assert result.warnings == []
    return [result.series[name].to_numpy() for name in record]


@pytest.mark.parametrize("distribution", ["bendt", "gordon_reddy"])
@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("seed", [0, 7])
def test_the_means_are_kept_and_no_hour_exceeds_the_sky(place, seed, distribution):
    entry = generated(place, seed=seed, distribution=distribution, monthly_humidity=70)
    outputs = "ghi dni dhi dni_extra solar_zenith temp_air temp_sky"
    ghi, dni, dhi, extra, zenith, temp, sky = run(entry, outputs)
    cosine = np.maximum(np.cos(np.radians(zenith)), 0)
    assert DAILY * monthly_means(ghi) == pytest.approx(entry["monthly_ghi"], abs=1e-9)
    assert monthly_means(temp) == pytest.approx(entry["monthly_temp_air"], abs=1e-9)
    assert (ghi <= 0.88 * extra * cosine + 10 * (abs(zenith - 90) < 6) + 1e-9).all()
    assert (dni <= 0.91 * extra).all() and dni.min() >= 0 and dhi.min() >= 0
    assert dni * cosine + dhi == pytest.approx(ghi, abs=1e-6)
    assert (sky <= temp + 1e-9).all()


@pytest.mark.parametrize("step", ["15 min", "1 d"])
def test_the_means_hold_at_any_step(step):
    entry = generated()
    result = simulate({"w": entry}, record=["w.ghi", "w.temp_air"], duration="365 d", step=step)
    months = np.repeat(np.arange(12), MONTH_DAYS * (len(result.series) // 365))
    means = result.series.groupby(months).mean()
    assert DAILY * means["w.ghi"].to_numpy() == pytest.approx(GHI, abs=1e-9)
    assert means["w.temp_air"].to_numpy() == pytest.approx(TEMP, abs=1e-9)


@pytest.mark.parametrize("share", [0.3, 0.5, 1.0])
def test_the_optional_means_are_kept(share):
    winds, humidities = np.linspace(2, 4, 12), np.linspace(40, 95, 12)
    entry = generated(
        monthly_dhi=share * GHI, monthly_wind_speed=winds, monthly_humidity=humidities
    )
    ghi, dhi, wind, humidity = run(entry, "ghi dhi wind_speed relative_humidity")
    assert DAILY * monthly_means(ghi) == pytest.approx(GHI, abs=1e-9)
    assert DAILY * monthly_means(dhi) == pytest.approx(share * GHI, abs=1e-9)
    assert monthly_means(wind) == pytest.approx(winds, abs=0.002)
    assert monthly_means(humidity) == pytest.approx(humidities, abs=0.05)
    assert humidity.max() <= 100 + 1e-9


def test_a_seed_fixes_the_year():
    """A stored result, which every platform must give."""
    ghi, temp = run(generated(seed=1), "ghi temp_air")
    assert [ghi[3996], ghi[8004], temp[4000]] == pytest.approx(
        [659.294956751, 455.848964808, 27.684832849], rel=1e-9
    )
    assert not np.allclose(ghi, run(generated(seed=2), "ghi")[0])
    assert (
        ghi == run(generated(seed=1, monthly_temp_air=15, monthly_wind_speed=3), "ghi")[0]
    ).all()


def test_a_part_of_the_year_is_that_part_of_the_whole():
    (part,) = run(generated(), "ghi", start="10 d", duration="2 d")
    assert part == pytest.approx(run(generated(), "ghi")[0][240:288])


def test_the_afternoon_is_warmest_by_the_sun_whatever_the_clock():
    (temp,) = run(generated("utc_clock", temp_deviation=0), "temp_air")
    course = temp.reshape(365, 24).mean(0)
    assert (course.argmax() + 0.5 + 147 / 15) % 24 == pytest.approx(15, abs=0.6)
    assert np.ptp(course) == pytest.approx(9, rel=0.02)  # hourly means miss the very peak


def from_sample(name, with_diffuse=False, **changes):
    """A sample year's figures, and those of ten years generated from its monthly means."""
    outputs = "ghi dhi temp_air relative_humidity roof temp_sky"

    def figures(ghi, dhi, temp, humidity, roof, sky):
        degree_days = np.maximum(18.3 - temp.reshape(365, 24).mean(1), 0).sum()
        return [roof.sum(), np.maximum(roof - 400, 0).sum(), dhi.sum(), degree_days, sky.mean()]

    real = run({"type": "Weather", "file": f"sample:{name}"}, outputs)
    ghi, dhi, temp, humidity = map(monthly_means, real[:4])
    ranges = np.array([np.ptp(real[2][month].reshape(-1, 24).mean(0)) for month in _MONTH_HOURS])
    means = {"monthly_ghi": DAILY * ghi, "monthly_temp_air": temp, "monthly_humidity": humidity}
    means |= {"monthly_dhi": DAILY * dhi} if with_diffuse else {}
    entry = generated(site=SAMPLES[name], daily_range=ranges, **means, **changes)
    years = [figures(*run(entry | {"seed": seed}, outputs)) for seed in range(10)]
    return np.array(figures(*real)), np.array(years)


@pytest.mark.parametrize("with_diffuse", [False, True])
@pytest.mark.parametrize("name", SAMPLES)
def test_a_generated_year_stands_in_for_the_real_one(name, with_diffuse):
    real, years = from_sample(name, with_diffuse)
    errors = 100 * (years / real - 1)
    for index, label in enumerate(["roof", "above 400 W/m2", "diffuse", "degree-days"]):
        print(f"{name}, {label}: {errors[:, index].min():+.1f} to {errors[:, index].max():+.1f} %")
    print(f"{name}, sky: {years[:, 4].mean() - real[4]:+.1f} K")
    assert abs(errors[:, 0]).max() < 3 and abs(errors[:, 1:3]).max() < 10
    assert abs(years[:, 3] - real[3]).max() < 100  # K d
    assert abs(years[:, 4] - real[4]).max() < 1.5  # K


@pytest.mark.parametrize("name", SAMPLES)
def test_gordon_and_reddys_narrower_days_give_less_strong_sun(name):
    real, narrow = from_sample(name, distribution="gordon_reddy")
    errors = 100 * (narrow / real - 1)
    print(f"{name}, gordon_reddy:", errors.min(0)[:3].round(1), errors.max(0)[:3].round(1))
    assert narrow[:, 1].max() < from_sample(name)[1][:, 1].min()


@pytest.mark.parametrize(
    ("changes", "advice"),
    [
        ({"monthly_ghi": GHI * 3.6}, "If they are in MJ/m2/d"),
        ({"monthly_ghi": GHI / DAILY}, "If they are in W/m2"),
        ({"monthly_ghi": GHI * 1000}, "If they are in Wh/m2/d"),
        ({"monthly_ghi": GHI * MONTH_DAYS}, "monthly totals"),
        ({"monthly_ghi": GHI / 24}, "far less than any climate"),
        ({"monthly_ghi": np.roll(GHI, 6)}, "other hemisphere"),
        ({"monthly_ghi": np.where(GHI == 4.25, 9.0, GHI)}, "Mar has 9 kWh/m2/d"),
        ({"monthly_ghi": GHI[:11]}, "Give 12"),
        ({"monthly_dhi": GHI + 0.1}, "to all of monthly_ghi"),
        ({"monthly_dhi": 0}, "from 5 %"),
        ({"monthly_temp_air": TEMP * 1.8 + 32}, "degF or K"),
        ({"monthly_temp_air": np.roll(TEMP, 6)}, "sign of site.latitude"),
        ({"monthly_humidity": 0.7}, "above 1"),
        ({"seed": 1.5}, "whole number"),
        ({"site": {"latitude": 36}}, "longitude"),
    ],
)
def test_impossible_means_are_refused(changes, advice):
    assert advice in refusal({"w": generated(**changes)})


def test_the_wrong_pole_is_recognised():
    site = {"latitude": -69.7, "longitude": 19, "utc_offset": 1}
    assert "other hemisphere" in refusal({"w": generated("arctic", site=site)})


def test_means_may_carry_their_units():
    entry = generated(
        monthly_ghi=[f"{3.6 * each} MJ/m2/d" for each in GHI], monthly_temp_air="50 degF"
    )
    ghi, temp = run(entry, "ghi temp_air")
    assert DAILY * monthly_means(ghi) == pytest.approx(GHI)
    assert temp.mean() == pytest.approx(10)


def test_more_beam_than_a_low_sun_gives_is_a_warning():
    entry = generated("arctic", monthly_dhi=0.4 * np.array(PLACES["arctic"][3]))
    (warning,) = simulate({"w": entry}).warnings
    assert "was raised" in warning and "in Jan" in warning


@pytest.mark.parametrize(
    ("entry", "output", "needed"),
    [(generated(), "wind_speed", "monthly_wind_speed"), (clear(), "temp_sky", "mean_humidity")],
)
def test_an_output_without_data_names_what_it_needs(entry, output, needed):
    with pytest.raises(trnpy.DeckError, match=needed):
        run(entry, output)


@pytest.mark.parametrize("step", ["1 h", "1 min"])
def test_a_clear_day_is_duffie_and_beckmans_example_2_8_2(step):
    """The book goes by mid-hour angles and a simpler orbit, with no refraction."""
    entry = clear(climate="midlatitude_summer", mean_humidity=60, mean_wind=2)
    outputs = "ghi dhi temp_air relative_humidity wind_speed"
    ghi, dhi, *air = run(entry, outputs, start="22 Aug", duration="1 d", step=step)
    assert 0.0864 * ghi.mean() == pytest.approx(22.8, rel=0.015)
    assert 0.0864 * (ghi - dhi).mean() == pytest.approx(19.0, rel=0.015)
    assert [each.mean() for each in air] == pytest.approx([21, 60, 2])
    assert np.ptp(air[0]) == pytest.approx(12, rel=0.02)


def test_a_clear_year_is_near_that_of_ineichen():
    """With a Linke turbidity of 4, as for slightly hazy air."""
    times = pd.date_range("2001-01-01 00:30", periods=8760, freq="h", tz="Etc/GMT+6")
    theirs = Location(43, -89.4, altitude=270).get_clearsky(times, linke_turbidity=4)["ghi"]
    assert run(clear(), "ghi")[0].mean() == pytest.approx(theirs.mean(), rel=0.05)


@pytest.mark.parametrize(("latitude", "is_lit"), [(80, True), (-80, False), (90, True)])
def test_a_clear_midsummer_beyond_the_polar_circles(latitude, is_lit):
    entry = clear(site={"latitude": latitude, "longitude": 0, "utc_offset": 0})
    assert ((run(entry, "ghi", start="21 Jun", duration="1 d")[0] > 0) == is_lit).all()


def test_a_site_above_the_fit_is_a_warning():
    site = {"latitude": -16.5, "longitude": -68.2, "utc_offset": -4, "elevation": 3600}
    (warning,) = simulate({"w": clear(site=site)}).warnings
    assert "2500 m" in warning
