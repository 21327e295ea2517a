"""What the builder needs to know of a class, worked out once for all its instances."""

from dataclasses import dataclass, field
from typing import Any

from trnpy.component.analysis_cache import cached_per_class
from trnpy.component.base import RESERVED_NAMES, Component
from trnpy.component.declarations import Declaration, Text
from trnpy.component.parts import Member, members
from trnpy.component.ports import Port
from trnpy.component.units import Unit
from trnpy.deck.expressions.formula import Formula

_COMPONENT_KEYS = ("type", "inputs_from")
_RESERVED = frozenset({*_COMPONENT_KEYS, "initial", "time", "substep", "ddt", *RESERVED_NAMES})


@dataclass(frozen=True)
class Form:
    """The entries that a deck may give for a component or a part of one class.

    Attributes:
        members: Its members in the order of reading.
        known_keys: The keys that its entry may have.
        with_initial: The members that take a value under `initial`.
        reserved: The names of members that trnpy needs for itself.
        units: The units of members that have passed their checks, and depend on no entry.
        defaults: The defaults of such members that have passed theirs, as numbers.
        wires: The wire of each input of a port that has no entry, or none if it needs checks.
    """

    members: list[tuple[str, Member]]
    known_keys: dict[str, None]
    with_initial: list[str]
    reserved: list[str]
    units: dict[str, Unit] = field(default_factory=dict)
    defaults: dict[str, Any] = field(default_factory=dict)
    wires: dict[str, tuple[Formula, ...]] = field(default_factory=dict)


@cached_per_class
def form_of(cls: type) -> Form:
    """Return the form of a class of component or part."""
    declared = members(cls)
    roles = {name: getattr(member, "role", None) for name, member in declared.items()}
    known = [name for name in declared if roles[name] in ("parameter", "input", None)]
    with_initial = [
        name for name, each in declared.items() if getattr(each, "takes_initial", False)
    ]
    if with_initial:
        known.append("initial")
    if issubclass(cls, Component):
        known += _COMPONENT_KEYS
    elif "input" in roles.values() and not issubclass(cls, Port):
        known.append("inputs_from")
    ordered = sorted(declared.items(), key=lambda item: _reading_order(item[1]))
    return Form(
        ordered, dict.fromkeys(known), with_initial, sorted(_RESERVED.intersection(declared))
    )


def _reading_order(member: object) -> int:
    """Return the sort key by which texts are read first, then scalars, and then all else.

    Texts can hold the unit of a number, and numbers the size of an array.
    """
    if isinstance(member, Text):
        return 0
    return 1 if isinstance(member, Declaration) and member.size is None else 2
