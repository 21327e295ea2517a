import json
import os
import shutil
import sqlite3
import subprocess
import sys
import time

import numpy as np
import pandas as pd
import pytest
from parts import Block, block
from support import ROOT, command

import trnpy
from trnpy.studies import workers
from trnpy.weather.samples import sample_path

WEEK = {"simulation.duration": "7 d"}


def assert_same(first, second):
    pd.testing.assert_frame_equal(first, second, check_exact=True)


def test_eight_cases_on_two_workers_equal_serial_runs_and_one_fails():
    cases = [{"area": area, "nodes": nodes} for area in (2, 4, 6, 8) for nodes in (1, 5)]
    cases[2]["nodes"] = 0
    table = trnpy.sweep("water_heater", cases, WEEK, workers=2)
    assert_same(table, trnpy.sweep("water_heater", pd.DataFrame(cases), WEEK, workers=1))
    assert (table["error"] != "").tolist() == [index == 2 for index in range(8)]
    assert "tank.nodes" in table["error"][2]
    report = trnpy.run("water_heater", WEEK | cases[7]).report
    assert table.loc[7, list(report)].to_dict() == report
    assert table["balance"].max() < 1e-9
    assert list(table) == ["area", "nodes", *report, "balance", "warnings", "error"]


def test_a_grid_over_weather_files():
    files = ["sample:miami", sample_path("sand_point")]
    table = trnpy.sweep("pv_grid", {"weather.file": files, "tilt": np.array([10, 40])}, WEEK)
    assert table["tilt"].tolist() == [10, 40, 10, 40]
    name = next(iter(table.attrs["units"]))
    assert (
        table[name][3]
        == trnpy.run("pv_grid", WEEK | {"weather.file": files[1], "tilt": 40}).report[name]
    )


@pytest.mark.parametrize("method", ["lhs", "sobol"])
def test_a_sample_has_one_case_in_each_slice_of_a_range(method):
    ranges = {"area": (2, 10), "volume": (100, 500, "L"), "nodes": [1, 10]}
    cases = trnpy.sample(ranges, 16, method, seed=3)
    assert sorted((cases["area"] - 2) // 0.5) == list(range(16))
    assert (cases["nodes"].sum(), cases["volume"].str.endswith(" L").all()) == (88, True)
    assert_same(cases, trnpy.sample(ranges, 16, method, seed=3))


@pytest.mark.parametrize(
    ("cases", "words"),
    [
        ({"aera": [1, 2]}, "Did you mean 'area'"),
        ({"area": 4}, "give a list"),
        ({"area": []}, "not 0"),
        ({"area": range(2000), "tilt": range(2000)}, "not 4,000,000"),
    ],
)
def test_refusals(cases, words):
    with pytest.raises(trnpy.TrnpyError, match=words):
        trnpy.sweep("water_heater", cases)


SCRIPT = """
import scipy.special, trnpy
from trnpy.components import Pump

GAIN = 1.5

def helper(power):
    return GAIN * power

class Compiled(Pump):
    needed = trnpy.Parameter()
    def evaluate(self):
        super().evaluate()
        self.loss += helper(self.power) - self.power
        self.power = helper(self.power)

class Plain(Compiled):
    def evaluate(self):
        super().evaluate()
        self.loss += scipy.special.erf(0.0)

cases = {"glycol_pump.type": ["Compiled", Plain], "area": [3, 5]}
fixed = {"simulation.duration": "2 d", "glycol_pump.needed": 1}
tables = [trnpy.sweep("water_heater", cases, fixed, workers=count) for count in (1, 2)]
assert tables[0].equals(tables[1]) and (tables[1]["error"] == "").all(), tables[1]["error"][0]
print([bool(text) for text in tables[1]["warnings"]])
"""
AS_A_CELL = f"""
import linecache
text = {SCRIPT!r}
linecache.cache["<cell>"] = (len(text), None, text.splitlines(True), "<cell>")
exec(compile(text, "<cell>", "exec"))
"""


@pytest.mark.parametrize("text", [SCRIPT, AS_A_CELL], ids=["script", "notebook"])
def test_classes_of_a_script_reach_the_workers_with_no_main_guard(tmp_path, text):
    (tmp_path / "study.py").write_text(text, "utf-8")
    done = subprocess.run([sys.executable, tmp_path / "study.py"], capture_output=True, text=True)
    assert done.stdout == "[False, False, True, True]\n", done.stderr


class Fatal(Block):
    def setup(self):
        if self.ua == 3:
            os._exit(1)


def test_a_case_that_kills_its_worker_fails_alone():
    deck = trnpy.Deck(components={"b": block(type=Fatal)}, simulation={"duration": "1 h"})
    errors = trnpy.sweep(deck, {"b.ua": [1, 2, 3, 4, 5]}, workers=2)["error"]
    assert ["died" in text for text in errors] == [False, False, True, False, False]


@pytest.fixture
def project(tmp_path):
    """A deck with a plugin, a helper beside that, and a weather file."""
    shutil.copy(sample_path("miami"), tmp_path / "site.tm2")
    (tmp_path / "constants.py").write_text("SCALE = {'a': 2.0}\n")
    (tmp_path / "gains.py").write_text(
        "import trnpy, constants\n"
        "class Gain(trnpy.Component):\n"
        "    x, y = trnpy.Input('degC'), trnpy.Output()\n"
        "    k = trnpy.Parameter(default=1.0)\n"
        "    def setup(self): self.scale = constants.SCALE['a']\n"
        "    def evaluate(self): self.y = self.scale * self.k * self.x\n"
    )
    (tmp_path / "deck.yaml").write_text(
        "trnpy: 1\nplugins: [gains.py]\nsimulation: {duration: 1 d}\nreport: {y: mean(g.y)}\n"
        "components:\n  w: {type: Weather, file: site.tm2}\n  g: {type: Gain, x: w.temp_air}\n"
    )
    return tmp_path


@pytest.fixture
def runs(monkeypatch):
    """The cases that ran in this process. The third of a sweep can be made to press Ctrl-C."""
    seen, run_case = [], workers.run_case

    def counted(deck, engines):
        seen.append(deck.components["g"]["k"])
        if seen == [1, 2, 3]:
            raise KeyboardInterrupt
        return run_case(deck, engines)

    monkeypatch.setattr(workers, "run_case", counted)
    return seen


def stored_sweep(project, values):
    return trnpy.sweep(project / "deck.yaml", {"g.k": values}, workers=1, store=project / "out")


def test_a_store_runs_only_what_is_missing(project, runs):
    with pytest.raises(KeyboardInterrupt):
        stored_sweep(project, [1, 2, 3, 4])
    table = stored_sweep(project, [1, 2, 3, 4])
    assert runs == [1, 2, 3, 3, 4]
    assert_same(table, trnpy.sweep(project / "deck.yaml", {"g.k": [1, 2, 3, 4]}, workers=2))


FUSE = """
import os, pathlib, trnpy
class Fuse(trnpy.Component):
    k, y = trnpy.Parameter(), trnpy.Output()
    def setup(self):
        log = pathlib.Path("log.txt")
        with log.open("a") as file:
            file.write(f"{self.k:g}")
        if log.read_text() == "123":
            os.kill(os.getpid(), 9)
    def evaluate(self): self.y = 2 * self.k
"""


def test_the_same_command_resumes_after_its_process_is_killed(tmp_path):
    (tmp_path / "fuse.py").write_text(FUSE)
    (tmp_path / "deck.yaml").write_text(
        "trnpy: 1\nplugins: [fuse.py]\nsimulation: {duration: 1 h}\nreport: {y: mean(f.y)}\n"
        "components: {f: {type: Fuse, k: 0}}\n"
    )
    arguments = ["sweep", "deck.yaml", "--vary", "f.k=1:4:1", "--workers", 1, "--out", "out"]
    assert command(*arguments, cwd=tmp_path).returncode != 0
    assert command(*arguments, cwd=tmp_path).returncode == 0
    assert (tmp_path / "log.txt").read_text() == "12334"
    assert pd.read_csv(tmp_path / "out" / "cases.csv")["y [1]"].tolist() == [2, 4, 6, 8]


class Licensed(Block):
    def setup(self):
        with open(os.environ["BLOCK_LOG"], "a", encoding="utf-8") as log:  # noqa: PTH123
            log.write(f"{self.ua:g}")
        if self.ua > float(os.environ["BLOCK_LICENCE"]):
            raise PermissionError("no licence")


def test_a_failed_case_runs_again_on_resume(tmp_path, monkeypatch):
    deck = trnpy.Deck(components={"b": block(type=Licensed)}, simulation={"duration": "1 h"})
    monkeypatch.setenv("BLOCK_LOG", str(tmp_path / "log"))
    for licence, failed in (("1", [False, True]), ("2", [False, False])):
        monkeypatch.setenv("BLOCK_LICENCE", licence)
        table = trnpy.sweep(deck, {"b.ua": [1, 2]}, workers=1, store=tmp_path)
        for each in (table, trnpy.load_sweep(tmp_path)):
            assert ["no licence" in text for text in each["error"]] == failed
    assert (tmp_path / "log").read_text("utf-8") == "122"


STUCK = """
import os, pathlib, time, trnpy
class Stuck(trnpy.Component):
    k, y = trnpy.Parameter(), trnpy.Output()
    def setup(self):
        if os.getpid() != SWEEP:
            pathlib.Path(f"{os.getpid()}.pid").touch()
            time.sleep(600)
    def evaluate(self): self.y = self.k
SWEEP = os.getpid()
deck = trnpy.Deck(simulation={"duration": "1 h"}).add("s", Stuck, k=0)
trnpy.sweep(deck, {"s.k": range(6)}, workers=2)
"""


def test_the_workers_end_when_their_sweep_is_killed(tmp_path):
    (tmp_path / "study.py").write_text(STUCK, "utf-8")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "study.py"], cwd=tmp_path, **pipes) as sweep:
        while len(list(tmp_path.glob("*.pid"))) < 2:
            assert sweep.poll() is None, sweep.stderr.read()
            time.sleep(0.1)
        sweep.kill()
        try:
            sweep.communicate(timeout=60)  # the pipes close when the last worker has ended
        except subprocess.TimeoutExpired:
            for each in tmp_path.glob("*.pid"):
                os.kill(int(each.stem), 9)
            raise


GAIN = 1.0


class Patched(Block):
    def setup(self):
        globals()["GAIN"] = self.ua

    def evaluate(self):
        super().evaluate()
        self.loss = GAIN * (self.temp - self.temp_ambient)


def test_the_cases_of_a_sweep_share_no_findings_about_a_users_class():
    deck = trnpy.Deck(components={"b": block(type=Patched)}, simulation={"duration": "1 h"})
    deck.report["loss"] = "mean(b.loss)"
    table = trnpy.sweep(deck, {"b.ua": [2, 3]}, workers=1)
    assert table["loss"].tolist() == [trnpy.run(deck, {"b.ua": x}).report["loss"] for x in (2, 3)]
    assert table["loss"].nunique() == 2


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("deck.yaml", "1 d", "2 d"),
        ("gains.py", "self.k * self.x", "self.k + self.x"),
        ("constants.py", "2.0", "3.0"),
        ("site.tm2", "A70200A7", "A70210A7"),
    ],
)
def test_a_store_never_gives_rows_from_before_a_change(project, name, old, new):
    before = stored_sweep(project, [5])["y"][0]
    (project / name).write_text((project / name).read_text().replace(old, new))
    after = stored_sweep(project, [5])["y"][0]
    assert before != after == trnpy.run(project / "deck.yaml", {"g.k": 5}).report["y"]


def test_a_store_from_a_later_release_or_a_damaged_one_is_refused(project):
    stored_sweep(project, [5])
    with sqlite3.connect(project / "out" / "sweep.sqlite") as database:
        (outcome,) = database.execute("SELECT outcome FROM cases").fetchone()
        database.execute("PRAGMA user_version = 2")
    database.close()
    assert "y" in json.loads(outcome)["report"]
    with pytest.raises(trnpy.TrnpyError, match="format 2"):
        stored_sweep(project, [5])
    (project / "out" / "sweep.sqlite").write_text("not a database" * 100)
    with pytest.raises(trnpy.TrnpyError, match="Choose another folder"):
        stored_sweep(project, [5])


def test_the_command(tmp_path):
    arguments = ["--vary", "area=2,-4", "--vary", "tilt=20:40:10", "--out", tmp_path]
    done = command("sweep", "water_heater", *arguments, "--set", "simulation.duration=2 d")
    table = pd.read_csv(tmp_path / "cases.csv")
    assert (done.returncode, "error: case 3 and 2 more" in done.stderr) == (1, True), done.stderr
    assert table["tilt"].tolist() == [20, 30, 40] * 2
    assert table["auxiliary [kWh]"].notna().tolist() == [True] * 3 + [False] * 3


def test_the_command_with_a_table_or_a_sample(tmp_path):
    (tmp_path / "cases.csv").write_text("area;volume\n2,5;200 L\n\n4;\n", "utf-16")
    fixed = ["water_heater", "--set", "simulation.duration=1 d", "--out", tmp_path / "out"]
    for options, count in (
        (["--cases", tmp_path / "cases.csv"], 2),
        (["--vary", "volume=100:300 L", "--samples", 3], 3),
    ):
        assert command("sweep", *fixed, *options).returncode == 0
        assert pd.read_csv(tmp_path / "out" / "cases.csv")["solar_fraction [1]"].nunique() == count


def test_on_dask_without_the_files_and_with_a_worker_killed(project, monkeypatch):
    from distributed import Client, LocalCluster

    cases = {"g.k": range(12)}
    expected = trnpy.sweep(project / "deck.yaml", cases, workers=1)
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with LocalCluster(dashboard_address=None, **options) as cluster, Client(cluster) as client:
        victim, result = next(iter(client.run(os.getpid).values())), workers._result
        seen = []

        def after_the_first(future):
            if not seen:  # all are sent by now, so the workers must do without the folder
                seen.append(future)
                for name in ("site.tm2", "gains.py", "constants.py"):
                    (project / name).unlink()
                os.kill(victim, 9)
            return result(future)

        monkeypatch.setattr(workers, "_result", after_the_first)
        assert_same(trnpy.sweep(project / "deck.yaml", cases, client=client), expected)
        deck = ROOT / "decks" / "heated_floor.yaml"
        options = ["--set", "simulation.duration=1 d", "--scheduler", cluster.scheduler_address]
        done = command("sweep", deck, "--vary", "simulation.step=1 h,30 min", *options)
        assert done.returncode == 0, done.stderr
