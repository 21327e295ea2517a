"""The weekly schedule."""

import numpy as np
import pytest
from support import refusal, simulate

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
