"""A table of cases is read however it was saved, or refused with the cause."""

import pandas as pd
import pytest
from support import command

import trnpy
from trnpy.api.deck import read_deck
from trnpy.studies.case_reader import read_case_table
from trnpy.studies.cases import expand_cases

DECK = """\
trnpy: 1
simulation: {duration: 1 h}
variables: {area: 4 m2, tank_size: 300 L}
components:
  draw: {type: Schedule, unit: L, values: [tank_size]}
report:
  size: {value: mean(draw.value), unit: L}
  per_area: {value: tank_size / area, unit: L/m2}
"""
CASES = [{"area": 2.5, "tank_size": 800}, {"area": 12.25, "tank_size": 1500}]


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "deck.yaml").write_text(DECK)
    return tmp_path


@pytest.fixture
def read(folder):
    def read(text, encoding="utf-8"):
        (folder / "cases.csv").write_bytes(text.encode(encoding))
        return read_case_table(folder / "cases.csv", read_deck(folder / "deck.yaml"))

    return read


@pytest.mark.parametrize(
    "text",
    [
        "area,tank_size\n2.5,800\n12.25,1500\n",
        "area;tank_size\r\n2,5;800\r\n12,25;1.500\r\n;\r\n",
        'area,tank_size\n2.5,800\n12.25,"1,500"\n',
        "sep=;\nAREA;Tank Size\n2,5;800\n12,25;1 500\n",
        "area\ttank_size\t\n2.5\t800\t\n\n12.25\t1'500\t\n",
        "area  tank_size\n2.5   800\n12.25 1500\n",
        "Study of area, second try\nBy the office;2022\n\narea;tank_size\n2,5;800\n12,25;1500\n",
        "# area, tank_size\narea, tank_size\n2.5, 800\n# 7, 900\n12.25, 1500\n",
        'area,Remarks,tank_size\n2.5,"small,\ncheap",800\n12.25,,1500\n',
        "area,tank_size\n\uff12\uff0e\uff15,800\n12.25,1500\n",
        "area,2.5,12.25\ntank_size,800,1500\n",
        '[{"area": 2.5, "tank_size": 800}, {"area": 12.25, "tank_size": 1500}]',
    ],
)
def test_ways_to_save_the_same_cases(read, text, capsys):
    assert expand_cases(read(text, "utf-16")) == CASES
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    "text",
    [
        "area [m²];tank_size (m3)\n2,5;0,8\n12,25;1.500 L\n",
        "area,tank_size\nm²,m3\n2.5,0.8\n12.25,1500 L\n",
    ],
)
def test_units_in_the_headings(read, text):
    first, second = expand_cases(read(text))
    assert first == {"area": "2.5 m²", "tank_size": "0.8 m3"}
    assert second == {"area": "12.25 m²", "tank_size": "1500 L"}


def test_a_lone_column_with_decimal_commas(read):
    assert expand_cases(read("area\n2,5\n3\n")) == [{"area": 2.5}, {"area": 3}]


def test_no_row_is_lost(read):
    assert expand_cases(read("area,tank_size\n-,-\n1,2\n")) == [{}, {"area": 1, "tank_size": 2}]
    assert read("name,area\n#1,1\n#2 wide,2\n# left out,3\n").index.tolist() == ["#1", "#2 wide"]


def test_a_headings_unit_holds_for_a_fraction(read):
    assert expand_cases(read("tank_size [m3]\n1/2\n")) == [{"tank_size": "(1/2) * 1 m3"}]


def test_words_and_empty_cells(read):
    table = read("name,Draw.Unit,simulation.start,area\n#1,m3,1 Mar,\nas built,,,\n")
    assert expand_cases(table) == [{"draw.unit": "m3", "simulation.start": "1 Mar"}, {}]
    assert table.index.tolist() == ["#1", "as built"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("area,tank_size,AREA [m2]\n1,2,3\n", "line 1: two columns set 'area'"),
        ("area,tank_sise\n1,2\n", "'tank_sise' is no entry of the deck. Did you mean 'tank_size'"),
        ("area,budget\n1,2\n", "'budget' is no entry of the deck"),
        ("aera\n1\n", "Did you mean 'area'"),
        ("area,tank_size\n2,5,800\n", "line 2: this row has 3 cells, but there are 2 headings"),
        ("tank_size\n800\n1.500\n", "may be 1.5 or 1500. Say which with --decimal comma"),
        ("area;tank_size\n2;800\n3;1.500\n", "line 3: in '1.500', the mark may be decimal"),
        ("area [roofs]\n1\n", "'roofs' is not a unit"),
        ("area,tank_size\n", "no rows follow these headings"),
        ("\n\n", "empty"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(trnpy.TrnpyError, match=r"cases\.csv") as caught:
        read(text)
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (
            "area,owner\n1,the school\n",
            "'owner' is no entry of the deck, so it was taken for remarks",
        ),
        ("name,area\na,1\nTotal,1\n", "line 3 was taken for a row of sums"),
        ("area\n1\n\nChecked in May\n", "from line 4 on was taken for a remark"),
    ],
)
def test_what_is_left_out_is_told(read, text, warning, capsys):
    assert expand_cases(read(text)) == [{"area": 1}]
    assert warning in capsys.readouterr().err


def test_a_workbook_in_a_script(folder):
    table = pd.DataFrame({"Case": ["small", "large"], "tank_size [m3]": [0.2, 1.125]})
    with pd.ExcelWriter(folder / "cases.xlsx") as book:
        pd.DataFrame({"About": ["Nothing to read"]}).to_excel(book, sheet_name="About")
        table.to_excel(book, sheet_name="Cases", index=False, startrow=2, startcol=1)
    result = trnpy.sweep(folder / "deck.yaml", folder / "cases.xlsx", workers=1, progress=False)
    assert result["size"].tolist() == pytest.approx([200, 1125])
    assert result["label"].tolist() == ["small", "large"]


def test_the_command_is_told_the_decimal_mark(folder):
    (folder / "cases.csv").write_text("tank_size\n800\n1.500\n")
    options = ("deck.yaml", "--cases", "cases.csv", "--workers", 1, "--out", "out")
    assert command("sweep", *options, "--decimal", "comma", cwd=folder).returncode == 0
    assert pd.read_csv(folder / "out" / "cases.csv")["size [L]"].tolist() == pytest.approx(
        [800, 1500]
    )
