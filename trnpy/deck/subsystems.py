"""Expanding a deck into the tree of the decks that it uses as components. No plugin runs here."""

import os
from collections.abc import Iterator, Mapping, Sequence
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
    """One node in the tree of decks: the top deck, or one use of a deck as a component."""

    original: DeckModel  # as its author wrote it
    deck: DeckModel  # with the values that the parent deck sets in it
    parent: "Subsystem | None" = None
    name: str = ""  # its name as a component of the parent deck
    set_by_parent: set[str] = field(default_factory=set)  # the variables that the parent sets
    children: "dict[str, Subsystem]" = field(default_factory=dict)

    @property
    def source(self) -> Source:
        """The locations of the subsystem's entries."""
        return self.deck._source

    def key(self, *local: str | int) -> Key:
        """Return the key by which the top deck's source finds an entry of this subsystem."""
        return (self.source, *local) if self.parent else local

    def walk(self) -> "Iterator[Subsystem]":
        """Yield this subsystem, and then all those below it."""
        yield self
        for subsystem in self.children.values():
            yield from subsystem.walk()

    def component_entries(self) -> Iterator[tuple[str, Any]]:
        """Yield the name and the entry of each component that is not a subsystem."""
        for name, entry in self.deck.components.items():
            if not (isinstance(entry, Mapping) and is_subsystem(entry.get("type"))):
                yield name, entry


def expand_subsystems(
    deck: DeckModel, faults: Faults, cache: dict[Path, DeckModel] | None = None
) -> Subsystem:
    """Return the root of a deck's tree of subsystems.

    A subsystem that cannot be read is left out, with a fault. `cache` keeps the decks that were
    read from files, for later calls.
    """
    top = Subsystem(deck, deck)
    _Expander(faults, {} if cache is None else cache).expand(top, [deck._source.path])
    return top


class _Expander:
    """A recursive reader of subsystems, which limits their depth and their total size."""

    def __init__(self, faults: Faults, cache: dict[Path, DeckModel]) -> None:
        self.faults, self.cache = faults, cache
        self.component_count = 0

    def expand(self, subsystem: Subsystem, ancestors: list[Path | None]) -> None:
        """Add all subsystems below one. `ancestors` holds the files of the enclosing decks."""
        self.component_count += len(subsystem.deck.components)
        if self.component_count > MAX_COMPONENTS:
            found = f"{'at least ' * bool(subsystem.parent)}{self.component_count:,}"
            message = f"there are {found}, and the limit is {MAX_COMPONENTS:,}. Split the deck."
            raise DeckError([self.faults.source.fault(("components",), message)])
        for name, entry in subsystem.deck.components.items():
            if isinstance(entry, Mapping) and is_subsystem(entry.get("type")):
                with self.faults.at(key := subsystem.key("components", name, "type")):
                    original = self.read_deck(entry["type"], key, ancestors)
                    child = subsystem.children[name] = self.instantiate(
                        original, subsystem, name, entry
                    )
                    self.expand(child, [*ancestors, original._source.path])

    def read_deck(self, component_type: Any, key: Key, ancestors: list[Path | None]) -> DeckModel:
        """Return the deck that the `type` of a component gives or names."""
        if len(ancestors) > MAX_NESTING_DEPTH:
            raise BadValueError(f"subsystems are nested more than {MAX_NESTING_DEPTH} deep.")
        if isinstance(component_type, DeckModel):
            return component_type
        source, local = self.faults.source.locate(key)
        try:
            if isinstance(component_type, Mapping):
                return deck_from_dict(component_type, source.for_inline_deck(local))
            path = find_file(os.fspath(component_type), key, self.faults.source)
            if path in ancestors:
                raise BadValueError(
                    f"'{component_type}' would be a part of itself. Use another deck."
                )
            if path not in self.cache:
                shown = (Path(source.file).parent / os.fspath(component_type)).as_posix()
                self.cache[path] = read_yaml_deck(path, shown)
            return self.cache[path]
        except DeckError as error:
            self.faults.found += [each for each in error.faults if each not in self.faults.found]
            raise AlreadyReportedError from None

    def instantiate(
        self, original: DeckModel, parent: Subsystem, name: str, entry: Mapping[str, Any]
    ) -> Subsystem:
        """Return one use of a deck, with the values from its entry in the parent deck."""
        deck, parent_keys = with_overrides(original, {}), dict(original._source.parent_keys)
        subsystem = Subsystem(original, deck, parent, name)
        entry_key: Key = (parent.source, "components", name)
        for head, value in entry.items():
            if head in deck.components and isinstance(value, Mapping):
                for path, leaf in _leaves(value, (head,)):
                    with self.faults.at((*entry_key, *path)):
                        parent_keys[set_entry(deck, path, leaf)] = (*entry_key, *path)
            elif head in deck.variables:
                deck.variables[head], parent_keys["variables", head] = value, (*entry_key, head)
                subsystem.set_by_parent.add(head)
            elif head == "initial" and head not in deck.components and isinstance(value, Mapping):
                for path, leaf in _leaves(value, ()):
                    with self.faults.at(key := (*entry_key, head, *path)):
                        parent_keys[_set_initial_value(deck, path, leaf)] = key
            elif head != "type":
                self.faults.add((*entry_key, head), _unknown_entry_message(head, deck))
        for variable, value in deck.variables.items():
            if value is None:
                message = "the subsystem has no default for this variable. Give it a value."
                self.faults.add((*entry_key, variable), message)
        prefix = f"{parent.source.prefix}{name}."
        deck._source = replace(deck._source, prefix=prefix, parent_keys=parent_keys)
        return subsystem


def _set_initial_value(deck: DeckModel, path: Sequence[str], value: Any) -> Key:
    """Set a state that the `initial` of a subsystem names, and return its key in the subsystem."""
    component, *rest = path
    if not rest:
        raise BadValueError("name a component and its state, as in 'tank: {temp: 60 degC}'.")
    return set_entry(deck, (component, "initial", *rest), value)


def _leaves(entry: Mapping[str, Any], path: tuple[str, ...]) -> Iterator[tuple[Any, Any]]:
    """Yield the path and the value of each innermost entry of a nested mapping."""
    for name, value in entry.items():
        if isinstance(value, Mapping) and value and name != "type":
            yield from _leaves(value, (*path, name))
        else:
            yield (*path, name), value


def _unknown_entry_message(name: str, deck: DeckModel) -> str:
    """Return the message for an entry that is no variable or component of a subsystem."""
    if name in deck.components:
        return f"'{name}' is a component inside. To change it, write '{name}: {{entry: value}}'."
    advice = suggest_name(str(name), [*deck.variables, *deck.components])
    if name == "inputs_from":
        advice = "Give it a whole component as a variable, as in 'weather: weather'."
    return f"the subsystem has no variable or component '{name}'. {advice}"
