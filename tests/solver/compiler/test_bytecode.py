"""What compiles on one version of Python compiles on all, though each has its own bytecode.

`.ci/run` runs this on the newest Python and at the lowest versions of the dependencies too.
"""

import ast
import linecache
import math
import textwrap

import numpy as np
import pytest
from support import ROOT

import trnpy
from trnpy import Component, Input, Output
from trnpy.analysis.introspection import syntax_tree


class Parent(Component):
    x = Input(default=2.0)
    y = Output()

    def setup(self):
        self.table = np.array([1.0, 2.0, 4.0, 8.0])

    def scaled(self, value, factor=3.0):
        return factor * value

    @staticmethod
    def squared(value):
        return value * value

    @property
    def half(self):
        return self.x / 2


def define(body, folder=None):
    """A subclass with this `evaluate`, which has a source file only if a folder is given."""
    text = f"class Child(Parent):\n    def evaluate(self):\n{textwrap.indent(body, ' ' * 8)}\n"
    file = "<prompt>"
    if folder:
        (file := folder / "child.py").write_text(text, "utf-8")
    names = {"Parent": Parent, "math": math, "np": np, "__name__": "typed_in"}
    exec(compile(text, str(file), "exec"), names)
    assert (syntax_tree(names["Child"].evaluate) is None) == (folder is None)
    return names["Child"]


def run(cls):
    deck = trnpy.Deck(simulation={"duration": "1 h"}, report={"y": "mean(f.y)"})
    return trnpy.run(deck.add("f", cls))


def assert_compiled(cls, expected):
    result = run(cls)
    assert (result.warnings, result.statistics["python_methods"]) == ([], 0)
    assert result.report["y"] == pytest.approx(expected)


BODIES = {
    "comprehension": ("self.y = sum([k * self.x for k in range(4) if k != 1])", 10),
    "comprehension_of_a_used_name": ("k = 7\nself.y = sum([k for k in range(3)]) + k", 10),
    "nested_comprehension": ("self.y = sum([sum([j for j in range(k)]) for k in range(4)])", 4),
    "slices": ("self.y = self.table[1:3].sum() + self.table[::-1][0]", 14),
    "conditions": (
        "low = 0 < self.x <= 2 and not self.x > 5\n"
        "self.y = (1.0 if low or self.x is None else 2.0) + (self.x in (1.0, 2.0))",
        2,
    ),
    "loops": (
        "total, k = 0.0, 0\n"
        "while True:\n"
        "    if (k := k + 1) > 3:\n"
        "        break\n"
        "    for j, (a, b) in enumerate(zip(self.table, self.table[1:])):\n"
        "        if j == k:\n"
        "            continue\n"
        "        total += b - a\n"
        "self.y = total",
        15,
    ),
    "set_in_a_branch": ("if self.x > 0:\n    gain = 3.0\nself.y = gain * self.x", 6),
    "inner_function": ("def more(a):\n    return a + self.x\nself.y = more(1.0) ** 2", 9),
    "checks": (
        "assert self.x > 0\n"
        "if self.x > 9:\n"
        "    raise ValueError('too large')\n"
        "self.y = max(*(self.x, 1.0)) + math.sqrt(2 * self.x) + self.scaled(1.0, factor=5.0)",
        9,
    ),
}


@pytest.mark.parametrize("name", BODIES)
def test_everyday_python_compiles(name, tmp_path):
    body, expected = BODIES[name]
    assert_compiled(define(body, tmp_path), expected)


@pytest.mark.parametrize("has_source", [True, False], ids=["file", "prompt"])
def test_every_use_of_super_compiles(has_source, tmp_path):
    body = (
        "self.y = super().half\n"
        "for k in range(3):\n"
        "    if k:\n"
        "        self.y += super().scaled(self.x if k > 1 else 1.0, factor=super().squared(3.0))"
    )
    assert_compiled(define(body, tmp_path if has_source else None), 1 + 9 + 18)


def test_super_at_a_prompt_after_more_names_and_constants_than_a_byte_counts():
    unused = "\n".join(f"    self.name_{k} = {k}.5" for k in range(300))
    assert_compiled(define(f"if False:\n{unused}\nself.y = super().scaled(self.x)"), 6)


def test_a_variable_that_only_a_comprehension_set_is_unset(tmp_path):
    body = "if self.x > 5:\n    k = 1\nself.y = sum([k for k in range(3)]) + k"
    with pytest.raises(trnpy.SimulationError, match="UnboundLocalError"):
        run(define(body, tmp_path))


def test_code_with_slices_is_kept_and_told_apart(monkeypatch):
    from trnpy.solver.compiler import jit

    body = "self.y = self.table[1:{}].sum()"
    assert_compiled(define(body.format(3)), 6)
    assert_compiled(define(body.format(4)), 14)
    monkeypatch.delattr(jit, "compile_method")
    assert_compiled(define(body.format(3)), 6)


def test_the_source_of_a_notebooks_cell_is_found(monkeypatch):
    """A notebook compiles each statement alone, so its calls of a module have other bytecode."""
    text = "import math\ndef f(x, y):\n    return math.hypot(x, y) if x else math.exp(y)\n"
    monkeypatch.setitem(linecache.cache, "<cell>", (0, None, text.splitlines(True), "<cell>"))
    names = {}
    for statement in ast.parse(text).body:
        exec(compile(ast.Module([statement], []), "<cell>", "exec"), names)
    assert syntax_tree(names["f"]).name == "f"


@pytest.mark.slow
@pytest.mark.parametrize("deck", sorted(path.stem for path in (ROOT / "decks").glob("*.yaml")))
def test_the_whole_library_compiles(deck):
    """Each component is in one of these decks."""
    result = trnpy.run(deck, {"simulation.duration": "1 d"})
    assert result.statistics["python_methods"] == 0, result.warnings
