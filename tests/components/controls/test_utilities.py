"""Weekly schedules, random draws, delays and tables."""

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator
from support import refusal, simulate

import trnpy
from trnpy.numerics import interpolate_2d

OFFICE = {
    "type": "WeeklySchedule",
    "times": ["08:00", "17:30"],
    "weekdays": [4, 2],
    "friday": [3, 2],
    "weekend": 1,
}


@pytest.mark.parametrize("start", ["1 Jan", "2024-02-20 12:00"])
def test_a_week_against_pandas_calendar(start):
    keys = {"holidays": "24 December to 2 Jan, 1 May", "on_holidays": 0}
    found = simulate({"s": OFFICE | keys}, start=start, duration="1 year").series["s.value"]
    index = found.index
    open_share = np.clip(17.5 - index.hour, 0, 1) * (index.hour >= 8)
    expected = np.where(
        index.day_of_week < 5, 2 + open_share * np.where(index.day_of_week == 4, 1, 2), 1
    )
    days = index.strftime("%m%d")
    expected[(days >= "1224") | (days <= "0102") | (days == "0501")] = 0
    assert found.tolist() == pytest.approx(expected)


def test_a_holiday_with_a_year_comes_once_and_is_like_a_sunday():
    parts = {"s": OFFICE | {"holidays": "2024-04-01"}}
    found = simulate(parts, start="2024-01-01", duration="2 year").series["s.value"]
    assert found[["2024-04-01 12:00", "2025-04-01 12:00"]].tolist() == pytest.approx([1, 4])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"holidays": "31 Apr"}, "'31 Apr' is not a date"),
        ({"holidays": "1/5"}, "is not a date"),
        ({"holidays": "2024-05-01 to 3 May"}, "to both ends or to none"),
        ({"holidays": "1 May 2024"}, "the run has none"),
        ({"friday": [1, 2, 3]}, "it has 3 values, but 'times' has 2"),
        ({"on_holidays": 0}, "no effect"),
    ],
)
def test_a_schedule_is_refused(keys, message):
    assert message in refusal({"s": OFFICE | keys})


def draws(simulation=(), **keys):
    parts = {"taps": {"type": "RandomDraws", "mean": "200 kg/d", **keys}}
    return simulate(parts, **{"duration": "1 year", **dict(simulation)}).series["taps.flow"]


def test_draws_keep_their_mean_and_follow_the_profile():
    flow = draws(profile=[0, 3, 0, 1])
    assert flow.mean() * 86400 == pytest.approx(200)
    quarters = flow.groupby(flow.index.hour // 6).sum() / flow.sum()
    assert quarters.tolist() == pytest.approx([0, 0.75, 0, 0.25], abs=0.03)


def test_the_number_of_draws_a_day_is_poissons():
    flow = draws(flows=[10], durations=[2], shares=[1], spread=0)
    counts = flow.resample("D").sum() * 3600 / 20
    assert counts.var() / counts.mean() == pytest.approx(1, abs=0.2)


def test_only_the_seed_changes_the_draws():
    year, week = draws(), draws({"start": "3 May 06:00", "duration": "7 d", "step": "1 min"})
    hours = week.resample("h").mean()
    assert hours.tolist() == pytest.approx(year[hours.index].tolist(), abs=1e-12)
    assert (week == 0).mean() > 0.9
    assert abs(np.corrcoef(year.diff(24)[24:], draws(seed=1).diff(24)[24:])[0, 1]) < 0.05


def test_too_many_draws_are_refused():
    assert "the limit is 2,000,000" in refusal({"d": {"type": "RandomDraws", "mean": "1 kg/s"}})


def test_a_delay_gives_the_means_of_its_slices_later():
    delay = {"type": "Delay", "unit": "W", "signal": "1 kW * (2 + sin(time * 1 deg/min))"}
    parts = {"d": delay | {"delay": "50 min", "slices": 5}}
    result = simulate(parts, duration="1 d", step="10 min", tolerance=1e-6)
    edges = np.radians(np.arange(0, 1391, 10))
    expected = [2000] * 5 + list(2000 - 1000 * np.diff(np.cos(edges)) / np.diff(edges))
    assert result.series["d.value"].tolist() == pytest.approx(expected, abs=0.05)
    assert result.warnings == []


def test_a_delay_keeps_the_total_of_a_pulse_between_its_slices():
    pulse = {"type": "Schedule", "times": ["00:07", "00:10"], "values": [1, 0]}
    delay = {"type": "Delay", "signal": "p.value", "delay": "2 h", "value_before": 0.5}
    found = simulate({"p": pulse, "d": delay}, duration="4 h").series["d.value"]
    assert found.tolist() == pytest.approx([0.5, 0.5, 3 / 60, 0])


def test_slices_that_are_too_short_for_the_solver_are_warned_of():
    delay = {"type": "Delay", "signal": "time / 1 h", "delay": "20 s"}
    assert "min_dwell" in simulate({"d": delay}).warnings[0]


@pytest.mark.parametrize("dimensions", [1, 2, 4])
def test_a_table_against_scipy(dimensions):
    random = np.random.default_rng(dimensions)
    grid = [np.cumsum(random.random(2 + number)) for number in range(dimensions)]
    values = random.random([len(each) for each in grid])
    reference = RegularGridInterpolator(grid, values, bounds_error=False, fill_value=None)
    for point in random.uniform(-0.5, 2.5, (5, dimensions)):
        axes = {f"x{n}": {"points": grid[n], "at": point[n]} for n in range(dimensions)}
        held = [np.clip(x, each[0], each[-1]) for x, each in zip(point, grid, strict=True)]
        for outside, where in (("extend", point), ("hold", held), ("warn", held)):
            reading = trnpy.probe("LookupTable", axes=axes, values=values.ravel(), outside=outside)
            assert reading.outputs["value"] == pytest.approx(reference(where)[0])
            assert bool(reading.warnings) == (outside == "warn" and held != list(point))
        if dimensions == 2:
            assert interpolate_2d(*point, *grid, values.ravel()) == pytest.approx(
                reference(held)[0]
            )


def test_a_table_converts_units_and_counts_its_values():
    axes = {"air": {"unit": "degC", "points": [0, 20], "at": "50 degF"}}
    table = {"type": "LookupTable", "unit": "kW", "axes": axes, "values": [2, "4000 W"]}
    result = simulate({"t": table}, report={"power": "mean(t.value)"})
    assert result.report["power"] == pytest.approx(3000)
    assert ["read as 2 kW, not 2 W" in each for each in result.warnings] == [True]
    assert "a grid of 2 needs 2" in refusal({"t": table | {"values": [1, 2, 3]}})
