"""The language of TRNSYS decks."""

import random

import pytest

import trnpy
from trnpy.errors import BadValueError
from trnpy.trnsys.language.expressions import UnitOutput, evaluate, parse
from trnpy.trnsys.language.lines import MAX_BYTES
from trnpy.trnsys.language.parsed_deck import TrnsysDeck
from trnpy.trnsys.language.paths import find_file

DECK = """\
*TRNSED
VERSION 18
*|#SIMULATION 0 1 1
SIMULATION 0 Stop 0.5  ! two days
EQUATIONS 2
flow = 100*[2, 1]
Stop = 2*DAY
UNIT 2 TYPE 14 Tägliches Profil of TYPE 9
PARAMETERS points
0 0
day, 1
UNIT 3 TYPE 25 Printer
INPUTS 3
2,1 flow
0,0
label sim "tap water"
- kg/h kg/h
ASSIGN "C:\\results\\all! of it.txt" 30
CONSTANTS 2
day = 24
points = 4
END
Notes that follow.
"""


def read(folder, text=DECK, encoding="utf-8"):
    path = folder / "system.dck"
    path.write_bytes(text.encode(encoding))
    return TrnsysDeck(path)


def texts(words):
    return [each.text for each in words]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (DECK, "utf-8"),
        (DECK, "utf-8-sig"),
        (DECK.replace("\n", "\r\n"), "cp1252"),
        (DECK.replace("\n", "\n\t\n  "), "utf-16"),
        (DECK.replace("EQUATIONS", "equ").replace("PARAMETERS", "Params"), "utf-8"),
        (DECK.replace("END", "ends").replace("INPUTS", "INP"), "utf-8"),
    ],
)
def test_a_deck_reads_alike_however_it_is_saved(tmp_path, text, encoding):
    deck = read(tmp_path, text, encoding)
    profile, printer = deck.statements.units.values()
    assert deck.faults == deck.statements.warnings == []
    assert deck.equations.values == {"day": 24, "stop": 48, "points": 4}
    assert (profile.type, profile.title) == (14, "Tägliches Profil of TYPE 9")
    assert texts(profile.parameters) == ["0", "0", "day", "1"]
    assert [each.feed for each in printer.sources] == [UnitOutput(2, 1), "flow", None]
    assert texts(printer.initial) == ["label", "sim", "tap water"]
    assert texts(printer.printed_units) == ["-", "kg/h", "kg/h"]
    assert [(path, lu.text) for path, lu in deck.statements.files] == [
        ("C:\\results\\all! of it.txt", "30")
    ]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 + 2*3^2 - 8/4/2", 18),
        ("10 - 4 - 3", 3),
        ("x*-1 + 10**-2", -4.99),
        (".5 + 20. + 1E-1 + 1d2", 120.6),
        ("-(2^2) + (-2)^2 - 2^2", -4),
        ("SIN(30) + cos(60) + tan(45) + asin(1) + acos(0) + atan(1)", 227),
        ("ln(exp(2)) + log(1000) + abs(-1)", 6),
        ("int(-2.7) + mod(-7, 3) + min(1, 2) + max(1, 2)", 0),
        ("lt(1,1) + 2*le(1,1) + 4*gt(2,1) + 8*ge(1,2) + 16*eql(1,1) + 32*ne(1,1)", 22),
        ("and(1,0) + 2*or(1,0) + 4*not(0) + 8*ae(1, 1.05, 0.1)", 14),
        ("+".join(["1"] * 5000), 5000),
    ],
    ids=lambda each: str(each)[:20],
)
def test_expressions(text, value):
    assert evaluate(parse(text), {"x": 5}) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("-x^2", r"-\(a\^b\)"),
        ("2^3^2", "two ways"),
        ("gtwarn(1, 2, 0)", "Use 'gt'"),
        ("sinn(1)", "Did you mean 'sin'"),
        ("max(1)", "takes 2"),
        ("0,5", "decimal point"),
        ("(1 + 2", "at the end"),
        ("1/0", "no value for 1 and 0"),
        ("1e999", "too large"),
        ("(" * 200, "100 deep"),
    ],
    ids=lambda each: each[:20],
)
def test_refused_expressions(text, advice):
    with pytest.raises(BadValueError, match=advice):
        evaluate(parse(text), {"x": 5})


@pytest.mark.parametrize(
    ("old", "new", "line", "advice"),
    [
        ("2*DAY", "2*dai", 7, "Did you mean 'day'"),
        ("day = 24", "day = stop", 20, "by itself, through 'stop'"),
        ("day, 1", "flow, 1", 11, "changes during the run"),
        ("[2, 1]", "[7, 1]", 6, "no unit 7"),
        ("2,1 flow", "2,0 flow", 14, "no output 0"),
        ("2,1 flow", "2.5 flow", 14, "is no source"),
        ("2,1 flow", "2,1 flaw", 14, "Did you mean 'flow'"),
        ("day, 1", "day", 9, "asks for 4 parameters, but 3 follow"),
        ("EQUATIONS 2", "EQUATIONS 3", 5, "announces 3, but 2 follow"),
        ("EQUATIONS 2", "CONSTANTS 2", 6, "Move it from CONSTANTS"),
        ("UNIT 3", "UNIT 2", 12, "already on line 8"),
        ("VERSION", "VRESION", 2, "Did you mean 'VERSION'"),
        ("0 Stop 0.5", "0 Stop 0", 4, "no step of 0 h"),
        ("SIMULATION 0 Stop", "*", 1, "no SIMULATION line"),
        ("VERSION 18", 'INCLUDE "more.dck"', 2, "'more.dck' is not found"),
        ("VERSION 18", "EQU 1\nDay = 1", 21, "already defined on line 3"),
    ],
)
def test_one_mistake_is_one_fault_on_its_line(tmp_path, old, new, line, advice):
    [fault] = read(tmp_path, DECK.replace(old, new)).faults
    assert fault.line == line and advice in fault.message


def test_a_spare_item_is_left_out_with_a_warning(tmp_path):
    deck = read(tmp_path, DECK.replace("day, 1", "day, 1,5"))
    assert deck.faults == [] and [each.line for each in deck.statements.warnings] == [11]
    assert len(deck.statements.units[2].parameters) == 4


@pytest.mark.parametrize(
    "written", ["parts\\SYSTEM.inc", ".\\Parts/***.inc", "D:\\Trnsys18\\Work\\PARTS\\system.inc"]
)
def test_an_included_file_is_found_by_its_windows_path(tmp_path, written):
    (tmp_path / "Parts").mkdir()
    (tmp_path / "Parts" / "System.INC").write_text("CONSTANTS 1\nmore = day/2\nEND\n")
    deck = read(tmp_path, DECK.replace("VERSION 18", f'INCLUDE "{written}"'))
    assert deck.faults == [] and deck.equations.values["more"] == 12


def test_a_path_may_climb_but_must_end_at_a_file(tmp_path):
    (tmp_path / "decks").mkdir()
    (tmp_path / "Madison.tm2").touch()
    deck = tmp_path / "decks" / "system.dck"
    assert find_file("..\\madison.TM2", deck).samefile(tmp_path / "Madison.tm2")
    assert [find_file(each, deck) for each in ("..", "", "a\0b", "x" * 999)] == [None] * 4


@pytest.mark.parametrize(
    ("text", "advice"),
    [("INCLUDE system.dck", "includes itself"), ("*" * (MAX_BYTES + 1), "5 MB")],
    ids=["circle", "size"],
)
def test_limits(tmp_path, text, advice):
    with pytest.raises(trnpy.DeckError, match=advice):
        read(tmp_path, text)


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_deck_gives_only_faults_with_file_and_line(tmp_path, seed):
    draw = random.Random(seed)
    pieces = [*DECK.split(), *'\n\n\n\n,,"[]()=*^!-²٣\0', "1e999", "9" * 30, "time", "INC a.b"]
    refused = 0
    for _ in range(150):
        text = DECK
        for _ in range(draw.randint(1, 4)):
            start = draw.randrange(len(text))
            text = text[:start] + draw.choice(pieces) + text[start + draw.choice((0, 1, 3, 12)) :]
        faults = read(tmp_path, text).faults
        assert all(each.file and 1 <= each.line <= text.count("\n") + 1 for each in faults), text
        refused += bool(faults)
    assert 75 < refused < 150
