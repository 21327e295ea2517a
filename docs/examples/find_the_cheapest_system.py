"""Find the cheapest water heater with a solar fraction of 70 %. The prices are invented."""

import trnpy

deck = trnpy.load("water_heater")
deck.report["cost"] = "400 * area / (1 m2) + 2 * volume / (1 L)"

best = trnpy.optimize(
    deck,
    {"area": (2, 10), "volume": (100, 500, "L")},
    minimize="cost",
    constraints={"solar_fraction": (0.7, None)},
    max_runs=60,
)
print(best.values, best.report, *best.warnings, sep="\n")

axes = best.history.plot.scatter("cost", "solar_fraction")
axes.plot(best.report["cost"], best.report["solar_fraction"], "*", markersize=15)
axes.figure.savefig("search.png")
