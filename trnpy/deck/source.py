"""Where each entry of a deck was written, and the faults found in it."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from trnpy.errors import BadValueError, DeckError, Fault, suggest_name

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
    given: Mapping[Key, Key] = field(default_factory=dict)  # where outer decks set its entries
    # Of a deck that was translated from TRNSYS's language, whose names have no case:
    places: Mapping[Key, Fault] = field(default_factory=dict)  # where entries came from
    spellings: Mapping[str, str] = field(default_factory=dict)  # each constant's variable
    unsettable: Mapping[str, str] = field(default_factory=dict)  # why other names have none
    remarks: tuple[str, ...] = ()  # warnings of the translation
    # What a check found doubtful in its entries. Each check works on a copy, which starts empty.
    doubts: dict[str, str] = field(default_factory=dict, init=False)

    @property
    def warnings(self) -> tuple[str, ...]:
        """About the way in which the deck is written."""
        return (*self.remarks, *self.doubts.values())

    def locate(self, key: Key) -> "tuple[Source, Key]":
        """The source in which an entry was written, and its key there."""
        if key and isinstance(key[0], Source):
            return key[0].locate(key[1:])
        for length in range(len(key) if self.given else 0, 0, -1):
            if key[:length] in self.given:
                return self.locate((*self.given[key[:length]], *key[length:]))
        return self, key

    def within(self, key: Key) -> "Source":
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
        for place in filter(None, (source.places.get(key[:n]) for n in range(len(key), 0, -1))):
            name = name if place.name == name else f"{place.name} ({name})"
            return replace(place, message=message, name=name)
        while key and key not in source.lines:
            key = key[:-1]
        return Fault(message, name, source.file, source.lines.get(key))


class AlreadyReportedError(Exception):
    """Something cannot be checked because of a fault that is on the list already."""


class Faults:
    """Collects faults, so that a user sees them all at once."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.found: list[Fault] = []
        self.error_count = 0  # faults, and checks that earlier faults cut short
        self.blamed: set[str] = set()
        self.currencies: dict[str, str] = {}  # in which its money is, and where each was met
        self.price_factors: set[float] = set()  # that converted prices from their files' units
        self._told: set[object] = set()
        self._places: list[Key] = [()]

    def add(self, key: Key, message: str) -> None:
        """Note a fault at an entry."""
        self.error_count += 1
        fault = self.source.fault(key, message.strip())
        self.blamed.add(fault.name)
        # A fault in a subsystem is told once, however often that is used.
        source, local = self.source.locate(key)
        place = (fault.file, fault.line, local) if source.prefix and fault.line else fault.name
        gist = (place, fault.line, fault.message.replace(source.prefix, ""))
        if gist not in self._told:
            self._told.add(gist)
            self.found.append(fault)

    def place(self, message: str) -> Fault:
        """A message at the entry that is being read."""
        return self.source.fault(self._places[-1], message)

    def warn(self, message: str) -> None:
        """Note a warning at the entry that is being read, unless an earlier entry has it."""
        self.source.doubts.setdefault(message, str(self.place(message)))

    @contextmanager
    def at(self, key: Key) -> Iterator[None]:
        """Turn a bad value met in the block into a fault at this entry, and go on after it."""
        self._places.append(key)
        try:
            yield
        except BadValueError as error:
            self.add(key, str(error))
        except AlreadyReportedError:
            self.error_count += 1
        finally:
            self._places.pop()

    def mapping(self, key: Key, value: Any, example: str) -> Mapping[str, Any]:
        """An entry that must be a mapping; an empty one if it is not."""
        if isinstance(value, Mapping) and all(isinstance(name, str) for name in value):
            return value
        if value is not None:
            self.add(key, f"expected names with values, such as {example}, but found {value!r}.")
        return {}

    def refuse_unknown(
        self, key: Key, given: Iterable[str], known: Iterable[str], what: str
    ) -> None:
        """Note a fault for each given name that is not known."""
        known = list(known)
        for name in given:
            if name not in known:
                self.add((*key, name), f"'{name}' is not {what}. {suggest_name(name, known)}")

    def raise_if_any(self) -> None:
        """Raise what was found, in the order of the file."""

        def place(fault: Fault) -> tuple[bool, str, int]:
            return fault.file != self.source.file, fault.file, fault.line or 0

        if self.found:
            raise DeckError(sorted(self.found, key=place))


def as_list(value: Any) -> list[Any]:
    """A list from an entry that may hold one item or several."""
    if value is None:
        return []
    return list(value) if isinstance(value, list | tuple) else [value]
