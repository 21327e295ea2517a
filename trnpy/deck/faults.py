"""Collecting the faults of a deck, so that one check reports them all."""

from collections.abc import Iterable, Mapping
from typing import Any

from trnpy.deck.source import Key, Source
from trnpy.errors import BadValueError, DeckError, Fault, suggest_name


class AlreadyReportedError(Exception):
    """A check cannot be made, because of a fault that has been reported already."""


class Faults:
    """A collector of the faults in a deck, so that the user sees them all at once."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.found: list[Fault] = []
        self.error_count = 0  # faults, and checks that earlier faults cut short
        self.names_at_fault: set[str] = set()
        self.currencies: dict[str, str] = {}  # each currency in use, and its first entry
        self.price_factors: set[float] = set()  # applied to convert prices from file units
        self._reported: set[object] = set()
        self.key_stack: list[Key] = [()]

    def add(self, key: Key, message: str) -> None:
        """Record a fault at an entry."""
        self.error_count += 1
        fault = self.source.fault(key, message.strip())
        self.names_at_fault.add(fault.name)
        # A fault in a subsystem is reported once, however often the subsystem is used.
        source, local = self.source.locate(key)
        location = (fault.file, fault.line, local) if source.prefix and fault.line else fault.name
        identity = (location, fault.line, fault.message.replace(source.prefix, ""))
        if identity not in self._reported:
            self._reported.add(identity)
            self.found.append(fault)

    @property
    def current_key(self) -> Key:
        """The key of the entry that is being read."""
        return self.key_stack[-1]

    def at_current_entry(self, message: str) -> Fault:
        """Return a message with the location of the entry that is being read."""
        return self.source.fault(self.current_key, message)

    def warn(self, message: str) -> None:
        """Record a warning at the current entry, unless an earlier entry has the same one."""
        self.source.check_warnings.setdefault(message, str(self.at_current_entry(message)))

    def at(self, key: Key) -> "_Entry":
        """Turn a BadValueError in the block into a fault at this entry, and go on after it."""
        return _Entry(self, key)

    def mapping(self, key: Key, value: Any, example: str) -> Mapping[str, Any]:
        """Return an entry that must be a mapping. For any other, record a fault and return {}."""
        if value is None:
            return {}
        if isinstance(value, Mapping) and all(isinstance(name, str) for name in value):
            return value
        self.add(key, f"expected names with values, such as {example}, but found {value!r}.")
        return {}

    def refuse_unknown(
        self, key: Key, given: Iterable[str], known: Iterable[str], what: str
    ) -> None:
        """Record a fault for each given name that is not among the known ones."""
        known = list(known)
        for name in given:
            if name not in known:
                self.add((*key, name), f"'{name}' is not {what}. {suggest_name(name, known)}")

    def raise_if_any(self) -> None:
        """Raise a DeckError with the recorded faults in the order of the file, if there are any."""

        def file_order(fault: Fault) -> tuple[bool, str, int]:
            return fault.file != self.source.file, fault.file, fault.line or 0

        if self.found:
            raise DeckError(sorted(self.found, key=file_order))


class _Entry:
    """The context of `Faults.at`. A class, because that is much quicker than a generator."""

    __slots__ = ("faults", "key")

    def __init__(self, faults: Faults, key: Key) -> None:
        self.faults, self.key = faults, key

    def __enter__(self) -> None:
        self.faults.key_stack.append(self.key)

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        self.faults.key_stack.pop()
        if error is None:
            return False
        if isinstance(error, BadValueError):
            self.faults.add(self.key, str(error))
        elif isinstance(error, AlreadyReportedError):
            self.faults.error_count += 1
        return isinstance(error, BadValueError | AlreadyReportedError)
