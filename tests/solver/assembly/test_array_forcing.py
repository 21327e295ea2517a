"""Forcings whose inputs and outputs are arrays."""

import numpy as np
import pytest
from parts import block

import trnpy
from trnpy import Choice, Forcing, Input, Output


class Ramps(Forcing):
    """Element k is 10 k plus the hour of the run."""

    axis = Choice("first", "last", "neither", "gap", default="first")
    ahead = Output("W", size=3)
    grid = Output("W", size=(2, 3))

    def sample(self, timeline, inputs):
        hours = timeline.edges[:-1] // 3600
        ahead = hours[:, np.newaxis] + [0, 10, 20]
        grid = np.stack([ahead, -ahead], axis=1)
        if self.axis == "last":
            return {"ahead": list(ahead.T), "grid": np.moveaxis(grid, 0, -1)}
        if self.axis == "gap":
            grid[1:, 1, 2] = np.nan
        return {"ahead": hours if self.axis == "neither" else ahead, "grid": grid}


class Weighted(Forcing):
    values = Input("W", size=3)
    one = Input("W")
    total = Output("W")

    def sample(self, timeline, inputs):
        return {"total": inputs["values"] @ [1, 2, 3] + inputs["one"]}


def deck(axis, hours):
    components = {
        "ramps": {"type": Ramps, "axis": axis},
        "weighted": {"type": Weighted, "values": "ramps.ahead", "one": "ramps.grid[1, 1]"},
        "block": block(heat="ramps.ahead[2]"),
    }
    return trnpy.Deck(components=components, simulation={"duration": f"{hours} h"})


@pytest.mark.parametrize("axis", ["first", "last"])
@pytest.mark.parametrize("count", [3, 5])  # with 3 intervals, the shape alone is ambiguous
def test_each_element_gets_its_series(axis, count):
    series, hours = trnpy.run(deck(axis, count)).series, np.arange(count)
    assert series["ramps.ahead[1]"].to_numpy() == pytest.approx(hours + 10)
    assert series["ramps.grid[1, 2]"].to_numpy() == pytest.approx(-hours - 20)
    assert series["block.heat"].to_numpy() == pytest.approx(hours + 20)
    assert series["weighted.total"].to_numpy() == pytest.approx(5 * hours + 70)


def test_a_simulation_reads_the_array():
    simulation = trnpy.Simulation(deck("first", 5))
    simulation.advance()
    assert simulation["ramps.grid"].tolist() == [[1, 11, 21], [-1, -11, -21]]
    assert simulation["ramps.ahead[-1]"] == 21


@pytest.mark.parametrize(
    ("axis", "message"),
    [
        ("neither", "gives 'ahead' the shape (5,). Give it (5, 3)"),
        ("gap", "'grid[1, 2]' is not a finite number at 1 Jan 01:00"),
    ],
)
def test_refusals(axis, message):
    with pytest.raises(trnpy.DeckError) as caught:
        trnpy.run(deck(axis, 5))
    assert message in str(caught.value)
