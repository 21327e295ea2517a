"""The file and line at which each entry of a deck was written."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from trnpy.errors import Fault

# The path to an entry, such as ("components", "tank", "volume"). The key of an entry inside a
# subsystem starts with the Source of that subsystem.
Key = tuple["str | int | Source", ...]


@dataclass(frozen=True, eq=False)
class Source:
    """The origin of a deck's entries: their file, their lines, and what has changed them since.

    Attributes:
        file: The deck's file as the user named it, for messages.
        folder: The folder in which the deck's relative paths start.
        lines: The line of each entry.
        path: The resolved path of the file.
        digest: The SHA-256 of the file as it was read.
        overridden: The entries that overrides have set.
        copies: On a worker, the local copy of each data file, by its `worker_file_name`.
        prefix: The start of every full name in a subsystem, such as "flat_1.".
        parent_keys: For each entry that a parent deck sets, the key of the entry that does so.
        trnsys_locations: The line in the TRNSYS deck from which each entry was translated.
        trnsys_variables: The variable for each TRNSYS constant, by its name in lower case.
        unsettable: For each other TRNSYS name, in lower case, why no override can set it.
        translation_warnings: The warnings from translating a TRNSYS deck.
        check_warnings: The warnings from checking the entries, each with its location. Every
            check works on a copy of the source, in which this starts empty.
    """

    file: str = ""
    folder: Path | None = None
    lines: Mapping[Key, int] = field(default_factory=dict)
    path: Path | None = None
    digest: str = ""
    overridden: frozenset[Key] = frozenset()
    copies: Mapping[str, Path] = field(default_factory=dict)
    prefix: str = ""
    parent_keys: Mapping[Key, Key] = field(default_factory=dict)
    trnsys_locations: Mapping[Key, Fault] = field(default_factory=dict)
    trnsys_variables: Mapping[str, str] = field(default_factory=dict)
    unsettable: Mapping[str, str] = field(default_factory=dict)
    translation_warnings: tuple[str, ...] = ()
    check_warnings: dict[str, str] = field(default_factory=dict, init=False)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The warnings about the way in which the deck is written."""
        return (*self.translation_warnings, *self.check_warnings.values())

    def locate(self, key: Key) -> "tuple[Source, Key]":
        """Return the source in which an entry was written, and its key in that source."""
        if key and isinstance(key[0], Source):
            return key[0].locate(key[1:])
        for length in range(len(key) if self.parent_keys else 0, 0, -1):
            if key[:length] in self.parent_keys:
                return self.locate((*self.parent_keys[key[:length]], *key[length:]))
        return self, key

    def for_inline_deck(self, key: Key) -> "Source":
        """Return the source of a subsystem whose deck is written out under `key`."""
        lines = {k[len(key) :]: line for k, line in self.lines.items() if k[: len(key)] == key}
        return Source(self.file, self.folder, lines)

    def is_overridden(self, key: Key) -> bool:
        """Return whether an entry came from an override and not from the file."""
        source, key = self.locate(key)
        return any(key[:length] in source.overridden for length in range(1, len(key) + 1))

    def fault(self, key: Key, message: str) -> Fault:
        """Return a fault at an entry, with the line of the nearest enclosing entry in the file."""
        source, key = self.locate(key)
        shown = key[1:] if len(key) > 1 and key[0] in ("components", "variables") else key
        if key[:1] in (("connections",), ("record",), ("plugins",)):
            shown = key[:1]
        name = "".join(f"[{p}]" if isinstance(p, int) else f".{p}" for p in shown).lstrip(".")
        name = (source.prefix + name).rstrip(".")
        if source.is_overridden(key):
            return Fault(message, f"{name} (as overridden)", source.file)
        enclosing_keys = (key[:length] for length in range(len(key), 0, -1))
        for location in filter(None, map(source.trnsys_locations.get, enclosing_keys)):
            name = name if location.name == name else f"{location.name} ({name})"
            return replace(location, message=message, name=name)
        while key and key not in source.lines:
            key = key[:-1]
        return Fault(message, name, source.file, source.lines.get(key))
