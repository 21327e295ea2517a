"""A year's irradiation on planes, against pvlib, against TRNSYS, and across time steps."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from pvlib import iotools, irradiance, solarposition, tracking
from support import shared_file, simulate

from trnpy.weather.samples import sample_path

SKIES = {"isotropic": "isotropic", "hay_davies": "haydavies", "hdkr": "reindl", "perez": "perez"}
PLANES = {
    "tilted": {"tilt": 40},
    "east": {"tilt": 90, "azimuth": 90},
    "west": {"tilt": 90, "azimuth": 270},
    "one_axis": {"tracking": "one_axis", "max_rotation": 60},
    "two_axis": {"tracking": "two_axis"},
}
SITES = ["greensboro", "sand_point", "epw_denver_tmy3.epw", "epw_santiago_south.epw"]


def path_of(site):
    return shared_file(f"weather/{site}") if "." in site else sample_path(site)


@cache
def irradiation(site, step="1 h"):
    """A year's kWh/m2 by sky and plane."""
    components, report = {"weather": {"type": "Weather", "file": str(path_of(site))}}, {}
    for sky in SKIES:
        for plane, keys in PLANES.items():
            name = f"{sky}_{plane}"
            components[name] = {"type": "Surface", "inputs_from": "weather", "sky": sky, **keys}
            report[name] = {"value": f"total({name}.poa_global)", "unit": "kWh/m2"}
    return simulate(components, (), report, ["weather.ghi"], duration="365 d", step=step).report


@cache
def pvlib_irradiation(site):
    """The same by pvlib alone, in its usual way: with the sun at the middle of each hour."""
    path = path_of(site)
    data, meta = iotools.read_epw(path) if "." in site else iotools.read_tmy3(path)
    times = pd.date_range("2001-01-01 00:30", periods=8760, freq="h", tz="UTC")
    times -= pd.Timedelta(hours=meta["TZ"])
    sun = solarposition.get_solarposition(
        times, meta["latitude"], meta["longitude"], meta["altitude"]
    )
    zenith, azimuth = sun["apparent_zenith"], sun["azimuth"]
    # pvlib has no angles for a tracker whose sun is down at mid-hour, so it waits at the horizon.
    followed = zenith.clip(upper=90)
    turned = tracking.singleaxis(followed, azimuth, 0, 180, 60, backtrack=False)
    planes = {
        "tilted": (40, 180 if meta["latitude"] > 0 else 0),
        "east": (90, 90),
        "west": (90, 270),
        "one_axis": (turned["surface_tilt"], turned["surface_azimuth"]),
        "two_axis": (followed, azimuth),
    }
    radiation = [data[name].to_numpy() for name in ("dni", "ghi", "dhi")]
    extra = irradiance.get_extra_radiation(times)
    return {
        f"{sky}_{plane}": irradiance.get_total_irradiance(
            *angles, zenith, azimuth, *radiation, extra, albedo=0.2, model=model
        )["poa_global"].sum()
        / 1000
        for sky, model in SKIES.items()
        for plane, angles in planes.items()
    }


@pytest.mark.parametrize("site", SITES)
def test_within_0_3_percent_of_pvlib(site):
    assert irradiation(site) == pytest.approx(pvlib_irradiation(site), rel=0.003)


@pytest.mark.parametrize("site", SITES)
def test_a_minute_step_is_within_0_3_percent_of_an_hour_step(site):
    assert irradiation(site, "1 min") == pytest.approx(irradiation(site), rel=0.003)


@pytest.mark.parametrize("step", ["1 h", "15 min"])
def test_within_0_5_percent_of_trnsys(step):
    trnsys = np.loadtxt(shared_file("reference/trnsys_collector_year.txt"), skiprows=2)[1:, 3]
    components = {
        "weather": {"type": "Weather", "file": str(path_of("epw_sanfrancisco_tmy3.epw"))},
        "plane": {"type": "Surface", "inputs_from": "weather", "tilt": 45, "sky": "hdkr"},
    }
    result = simulate(components, record=["plane.poa_global"], duration="365 d", step=step)
    ours = result.series["plane.poa_global"].to_numpy()
    assert ours.mean() == pytest.approx(trnsys.mean(), rel=0.005)
    # Step by step too, which a shift in time would spoil.
    assert np.sqrt(np.mean((ours - trnsys.reshape(ours.size, -1).mean(axis=1)) ** 2)) < 10
