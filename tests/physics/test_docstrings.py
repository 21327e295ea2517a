"""Each public name of physics states the units of its arguments, and its source."""

import inspect
import re
from importlib import import_module

import pytest

from trnpy import physics

WITH_A_UNIT = re.compile(r"^ {4}(\w+): (?:.|\n {8})*?\[[^\]]+\]", re.MULTILINE)


def faults(thing):
    doc = inspect.getdoc(thing) or ""
    if inspect.isclass(thing):
        arguments = getattr(thing, "__annotations__", {})
    else:
        arguments = inspect.get_annotations(thing)
        if "\nSource:\n" not in doc:
            yield "no source"
        result = arguments.pop("return")
        if result is not None and "\nReturns:\n" not in doc:
            yield "no result"
        elif is_numeric(result) and "[" not in doc.partition("Returns:")[2].partition("\n\n")[0]:
            yield "no unit of the result"
    for name, kind in arguments.items():
        if not re.search(rf"^ {{4}}{name}: ", doc, re.MULTILINE):
            yield f"{name} is not described"
        elif is_numeric(kind) and name not in WITH_A_UNIT.findall(doc):
            yield f"{name} has no unit"


def is_numeric(annotation):
    return "float" in str(annotation).lower()


@pytest.mark.parametrize("topic", physics.__all__)
def test_a_topic(topic):
    module = import_module(f"trnpy.physics.{topic}")
    things = {name: getattr(module, name) for name in module.__all__}
    assert things
    assert not any(inspect.ismodule(thing) for thing in things.values())
    found = {name: list(faults(thing)) for name, thing in things.items() if callable(thing)}
    assert {name: each for name, each in found.items() if each} == {}
