"""Custom components on the command line: from a package, debugged, failing and interrupted."""

import json
import os
import signal
import subprocess
import sys

import pandas as pd
import pytest
from support import command

PARTS = """from trnpy import Component, Input, Output, State

class Gauge(Component):
    late = Input(default=0)
    level = State(initial=0.0)
    value = Output()

    def evaluate(self):
        self.value = 7.0
        if self.late:
            {when_late}

    def derivatives(self):
        self.ddt.level = 1.0
"""
DECK = """trnpy: 1
simulation: {duration: 5 h}
components: {gauge: {type: Gauge, late: time >= 3 h}}
report: {value: mean(gauge.value)}
"""


def write_project(folder, when_late, plugin=True):
    (folder / "gauges.py").write_text(PARTS.format(when_late=when_late), "utf-8")
    (folder / "deck.yaml").write_text(DECK + "plugins: [gauges.py]\n" * plugin, "utf-8")
    return folder / "deck.yaml"


def test_a_type_from_another_installed_package(tmp_path):
    deck = write_project(tmp_path, "pass", plugin=False)
    metadata = tmp_path / "gauges-1.0.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: gauges\nVersion: 1.0\n")
    (metadata / "entry_points.txt").write_text("[trnpy.components]\ngauges = gauges\n")
    done = command("run", deck, "--json", PYTHONPATH=str(tmp_path))
    assert json.loads(done.stdout)["report"] == {"value": pytest.approx(7)}
    assert json.loads(done.stdout)["warnings"] == []


def test_no_compile_prints_and_profile_counts(tmp_path):
    deck = write_project(tmp_path, "print('level', round(self.level))")
    done = command("run", deck, "--no-compile", "--profile")
    assert (done.returncode, "warning" in done.stderr) == (0, False)
    for words in ("level 18000\n", "substeps", "switchings.gauge.late", "Time in ms"):
        assert words in done.stdout


def test_a_failed_run_keeps_its_results_apart(tmp_path):
    deck = write_project(tmp_path, "self.value = 1 / (self.late - 1)")
    done = command("run", deck, "--out", tmp_path / "out")
    assert (done.returncode, done.stdout, "Traceback" in done.stderr) == (1, "", False)
    assert "gauges.py, line 11: ZeroDivisionError" in done.stderr
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["partial"]
    series = pd.read_csv(tmp_path / "out" / "partial" / "series.csv")
    assert series["gauge.level [1]"].tolist() == pytest.approx([1800, 5400, 9000])
    assert not json.loads((tmp_path / "out" / "partial" / "summary.json").read_text())["finished"]


INTERRUPTED = """import signal, sys, trnpy

signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored

def announce(share):
    print("running", flush=True)

try:
    trnpy.run(sys.argv[1], {"simulation.integrator": sys.argv[2]}, progress=announce)
except KeyboardInterrupt as stop:
    print("kept", len(stop.result.series))
"""


@pytest.mark.skipif(os.name == "nt", reason="Windows sends Ctrl-C to the whole console")
@pytest.mark.parametrize("integrator", ["auto", "LSODA"])
def test_ctrl_c_ends_a_compiled_method_that_loops_for_ever(tmp_path, integrator):
    deck = write_project(tmp_path, "while self.value > 0: self.value += 1e-30")
    deck.write_text(deck.read_text().replace("5 h}", "5 h, max_substep: 1 min}"))
    arguments = [sys.executable, "-c", INTERRUPTED, str(deck), integrator]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout.readline() == "running\n"
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(1)
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60)[0].endswith("kept 3\n")
        finally:
            process.kill()


def test_a_scripts_class_is_not_displaced_by_the_librarys_of_that_name():
    script = (
        "import trnpy\n"
        "class Pool(trnpy.Component):\n"
        "    lanes = trnpy.Parameter()\n"
        "from trnpy.components import Pool as Theirs\n"
        "print(trnpy.probe('Pool', lanes=4).warnings)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "[]\n", done.stderr
