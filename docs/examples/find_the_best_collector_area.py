"""Find the collector area at which a water heater saves the most money over its life."""

import trnpy

best = trnpy.optimize("water_heater_economics", {"area": (1, 10)}, maximize="life_cycle_savings")
economics = trnpy.run("water_heater_economics", best.values).economics
print(best.values, best.report, sep="\n")
print(economics.cash_flows().round().to_string())
print(economics.uncertainty(fuel_inflation=0.02, discount_rate=0.01, investment=300).round())

axes = best.history.sort_values("area").plot("area", "life_cycle_savings", marker=".")
axes.plot(best.values["area"], best.report["life_cycle_savings"], "*", markersize=15)
axes.figure.savefig("savings.png")
