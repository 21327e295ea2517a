"""A saved result: what is written, reading it back, and repeating the run."""

import hashlib
import json
import shutil
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pyarrow.parquet
import pytest
from parts import block
from support import ROOT, simulate

import trnpy

SPRING = {"simulation.start": "25 Mar", "simulation.duration": "10 d"}


@pytest.fixture(scope="module")
def result():
    return trnpy.run("water_heater", SPRING | {"area": 4}, profile=True)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def assert_same(first, second):
    for name in ("series", "monthly", "layers", "balance"):
        tables = getattr(first, name), getattr(second, name)
        has_columns = not tables[0].columns.empty
        pd.testing.assert_frame_equal(*tables, check_exact=True, check_column_type=has_columns)
    np.testing.assert_equal(first.report, second.report)
    np.testing.assert_equal(first.final, second.final)
    for name in ("title", "finished", "units", "warnings", "input_hashes", "versions"):
        assert getattr(first, name) == getattr(second, name)


def test_it_is_read_back_exactly_and_saves_the_same_again(result, tmp_path):
    result.save(tmp_path / "first")
    loaded = trnpy.load_result(tmp_path / "first")
    assert_same(loaded, result)
    pd.testing.assert_frame_equal(loaded.timings, result.timings)
    loaded.save(tmp_path / "second")
    assert contents(tmp_path / "second") == contents(tmp_path / "first")


@pytest.mark.parametrize(
    "options",
    [
        {"record": []},
        {"report": {"none": "0 * total(b.heat) / total(b.heat)", "all": "1 J / total(b.heat)"}},
        {"start": "2023-12-31 23:00", "step": "0.25 s", "duration": "2 s"},
        {"record": ["max(b.temp, 5 degC)", "-b.loss"], "duration": "3 year", "step": "30 d"},
    ],
)
def test_unusual_results_are_read_back(options, tmp_path):
    found = simulate({"b": block()}, **options)
    found.save(tmp_path)
    assert_same(trnpy.load_result(tmp_path), found)


@pytest.mark.parametrize("name", ["block_of_flats", "heated_floor", "tapping"])
def test_the_resolved_deck_repeats_the_run_after_the_project_has_moved(name, tmp_path):
    shutil.copytree(ROOT / "decks", tmp_path / "old")
    first = trnpy.run(tmp_path / "old" / f"{name}.yaml", {"simulation.duration": "3 d"})
    first.save(tmp_path / "old" / "out")
    moved = (tmp_path / "old").rename(tmp_path / "new")
    for deck in (moved / "out" / "resolved.yaml", trnpy.load_result(moved / "out").deck):
        assert trnpy.run(deck).report == first.report
    assert str(tmp_path) not in (moved / "out" / "summary.json").read_text("utf-8")


def test_the_hashes_are_those_of_the_inputs():
    hashes = trnpy.run("tapping").input_hashes
    assert {Path(name).name: digest for name, digest in hashes.items()} == {
        name: hashlib.sha256((ROOT / "decks" / name).read_bytes()).hexdigest()
        for name in ("tapping.yaml", "tapping.csv")
    }


def test_a_module_that_a_plugin_imports_is_an_input(tmp_path):
    (tmp_path / "plugin.py").write_text("import its_constants")
    (tmp_path / "its_constants.py").write_text("UA = 5")
    deck = trnpy.Deck(plugins=[str(tmp_path / "plugin.py")], components={"b": block()})
    assert str(tmp_path / "its_constants.py") in trnpy.run(deck).input_hashes


def test_parquet_and_excel_hold_the_same_figures_and_units(result, tmp_path):
    result.save(tmp_path, ["parquet", "excel"])
    pd.testing.assert_frame_equal(pd.read_parquet(tmp_path / "series.parquet"), result.series)
    field = pyarrow.parquet.read_schema(tmp_path / "monthly.parquet").field("demand")
    assert field.metadata[b"unit"] == b"kWh"
    sheets = pd.read_excel(tmp_path / "results.xlsx", None, index_col=0, engine="openpyxl")
    assert sheets["Series"].to_numpy() == pytest.approx(result.series.to_numpy(), rel=1e-14)
    assert sheets["Series"].index.tolist() == result.series.index.tolist()
    assert sheets["Monthly"]["demand [kWh]"].tolist() == pytest.approx(result.monthly["demand"])


def test_a_name_that_starts_like_a_formula_stays_text(tmp_path):
    report = {"=1+1": "max(b.temp)"}
    deck = trnpy.Deck(title="=SUM(A1)", components={"b": block()}, report=report)
    trnpy.run(deck, {"simulation.duration": "1 h"}).save(tmp_path, ["excel"])
    book = openpyxl.load_workbook(tmp_path / "results.xlsx")
    cells = [cell for sheet in book for row in sheet for cell in row if "=" in str(cell.value)]
    assert [cell.data_type for cell in cells] == ["s"] * 3
    assert (tmp_path / "monthly.csv").read_text("utf-8").startswith("month,'=1+1 [degC]")
    assert list(trnpy.load_result(tmp_path).monthly) == ["=1+1"]


@pytest.mark.parametrize("failing", range(1, 13))
def test_a_failure_at_any_move_leaves_the_old_result(result, failing, tmp_path, monkeypatch):
    """Windows refuses to move a file that a spreadsheet has open."""
    monkeypatch.setattr("trnpy.results.report.page.report_html", lambda found: str(found.report))
    trnpy.run("tapping").save(tmp_path)
    before, calls, replace = contents(tmp_path), [], Path.replace

    def refusing(path, target):
        calls.append(path)
        if len(calls) == failing:
            raise PermissionError(13, "Permission denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", refusing)
    with pytest.raises(trnpy.TrnpyError, match="close the program"):
        result.save(tmp_path)
    assert contents(tmp_path) == before


def test_a_new_result_removes_the_old_one_and_nothing_else(result, tmp_path):
    result.save(tmp_path, ["parquet"])
    (tmp_path / "results.xlsx").write_text("the user's own")
    simulate({"b": block()}).save(tmp_path)
    assert sorted(contents(tmp_path)) == [
        *("monthly.csv", "report.html", "resolved.yaml"),
        *("results.xlsx", "series.csv", "summary.json"),
    ]


def test_a_file_of_the_users_is_never_overwritten(result, tmp_path):
    (tmp_path / "monthly.csv").write_text("my bills")
    with pytest.raises(trnpy.TrnpyError, match="no part of an earlier result"):
        result.save(tmp_path)
    assert contents(tmp_path) == {"monthly.csv": b"my bills"}


def test_a_column_that_the_user_added_is_saved(tmp_path):
    found = simulate({"b": block()})
    found.series["double"] = 2 * found.series["b.temp"]
    found.save(tmp_path, ["parquet", "excel"])
    assert_same(trnpy.load_result(tmp_path), found)


def test_an_input_is_never_overwritten(tmp_path):
    shutil.copy(ROOT / "decks" / "tapping.csv", tmp_path / "series.csv")
    found = trnpy.run("tapping", {"tapping.file": tmp_path / "series.csv"})
    with pytest.raises(trnpy.TrnpyError, match="is an input of this run"):
        found.save(tmp_path)


def test_other_line_ends_and_a_byte_order_mark_change_nothing(result, tmp_path):
    result.save(tmp_path)
    for path in (*tmp_path.glob("*.csv"), tmp_path / "summary.json"):
        path.write_text(path.read_text("utf-8"), "utf-8-sig", newline="\r\n")
    assert_same(trnpy.load_result(tmp_path), result)


@pytest.mark.parametrize(
    ("name", "edit", "message"),
    [
        ("series.csv", lambda text: text[: text.rindex("2001")], "has changed since the run"),
        ("summary.json", lambda text: text[:500], "is damaged"),
        ("summary.json", lambda _: json.dumps({"trnpy_result": 2}), "from a later trnpy"),
    ],
)
def test_a_changed_result_is_refused(result, name, edit, message, tmp_path):
    result.save(tmp_path)
    (tmp_path / name).write_text(edit((tmp_path / name).read_text("utf-8")), "utf-8")
    with pytest.raises(trnpy.TrnpyError, match=message):
        trnpy.load_result(tmp_path)


def test_layers_are_the_states_at_their_instants_after_a_restore_too():
    simulation = trnpy.Simulation("water_heater", SPRING)
    simulation.advance("13 h")
    seen, snapshot = simulation["tank.temp"], simulation.snapshot()
    simulation.advance("2 d")
    simulation.restore(snapshot)
    simulation.advance("2 h")
    layers = simulation.result().layers
    assert layers.loc["2001-03-25 13:00"].tolist() == seen.tolist()
    assert layers.iloc[-1].tolist() == simulation["tank.temp"].tolist()
    assert (len(layers), layers.iloc[0].tolist()) == (16, [40] * 10)
