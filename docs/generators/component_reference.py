"""The reference of the component library, made from its docstrings and declarations."""

import sys

from trnpy import components
from trnpy.component.catalogue import description, rows, summary

from . import markdown

INTRODUCTION = """\
This page lists every component type in the library, by family. Each link leads to the type's
equations, source and limits, and to a table of its parameters and signals. The command
`trnpy components NAME` prints the same. For TRNSYS's Type numbers, see
[TRNSYS Types](trnsys.md#types)."""

NOTE = """\
This page is the reference for one family of [components](../components.md). A plain number in a
deck is read in the unit given here. For a state, a mode or an output, the default is the
starting value that `initial` can replace. `docs/make_reference.py` generates the page from the
source."""


def pages():
    """Return the text of the index and of each family's page, by its path in `docs/reference`."""
    families = {}
    for name in components.__all__:
        cls = getattr(components, name)
        families.setdefault(cls.__module__.split(".")[2], []).append(cls)
    index, found = ["# Components", "", INTRODUCTION], {}
    for family, classes in sorted(families.items()):
        path, about = f"components/{family}.md", sys.modules[f"trnpy.components.{family}"].__doc__
        title = "PV" if family == "pv" else family.replace("_", " ").capitalize()
        links = [(c.__name__, f"{path}#{markdown.anchor(c.__name__)}", summary(c)) for c in classes]
        index += ["", f"## {title}", "", about, "", *markdown.link_table(["Type", "Model"], links)]
        lines = [f"# {title}", "", about, "", NOTE]
        for cls in classes:
            lines += ["", f"## {cls.__name__}", "", markdown.prose(description(cls)), ""]
            lines += markdown.table(
                ["Name", "Kind", "Unit", "Default", "Meaning"],
                [(f"`{row.name}`", *row[1:]) for row in rows(cls)],
            )
        found[path] = markdown.page(lines)
    return found | {"components.md": markdown.page(index)}
