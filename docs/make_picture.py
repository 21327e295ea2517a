"""Draws the README's picture from the README's deck."""

import re
import tempfile
from pathlib import Path

from matplotlib.figure import Figure

import trnpy

HERE = Path(__file__).parent

if __name__ == "__main__":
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
    figure.savefig(HERE / "solar.png", dpi=100)
