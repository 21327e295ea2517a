"""Random draws of hot water."""

import numpy as np
import pytest
from support import refusal, simulate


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
