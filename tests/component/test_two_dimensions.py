"""Arrays with rows and columns."""

import math

import numpy as np
import pytest
from support import refusal, simulate

import trnpy
from trnpy import Component, Input, Mode, Output, Parameter, State, Work

SHAPE = ("rows", "columns")
START = [[10, 20, 30], [40, 50, 60]]
UA = [[1, 2, 3], [4, 5, 6]]
END = START * np.exp(-np.array(UA) / 10)


class Plate(Component):
    """Cells that each lose heat to 0 degC."""

    rows = Parameter(integer=True, default=2)
    columns = Parameter(integer=True, default=3)
    ua = Parameter("W/K", size=SHAPE, default=1.0, ge=0)
    heat = Input("W", size=SHAPE, default=0.0, energy="in")
    temp = State("degC", size=SHAPE, initial=10.0, le=100)
    is_warm = Mode(size=SHAPE)
    loss = Output("W", size=SHAPE, energy="out")
    stored = Output("J", energy="stored")
    net = Work("W", size=SHAPE)

    def evaluate(self):
        self.loss = self.ua * self.temp
        self.stored = 36000 * self.temp.sum()

    def derivatives(self):
        for i in range(self.rows):
            for j in range(self.columns):
                self.net[i, j] = self.heat[i, j] - self.loss[i][j]
                self.ddt.temp[i, j] = self.net[i, j] / 36000

    def switch(self):
        for i in range(self.rows):
            for j in range(self.columns):
                self.is_warm[i, j] = self.temp[i, j] > 32


def plate(**keys):
    return {"type": Plate, "ua": UA, "initial": {"temp": START}, **keys}


def deck(**keys):
    settings = {"duration": "1 h", "tolerance": 1e-5}
    return trnpy.Deck(components={"plate": plate(**keys)}, simulation=settings)


@pytest.mark.parametrize("compile", [True, False])
def test_each_cell_follows_its_own_exponential(compile):
    result = trnpy.run(deck(), compile=compile)
    assert (result.statistics["python_methods"] == 0) == compile
    assert result.final["plate.temp"] == pytest.approx(END, abs=1e-3)
    assert result.final["plate.is_warm"].tolist() == [[0, 0, 0], [0, 0, 1]]
    assert result.balance["relative"].max() < 1e-9


def test_elements_in_expressions_and_in_the_record():
    report = {
        "one": "initial(plate.temp[1, 0])",
        "last": "initial(plate.temp[-1][-1])",
        "row": "initial(mean(plate.temp[0, *]))",
        "column": "initial(mean(plate.temp[*, 2]))",
        "all": "initial(sum(plate.loss))",
        "parameter": "plate.ua[1, 1]",
    }
    result = simulate({"plate": plate()}, report=report, record=["plate.temp", "plate.loss[*, 1]"])
    assert list(result.report.values()) == pytest.approx([40, 60, 20, 45, 910, 5])
    names = [f"plate.temp[{i}, {j}]" for i in range(2) for j in range(3)]
    assert list(result.series) == [*names, "plate.loss[0, 1]", "plate.loss[1, 1]"]
    assert result.series["plate.temp[1, 0]"].iloc[0] == pytest.approx(
        400 / 4 * -math.expm1(-0.4), 1e-3
    )


def test_an_output_that_is_set_through_a_row_waits_for_its_input():
    class Spreader(Component):
        given = Input("W")
        heat = Output("W", size=(2, 3))

        def evaluate(self):
            self.heat = 0.0
            row = self.heat[1]
            row[2] = self.given

    system = deck(heat="spreader.heat").add("spreader", Spreader, given="plate.loss[1, 2]")
    final = trnpy.run(system, compile=False).final["plate.temp"]
    assert final[1] == pytest.approx([*END[1, :2], 60], abs=1e-3)


def test_a_saved_result_continues_the_run(tmp_path):
    first = trnpy.run(deck())
    first.save(tmp_path, formats=["parquet"])
    loaded = trnpy.load_result(tmp_path)
    assert list(loaded.series) == list(first.series)
    assert loaded.series.to_numpy() == pytest.approx(first.series.to_numpy())
    second = trnpy.run(deck(), {"plate.initial.temp": loaded.final["plate.temp"]})
    assert second.final["plate.temp"] == pytest.approx(END**2 / START, abs=1e-3)


def test_stepping():
    simulation = trnpy.Simulation(deck())
    assert simulation["plate.temp"].tolist() == START
    assert simulation["plate.temp[1, 0]"] == simulation["plate.temp[-1][0]"] == 40
    simulation["plate.heat"] = np.multiply(UA, START)
    simulation["plate.heat[0, 1]"] = 0
    simulation.advance()
    expected = np.array([[10, END[0, 1], 30], START[1]])
    assert simulation["plate.temp"] == pytest.approx(expected, abs=1e-3)
    for name in ("plate.temp[4]", "plate.temp[0, 3]"):
        with pytest.raises(trnpy.TrnpyError, match=r"has the elements \[0, 0\] to \[1, 2\]"):
            simulation[name]
    with pytest.raises(trnpy.TrnpyError, match=r"it has 3 rows\. Give 2 rows of 3"):
        simulation["plate.heat"] = np.zeros((3, 2))


def test_messages_name_the_element():
    (warning,) = trnpy.run(deck(heat=[[0, 0, 0], [0, 5000, 0]])).warnings
    assert "plate.temp[1, 1] was" in warning
    with pytest.raises(trnpy.SimulationError, match=r"\[1, 1\]"):
        trnpy.run(deck(heat=[[0, 0, 0], [0, "1 W * log(-time / 1 s - 1)", 0]]))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"ua": [[1, 2], [3, 4], [5, 6]]}, "it has 3 rows. Give 2 rows of 3, or one for all, or"),
        ({"ua": [[1, 2, 3], [4, 5]]}, "row 2 has 2 values"),
        ({"ua": [[1, 2, 3], 4]}, "row 2 is no list"),
        ({"ua": [1, 2, 3]}, "it has 3 values. Give 2 rows of 3"),
        ({"ua": [[1, 2, 3], [4, -5, 6]]}, "'-5' is out of bounds"),
        ({"heat": "other.loss"}, "'other.loss' is 3 by 2. Give 2 rows of 3"),
        ({"heat": "other.loss[4]"}, "two whole numbers, from other.loss[0, 0] to other.loss[2, 1]"),
        ({"rows": 2000, "columns": 2000}, "at most 1,000,000 elements"),
    ],
)
def test_refusals(keys, message):
    other = {"type": Plate, "rows": 3, "columns": 2}
    assert message in refusal({"plate": plate(**keys), "other": other})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"size": (2, 3, 4)}, "one or two dimensions"),
        ({"size": (2, 3), "stratified": True}, "a stratified State has one dimension"),
        ({"size": ("*", 3)}, "cannot have any size"),
    ],
)
def test_what_cannot_be_declared(options, message):
    with pytest.raises(TypeError, match=message):
        State("degC", **options)
