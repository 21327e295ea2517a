"""The imports of every source file: those at the top, inside functions, and for type checking."""

import ast
from functools import cache
from importlib.util import resolve_name
from typing import NamedTuple

from support import ROOT

import trnpy
from trnpy import physics

PUBLIC_MODULES = [
    "trnpy",
    "trnpy.arrays",
    "trnpy.design",
    "trnpy.numerics",
    "trnpy.tabular",
    "trnpy.weather",
    *(f"trnpy.physics.{topic}" for topic in physics.__all__),
]


class Import(NamedTuple):
    importer: str
    module: str
    name: str  # empty if the module itself is imported
    line: int


@cache
def source_files():
    """The file of each module. A package goes by the name `package.__init__`."""
    paths = [*(ROOT / "trnpy").rglob("*.py"), *(ROOT / "components").rglob("*.py")]
    names = (".".join(path.relative_to(ROOT).with_suffix("").parts) for path in paths)
    return {
        name if name.startswith("trnpy.") else f"trnpy.{name}": path
        for name, path in zip(names, paths, strict=True)
    }


def imports_in(importer, text):
    package = importer.rpartition(".")[0]
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            yield from (Import(importer, each.name, "", node.lineno) for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            for each in node.names:
                inner = f"{module}.{each.name}"
                is_module = inner in source_files() or f"{inner}.__init__" in source_files()
                target = (inner, "") if is_module else (module, each.name)
                yield Import(importer, *target, node.lineno)
        elif isinstance(node, ast.Call) and ast.unparse(node.func).endswith("import_module"):
            names = (each.value for each in node.args if isinstance(each, ast.Constant))
            yield from (Import(importer, name, "", node.lineno) for name in names)


@cache
def project_imports():
    return [
        each
        for importer, path in source_files().items()
        for each in imports_in(importer, path.read_text("utf-8"))
        if each.module.partition(".")[0] == trnpy.__name__
    ]
