"""Every package is installed, and the tests' folders mirror the source's."""

import tomllib

from imports import source_files
from support import ROOT

PACKAGES = {name.removesuffix(".__init__") for name in source_files() if name.endswith("__init__")}
ACROSS_PACKAGES = {"promises", "regression", "validation"}


def test_every_package_goes_into_the_wheel():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    listed = project["tool"]["setuptools"]["packages"]
    assert {name for name in listed if not name.startswith("trnpy.decks")} == PACKAGES


def test_the_tests_mirror_the_source():
    folders = {path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/**/test_*.py")}
    tested = {".".join(("trnpy", *each.parts)) for each in folders}
    assert tested - PACKAGES == {f"trnpy.{name}" for name in ACROSS_PACKAGES}
    assert {name for name in PACKAGES if name.count(".") == 1} - tested == set()
