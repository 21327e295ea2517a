"""Finding the names that a pattern such as `house*.power` matches.

A `*` stands for any characters within one part of a dotted name. It never stands for a dot, so a
sum over subsystems does not count the components inside them again.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase

from trnpy.component.declarations import Alarm, Alert
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Field, Instance
from trnpy.component.ports import Port
from trnpy.deck.values.names import Namespace
from trnpy.errors import BadValueError, closest, suggest_name


@dataclass(frozen=True)
class Entry:
    """A variable, an entry of `signals` or an entry of the report."""

    scope: Namespace
    name: str


@dataclass(frozen=True)
class _Part:
    """A component, or a part or port of one, by its full name."""

    instance: Instance
    name: str


_Node = Namespace | _Part | Entry | Field


def matching_values(pattern: str, scope: Namespace) -> dict[str, Entry | Field]:
    """Return the signals, parameters and variables that a pattern matches, in natural order."""
    found = _match(pattern, scope, wants_groups=False)
    return {name: node for name, node in found.items() if isinstance(node, Entry | Field)}


def matching_series(pattern: str, scope: Namespace) -> Iterator[str]:
    """Yield the names to record for a pattern. A component stands for all its usual series."""
    for name, node in _match(pattern, scope, wants_groups=True).items():
        if isinstance(node, Namespace):
            yield from default_series(node)
        elif isinstance(node, _Part):
            fields = (f for f in node.instance.fields.values() if f.name.startswith(f"{name}."))
            yield from (field.name for field in fields if _is_recorded_by_default(field))
        else:
            yield name


def default_series(scope: Namespace) -> list[str]:
    """Return the full names of all that a subsystem records where the deck has no `record`."""
    fields = (field for each in scope.all_instances() for field in each.fields.values())
    signals = [each.prefix + name for each in scope.walk() for name in each.signals]
    return signals + [field.name for field in fields if _is_recorded_by_default(field)]


def _is_recorded_by_default(field: Field) -> bool:
    if isinstance(field.owner, Port):  # an inlet repeats the outlet that feeds it
        return field.role == "output" and not field.identifies_medium
    return _is_ordinary_signal(field)


def _is_ordinary_signal(field: Field) -> bool:
    if isinstance(field.owner, Forcing) and field.attribute in field.owner._withheld:
        return False
    if isinstance(field.declaration, Alarm | Alert) or field.attribute.startswith("_"):
        return False
    return field.role != "parameter" and field.value is not None and not field.identifies_medium


def _match(pattern: str, scope: Namespace, wants_groups: bool) -> dict[str, _Node]:
    """Follow a pattern part by part. With `wants_groups`, it may end at a component or a part."""
    words = pattern.split(".")
    found: dict[str, _Node] = {"": scope}
    for place, word in enumerate(words, start=1):
        holders, found = found, {}
        for path, holder in holders.items():
            inner: dict[str, _Node] = {}
            if place == len(words):
                inner |= _values_in(holder, word, with_variables=not wants_groups)
            if place < len(words) or wants_groups:
                inner |= {k: v for k, v in _groups_in(holder, word).items() if k not in inner}
            found |= {f"{path}.{name}".lstrip("."): node for name, node in inner.items()}
        if not found:
            problem = _why_none(words, place, holders)
            raise BadValueError(f"the pattern '{pattern}' matches nothing: {problem}")
    return found


def _values_in(holder: _Node, word: str, with_variables: bool) -> dict[str, Entry | Field]:
    """Return the values that a word matches. A `*` leaves out parameters and hidden signals."""
    if isinstance(holder, Namespace):
        names = holder.value_names() if with_variables or "*" not in word else {*holder.signals}
        return {name: Entry(holder, name) for name in _select(word, names)}
    assert isinstance(holder, _Part)
    fields = holder.instance.fields
    if "*" not in word:
        return {word: fields[name]} if (name := f"{holder.name}.{word}") in fields else {}
    return {
        field.attribute: field
        for name, field in fields.items()
        if name == f"{holder.name}.{field.attribute}" and fnmatchcase(field.attribute, word)
        if _is_ordinary_signal(field)
    }


def _groups_in(holder: _Node, word: str) -> dict[str, Namespace | _Part]:
    """Return the subsystems, components or parts that a word matches."""
    if isinstance(holder, _Part):
        names = _select(word, _names_below(holder, set(holder.instance.parts)))
        return {name: _Part(holder.instance, f"{holder.name}.{name}") for name in names}
    assert isinstance(holder, Namespace)
    if "*" in word:
        return {name: _group(holder, name) for name in _select(word, holder.component_names)}
    scope, rest = holder.resolve_path(f"{word}.*")  # a variable may name an outer component
    name = rest.removesuffix(".*")
    if name == "*":
        return {word: scope}
    return {word: _group(scope, name)} if name in scope.component_names else {}


def _group(scope: Namespace, name: str) -> Namespace | _Part:
    if name in scope.children:
        return scope.children[name]
    instance = scope.instance(name)
    return _Part(instance, instance.name)


def _names_below(part: _Part, full_names: set[str]) -> set[str]:
    pairs = (name.rpartition(".") for name in full_names)
    return {name for holder, _, name in pairs if holder == part.name}


def _select(word: str, names: set[str]) -> list[str]:
    """Return the names that a word matches, with house2 before house10."""

    def natural_order(name: str) -> tuple[list[str | int], str]:
        pieces = re.split(r"([0-9]+)", name)
        return [int(each) if i % 2 else each for i, each in enumerate(pieces)], name

    return sorted((name for name in names if fnmatchcase(str(name), word)), key=natural_order)


def _why_none(words: list[str], place: int, holders: dict[str, _Node]) -> str:
    """Say at which of its words a pattern fails, and suggest what may be meant."""
    word, before, known = words[place - 1], ".".join(words[: place - 1]), set[str]()
    for holder in holders.values():
        if isinstance(holder, _Part):
            known |= _names_below(holder, {*holder.instance.fields, *holder.instance.parts})
        elif isinstance(holder, Namespace):
            known |= holder.component_names
            known |= holder.value_names() if place == len(words) else set()
    known = {name for name in map(str, known) if not name.startswith("_")}
    if matched := _select(word, known):
        if place < len(words):
            return f"'{matched[0]}' is a single value, with no names inside it."
        return (
            f"'{matched[0]}' is no signal. For a component, add the name of a signal after a dot. "
            "Write the name of a parameter or variable in full."
        )
    close = closest(word.replace("*", ""), known)
    advice = f"The nearest name is '{close}'." if close else suggest_name("", known, "There is")
    holder_name = f"'{before}'" if before else "the deck"
    return f"{holder_name} has no name like '{word}'. {advice}"
