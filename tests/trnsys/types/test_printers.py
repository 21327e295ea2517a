"""The files of printers: their layout, and where they may go."""

import pytest
from dck import unit, write

import trnpy


def lines(folder, kind, parameters, more="", period="0 2 0.5", file="a.txt"):
    deck = folder / "system.dck"
    deck.write_text(
        f"SIMULATION {period}\nEQUATIONS 1\ntiny = 1e-120\nUNIT 1 TYPE {kind}\n"
        f"PARAMETERS {len(parameters.split())}\n{parameters}\n"
        f'INPUTS 2\nTIME tiny\n"now" "=A1"\n{more}\nASSIGN "{file}" 30\n'
    )
    [path] = trnpy.run(deck, compile=False).save_printouts()
    return path.read_bytes().decode().split("\r\n")[:-1]


def times(rows):
    return [float(row.split()[0]) for row in rows]


def test_units_delimiters_and_long_exponents(tmp_path):
    heading, units, _, row, _ = lines(tmp_path, 25, "1 0 2 30 1 0 -1 -1 2 1", "hr kJ")
    assert heading == f"{' TIME':25},{'now':25},{chr(39) + '=A1':25},"
    assert units == f"{' HOURS':25},{'hr':25},{'kJ':25},"
    assert row == "  +1.0000000000000000E+00,  +1.0000000000000000E+00,  +9.9999999999999998-121,"


@pytest.mark.parametrize(
    ("parameters", "period", "expected"),
    [
        ("1 0 9 30 0 0", "0.5 3 0.5", [0.5, 1.5, 2.5]),
        ("1 0 9 30 0 1", "0.5 3 0.5", [0.5, 1, 2, 3]),
        ("0.5 1 2 30", "0 3 0.5", [1, 1.5, 2]),
        ("0.5 3 3 30", "0 3 0.5", [3]),
        ("0.5 7 9 30", "0 3 0.5", []),
        ("-1 0 2000 30", "700 1500 1", [700, 744, 1416, 1500]),
    ],
)
def test_when_a_printer_prints(tmp_path, parameters, period, expected):
    assert times(lines(tmp_path, 25, parameters, period=period)[1:]) == expected


def test_a_printer_appends_or_replaces_and_a_plotter_prints_each_step(tmp_path):
    for count in (1, 2):
        assert times(lines(tmp_path, 25, "2 0 2 30 0 0 1 -1 0 -1")) == [0, 2] * count
    assert times(lines(tmp_path, 65, "1 1 0 1 0 1 1 1 0 30 0 0")[1:]) == [0, 0.5, 1, 1.5, 2]


def test_a_printer_without_a_file_is_only_recorded(tmp_path):
    text = "SIMULATION 0 2 1\nUNIT 1 TYPE 25\nPARAMETERS 4\n1 0 2 -1\nINPUTS 1\nTIME\nnow\n"
    (tmp_path / "system.dck").write_text(text, "utf-8")
    result = trnpy.run(tmp_path / "system.dck")
    assert result.save_printouts() == [] and "no file of its own" in result.warnings[0]
    assert list(result.report) == ["mean_now"]


def test_the_layout_of_totals(tmp_path):
    found = lines(tmp_path, 46, "30 -1 0 -1 1 2", period="740 746 2")
    cells = [[cell.strip() for cell in line.split("\t")] for line in found]
    assert cells[0] == ["", *["Label not available"] * 3, ""] and len(found[0]) == 2 + 3 * 301
    assert found[1].startswith(f"Month \t{'TIME':25}\t{'now':25}\t")
    assert found[2] == (
        "January  \t +0.7440000000000000E+003\t +0.2972000000000000E+004"
        "\t +0.1000000000000000E-119\t"
    )
    assert [row[1] for row in cells[5:25:5]] == [
        f"{extreme} {kind} Values"
        for kind in ("Instantaneous", "Integrated")
        for extreme in ("Maximum", "Minimum")
    ]
    figures = [float(cells[index][2]) for index in (3, 7, 8, 12, 13, 17, 18, 22, 23)]
    assert figures == [1492, 746, 746, 742, 742, 2972, 744, 1492, 746]
    assert cells[-1][0] == "Total" and list(map(float, cells[-1][1:4])) == [0, 4464, 0]
    assert len(found) == 2 + 2 + 24
    assert lines(tmp_path, 46, "30 -1 1 2 0", period="740 746 2")[2].startswith("    +371\t")


@pytest.mark.parametrize(
    ("file", "written"),
    [("temp\\***.prt", "temp/system.prt"), ("C:\\Runs\\a.out", "a.out"), ("..\\a.out", "a.out")],
)
def test_a_file_stays_in_the_folder_of_the_deck(tmp_path, file, written):
    (folder := tmp_path / "deck").mkdir()
    lines(folder, 25, "1 0 2 30", file=file)
    found = {each for each in tmp_path.rglob("*") if each.is_file()}
    assert found == {folder / "system.dck", folder / written}


@pytest.mark.parametrize(
    ("file", "advice"),
    [
        ("system.dck", "an input of this run"),
        ("notes.txt", "no printer wrote it"),
        ("NOTES.TXT", "no printer wrote it"),
        (".git\\config", "is hidden"),
        ("NUL.txt", "no name of a file"),
        ("a.txt:stream", "no name of a file"),
    ],
)
def test_a_printer_replaces_nothing_but_a_printout(tmp_path, file, advice):
    (tmp_path / "notes.txt").write_text("TIME,Flow\nMonth\tkWh\n1,300\n")
    with pytest.raises(trnpy.TrnpyError, match=advice):
        lines(tmp_path, 25, "1 0 2 30", file=file)
    assert (tmp_path / "notes.txt").read_text().startswith("TIME,Flow")
    assert len(list(tmp_path.iterdir())) == 2


def test_a_link_does_not_lead_a_printer_out(tmp_path):
    for name in ("deck", "elsewhere"):
        (tmp_path / name).mkdir()
    try:
        (tmp_path / "deck" / "out").symlink_to(tmp_path / "elsewhere", target_is_directory=True)
    except OSError:
        pytest.skip("this system allows no links")
    with pytest.raises(trnpy.TrnpyError, match="leads out of its folder"):
        lines(tmp_path / "deck", 25, "1 0 2 30", file="out\\a.txt")
    assert not list((tmp_path / "elsewhere").iterdir())


@pytest.mark.parametrize(
    ("entry", "advice"),
    [
        ({"file": "../a.txt"}, "leads out"),
        ({"file": "series.csv"}, "as trnpy does itself"),
        ({"every": 0}, "Give more than 0"),
        ({"layout": "totals", "delimiter": "comma"}, "has no effect"),
        ({"columns": [{"value": "time", "unit": "kg"}]}, "must be in kg"),
        ({"columns": [{"value": "time", "take": "total"}]}, "needs 'layout: totals'"),
        ({"columns": []}, "prints nothing"),
        ({"colums": []}, "Did you mean 'columns'"),
    ],
)
def test_the_printers_of_a_yaml_deck_are_checked(tmp_path, entry, advice):
    deck = trnpy.load(write(tmp_path, unit(1, 14, "0 0 1 1"), "1,1"))
    deck.printers["unit_999"] |= entry
    with pytest.raises(trnpy.TrnpyError, match=advice):
        trnpy.run(deck, compile=False).save(tmp_path / "out")
    assert not (tmp_path / "out").exists()
