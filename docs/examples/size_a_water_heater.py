"""Sweep the collector area and the tank's volume, and plot the solar fraction.

If you stop the script with Ctrl-C and start it again, it resumes where it stopped.
"""

import trnpy

grid = {"area": [2, 4, 6, 8], "volume": ["150 L", "300 L", "450 L"]}
table = trnpy.sweep("water_heater", grid, {"weather.file": "sample:greensboro"}, store="sizes")
print(table[["area", "volume", "solar_fraction", "error"]])

trnpy.plot_curves(table, "area", "solar_fraction", by="volume").figure.savefig("curves.png")
trnpy.plot_map(table, "area", "volume", "solar_fraction").figure.savefig("map.png")
