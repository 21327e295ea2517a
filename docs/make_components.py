"""Write components.md from the library's declarations: `python docs/make_components.py`."""

import inspect
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from trnpy import Alarm, Alert, Choice, Inlet, Outlet, Parts, PortPair, components
from trnpy.component.base import Port, members
from trnpy.component.declarations import REQUIRED, Declaration

HEAD = """# Components

This page is made from the declarations by `docs/make_components.py`. A plain number in a deck is in
the unit given here. For states and modes, the default is the initial value.
"""


def page() -> str:
    names = sorted(components.__all__)
    lines = [HEAD, ", ".join(f"[{name}](#{name.lower()})" for name in names)]
    for name in names:
        cls = getattr(components, name)
        lines += ["", f"## {name}", "", inspect.getdoc(cls) or "", ""]
        lines += ["| Name | Kind | Unit | Default | Meaning |", "|---|---|---|---|---|", *rows(cls)]
    return "\n".join(lines) + "\n"


def rows(cls: type, prefix: str = "") -> Iterator[str]:
    for name, member in members(cls).items():
        if isinstance(member, Parts):
            yield f"| `{name}` | parts | | | {member.doc} |"
            yield from rows(member.part, f"{name}.*.")
        elif not isinstance(member, Declaration | Port | PortPair):
            yield from rows(type(member), f"{name}.")
        elif not isinstance(member, Declaration):
            kind = {Inlet: "inlet", Outlet: "outlet"}.get(type(member), "pair of ports")
            yield f"| `{prefix}{name}` | {kind} | | | {getattr(member, 'doc', '')} |"
        elif not isinstance(member, Alarm):
            yield f"| `{prefix}{name}` | {' | '.join(cells(member))} |"


def cells(member: Declaration[Any]) -> tuple[str, ...]:
    kind = "warning" if isinstance(member, Alert) else member.role
    default = {REQUIRED: "required", None: "optional", "": "optional"}.get(
        member.default, member.default
    )
    rule = member.describe_bounds()
    if isinstance(member, Choice):
        rule = ", ".join(f"`{choice}`" for choice in member.choices)
    return (
        kind + ("" if member.size is None else ", array"),
        "" if member.unit == "1" else member.unit,
        "" if member.role == "output" else f"{default:{'g' * isinstance(default, float)}}",
        f"{member.doc} ({rule})" if rule else member.doc,
    )


if __name__ == "__main__":
    Path(__file__).with_name("components.md").write_text(page(), "utf-8", newline="\n")
