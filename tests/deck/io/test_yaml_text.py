"""Decks as Windows editors save them and as engineers type them, and the limits on any deck."""

import shutil

import pytest
from support import ROOT, command

import trnpy
from trnpy.deck.io.yaml_text import read_yaml
from trnpy.weather.samples import sample_path

CLEAN = """trnpy: 1
simulation:
  duration: 1 d
variables:
  area: 2.5 m2
components:
  weather:
    type: Weather
    file: "temp/new.tm2"
  tank:
    type: Tank
    volume: 300 L
    u_value: 0.8 W/m2/K
    temp_ambient: 20 degC
    initial: {temp: 60 degC}
  draw:
    type: Schedule
    unit: kg/h
    values: [1.5, 1000]
    times: [0 h, 6.5 h]
report:
  loss: total(tank.loss)
  sun: area * total(weather.ghi) - 1 J
  mass: total(draw.value)
"""


@pytest.fixture
def run(tmp_path):
    (tmp_path / "temp").mkdir()
    shutil.copy(sample_path("miami"), tmp_path / "temp" / "new.tm2")

    def run(text):
        (tmp_path / "deck.yaml").write_text(text, "utf-8")
        return trnpy.run(tmp_path / "deck.yaml").report

    return run


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"temp/new.tm2"', '"temp\\new.tm2"'),
        ('"temp/new.tm2"', '"temp\\\\new.tm2"'),
        ('"temp/new.tm2"', ".\\temp\\new.tm2"),
        ('"temp/new.tm2"', "\u201ctemp\\new.tm2\u201d"),
        ("  ", "\t"),
        (": ", ":\t"),
        (": ", ":\u00a0"),
        ("\n", " \t\n"),
        ("trnpy: 1", '```yaml\ntrnpy: "1"'),
        ("2.5 m2", "2,5 m²"),
        ("300 L", "300l"),
        ("300 L", "3e2 liters"),
        ("300 L", "0,3 m³"),
        ("W/m2/K", "W/m2K"),
        ("W/m2/K", "W/(m²·K)"),
        ("W/m2/K", "W/m²°C"),
        ("0.8 W/m2/K", "2.88 kJ/hr.m2.K"),
        ("degC", "°C"),
        ("20 degC", "68°F"),
        ("kg/h", "kg/hr"),
        ("1000", "1e3"),
        ("6.5 h", "06:30"),
        (" - 1 J", " \u2013 1 J"),
        ("area", "on"),
        ("draw", "no"),
    ],
)
def test_the_same_as_a_clean_deck(run, old, new):
    assert run(CLEAN.replace(old, new)) == pytest.approx(run(CLEAN), rel=1e-12)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("300 L", "1,500 L", "line 12: .*decimal point"),
        ("{temp: 60 degC}", "{temp: 60,5 degC}", "line 15: .*decimal point"),
        ("[1.5, 1000]", "[1,5, 1000]", "line 19: the comma after '1' may be a decimal one"),
        ("[1.5, 1000]", "1,5", "line 19: .*one value or two"),
        ("    u_value", "    volume: 1\n    u_value", "line 13: 'volume' is given twice"),
    ],
)
def test_what_is_ambiguous_is_named(run, old, new, words):
    with pytest.raises(trnpy.DeckError, match=words):
        run(CLEAN.replace(old, new))


BOMB = "a0: &a0 [1, 1]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n" for i in range(20))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (BOMB, "line 7: .*more than 1,000,000 entries"),
        ("a: " + "[" * 1_000_000, "nested more than 30 deep"),
        ("a: &a [*a]", "nested more than 30 deep"),
        ("".join(f"a{i + 1}: &a{i + 1} [*a{i}]\n" for i in range(99)), "nested more than 30 deep"),
    ],
    ids=["aliases", "brackets", "circle", "chain"],
)
def test_limits_are_checked_before_anything_is_built(text, words):
    with pytest.raises(trnpy.DeckError, match=words):
        read_yaml(text, "deck.yaml")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CLEAN + "#" * 5_000_000, "at most 5,000,000 bytes"),
        (CLEAN.replace("1 d", "100 year\n  step: 1 s"), "the limit is 20,000,000"),
        ("trnpy: 1\ncomponents:\n" + "".join(f"  c{i}: x\n" for i in range(5001)), "is 5,000"),
    ],
    ids=["size", "steps", "components"],
)
def test_other_limits(run, text, words):
    with pytest.raises(trnpy.DeckError, match=words):
        run(text)


@pytest.mark.parametrize(
    "entry",
    [
        "{{type: Tank, volume: !!python/object/apply:os.mkdir ['{}']}}",
        """{{type: Tank, volume: "__import__('os').mkdir('{}')"}}""",
        "{{type: os.mkdir, path: '{}'}}",
    ],
)
def test_a_deck_without_plugins_runs_no_code(run, tmp_path, entry):
    target = tmp_path / "made"
    with pytest.raises(trnpy.DeckError):
        run(f"trnpy: 1\ncomponents:\n  x: {entry.format(target.as_posix())}\n")
    assert not target.exists()


def test_plugins_can_be_refused_unread(tmp_path):
    shutil.copy(ROOT / "decks" / "heated_floor.yaml", tmp_path)
    (tmp_path / "heated_floor.py").write_text("print('it ran')", "utf-8")
    deck = tmp_path / "heated_floor.yaml"
    done = command("run", deck, "--no-plugins", "--weather", "sample:miami")
    assert (done.returncode, done.stdout) == (1, "")
    assert "line 3: plugins: plugins are not allowed" in done.stderr
    with pytest.raises(trnpy.DeckError, match="not allowed"):
        trnpy.load(deck, allow_plugins=False)
