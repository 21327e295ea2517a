"""The table of several variables."""

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator
from support import refusal, simulate

import trnpy
from trnpy.numerics import interpolate_2d


@pytest.mark.parametrize("dimensions", [1, 2, 4])
def test_a_table_against_scipy(dimensions):
    random = np.random.default_rng(dimensions)
    grid = [np.cumsum(random.random(2 + number)) for number in range(dimensions)]
    values = random.random([len(each) for each in grid])
    reference = RegularGridInterpolator(grid, values, bounds_error=False, fill_value=None)
    for point in random.uniform(-0.5, 2.5, (5, dimensions)):
        axes = {f"x{n}": {"points": grid[n], "at": point[n]} for n in range(dimensions)}
        held = [np.clip(x, each[0], each[-1]) for x, each in zip(point, grid, strict=True)]
        for outside, where in (("extend", point), ("hold", held), ("warn", held)):
            reading = trnpy.probe("LookupTable", axes=axes, values=values.ravel(), outside=outside)
            assert reading.outputs["value"] == pytest.approx(reference(where)[0])
            assert bool(reading.warnings) == (outside == "warn" and held != list(point))
        if dimensions == 2:
            assert interpolate_2d(*point, *grid, values.ravel()) == pytest.approx(
                reference(held)[0]
            )


def test_a_table_converts_units_and_counts_its_values():
    axes = {"air": {"unit": "degC", "points": [0, 20], "at": "50 degF"}}
    table = {"type": "LookupTable", "unit": "kW", "axes": axes, "values": [2, "4000 W"]}
    result = simulate({"t": table}, report={"power": "mean(t.value)"})
    assert result.report["power"] == pytest.approx(3000)
    assert ["read as 2 kW, not 2 W" in each for each in result.warnings] == [True]
    assert "a grid of 2 needs 2" in refusal({"t": table | {"values": [1, 2, 3]}})
