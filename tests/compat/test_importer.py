"""A component that was copied from a release keeps working, with the imports that it has."""

import importlib
import inspect
import pickle

import pytest
from imports import project_imports
from support import ROOT

import trnpy
from trnpy.analysis.introspection import syntax_tree
from trnpy.compat.moved_names import MOVED_NAMES

# Each name of release 4ad0521 under `trnpy.physics` and `trnpy.components`, and each other name
# that its components import. A line gives the module and the name, and then the arguments of a
# function, the fields and methods of a class, or the value of a number.
RELEASED = ROOT / "tests" / "promises" / "import_paths.txt"


def signature(function):
    def written(each):
        is_plain = isinstance(each.default, int | float | str | tuple | None)
        default = f"={each.default!r}" if is_plain else "=..." * (each.default is not each.empty)
        return each.name + default

    return [written(each) for each in inspect.signature(function).parameters.values()]


def broken(line):
    module, name, kind, promised = [*line.split(" ", 3), "", ""][:4]
    thing = getattr(importlib.import_module(module), name)
    if kind == "function":
        old, new = promised.split("; ") if promised else [], signature(thing)
        return new[: len(old)] != old or not all("=" in each for each in new[len(old) :])
    if kind == "class":
        fields = [*getattr(thing, "_fields", ()), *getattr(thing, "__dataclass_fields__", ())]
        lost = [each for each in promised.split() if each not in (*fields, *dir(thing))]
        return bool(lost) or not inspect.isclass(thing)
    return kind == "value" and repr(thing) != promised


def test_every_released_name_keeps_its_path_arguments_and_members():
    lines = RELEASED.read_text("utf-8").splitlines()
    assert len(lines) > 600
    assert [line for line in lines if broken(line)] == []


def test_an_old_path_gives_the_same_class_and_an_unknown_name_the_usual_error():
    from trnpy.components.passive.zoned_building import ZonedBuilding

    assert ZonedBuilding is trnpy.components.ZonedBuilding
    pickled = b"ctrnpy.components.passive.zoned_building\nZonedBuilding\n."
    assert pickle.loads(pickled) is ZonedBuilding
    with pytest.raises(ImportError, match="cannot import name 'Nothing'"):
        from trnpy.components.passive.zoned_building import Nothing  # noqa: F401
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("trnpy.physics.nothing")


@pytest.mark.parametrize(
    ("module", "names"),
    [
        ("trnpy.physics.emitters", {"radiator_constant"}),
        ("trnpy.components.hydraulics.pipe", {"Insulated", "Pipe"}),
    ],
)
def test_a_star_import_gives_the_old_names(module, names):
    namespace = {}
    exec(f"from {module} import *", namespace)
    assert names <= namespace.keys()


def test_old_paths_and_old_argument_names_compile():
    import numpy as np

    from trnpy.physics import emitters, optics
    from trnpy.physics.tables import look_up

    class Copied(trnpy.Component):
        constant = trnpy.Output()
        modifier = trnpy.Output()
        extended = trnpy.Output()

        def setup(self):
            self.xs, self.ys = np.array([0.0, 1.0]), np.array([1.0, 3.0])

        def evaluate(self):
            self.constant = emitters.radiator_constant(1000.0, back=25.0, supply=50.0, exponent=1.0)
            self.modifier = optics.ashrae_modifier(60.0, 0.1)
            self.extended = look_up(2.0, self.xs, self.ys)

    result = trnpy.run(trnpy.Deck(simulation={"duration": "1 h"}).add("old", Copied))
    assert result.statistics["python_methods"] == 0
    assert result.series.iloc[0].tolist() == pytest.approx([40 * np.log(2), 0.9, 5.0])


def test_a_function_under_its_old_argument_names_can_be_traced_and_keeps_its_star():
    from trnpy.components.heating.performance import check_table
    from trnpy.physics.emitters import radiator_constant

    assert syntax_tree(radiator_constant).name == "radiator_constant"
    assert str(inspect.signature(check_table)) == "(machine, across, down, *tables)"


def test_trnpy_itself_uses_no_old_path():
    def is_old(each):
        is_retired = each.module.startswith("trnpy.compat.retired")
        return is_retired or each.name in MOVED_NAMES.get(each.module, ())

    assert [each for each in project_imports() if is_old(each)] == []
