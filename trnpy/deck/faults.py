"""Collecting the faults of a deck, so that one check reports them all."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from trnpy.deck.source import Key, Source
from trnpy.errors import BadValueError, DeckError, Fault, suggest_name


class AlreadyReportedError(Exception):
    """Something cannot be checked because of a fault that is on the list already."""


class Faults:
    """Collects faults, so that a user sees them all at once."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.found: list[Fault] = []
        self.error_count = 0  # faults, and checks that earlier faults cut short
        self.names_at_fault: set[str] = set()
        self.currencies: dict[str, str] = {}  # in which its money is, and where each was met
        self.price_factors: set[float] = set()  # that converted prices from their files' units
        self._reported: set[object] = set()
        self._key_stack: list[Key] = [()]

    def add(self, key: Key, message: str) -> None:
        """Note a fault at an entry."""
        self.error_count += 1
        fault = self.source.fault(key, message.strip())
        self.names_at_fault.add(fault.name)
        # A fault in a subsystem is told once, however often that is used.
        source, local = self.source.locate(key)
        place = (fault.file, fault.line, local) if source.prefix and fault.line else fault.name
        gist = (place, fault.line, fault.message.replace(source.prefix, ""))
        if gist not in self._reported:
            self._reported.add(gist)
            self.found.append(fault)

    def at_current_entry(self, message: str) -> Fault:
        """A message at the entry that is being read."""
        return self.source.fault(self._key_stack[-1], message)

    def warn(self, message: str) -> None:
        """Note a warning at the entry that is being read, unless an earlier entry has it."""
        self.source.check_warnings.setdefault(message, str(self.at_current_entry(message)))

    @contextmanager
    def at(self, key: Key) -> Iterator[None]:
        """Turn a bad value met in the block into a fault at this entry, and go on after it."""
        self._key_stack.append(key)
        try:
            yield
        except BadValueError as error:
            self.add(key, str(error))
        except AlreadyReportedError:
            self.error_count += 1
        finally:
            self._key_stack.pop()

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
