"""A mistake in the water heater's deck is refused with its line and a way out."""

import pytest
from support import ROOT

import trnpy

DECK = (ROOT / "decks" / "water_heater.yaml").read_text("utf-8")


def faults_after(tmp_path, *edits):
    text = DECK
    for old, new in edits:
        assert old in text
        text = text.replace(old, new, 1)
    path = tmp_path / "deck.yaml"
    path.write_text(text, "utf-8")
    with pytest.raises(trnpy.DeckError) as caught:
        trnpy.load(path)
    return caught.value.faults, text.splitlines()


@pytest.mark.parametrize(
    ("old", "new", "on_line", "message"),
    [
        ("type: Collector", "type: Colector", "Colector", "Did you mean 'Collector'?"),
        ("u_value:", "u_valeu:", "u_valeu", "Did you mean 'u_value'?"),
        ("tank.temp_bottom", "tank.temp_botom", "botom", "Did you mean 'temp_bottom'?"),
        ("cold: tank.", "cold: tnak.", "tnak", "Did you mean 'tank'?"),
        ("volume: volume", "volume: volum", ": volum", "Did you mean 'volume'?"),
        ("sky: isotropic", "sky: isotropc", "isotropc", "Did you mean 'isotropic'?"),
        ("-> exchanger.hot", "-> exchanger.hott", "hott", "Did you mean 'exchanger.hot'?"),
        ("report:", "reprot:", "reprot", "Did you mean 'report'?"),
        ("step: 1 h", "stepp: 1 h", "stepp", "Did you mean 'step'?"),
        ("total(taps", "totl(taps", "totl", "Did you mean 'total'?"),
        ("length: 10 m", "length: 10 kg", "10 kg", "it is in kg, but must be in m"),
        ("area: 5.96 m2", "area: 5.96 m", "area: area", "(5.96 m, line 6) has the wrong unit"),
        ("on_difference: 10 K", "on_difference: 10 degC", "10 degC", "differences in K"),
        ("unit: kWh/m2", "unit: kWh", "plane_irr", "Use J/m2 or a like unit"),
        ("eta0: 0.689", "eta0: 68.9", "68.9", "above 0 and at most 1"),
        ("nodes: 10", "nodes: 2.5", "nodes: nodes", "whole number"),
        ("-> heater -> taps", "-> heater", "  heater:", "Add 'heater.outlet -> ...'"),
        ("sample:greensboro", "sample:greensbro", "greensbro", "Did you mean 'greensboro'?"),
        ("sample:greensboro", "dek.yaml", "dek.yaml", "Did you mean 'deck.yaml'?"),
        ("    temp_ambient: 20 degC\n", "", "  tank:", "Give 'temp_ambient' a value"),
        ("    b0: 0.2", "\tb0: 0.2", "\tb0", "with spaces alone"),
        ("    b0: 0.2", "    eta0: 0.2", "eta0: 0.2", "given twice"),
        ("trnpy: 1", "trnpy: 2", "trnpy: 2", "Upgrade trnpy"),
        ("title:", "plugins: [none.py]\ntitle:", "plugins", "was not found"),
    ],
)
def test_the_line_and_a_suggestion(tmp_path, old, new, on_line, message):
    faults, lines = faults_after(tmp_path, (old, new))
    fault = next(each for each in faults if message in each.message)
    assert fault.file.endswith("deck.yaml")
    assert on_line in lines[fault.line - 1]


def test_independent_mistakes_come_together_and_bring_no_others(tmp_path):
    edits = ("eta0: 0.689", "eta0: 2"), ("u_value: 1 W/m2/K", "u_value: 1 W"), ("5 min", "5 m")
    faults, _ = faults_after(tmp_path, *edits)
    names = sorted(fault.name for fault in faults)
    assert names == ["collector.eta0", "controller.min_run_time", "tank.u_value"]


def test_a_faulty_component_hides_no_mistake_in_its_inputs_ports_or_signals(tmp_path):
    edits = [
        ("u_value: 1 W/m2/K", "u_value: 1 W"),
        ("    temp_ambient: 20 degC", "    temp_ambient: wether.temp_air"),
        ("tank.temp_bottom", "tank.temp_botom"),
        ("-> tank.draw", "-> tank.drw"),
        ("variables:", "variables:\n  spare: aera * 2"),
    ]
    faults, _ = faults_after(tmp_path, *edits)
    assert sorted(fault.name for fault in faults) == [
        "connections",
        "controller.temp_cold",
        "spare",
        "tank.temp_ambient",
        "tank.u_value",
    ]


def test_a_missing_deck():
    with pytest.raises(trnpy.DeckError, match="Did you mean 'water_heater'"):
        trnpy.load("waterheater")
