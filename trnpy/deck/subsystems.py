"""A deck with the decks that it uses as components, unfolded into a tree. No plugin runs here."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Final

from trnpy.deck.faults import AlreadyReportedError, Faults
from trnpy.deck.io.files import find_file
from trnpy.deck.io.reader import deck_from_dict, read_yaml_deck
from trnpy.deck.model import DeckModel, is_subsystem
from trnpy.deck.overrides import set_entry, with_overrides
from trnpy.deck.source import Key, Source
from trnpy.errors import BadValueError, DeckError, suggest_name

MAX_COMPONENTS: Final = 5000
MAX_NESTING_DEPTH: Final = 8


@dataclass(eq=False)
class Subsystem:
    """A deck in its place: the top one, or one use of a subsystem."""

    original: DeckModel
    deck: DeckModel  # with what the outer deck sets in it
    parent: "Subsystem | None" = None
    name: str = ""  # in the outer deck
    set_by_parent: set[str] = field(default_factory=set)  # the variables that the outer deck sets
    children: "dict[str, Subsystem]" = field(default_factory=dict)

    @property
    def source(self) -> Source:
        """Where its entries were written."""
        return self.deck._source

    def key(self, *local: str | int) -> Key:
        """The key of one of its entries, as the top deck's source can find it."""
        return (self.source, *local) if self.parent else local

    def walk(self) -> "Iterator[Subsystem]":
        """Itself, and then all below it."""
        yield self
        for subsystem in self.children.values():
            yield from subsystem.walk()

    def component_entries(self) -> Iterator[tuple[str, Any]]:
        """Its components that are no subsystems."""
        for name, entry in self.deck.components.items():
            if not (isinstance(entry, Mapping) and is_subsystem(entry.get("type"))):
                yield name, entry


def expand_subsystems(
    deck: DeckModel, faults: Faults, read: dict[Path, DeckModel] | None = None
) -> Subsystem:
    """The top level. A subsystem that cannot be read is left out, with a fault.

    `read` keeps the decks that were read, for later calls.
    """
    top = Subsystem(deck, deck)
    _Unfolder(faults, {} if read is None else read).descend(top, [deck._source.path])
    return top


class _Unfolder:
    def __init__(self, faults: Faults, read: dict[Path, DeckModel]) -> None:
        self.faults, self.read = faults, read
        self.count = 0

    def descend(self, subsystem: Subsystem, around: list[Path | None]) -> None:
        self.count += len(subsystem.deck.components)
        if self.count > MAX_COMPONENTS:
            found = f"{'at least ' * bool(subsystem.parent)}{self.count:,}"
            message = f"there are {found}, and the limit is {MAX_COMPONENTS:,}. Split the deck."
            raise DeckError([self.faults.source.fault(("components",), message)])
        for name, entry in subsystem.deck.components.items():
            if isinstance(entry, Mapping) and is_subsystem(entry.get("type")):
                with self.faults.at(key := subsystem.key("components", name, "type")):
                    written = self.open(entry["type"], key, around)
                    inner = subsystem.children[name] = self.mount(written, subsystem, name, entry)
                    self.descend(inner, [*around, written._source.path])

    def open(self, given: Any, key: Key, around: list[Path | None]) -> DeckModel:
        if len(around) > MAX_NESTING_DEPTH:
            raise BadValueError(f"subsystems are nested more than {MAX_NESTING_DEPTH} deep.")
        if isinstance(given, DeckModel):
            return given
        source, local = self.faults.source.locate(key)
        try:
            if isinstance(given, Mapping):
                return deck_from_dict(given, source.for_inline_deck(local))
            path = find_file(os.fspath(given), key, self.faults.source)
            if path in around:
                raise BadValueError(f"'{given}' would be a part of itself. Use another deck.")
            if path not in self.read:
                shown = (Path(source.file).parent / os.fspath(given)).as_posix()
                self.read[path] = read_yaml_deck(path, shown)
            return self.read[path]
        except DeckError as error:
            self.faults.found += [each for each in error.faults if each not in self.faults.found]
            raise AlreadyReportedError from None

    def mount(
        self, written: DeckModel, parent: Subsystem, name: str, entry: Mapping[str, Any]
    ) -> Subsystem:
        deck, places = with_overrides(written, {}), dict(written._source.parent_keys)
        subsystem = Subsystem(written, deck, parent, name)
        home: Key = (parent.source, "components", name)
        for head, value in entry.items():
            if head in deck.components and isinstance(value, Mapping):
                for path, leaf in _leaves(value, (head,)):
                    with self.faults.at((*home, *path)):
                        places[set_entry(deck, path, leaf)] = (*home, *path)
            elif head in deck.variables:
                deck.variables[head], places["variables", head] = value, (*home, head)
                subsystem.set_by_parent.add(head)
            elif head != "type":
                self.faults.add((*home, head), _unknown_entry(head, deck))
        for variable, value in deck.variables.items():
            if value is None:
                message = "the subsystem has no default for this variable. Give it a value."
                self.faults.add((*home, variable), message)
        prefix = f"{parent.source.prefix}{name}."
        deck._source = replace(deck._source, prefix=prefix, parent_keys=places)
        return subsystem


def _leaves(entry: Mapping[str, Any], path: tuple[str, ...]) -> Iterator[tuple[Any, Any]]:
    for name, value in entry.items():
        if isinstance(value, Mapping) and value and name != "type":
            yield from _leaves(value, (*path, name))
        else:
            yield (*path, name), value


def _unknown_entry(name: str, deck: DeckModel) -> str:
    if name in deck.components:
        return f"'{name}' is a component inside. To change it, write '{name}: {{entry: value}}'."
    advice = suggest_name(str(name), [*deck.variables, *deck.components])
    if name == "inputs_from":
        advice = "Give it a whole component as a variable, as in 'weather: weather'."
    return f"the subsystem has no variable or component '{name}'. {advice}"
