"""Find a collector's efficiency curve from temperatures that were measured in the tank."""

import numpy as np

import trnpy

may = {"simulation.start": "1 May", "simulation.duration": "14 d"}

# A run with known values, plus noise, stands in for measurements. To read your own, use
# pandas.read_csv(file, index_col=0, parse_dates=True), and give the column the signal's name.
truth = {"collector.eta0": 0.62, "collector.a1": 4.6}
measured = trnpy.run("water_heater", may | truth).series[["tank.temp_top"]]
measured += np.random.default_rng(0).normal(0, 0.5, measured.shape)

ranges = {"collector.eta0": (0.5, 0.8), "collector.a1": (2, 6)}
fit = trnpy.calibrate("water_heater", ranges, measured, may)
for name, value in fit.values.items():
    print(f"{name} = {value:.3f} +- {fit.errors[name]:.3f}, and in truth {truth[name]}")
print(*fit.warnings, sep="\n")

trnpy.plot_fit(fit).figure.savefig("fit.png")
