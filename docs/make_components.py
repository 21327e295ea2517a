"""Write the component reference from the declarations: `python docs/make_components.py`."""

import sys
from pathlib import Path

from trnpy import components
from trnpy.component.catalogue import description, rows, summary

NOTE = """This page is made from the declarations by `docs/make_components.py`.
A plain number in a deck is in the unit given here.
For a state, a mode or an output, the default is that of `initial`."""


def pages() -> dict[str, str]:
    """An index, and a page for each family, by their paths in `docs/reference`."""
    families: dict[str, list[type]] = {}
    for name in components.__all__:
        cls = getattr(components, name)
        families.setdefault(cls.__module__.split(".")[2], []).append(cls)
    index = ["# Components", "", "`trnpy components NAME` shows the same as the pages below."]
    found = {}
    for family, classes in sorted(families.items()):
        path, about = f"components/{family}.md", sys.modules[f"trnpy.components.{family}"].__doc__
        title = family.replace("_", " ").capitalize()
        index += ["", f"## {title}", "", about, "", "| Type | What it is |", "|---|---|"]
        lines = [f"# {title}", "", NOTE]
        for cls in classes:
            index += [f"| [{cls.__name__}]({path}#{cls.__name__.lower()}) | {summary(cls)} |"]
            lines += ["", f"## {cls.__name__}", "", description(cls), ""]
            lines += ["| Name | Kind | Unit | Default | Meaning |", "|---|---|---|---|---|"]
            lines += [f"| `{row.name}` | {' | '.join(row[1:])} |" for row in rows(cls)]
        found[path] = "\n".join(lines) + "\n"
    return found | {"components.md": "\n".join(index) + "\n"}


if __name__ == "__main__":
    for name, text in pages().items():
        (Path(__file__).parent / "reference" / name).write_text(text, "utf-8", newline="\n")
