"""Whatever a label holds, it is one cell of text in the files that a run writes."""

import csv

import openpyxl
import pytest
from parts import block

import trnpy

LABELS = [
    *("Gain, net", "b,=2*3", "c =2*3", "d\t=2*3", "e\r=2*3", "f\n=2*3", '"=2*3"', '3/4" pipe'),
    *("=2*3", "+2", "-2", "@A1", "\n=2*3", "="),
]


def run(**sections):
    deck = trnpy.Deck(components={"b": block()}, simulation={"duration": "2 h"}, **sections)
    return trnpy.run(deck, compile=False)


def rows(path, **dialect):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, strict=True, **dialect))


def is_formula(cell):
    return cell.strip().startswith(("=", "+", "-", "@"))


@pytest.mark.parametrize(
    ("options", "delimiter"),
    [
        ({"delimiter": "comma", "heading": "labels_and_units"}, ","),
        ({"delimiter": "space", "heading": "labels_and_units"}, " "),
        ({"heading": "labels_and_units"}, "\t"),
        ({"layout": "totals"}, "\t"),
    ],
)
def test_a_printer_has_one_heading_for_each_column(tmp_path, options, delimiter):
    columns = [{"label": each, "caption": each, "value": "b.temp"} for each in LABELS]
    result = run(printers={"log": {"file": "log.txt", "columns": columns, **options}})
    (path,) = result.save_printouts(tmp_path)
    table = rows(path, delimiter=delimiter, skipinitialspace=True)
    assert len(table[0]) == len(table[1]) == len(table[2])
    for heading in table[:2]:
        cells = heading[-len(LABELS) - 1 : -1]
        assert [each.strip().lstrip("'") for each in cells] == [" ".join(x.split()) for x in LABELS]
        assert not any(map(is_formula, heading))
    assert result.save_printouts(tmp_path) == [path]  # it is known again as a printout


def test_the_tables_of_a_result_keep_each_name_whole(tmp_path):
    run(report=dict.fromkeys(LABELS, "max(b.temp)")).save(tmp_path, ["excel"])
    heading, values = rows(tmp_path / "monthly.csv")
    assert [each.lstrip("'") for each in heading[1:]] == [f"{each} [degC]" for each in LABELS]
    assert len(values) == len(heading)
    assert not any(map(is_formula, heading))
    assert list(trnpy.load_result(tmp_path).monthly) == LABELS
    book = openpyxl.load_workbook(tmp_path / "results.xlsx")
    assert {cell.data_type for cell in book["Monthly"][1]} == {"s"}
    assert {row[0].data_type for row in book["Report"]["A2:A15"]} == {"s"}
