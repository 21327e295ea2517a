"""A subclass written against a release finds the attributes that the library stored then.

Each line of attributes.txt names a class of release 4ad0521, and then the attributes without a
leading underscore that it or a base stores and that are not declarations.
"""

import ast
import inspect
import sys
from functools import cache
from importlib import import_module
from pathlib import Path

import pytest

import trnpy
from trnpy.components import Generator, Grid


@cache
def assignments(module):
    """Map each class of a module to the attributes that its methods assign on `self`."""
    return {
        cls.name: {
            node.attr
            for node in ast.walk(cls)
            if isinstance(node, ast.Attribute)
            and isinstance(node.ctx, ast.Store)
            and ast.unparse(node.value) == "self"
        }
        for cls in ast.parse(inspect.getsource(sys.modules[module])).body
        if isinstance(cls, ast.ClassDef)
    }


def stored(cls):
    bases = [base for base in cls.__mro__ if base.__module__.startswith("trnpy.components.")]
    return {name for base in bases for name in assignments(base.__module__)[base.__name__]}


def test_every_released_attribute_is_still_stored():
    lines = Path(__file__).with_name("attributes.txt").read_text("utf-8").splitlines()
    assert len(lines) > 80
    lost = []
    for module, name, *attributes in map(str.split, lines):
        cls = getattr(import_module(module), name)
        kept = stored(cls) | set(dir(cls))
        lost += [f"{name}.{each}" for each in attributes if each not in kept]
    assert lost == []


class WornGenerator(Generator):
    def setup(self):
        super().setup()
        self.idle *= 2


class CappedGrid(Grid):
    export_limit = trnpy.Parameter("W")

    def evaluate(self):
        super().evaluate()
        excess = max(self.exported - self.export_limit, 0.0)
        self.exported -= excess
        self.curtailed += excess


def mean_output(cls, output, **keys):
    deck = trnpy.Deck(
        simulation={"duration": "1 h"},
        components={"unit": {"type": cls, **keys}},
        report={"mean": f"mean(unit.{output})"},
    )
    return trnpy.run(deck, compile=False).report["mean"]


def test_an_attribute_that_a_subclass_sets_takes_effect():
    keys = {"rated_power": 1e4, "efficiency": 0.25, "idle_fuel": 0.2, "control": 1}
    extra = mean_output(WornGenerator, "fuel", **keys) - mean_output(Generator, "fuel", **keys)
    assert extra == pytest.approx(0.2 * 1e4 / 0.25)


def test_the_library_does_not_overwrite_a_parameter_of_a_subclass():
    keys = {"export_limit": 3000, "generation": 1e4, "demand": 0}
    assert mean_output(CappedGrid, "exported", **keys) == pytest.approx(3000)
