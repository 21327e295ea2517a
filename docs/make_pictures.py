"""Draw the pictures of the docs from real runs: `python docs/make_pictures.py [NAME]...`.

A name is that of a deck, `solar` (the README's picture) or `graz` (the validation page's).
Without names, every picture is drawn.
"""

import io
import re
import sys
import tempfile
from pathlib import Path

import matplotlib
from generators import gallery
from matplotlib.figure import Figure
from PIL import Image

import trnpy

HERE = Path(__file__).parent


def save(figure, name, dpi):
    """Write a PNG file with a palette, which takes a third of the space."""
    figure.savefig(full_colour := io.BytesIO(), dpi=dpi)
    image = Image.open(full_colour).convert("RGB").quantize(64, Image.Quantize.FASTOCTREE)
    image.save(HERE / "pictures" / f"{name}.png", optimize=True)


def draw_a_deck(name):
    with matplotlib.rc_context({"font.size": 9}):
        save(gallery.draw(gallery.PICTURES[name], gallery.run(name)), f"decks/{name}", dpi=120)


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
    others = {"solar": draw_the_readmes_deck, "graz": draw_the_measured_field}
    known = [*others, *gallery.PICTURES]
    if unknown := set(sys.argv[1:]) - set(known):
        sys.exit(f"There is no picture {min(unknown)}. The pictures are {', '.join(known)}.")
    for name in sys.argv[1:] or known:
        print(name, flush=True)
        if name in others:
            others[name]()
        else:
            draw_a_deck(name)
