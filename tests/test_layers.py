"""Imports run one way, and the library uses only what a third party's package could."""

import ast
from importlib import import_module

import networkx as nx
import pytest
from imports import PUBLIC_MODULES, imports_in, project_imports, source_files
from support import ROOT

import trnpy

BASE = ["arrays", "errors", "disk_cache", "free_memory", "numerics", "economics"]
LAYERS = [
    *("component", "analysis", "tabular", "weather", "deck", "trnsys"),
    *("network", "solver", "results", "api", "studies", "cli"),
]


def circles(imports):
    """Each set of files and subfolders of one folder that import one another, with the lines."""
    graph = nx.DiGraph()
    for each in imports:
        is_package = f"{each.module}.__init__" in source_files()
        ends = each.importer.split("."), (each.module + ".__init__" * is_package).split(".")
        if ends[0] != ends[1]:
            depth = next(i for i, (a, b) in enumerate(zip(*ends, strict=False), 1) if a != b)
            importer, imported = (".".join(end[:depth]) for end in ends)
            graph.add_edge(importer, imported, by=f"{each.importer}:{each.line} -> {each.module}")
    knots = (graph.subgraph(each) for each in nx.strongly_connected_components(graph))
    return [
        [knot.edges[edge]["by"] for edge in nx.find_cycle(knot)] for knot in knots if len(knot) > 1
    ]


def used_by(folder):
    """The first-level names under `trnpy` that the code in a folder imports."""
    found = [each for each in project_imports() if each.importer.split(".")[1] == folder]
    assert found
    return {f"{each.module}.__init__".split(".")[1] for each in found}


def test_no_imports_form_a_circle():
    assert circles(project_imports()) == []


@pytest.mark.parametrize(
    "way_back",
    [
        "import trnpy.a.x",
        "from ..a.x import name",
        "def later():\n    from trnpy.a.x import name",
        "if TYPE_CHECKING:\n    from trnpy.a.x import Name",
        "import_module('trnpy.a.x')",
        "import trnpy.a.other",  # no two files form a circle, but their folders do
    ],
)
def test_every_kind_of_circle_is_found(way_back):
    forward = list(imports_in("trnpy.a.x", "import trnpy.b.y"))
    assert circles(forward) == []
    assert len(circles([*forward, *imports_in("trnpy.b.y", way_back)])) == 1


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_those_before_it(layer):
    """So none imports physics or the library."""
    public = ["__init__"] if layer == "cli" else []
    assert used_by(layer) <= {*BASE, *public, *LAYERS[: LAYERS.index(layer) + 1]}


def test_the_design_methods_lie_beside_the_results():
    below = LAYERS[: LAYERS.index("solver") + 1]
    assert used_by("design") <= {*BASE, *below, "physics", "design"}


def test_physics_stands_alone():
    assert used_by("numerics") <= {"arrays", "numerics"}
    assert used_by("physics") <= {"arrays", "numerics", "physics"}


def test_the_library_imports_only_public_names():
    def is_public(each):
        if each.module not in PUBLIC_MODULES:
            return False
        return not each.name or each.name in import_module(each.module).__all__

    outward = [
        each
        for each in project_imports()
        if each.importer.startswith("trnpy.components.")
        and not each.module.startswith("trnpy.components")
    ]
    assert [f"{e.importer}: {e.module} {e.name}" for e in outward if not is_public(e)] == []


def test_the_library_touches_no_private_attribute_of_the_engine():
    private = {name for name in dir(trnpy.Forcing) if name[0] == "_" and name[1] != "_"}
    assert private
    touched = [
        f"{path.name}:{node.lineno} {node.attr}"
        for path in (ROOT / "components").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Attribute) and node.attr in private
    ]
    assert touched == []
