"""Write components.md from the library's declarations: `python docs/make_components.py`."""

from pathlib import Path

from trnpy import components
from trnpy.component.catalogue import description, rows

HEAD = """# Components

This page is made from the declarations by `docs/make_components.py`. A plain number in a deck is in
the unit given here. For states and modes, the default is the initial value.
"""


def page() -> str:
    names = sorted(components.__all__)
    lines = [HEAD, ", ".join(f"[{name}](#{name.lower()})" for name in names)]
    for name in names:
        cls = getattr(components, name)
        lines += ["", f"## {name}", "", description(cls), ""]
        lines += ["| Name | Kind | Unit | Default | Meaning |", "|---|---|---|---|---|"]
        lines += [f"| `{row.name}` | {' | '.join(row[1:])} |" for row in rows(cls)]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    Path(__file__).with_name("components.md").write_text(page(), "utf-8", newline="\n")
