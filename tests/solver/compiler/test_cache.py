"""The compile cache is never stale, and nothing that happens to it changes a result."""

import importlib
import json
import os
import subprocess
import sys

import pytest
from support import command

import trnpy
from trnpy.solver.compiler import cache

DECK = """trnpy: 1
plugins: [parts.py]
simulation: {duration: 1 h}
components: {part: {type: Part}}
report: {value: mean(part.value)}
"""
FILES = {
    "deck.yaml": DECK,
    "parts.py": """from trnpy import Component, Output
import helpers
from helpers import doubled

OFFSET = 100

class Base(Component):
    value = Output()
    SHIFT = 1000

    def own(self):
        return 10000

class Part(Base):
    def evaluate(self):
        self.value = doubled(1) + helpers.TABLE[1] + OFFSET + self.SHIFT + self.own() + 0.1
""",
    "helpers.py": """import numpy as np
from deeper import FACTOR

TABLE = np.array([0.0, 10.0])

def doubled(x, extra=0):
    return FACTOR * x + extra
""",
    "deeper.py": "FACTOR = 2\n",
}
FIRST = 11112.1
EDITS = [
    ("parts.py", "+ 0.1", "+ 0.2", 0.1),
    ("parts.py", "OFFSET = 100", "OFFSET = 200", 100),
    ("parts.py", "SHIFT = 1000", "SHIFT = 2000", 1000),
    ("parts.py", "return 10000", "return 20000", 10000),
    ("helpers.py", "x + extra", "x - extra + 1", 1),
    ("helpers.py", "extra=0", "extra=5", -5),
    ("helpers.py", "10.0]", "20.0]", 10),
    ("deeper.py", "2", "3", 1),
]


@pytest.fixture
def project(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, "utf-8")
    return tmp_path


def edit(path, old, new):
    """Keeping the date, as a quick second save or a version control tool may."""
    before = path.stat()
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def run_apart(project, folder):
    done = command("run", project / "deck.yaml", "--json", TRNPY_CACHE_DIR=str(folder))
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)["report"]["value"], done.stderr


def test_every_edit_takes_effect_in_the_same_process(project):
    expected = FIRST
    for name, old, new, change in [("deeper.py", "", "", 0), *EDITS]:
        edit(project / name, old, new)
        result = trnpy.run(project / "deck.yaml")
        expected += change
        assert (result.report["value"], result.warnings) == (pytest.approx(expected), [])


def test_an_edit_takes_effect_in_the_next_process(project, own_cache):
    assert run_apart(project, own_cache)[0] == pytest.approx(FIRST)
    assert run_apart(project, own_cache) == (pytest.approx(FIRST), "")
    edit(project / "deeper.py", "2", "3")
    assert run_apart(project, own_cache)[0] == pytest.approx(FIRST + 1)


SCALE = 1.0


class Scaled(trnpy.Component):
    value = trnpy.Output()

    def evaluate(self):
        self.value = SCALE


def test_a_constant_that_a_script_changes(monkeypatch):
    deck = trnpy.Deck(report={"value": "mean(x.value)"}).add("x", Scaled)
    for scale in (1.0, 2.5, 1.0):
        monkeypatch.setitem(globals(), "SCALE", scale)
        assert trnpy.run(deck).report["value"] == pytest.approx(scale)


def test_a_damaged_entry_is_compiled_again(project, own_cache):
    before = set(own_cache.glob("*/*"))
    run_apart(project, own_cache)
    (entry,) = set(own_cache.glob("*/*")) - before
    content = bytearray(entry.read_bytes())
    content[len(content) // 2] ^= 1
    entry.write_bytes(content)
    value, said = run_apart(project, own_cache)
    assert (value, "Compiling" in said) == (pytest.approx(FIRST), True)
    assert run_apart(project, own_cache)[1] == ""


@pytest.mark.parametrize("kept", [0, 20, 60])
def test_an_entry_that_is_cut_short_is_ignored(tmp_path, monkeypatch, kept):
    monkeypatch.setenv("TRNPY_CACHE_DIR", str(tmp_path))
    cache.store("entry", {"symbol": "x" * 100})
    assert cache.load("entry") == {"symbol": "x" * 100}
    cache.entry_path("entry").write_bytes(cache.entry_path("entry").read_bytes()[:kept])
    assert cache.load("entry") is None


def test_processes_that_compile_at_once(project, own_cache):
    arguments = [sys.executable, "-m", "trnpy", "run", str(project / "deck.yaml"), "--json"]
    environment = os.environ | {"TRNPY_CACHE_DIR": str(own_cache)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    processes = [subprocess.Popen(arguments, env=environment, **pipes) for _ in range(2)]
    for process in processes:
        assert json.loads(process.communicate()[0])["report"]["value"] == pytest.approx(FIRST)
    assert run_apart(project, own_cache) == (pytest.approx(FIRST), "")


def test_a_cache_that_cannot_be_written(project, monkeypatch, capsys):
    """Nothing is written beside the code either, so the install may be read-only."""
    trnpy.run("heated_floor", {"simulation.duration": "1 h"})
    monkeypatch.setenv("TRNPY_CACHE_DIR", str(project / "deck.yaml" / "cache"))
    edit(project / "deeper.py", "2", "2.5")
    assert trnpy.run(project / "deck.yaml").report["value"] == pytest.approx(FIRST + 0.5)
    assert capsys.readouterr().err.count("Set TRNPY_CACHE_DIR") == 1
    assert {path.name for path in project.iterdir()} == set(FILES)


def test_a_helper_that_the_script_imported_too(project, monkeypatch):
    monkeypatch.syspath_prepend(project)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    helpers = importlib.import_module("helpers")
    try:
        edit(project / "deeper.py", "2", "4")
        assert trnpy.run(project / "deck.yaml").report["value"] == pytest.approx(FIRST + 2)
        assert sys.modules["helpers"] is helpers
    finally:
        del sys.modules["helpers"], sys.modules["deeper"]


ALLOCATING = """import numpy as np, trnpy
class Part(trnpy.Component):
    value = trnpy.Output()
    def evaluate(self):
        solved = np.linalg.solve(np.diag(np.array([2.0, 4.0])), np.ones(2))
        self.value = np.sort(np.roll(solved, 1))[1] + len([x for x in range(3)]) + np.sinh(0.0)
"""


def test_code_that_makes_arrays_runs_from_the_cache(project, own_cache):
    (project / "parts.py").write_text(ALLOCATING, "utf-8")
    assert run_apart(project, own_cache)[0] == pytest.approx(3.5)
    assert run_apart(project, own_cache) == (pytest.approx(3.5), "")
