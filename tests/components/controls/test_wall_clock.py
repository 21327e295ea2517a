"""Named time zones, and the components that follow their clocks."""

from datetime import UTC, datetime, timedelta

import numpy as np
import pandas as pd
import pytest
from support import refusal, simulate

import trnpy
from trnpy.component.time_zones import find_zone, offsets_in_year, standard_offset
from trnpy.deck.build.steps import build_system
from trnpy.errors import BadValueError
from trnpy.solver.assembly.forcing import compute_forcing


@pytest.mark.parametrize(
    ("name", "hours"),
    [
        ("europe/dublin", 0),
        ("America/New York", -5),
        ("Australia/Sydney", 10),
        ("UTC", 0),
        ("UTC+5:30", 5.5),
        ("gmt-3", -3),
    ],
)
def test_the_standard_time_of_a_zone(name, hours):
    assert standard_offset(find_zone(name), 2024) == 3600 * hours


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("Vienna", "Europe/Vienna"),
        ("Europe/Viena", "Europe/Vienna"),
        ("UTC+25", "Write it like"),
        ("UTC+5.30", "Write it like"),
        ("UTC+5:75", "Write it like"),
        ("localtime", "Write it like"),
    ],
)
def test_an_unknown_zone_is_refused_with_advice(name, advice):
    with pytest.raises(BadValueError, match=f"is not a time zone.*{advice}"):
        find_zone(name)


def test_the_changes_of_the_european_union_are_at_one_in_utc():
    new_year = datetime(2024, 1, 1, tzinfo=UTC)
    found = offsets_in_year(find_zone("Europe/Helsinki"), new_year)
    assert [(f"{new_year + timedelta(seconds=s):%d %b %X}", o / 3600) for s, o in found] == [
        ("01 Jan 00:00:00", 2),
        ("31 Mar 01:00:00", 3),
        ("27 Oct 01:00:00", 2),
    ]


def at_site(longitude, utc_offset):
    site = {"latitude": 45, "longitude": longitude, "utc_offset": utc_offset}
    return {"sun": {"type": "Sun", "global_horizontal": 0, **site}}


def forcing(components, **simulation):
    """The edges of the intervals in seconds, and each signal in them."""
    system = build_system(trnpy.Deck(components=components, simulation=simulation))
    drive = compute_forcing(system)
    return drive.timeline.edges, drive.signals


@pytest.mark.parametrize(
    ("zone", "offset", "site", "year", "start"),
    [
        ("Europe/Lisbon", 0, {}, 2024, "2024-01-01"),
        ("Europe/Madrid", 0, at_site(-3.7, 0), 2023, "2023-01-01"),
        ("America/Chicago", -5, at_site(-86, -5), 2006, "2006-01-01"),
        ("America/Santiago", -4, {}, 2024, "2024-01-01"),
        ("Australia/Lord_Howe", 10, at_site(159, 10), 2025, "2025-01-01"),
        ("America/Denver", -7, {}, 2029, "1 Jan"),  # 2029 too starts on a Monday
        ("Pacific/Auckland", 12, {}, 2029, "1 Jan"),
    ],
)
def test_all_that_follows_the_clock_agrees_with_pandas(zone, offset, site, year, start):
    week = {"times": ["02:30", "07:10"], "weekdays": [1, 2], "weekend": [3, 4], "holidays": "4 Jul"}
    entries = {
        "day": {"type": "Schedule", "times": ["02:30", "07:10"], "values": [1, 0]},
        "year": {"type": "Schedule", "period": "1 year", "times": ["0 d", "181 d"]}
        | {"values": [1, 2]},
        "week": {"type": "WeeklySchedule", **week},
        "clock": {"type": "Clock"},
    }
    zoned = {name: entry | {"timezone": zone} for name, entry in entries.items()}
    edges, signals = forcing(zoned | site, start=start, duration="800 d", step="11 d")
    seconds = np.arange(300, edges[-1], 600)  # so an edge that is 5 min off shows
    utc = pd.Timestamp(year, 1, 1, tz="UTC") + pd.to_timedelta(seconds - 3600 * offset, "s")
    wall = utc.tz_convert(zone)
    minutes = 60 * wall.hour + wall.minute
    is_early = (minutes >= 150) & (minutes < 430)
    is_free = (wall.day_of_week >= 5) | ((wall.month == 7) & (wall.day == 4))
    expected = {
        "day.value": is_early,
        "year.value": 1 + (wall.month >= 7),
        "week.value": 2 - is_early + 2 * is_free,
        "clock.hour_of_day": wall.hour + 1,
        "clock.weekday": wall.day_of_week + 1,
        "clock.day_of_month": wall.day,
    }
    rows = np.searchsorted(edges, seconds) - 1
    for name, values in expected.items():
        np.testing.assert_array_equal(signals[name][rows], values, name)


@pytest.mark.parametrize(("start", "hours"), [("2025-03-30", 23), ("2025-10-26", 25)])
def test_the_days_on_which_the_clock_changes_have_23_and_25_hours(start, hours):
    sunday = {"type": "WeeklySchedule", "weekdays": 0, "saturday": 0, "sunday": 1}
    day_before = str(pd.Timestamp(start) - pd.Timedelta(days=1))
    components = {"s": sunday | {"timezone": "Europe/Rome"}}
    report = {"hours": "total(s.value) / 1 h"}
    result = simulate(components, report=report, start=day_before, duration="3 d", step="3 d")
    assert result.report["hours"] == pytest.approx(hours)


def test_without_weather_two_zones_share_one_clock():
    noon = {"type": "Schedule", "times": ["12:00", "13:00"], "values": [1, 0]}
    zones = {"a": "Europe/London", "b": "Europe/Athens"}
    edges, signals = forcing({k: noon | {"timezone": v} for k, v in zones.items()}, duration="1 d")
    assert [edges[signals[f"{name}.value"].argmax()] / 3600 for name in zones] == [12, 10]


@pytest.mark.parametrize(("zone", "hours"), [("Europe/Oslo", [7, 6]), ("Australia/Hobart", [6, 7])])
def test_draws_follow_the_clock_and_keep_their_total(zone, hours):
    draws = {"type": "RandomDraws", "profile": [int(hour == 7) for hour in range(24)]}
    draws |= {"timezone": zone, "flows": [6], "durations": ["1 s"], "shares": [1], "mean": 2}
    edges, signals = forcing({"d": draws})
    water, days, hour = signals["d.flow"] * np.diff(edges), *divmod(edges[:-1] // 3600, 24)
    assert water.sum() == pytest.approx(2 * 365)
    for first, expected in zip((10, 190), hours, strict=True):
        assert set(hour[(water > 0) & (abs(days - first) < 10)]) == {expected}


def test_a_wrong_zone_is_refused_and_a_distant_one_warns():
    assert "c.timezone: 'Paris' is not" in refusal({"c": {"type": "Clock", "timezone": "Paris"}})
    clock = {"c": {"type": "Clock", "timezone": "Europe/Paris"}}
    (warning,) = simulate(clock | at_site(-80, -5)).warnings
    assert "Europe/Paris, is 6 h off the run's standard time of UTC-5" in warning
