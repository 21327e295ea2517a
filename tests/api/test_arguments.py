"""What scripts pass: it is not shared with them, and a slip gives an error that names it."""

import copy
import pickle

import jedi
import numpy as np
import pandas as pd
import pytest
from parts import Block, block
from support import ROOT

import trnpy
import trnpy.components


def warming(**keys):
    return trnpy.Deck(
        simulation={"duration": "2 h"},
        components={"b": block(**keys)},
        report={"end": "final(b.temp)", "lost": "total(b.loss)"},
    )


def test_add_keeps_each_value_as_it_was_at_the_call():
    deck, part = trnpy.Deck(simulation={"duration": "1 h"}), trnpy.Deck(variables={"level": 0})
    part.add("plan", "Schedule", values=["level"])
    start, listed, array = {}, [0], np.zeros(1)
    for value in (7, 8):
        start["temp"] = listed[0] = array[0] = part.variables["level"] = value
        deck.add(f"b{value}", Block, capacity=1000, temp_ambient=0, initial=start)
        deck.add(f"l{value}", "Schedule", values=listed).add(f"a{value}", "Schedule", values=array)
        deck.add(f"p{value}", part)
        signals = (f"b{value}.temp", f"l{value}.value", f"a{value}.value", f"p{value}.plan.value")
        deck.report |= {name.replace(".", "_"): f"initial({name})" for name in signals}
    assert list(trnpy.run(deck).report.values()) == [7] * 4 + [8] * 4


def test_add_keeps_a_table_as_it_was_at_the_call():
    table = pd.DataFrame({"load": [1.0, 2.0]})
    deck = trnpy.Deck().add("log", "DataReader", file=table)
    table["load"] *= 10
    assert deck.components["log"]["file"]["load"].tolist() == [1, 2]


UA = {"b.ua": (1, 9)}
TABLE = pd.DataFrame({"a": [1, 2], "b": [3, 4]})
SLIPS = {
    "one at a time": lambda: trnpy.optimize(warming(), UA, maximize=("end", "lost")),
    "not a function": lambda: trnpy.optimize(warming(), UA, minimize=abs),
    "'output' is the name of one": lambda: trnpy.sensitivity(warming(), UA, ["end", "lost"]),
    "plain numbers": lambda: trnpy.optimize(
        warming(), UA, minimize="end", constraints={"lost": ("1 kWh", None)}
    ),
    "'ranges' is a dict": lambda: trnpy.sample([("b.ua", 1, 9)], 4),
    "'count' is a whole number": lambda: trnpy.sample(UA, 2.5),
    "For several decks": lambda: trnpy.sweep({"x": warming(), "y": warming()}, {"b.ua": [1]}),
    "one deck is taken": lambda: trnpy.run([warming(), warming()]),
    "a dict is no deck": lambda: trnpy.run({"components": {"b": block()}}),
    "'overrides' is a dict": lambda: trnpy.Simulation(warming(), ["b.ua=2"]),
    "report: this section is a dict": lambda: trnpy.run(trnpy.Deck(report=["final(b.temp)"])),
    "'cases' is a grid": lambda: trnpy.sweep(warming(), 5),
    "'client' is a": lambda: trnpy.sweep(warming(), {"b.ua": [1]}, client="my cluster"),
    "one signal at a time": lambda: trnpy.Simulation(warming())["b.temp", "b.loss"],
    "one column at a time": lambda: trnpy.plot_curves(TABLE, "a", ["a", "b"]),
    "one matplotlib Axes": lambda: trnpy.plot_curves(TABLE, "a", "b", ax=np.empty(2, object)),
    "snapshot cannot be saved": lambda: pickle.dumps(trnpy.Simulation(warming()).snapshot()),
    "Simulation cannot be pickled": lambda: pickle.dumps(trnpy.Simulation(warming())),
}


@pytest.mark.parametrize("words", SLIPS)
def test_a_slip_is_named(words):
    with pytest.raises(trnpy.TrnpyError, match=words):
        SLIPS[words]()


def test_a_snapshot_can_be_copied_and_refuses_pickling_as_python_would():
    simulation = trnpy.Simulation(warming())
    start = copy.copy(simulation.snapshot())
    simulation.advance()
    simulation.restore(start)
    assert simulation.time == 0
    with pytest.raises(TypeError):
        pickle.dumps(start)


def test_a_report_may_be_keyed_by_numbers():
    deck = warming(heat=40)
    deck.report = {2030: "mean(b.heat)"}
    assert list(trnpy.run(deck).report.values()) == [pytest.approx(40)]


def test_a_row_of_a_table_serves_as_overrides():
    row = pd.Series({"b.ua": 3.0, "b.heat": 40.0})
    assert trnpy.run(warming(), row).report == trnpy.run(warming(ua=3, heat=40)).report


def test_an_editor_completes_every_component(tmp_path, monkeypatch):
    monkeypatch.setattr(jedi.settings, "cache_directory", str(tmp_path))
    project = jedi.Project(tmp_path, sys_path=[str(ROOT)])
    script = jedi.Script(
        "from components import ", project=project, environment=jedi.InterpreterEnvironment()
    )
    assert {each.name for each in script.complete()} >= set(trnpy.components.__all__)


def test_a_deck_keeps_each_section_as_it_was_when_it_was_made():
    start = {"temp": 60}
    deck = trnpy.Deck(components={"tank": {"type": "Tank", "initial": start}})
    start["temp"] = 20
    assert deck.components["tank"]["initial"] == {"temp": 60}
