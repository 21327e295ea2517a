"""What a result holds, against the exact decay of a block."""

import json

import numpy as np
import pandas as pd
import pytest
from parts import block
from support import simulate

import trnpy

REPORT = {
    "lost": {"value": "total(block.loss)", "unit": "Wh"},
    **{name: f"{name}(block.temp)" for name in ("mean", "min", "max", "initial", "final")},
}


@pytest.fixture(scope="module")
def result():
    options = {"start": "31 Jan 22:00", "duration": "3.5 h", "tolerance": 1e-6}
    return simulate({"block": block()}, report=REPORT, **options)


def test_a_row_is_the_mean_over_the_step_that_it_starts(result):
    edges = np.array([0, 1, 2, 3, 3.5])
    means = -20 * np.diff(np.exp(-edges)) / np.diff(edges)
    assert result.series["block.temp"].tolist() == pytest.approx(means, abs=1e-5)
    assert result.series.index[2] == pd.Timestamp("2001-02-01 00:00")


def test_the_report_and_its_months(result):
    def expected(start, end):
        first, last = 20 * np.exp(-start), 20 * np.exp(-end)
        figures = [5 * (first - last), (first - last) / (end - start), last, first, first, last]
        return pytest.approx(figures, abs=1e-4)

    assert list(result.report.values()) == expected(0, 3.5)
    assert result.monthly.to_numpy().tolist() == [expected(0, 2), expected(2, 3.5)]
    assert result.units["lost"] == "Wh"


def test_saved_files_hold_the_same_figures(result, tmp_path):
    result.save(tmp_path / "new")
    series = pd.read_csv(tmp_path / "new" / "series.csv", index_col=0)
    assert series["block.temp [degC]"].tolist() == pytest.approx(result.series["block.temp"])
    summary = json.loads((tmp_path / "new" / "summary.json").read_text("utf-8"))
    assert (summary["trnpy_result"], summary["report"]) == (1, result.report)


def test_a_column_name_is_no_spreadsheet_formula(tmp_path):
    simulate({"block": block()}, record=["-block.loss"]).save(tmp_path)
    assert (tmp_path / "series.csv").read_text("utf-8").startswith("time,'-block.loss [W]")


def test_a_folder_that_cannot_be_written(result, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(trnpy.TrnpyError, match="cannot be written"):
        result.save(tmp_path / "file" / "inside")


def test_an_undefined_figure_is_warned_of():
    found = simulate({"block": block()}, report={"x": "total(block.loss) / total(block.heat)"})
    assert "report.x is inf" in found.warnings[0]
