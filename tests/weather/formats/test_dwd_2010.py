"""The clocks of the radiation in DWD's test reference years of 2010."""

from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest
from years import run, saved, summary

from trnpy.physics.solar import solar_orbit

LATITUDE, LONGITUDE = 52.0, 8.0
HEADER = [
    "TRY99   A made-up region",
    "Lage: 52°00'N <- B.   8°00'O <- L.   50 Meter über NN",
    "RG IS MM DD HH N WR WG t p x RF W B D IK A E IL",
    "***",
]


def cloudless(tmp_path, is_solar, code):
    """Hourly means in true solar time, or else means around the stamps in MEZ."""
    hours = np.arange(8760)
    sun = solar_orbit(365.5 + hours / 24)
    behind = 1 - (LONGITUDE + sun.equation_of_time) / 15
    middles = hours % 24 + np.where(is_solar, 0.5, 1 - behind)
    angles = np.radians(15 * (middles - 12 + np.linspace(-0.45, 0.45, 10)[:, np.newaxis]))
    north, tilt = np.radians(LATITUDE), np.radians(sun.declination)
    height = (np.sin(north) * np.sin(tilt) + np.cos(north) * np.cos(tilt) * np.cos(angles)).clip(0)
    beam, diffuse = (850 * height**1.3).mean(axis=0), (120 * height**0.8).mean(axis=0)
    days = (np.datetime64("2001-01-01") + hours // 24).tolist()
    rows = (
        f"9 1 {day.month} {day.day} {hour % 24 + 1} 0 0 2 10 1000 5 70 0 {b:.0f} {d:.0f} {ik} "
        "300 -350 9"
        for day, hour, b, d, ik in zip(days, hours, beam, diffuse, code + 0 * hours, strict=True)
    )
    return saved(tmp_path, [*HEADER, *rows]), (beam.round() + diffuse.round()).sum() / 1000


SUMMER = abs(np.arange(8760) // 24 - 180) < 60


@pytest.mark.parametrize(
    ("is_solar", "code"),
    [(True, 1), (False, 9), (SUMMER, np.where(SUMMER, 1, 9))],
    ids=["measured", "computed", "mixed"],
)
def test_the_light_centres_on_the_suns_noon_in_each_season(tmp_path, is_solar, code):
    file, ghi = cloudless(tmp_path, is_solar, code)
    year = run(file)
    assert year.warnings == []
    assert year.report["ghi"] == pytest.approx(ghi, rel=1e-6)
    assert year.report["east"] == pytest.approx(year.report["west"], rel=0.01)
    ghi = year.series["w.ghi"].to_numpy().reshape(365, 24)
    # The sun is 14 min late on 11 February, 6 min late on 26 July and 16 min early on 3 November.
    for day, late in ((41, 14.2), (206, 6.5), (306, -16.4)):
        centre = 60 * np.average(np.arange(24) + 0.5, weights=ghi[day])
        assert centre == pytest.approx(720 + 4 * (15 - LONGITUDE) + late, abs=2)


def test_a_time_shift_takes_the_place_of_the_correction(tmp_path):
    file, _ = cloudless(tmp_path, False, 9)
    assert summary(file, time_shift="30 min")["sun_lag"] == pytest.approx(0, abs=1)


@pytest.mark.slow
@pytest.mark.parametrize("region", range(1, 16))
def test_the_published_years_line_up_with_the_sun(region):
    if not (spec := find_spec("demandlib")):
        pytest.skip("needs demandlib, which holds the files")
    found = summary(next(Path(spec.origin).parent.rglob(f"TRY2010_{region:02d}_Jahr.dat")))
    assert found["warnings"] == []
    assert abs(found["sun_lag"]) < 4
