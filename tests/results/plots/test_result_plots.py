"""The matplotlib plots show the result's own numbers, and notebooks get plain tables."""

import numpy as np
import pandas as pd
import pytest
from matplotlib import dates, pyplot
from matplotlib.figure import Figure
from parts import block

import trnpy


@pytest.fixture(scope="module")
def result():
    return trnpy.run(
        "water_heater", {"simulation.start": "30 Dec 06:00", "simulation.duration": "5 d"}
    )


@pytest.fixture(autouse=True)
def closed_figures():
    yield
    pyplot.close("all")


def test_series_in_two_units_over_the_new_year(result):
    axes = result.plot_series("tank.temp_top", "collector.gain", start="31 Dec", end="2 Jan")
    left, right = axes.figure.axes
    rows = result.series.loc["2001-12-31":"2002-01-01"]
    assert left.lines[0].get_ydata()[:-1].tolist() == rows["tank.temp_top"].tolist()
    assert right.lines[0].get_ydata()[:-1].tolist() == rows["collector.gain"].tolist()
    assert (left.get_ylabel(), right.get_ylabel()) == ("°C", "W")


@pytest.mark.parametrize(
    ("begins", "start", "end", "days"),
    [("1 Jan", "1 Dec", "1 Jan", 31), ("2023-06-01", "29 Feb", "2 Mar", 2)],
)
def test_a_date_without_a_year_is_the_next_such(begins, start, end, days):
    found = trnpy.run(trnpy.Deck(components={"b": block()}, simulation={"start": begins}))
    left, right = found.plot_series(found.series.columns[:1], start=start, end=end).get_xlim()
    assert right - left == days


def test_monthly_bars(result):
    bars = result.plot_monthly("auxiliary", "demand").containers
    heights = [[bar.get_height() for bar in each] for each in bars]
    assert heights == result.monthly[["auxiliary", "demand"]].T.to_numpy().tolist()


def test_a_carpet_puts_each_step_at_its_day_and_hour(result):
    (mesh,) = result.plot_carpet("collector.gain").collections
    values, corners = mesh.get_array(), mesh.get_coordinates()
    assert values[12, 2] == result.series.loc["2002-01-01 12:00", "collector.gain"] > 0
    assert corners[12, 2].tolist() == [dates.date2num(pd.Timestamp("2002-01-01")), 12]
    assert values.mask[:, 0].tolist() == [True] * 6 + [False] * 18


def test_a_profile_has_the_top_node_on_top(result):
    (line,) = result.plot_profile("tank", "1 Jan 14:00").lines
    assert line.get_xdata().tolist() == result.layers.loc["2002-01-01 14:00"].tolist()
    assert line.get_ydata() == pytest.approx(np.arange(0.95, 0, -0.1))


def test_each_draws_on_the_axes_given(result, tmp_path):
    figure = Figure()
    first, second, third, fourth = figure.subplots(4)
    assert result.plot_series("heater.heat", ax=first) is first
    assert result.plot_monthly(ax=second) is second
    assert result.plot_carpet("heater.heat", ax=third) is third
    assert result.plot_profile(ax=fourth) is fourth
    figure.savefig(tmp_path / "all.png")
    assert pyplot.get_fignums() == []


@pytest.mark.parametrize(
    ("plot", "message"),
    [
        (lambda r: r.plot_series("tank.temp_tp"), "Did you mean 'tank.temp_top'"),
        (lambda r: r.plot_series("heater.heat", start="1 Jul"), "outside the run"),
        (lambda r: r.plot_monthly("demand", "solar_fraction"), "Name some that match"),
        (lambda r: r.plot_profile("tnak"), "Did you mean 'tank'"),
    ],
)
def test_refusals(result, plot, message):
    with pytest.raises(trnpy.TrnpyError, match=message):
        plot(result)


def test_a_notebook_shows_tables_with_the_users_text_as_text():
    deck = trnpy.Deck(title="<script>x</script>", simulation={"duration": "1 h"})
    deck.components, deck.report = {"b": block()}, {"<img>": "max(b.temp)"}
    pages = deck._repr_html_(), trnpy.run(deck)._repr_html_()
    assert all("&lt;script&gt;x" in page and "&lt;img&gt;" in page for page in pages)
    assert not any("<script" in page or "<img" in page for page in pages)
    assert "capacity: 18000" in pages[0] and "20.00" in pages[1]
