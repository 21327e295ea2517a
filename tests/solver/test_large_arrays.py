"""An array of states costs Python no object for each of its elements."""

import gc

import pytest

import trnpy
from trnpy.solver.assembly.row_runs import RowRuns
from trnpy.solver.kernel.rows import StateEntry


def test_runs_of_rows_read_like_a_list():
    runs = RowRuns("slot", "rate")
    runs.add(StateEntry(10, 50, 0.1, 0.0), 3)
    runs.add(StateEntry(4, 7, 0.2, 0.5), 2)
    rows = [StateEntry(10 + i, 50 + i, 0.1, 0.0) for i in range(3)]
    rows += [StateEntry(4 + i, 7 + i, 0.2, 0.5) for i in range(2)]
    assert list(runs) == [runs[index] for index in range(-5, 0)] == rows
    for name in vars(rows[0]):
        assert runs.column(name).tolist() == [getattr(row, name) for row in rows]
    with pytest.raises(IndexError):
        runs[5]


def test_a_tank_of_many_nodes_takes_no_more_objects_than_one_of_few():
    def objects_of(nodes):
        gc.collect()
        before = len(gc.get_objects())
        simulation = trnpy.Simulation("water_heater", {"nodes": nodes, "simulation.duration": 60})
        assert len(simulation["tank.temp"]) == nodes
        return len(gc.get_objects()) - before

    objects_of(10)
    assert objects_of(10_000) < objects_of(10) + 1000


class Warm(trnpy.Component):
    temp = trnpy.State("degC", size=4, initial=20.0, le=100)
    last = trnpy.Parameter()

    def setup(self):
        self.temp[-1] = self.last


def test_each_initial_value_from_a_setup_is_held_to_its_bounds():
    deck = trnpy.Deck().add("w", Warm, last=90)
    assert trnpy.Simulation(deck, compile=False)["w.temp"].tolist() == [20, 20, 20, 90]
    with pytest.raises(trnpy.DeckError, match=r"temp\[3\].*at most 100"):
        trnpy.Simulation(deck, {"w.last": 120}, compile=False)
