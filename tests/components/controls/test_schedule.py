"""The repeating schedule."""

import pytest
from support import refusal, simulate


def scheduled(simulation=None, **keys):
    plan = {"plan": {"type": "Schedule", **keys}}
    result = simulate(plan, **{"duration": "1 d", "step": "6 h", **(simulation or {})})
    return pytest.approx(result.series["plan.value"].tolist())


def test_a_short_draw_in_a_long_step_keeps_its_mass():
    assert scheduled(times=["06:30", "06:35"], values=[72, 0]) == [0, 1, 0, 0]


def test_the_last_value_carries_over_midnight():
    assert scheduled(unit="degC", times=[6, 18], values=[21, "59 degF"]) == [15, 21, 21, 15]


def test_a_ramp_has_its_exact_mean_in_each_step():
    assert scheduled(values=[0, 8], interpolation="linear") == [2, 6, 6, 2]


def test_a_shape_is_scaled_to_its_mean():
    assert scheduled(unit="kg/h", times=[6, 12], values=[5, 0], mean="48 kg/d") == [0, 8, 0, 0]


def test_a_week_is_counted_from_new_year_and_the_offset():
    simulation = {"start": "5 Jan", "duration": "4 d", "step": "1 d"}
    assert scheduled(simulation, period="7 d", values=[1, 2, 3, 4, 5, 6, 7]) == [5, 6, 7, 1]
    assert scheduled(simulation, period="3 d", offset="4 d", values=[1, 2, 3]) == [1, 2, 3, 1]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"values": []}, "at least one value"),
        ({"values": [1, 2], "times": [3]}, "Pair them"),
        ({"values": [1, 2], "times": [7, 24]}, "Write midnight as 00:00"),
        ({"values": [0], "mean": 1}, "cannot be scaled"),
        ({"values": [0, 1], "period": "1e-6 s"}, "the limit is"),
        ({"values": ["1 kW"], "unit": "kg/h"}, "wrong unit"),
    ],
)
def test_refused_schedules(keys, words):
    assert words in refusal({"plan": {"type": "Schedule", **keys}})
