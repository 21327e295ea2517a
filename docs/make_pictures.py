"""Draws the pictures of the README and of the validation page."""

import re
import sys
import tempfile
from pathlib import Path

from matplotlib.figure import Figure

import trnpy

HERE = Path(__file__).parent


def draw_the_readmes_deck():
    readme = (HERE.parent / "README.md").read_text("utf-8")
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder, "solar.yaml")
        deck.write_text(re.findall(r"(?s)```yaml\n(.*?)```", readme)[0], "utf-8")
        result = trnpy.run(deck, {"simulation.step": "15 min"})
    figure = Figure(figsize=(15, 3.3), layout="constrained")
    days, months, year = figure.subplots(1, 3)
    result.plot_series("tank.temp_top", "tank.temp_bottom", start="8 Apr", end="13 Apr", ax=days)
    result.plot_monthly(ax=months)
    result.plot_carpet("collector.gain", ax=year)
    figure.savefig(HERE / "pictures" / "solar.png", dpi=100)


def draw_the_measured_field():
    sys.path.insert(0, str(HERE.parent / "tests"))
    import graz

    hours = graz.replay().hours
    totals = hours.groupby(hours.index.strftime("%b"), sort=False).sum() / 1000
    figure = Figure(figsize=(11, 4), layout="constrained")
    scatter, months = figure.subplots(1, 2, width_ratios=(2, 3))
    colours = {"measured": "#1f2933", "certificate": "#e08e0b", "calibrated": "#00798c"}
    for name in ("certificate", "calibrated"):
        scatter.plot(hours["measured"], hours[name], ".", ms=3, color=colours[name])
    scatter.axline((0, 0), slope=1, color=colours["measured"], lw=0.8)
    scatter.set(xlabel="Measured in an hour, W/m²", ylabel="Simulated, W/m²")
    totals.plot.bar(ax=months, color=colours, rot=0, ylabel="In the hours compared, kWh/m²")
    months.legend(["Measured", "Certificate values", "Calibrated on May"], frameon=False)
    months.set_xlabel("")
    figure.savefig(HERE / "pictures" / "graz.png", dpi=100)


if __name__ == "__main__":
    draw_the_readmes_deck()
    draw_the_measured_field()
