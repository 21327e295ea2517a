"""Each public name of physics states the units of its arguments, and its source."""

import inspect
import re
from collections import defaultdict
from importlib import import_module

import pytest

from trnpy import physics

WITH_A_UNIT = re.compile(r"^ {4}(\w+): (?:.|\n {8})*?\[([^\]]+)\]", re.MULTILINE)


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
        elif is_numeric(kind) and name not in dict(WITH_A_UNIT.findall(doc)):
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


def argument_units():
    """Yield the function, the name and the unit of each public argument that has a unit."""
    for topic in physics.__all__:
        module = import_module(f"trnpy.physics.{topic}")
        for function in filter(inspect.isfunction, map(vars(module).get, module.__all__)):
            for name, unit in WITH_A_UNIT.findall(inspect.getdoc(function)):
                if name in inspect.signature(function).parameters:
                    yield function.__name__, name, " ".join(unit.split())


def test_an_argument_name_has_one_unit_in_all_topics():
    units = defaultdict(dict)
    for function, name, unit in argument_units():
        # A function that takes any unit says "any unit", or "unit of" another argument.
        units[name]["any" if "unit" in unit else unit] = function
    assert units["tilt"].keys() == {"deg"}
    assert units["temp"].keys() == {"degC"}
    assert {name: found for name, found in units.items() if len(found) > 1} == {}


@pytest.mark.parametrize(("marked_unit", "suffix"), [("rad", "_rad"), ("%", "_percent")])
def test_radians_and_percent_show_in_the_name(marked_unit, suffix):
    arguments = list(argument_units())
    with_the_unit = {each for each in arguments if each[2] == marked_unit}
    assert with_the_unit
    assert with_the_unit == {each for each in arguments if each[1].endswith(suffix)}


def test_only_a_difference_of_temperatures_is_in_kelvin():
    in_kelvin = {name for _, name, unit in argument_units() if unit == "K" and "temp" in name}
    assert in_kelvin == {"temp_difference", "temp_excess", "temp_rise"}
