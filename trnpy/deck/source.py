"""Where each entry of a deck was written, and the faults found in it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from trnpy.errors import Fault

# The way from the top of a deck to an entry. In a subsystem it starts with that one's Source.
Key = tuple["str | int | Source", ...]


@dataclass(frozen=True, eq=False)
class Source:
    """The origin of a deck's entries."""

    file: str = ""  # as the user named it
    folder: Path | None = None
    lines: Mapping[Key, int] = field(default_factory=dict)
    path: Path | None = None
    digest: str = ""  # of the file as it was read
    overridden: frozenset[Key] = frozenset()
    copies: Mapping[str, Path] = field(default_factory=dict)  # of its files, on another machine
    prefix: str = ""  # of the names in a subsystem, such as "flat_1."
    parent_keys: Mapping[Key, Key] = field(
        default_factory=dict
    )  # where outer decks set its entries
    # Of a deck that was translated from TRNSYS's language, whose names have no case:
    trnsys_locations: Mapping[Key, Fault] = field(default_factory=dict)  # where entries came from
    trnsys_variables: Mapping[str, str] = field(default_factory=dict)  # each constant's variable
    unsettable: Mapping[str, str] = field(default_factory=dict)  # why other names have none
    translation_warnings: tuple[str, ...] = ()  # warnings of the translation
    # What a check found doubtful in its entries. Each check works on a copy, which starts empty.
    check_warnings: dict[str, str] = field(default_factory=dict, init=False)

    @property
    def warnings(self) -> tuple[str, ...]:
        """About the way in which the deck is written."""
        return (*self.translation_warnings, *self.check_warnings.values())

    def locate(self, key: Key) -> "tuple[Source, Key]":
        """The source in which an entry was written, and its key there."""
        if key and isinstance(key[0], Source):
            return key[0].locate(key[1:])
        for length in range(len(key) if self.parent_keys else 0, 0, -1):
            if key[:length] in self.parent_keys:
                return self.locate((*self.parent_keys[key[:length]], *key[length:]))
        return self, key

    def for_inline_deck(self, key: Key) -> "Source":
        """That of a deck which is written in place, as this entry."""
        lines = {k[len(key) :]: line for k, line in self.lines.items() if k[: len(key)] == key}
        return Source(self.file, self.folder, lines)

    def is_overridden(self, key: Key) -> bool:
        """Whether the entry came from an override and not from the file."""
        source, key = self.locate(key)
        return any(key[:length] in source.overridden for length in range(1, len(key) + 1))

    def fault(self, key: Key, message: str) -> Fault:
        """A fault at an entry, or at the nearest one above it that the file has."""
        source, key = self.locate(key)
        shown = key[1:] if len(key) > 1 and key[0] in ("components", "variables") else key
        if key[:1] in (("connections",), ("record",), ("plugins",)):
            shown = key[:1]
        name = "".join(f"[{p}]" if isinstance(p, int) else f".{p}" for p in shown).lstrip(".")
        name = (source.prefix + name).rstrip(".")
        if source.is_overridden(key):
            return Fault(message, f"{name} (as overridden)", source.file)
        for place in filter(
            None, (source.trnsys_locations.get(key[:n]) for n in range(len(key), 0, -1))
        ):
            name = name if place.name == name else f"{place.name} ({name})"
            return replace(place, message=message, name=name)
        while key and key not in source.lines:
            key = key[:-1]
        return Fault(message, name, source.file, source.lines.get(key))
