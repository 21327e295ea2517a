"""The HTML report, in headless Chromium."""

import os
import shutil
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from parts import block
from playwright.sync_api import sync_playwright
from support import simulate

import trnpy
from trnpy.results.report.page import report_html

QUIET = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
]


@pytest.fixture(scope="module")
def browser():
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    if (path := next(found, None)) is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Chromium on the path")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a result's report offline, far from its time zone. It must load nothing else."""
    context = browser.new_context(offline=True, timezone_id="America/Los_Angeles", locale="de-DE")
    path, troubles = tmp_path / "report.html", []

    def open_report(result):
        path.write_text(report_html(result), "utf-8")
        page = context.new_page()
        page.on("pageerror", lambda error: troubles.append(str(error)))
        page.on("console", lambda line: line.type == "error" and troubles.append(line.text))
        page.on("request", lambda it: it.url == path.as_uri() or troubles.append(it.url))
        page.goto(path.as_uri())
        return settled(page)

    yield open_report
    context.close()
    assert [each for each in troubles if not each.startswith(("blob:", "data:"))] == []


def settled(page):
    page.wait_for_selector("body[data-ready]")
    return page


def traces(page, chart):
    return page.locator(f"#{chart}").evaluate("chart => chart.data")


def lines(page):
    named = (trace for trace in traces(settled(page), "series") if "name" in trace)
    return {each["name"]: pd.Series(each["y"], pd.to_datetime(each["x"]))[:-1] for each in named}


def assert_shown(line, series):
    assert line.tolist() == pytest.approx(series[line.index].tolist(), abs=np.ptp(series) / 65_000)


@pytest.fixture(scope="module")
def year():
    return trnpy.run("water_heater")


def test_the_figures_bars_flows_layers_and_sources(opened, year):
    page = opened(year)
    assert f"{year.report['solar_fraction']:.4f}" in page.inner_text("#headline")
    assert page.locator("#system img").evaluate("image => image.naturalWidth") > 500
    bars = {each["name"]: each["y"] for each in traces(page, "report-bars")}
    assert bars["Auxiliary"] == pytest.approx(year.monthly["auxiliary"].tolist())
    (sankey,) = traces(page, "sankey")
    flows = dict(zip(sankey["link"]["customdata"], sankey["link"]["value"], strict=True))
    assert flows["collector → circuit 1"] == pytest.approx(year.report["collector_gain"])
    assert flows["circuit 3 → taps.delivered"] == pytest.approx(year.report["demand"])
    (layers,) = traces(page, "layers")
    hours = year.layers["tank.temp[0]"].rolling(2).mean().to_numpy()[1:]
    assert layers["z"][-1] == pytest.approx(hours.reshape(365, 24).mean(1), abs=0.002)
    assert "36.10° N, 79.95° W" in page.inner_text("header")
    assert "test_flow 55 kg/h/m2" in page.inner_text("#components")
    assert "tank" in page.inner_text("#balance")
    assert "Duffie, Beckman and Blair" in page.inner_text("#models")


def test_a_year_of_minutes_is_small_and_zooms_to_an_hour(opened, tmp_path):
    result = trnpy.run("water_heater", {"simulation.step": "1 min"})
    page, gain = opened(result), result.series["collector.gain"]
    assert (tmp_path / "report.html").stat().st_size < 15e6
    days = gain.resample("D").mean().tolist()
    assert lines(page)["collector.gain"].tolist() == pytest.approx(days, abs=0.05)
    page.get_by_role("button", name="Hour").click()
    line = lines(page)["collector.gain"]
    assert line.index[[0, 59]].tolist() == list(
        pd.to_datetime(["2001-07-02 12:00", "2001-07-02 12:59"])
    )
    assert_shown(line, gain)


def test_dragging_zooms_both_charts_and_a_signal_switches_off(opened, year):
    page = opened(year)
    page.locator("#series").scroll_into_view_if_needed()
    box = page.locator("#series .nsewdrag").first.bounding_box()
    y = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + box["width"] * 0.15, y)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] * 0.25, y, steps=5)
    page.mouse.up()
    page.get_by_text("means over 1 h.").wait_for()
    line = lines(page)["tank.temp_top"]
    assert (line.index[0].month, line.index[-1].month) == (2, 4)
    assert_shown(line, year.series["tank.temp_top"])
    assert pd.Timestamp(traces(page, "layers")[0]["x"][0]) == line.index[0]
    page.get_by_label("tank.temp_top").uncheck()
    page.get_by_label("controller.on").check()
    assert {"tank.temp_top", "controller.on"}.intersection(lines(page)) == {"controller.on"}


def test_the_users_text_stays_text(opened):
    title = "</title></script><script>document.title = 'ran'</script> & <b>co</b>"
    name = "<a href='x'>=1</a>"
    deck = trnpy.Deck(title=title, components={"b": block()}, report={name: "total(b.loss)"})
    deck.record = ["b.temp<b.temp_ambient", "b.temp"]
    page = opened(trnpy.run(deck, {"simulation.duration": "1 d"}))
    assert page.title() == page.inner_text("h1") == title
    assert page.text_content("#report-bars .legendtext") == name
    assert page.locator("main a[href], main b, header b").count() == 0


def test_warnings_and_a_balance_that_does_not_close(opened):
    class Leaky(trnpy.Component):
        taken = trnpy.Input("W", default=5.0, energy="in")

    deck = trnpy.Deck(components={"leak": {"type": Leaky}}, simulation={"duration": "1 h"})
    page = opened(trnpy.run(deck))
    assert "leak" in page.inner_text("#warnings") and "not closed" in page.inner_text("#balance")
    assert page.locator(".verdict.bad").count() == 1


@pytest.mark.parametrize("name", ["block_of_flats", "heated_floor", "monthly_means", "pv_grid"])
def test_other_decks_get_their_charts(opened, name):
    result = trnpy.run(name, {"simulation.duration": "40 d"})
    shown = lines(opened(result))
    assert shown
    for signal, line in shown.items():
        assert_shown(line, result.series[signal])


def test_a_deck_with_nothing_to_plot(opened):
    page = opened(simulate({"clock": {"type": "Schedule", "values": [1]}}, record=[]))
    assert page.locator(".js-plotly-plot").count() == 0 and "clock" in page.inner_text(
        "#components"
    )


def test_noise_that_cannot_be_compressed_is_averaged_to_fit(opened, tmp_path):
    result = simulate({"b": block()}, duration="1 year", step="1 min", record=["b.temp"])
    noise = np.random.default_rng(0).random((len(result.series), 30))
    names = [f"noise{number}" for number in range(30)]
    series = pd.DataFrame(noise, result.series.index, names)
    page = opened(replace(result, series=series, units=dict.fromkeys(names, "W")))
    assert (tmp_path / "report.html").stat().st_size < 15e6
    assert "it holds means over 5 min" in page.inner_text("#time")
    page.get_by_role("button", name="Day").click()
    line = lines(page)["noise0"]
    assert_shown(line, series["noise0"].resample("5min").mean())
