"""The rows and descriptions that the component reference shows for a class."""

import inspect
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from trnpy.component.declarations import REQUIRED, Alarm, Alert, Choice, Declaration, Work
from trnpy.component.fluid_ports import (
    PortPair,
)
from trnpy.component.parts import Parts, is_engine_class, members
from trnpy.component.ports import Port, traits


class Row(NamedTuple):
    """One declaration, port or group of parts, as a row of the reference."""

    name: str
    kind: str
    unit: str = ""
    default: str = ""
    meaning: str = ""


def rows(cls: type, prefix: str = "") -> Iterator[Row]:
    """Yield a row for everything that a deck can give or read."""
    for name, member in members(cls).items():
        if name.startswith("_") or isinstance(member, Work):
            continue
        if isinstance(member, Parts):
            yield Row(prefix + name, "parts", meaning=member.doc)
            yield from rows(member.part, f"{prefix}{name}.*.")
        elif isinstance(member, Port | PortPair):
            port = member.inlet if isinstance(member, PortPair) else member
            kind = traits(member).side or "pair of ports"
            label = traits(port).medium.label
            yield Row(prefix + name, f"{kind}, {label}" if label else kind, meaning=member.doc)
            if isinstance(member, PortPair):
                inner = rows(type(member), f"{prefix}{name}.")
                yield from (row for row in inner if not row.kind.startswith(("inlet", "outlet")))
        elif not isinstance(member, Declaration):
            yield from rows(type(member), f"{prefix}{name}.")
        elif not isinstance(member, Alarm):
            yield row_of(prefix + name, member)


def row_of(name: str, member: Declaration[Any]) -> Row:
    """Return the row of one declaration. The default of a state or mode is its initial value."""
    default, rule = getattr(member, "initial", member.default), member.describe_bounds()
    if default is REQUIRED:
        default = "required"
    elif default is None or (isinstance(default, str) and not default):
        default = "optional"
    if isinstance(member, Choice):
        rule = ", ".join(f"`{choice}`" for choice in member.choices)
    if usual := member.describe_usual():
        rule = f"{rule}; usually {usual}".removeprefix("; ")
    kind = "warning" if isinstance(member, Alert) else member.role
    has_default = member.role != "output" or member.takes_initial
    return Row(
        name,
        kind + ("" if member.size is None else ", array"),
        "" if member.unit == "1" else member.unit,
        f"{default:{'g' * isinstance(default, float)}}" * has_default,
        f"{member.doc} ({rule})".strip() if rule else member.doc,
    )


def description(cls: type) -> str:
    """Return the docstring of the class, or of the nearest base that describes a model."""
    described = (base for base in cls.__mro__ if base.__doc__)
    base = next(described)
    return "" if is_engine_class(base) else inspect.cleandoc(base.__doc__ or "")


def summary(cls: type) -> str:
    """Return the first paragraph of a class's description."""
    return " ".join(description(cls).partition("\n\n")[0].split())


def paragraph(cls: type, heading: str) -> str:
    """Return the paragraph with a heading such as `Source:`, from the class or else a base."""
    for base in cls.__mro__:
        text = inspect.cleandoc(base.__doc__ or "")
        if found := re.search(rf"^{heading}s?: *(.*?)(?:\n\n|\Z)", text, re.MULTILINE | re.DOTALL):
            return " ".join(found[1].split())
    return ""
