"""The components that one case of a study hands on to the next, so that their `setup` runs once.

Only the library's components are kept. A user's `setup` may depend on more than its entry, and
what it stores may change during a run.
"""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import Any

from trnpy.component.analysis_cache import cached_per_class, is_library_class
from trnpy.component.base import Component, overrides
from trnpy.component.declarations import Declaration, File
from trnpy.component.instance import Instance, StoredAttributes
from trnpy.component.parts import members
from trnpy.deck.build.instances import UnwiredComponent, build_component
from trnpy.deck.subsystems import Subsystem
from trnpy.deck.values.scope import Scope

_WORD = re.compile(r"\w+")
_PATTERN = re.compile(r"[\w*]*\*[\w*]*(?=\s*(?:[.,)\[]|$))")  # or arithmetic that looks like one
_FileStamps = dict[str, tuple[int, int] | None]


@dataclass(frozen=True)
class _Kept:
    unwired: UnwiredComponent
    entry: Mapping[str, Any]
    words: frozenset[str]  # in its entry and in the defaults
    attributes: StoredAttributes  # before it was wired
    texts: list[set[str]]  # the variables that it took as text, from its own scope outwards
    files: _FileStamps


class KeptComponents:
    """Builds the components of one deck after another, and only those anew that could differ.

    A system that it has built must not be used once the next is begun.
    """

    def __init__(self) -> None:
        self._top: Subsystem | None = None
        self._earlier: dict[str, _Kept] = {}
        self._kept: dict[str, _Kept] = {}
        self._changed: set[str] = set()
        self._may_keep = True

    def begin(self, top: Subsystem) -> None:
        """Find the names that mean something else in this deck than in the last."""
        earlier, self._top = self._top, top
        self._earlier, self._kept = self._kept if self._may_keep else {}, {}
        self._may_keep = True
        if earlier is None or _names_and_origins(earlier) != _names_and_origins(top):
            self._earlier = {}
        else:
            self._changed = _changed_names(earlier, top)

    def build(
        self, name: str, cls: type[Component], entry: Mapping[str, Any], scope: Scope
    ) -> UnwiredComponent:
        """Return a component as `build_component` would."""
        full_name, scopes = scope.prefix + name, list(_outwards(scope))
        kept = self._earlier.get(full_name)
        if kept and self._is_current(kept, cls, entry):
            self._kept[full_name], instance = kept, kept.unwired.instance
            kept.attributes.restore()
            instance.warnings.clear()
            instance.read_by_expressions.clear()
            for each, texts in zip(scopes, kept.texts, strict=True):
                each.used_as_text |= texts
            return kept.unwired
        if overrides(cls, "after_wiring") and not is_library_class(cls):
            self._may_keep = False  # it can reach the other components
        others = [each.used_as_text for each in scopes]
        taken: list[set[str]] = [set() for _ in scopes]
        try:
            for each, texts in zip(scopes, taken, strict=True):
                each.used_as_text = texts
            unwired = build_component(name, cls, entry, scope)
        finally:
            for each, texts in zip(scopes, others, strict=True):
                texts |= each.used_as_text
                each.used_as_text = texts
        if _can_be_kept(instance := unwired.instance, scope):
            files = _file_stamps(_files_read_by(instance))
            words = frozenset(_words_in(entry)).union(*map(_words_in_defaults, instance.classes))
            attributes = StoredAttributes(instance)
            self._kept[full_name] = _Kept(unwired, entry, words, attributes, taken, files)
        return unwired

    def discard(self, name: str) -> None:
        """Have a component built anew for the next deck."""
        self._kept.pop(name, None)

    def _is_current(self, kept: _Kept, cls: type, entry: Mapping[str, Any]) -> bool:
        return (
            type(kept.unwired.instance.component) is cls
            and not _may_name(kept.words, self._changed)
            and _is_same(kept.entry, entry)
            and _file_stamps(kept.files) == kept.files
        )


def _can_be_kept(instance: Instance, scope: Scope) -> bool:
    """Return whether a component follows from its entry alone, and left no trace in the check."""
    faults = scope.faults
    # These name the first entry that met them, which may be this one the next time.
    has_notes = faults.source.check_warnings or faults.currencies or faults.price_factors
    reads_table = any(isinstance(value, Mapping) for value in instance.deck_values.values())
    return (
        instance.is_set_up
        and all(map(is_library_class, instance.classes))
        and not (faults.error_count or has_notes or instance.warnings or reads_table)
    )


def _outwards(scope: Scope | None) -> Iterator[Scope]:
    while scope:
        yield scope
        scope = scope.parent


def _names_and_origins(top: Subsystem) -> list[object]:
    """Return all that decides how names and files are found, and how their places are quoted."""
    return [
        (
            (each.source.prefix, each.source.file, each.source.folder, each.source.digest),
            (each.source.overridden, each.source.copies, each.source.parent_keys.keys()),
            (each.deck.variables.keys(), each.deck.signals.keys(), each.deck.components.keys()),
        )
        for each in top.walk()
    ]


def _changed_names(earlier: Subsystem, top: Subsystem) -> set[str]:
    """Return the variables and signals that may have other values, whatever their subsystem."""
    changed, unchanged = set(), []
    for old, new in zip(earlier.walk(), top.walk(), strict=True):
        sections = (old.deck.variables, new.deck.variables), (old.deck.signals, new.deck.signals)
        for before, now in sections:
            for name, value in now.items():
                if not _is_same(before[name], value):
                    changed.add(name)
                elif words := frozenset(_words_in(value)):
                    unchanged.append((name, words))
    while found := {k for k, words in unchanged if k not in changed and _may_name(words, changed)}:
        changed |= found
    return changed


def _is_same(first: Any, second: Any) -> bool:
    """Return whether two values of a deck are written alike. 1 and 1.0 are not."""
    kind = type(first)
    if kind is not type(second):
        return False
    if kind is str or kind is int:
        return bool(first == second)
    if kind is dict:
        is_alike = list(first) == list(second)
        return is_alike and all(map(_is_same, first.values(), second.values()))
    if kind is list:
        return len(first) == len(second) and all(map(_is_same, first, second))
    return first is second or (kind is float and first.hex() == second.hex())


def _words_in(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield from _words_of_text(value)
    elif isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            if not isinstance(item, float):
                yield from _words_in(item)


@cached_per_class
def _words_in_defaults(cls: type) -> frozenset[str]:
    """Return the words in a class's defaults, which name variables as those of an entry do."""
    declared = (each for each in members(cls).values() if isinstance(each, Declaration))
    return frozenset(_words_in([each.default for each in declared]))


@lru_cache(maxsize=1024)
def _words_of_text(text: str) -> list[str]:
    return _WORD.findall(text) + _PATTERN.findall(text)


def _may_name(words: frozenset[str], names: set[str]) -> bool:
    return not words.isdisjoint(names) or any(
        fnmatchcase(name, word) for word in words if "*" in word for name in names
    )


def _files_read_by(instance: Instance) -> Iterator[str]:
    for part in instance.parts.values():
        for name, member in members(type(part)).items():
            if isinstance(member, File) and isinstance(path := getattr(part, name), str) and path:
                yield path


def _file_stamps(paths: Iterable[str]) -> _FileStamps:
    stamps: _FileStamps = {}
    for path in paths:
        try:
            found = os.stat(path)  # noqa: PTH116 (much quicker)
            stamps[path] = found.st_mtime_ns, found.st_size
        except (OSError, ValueError):  # it is the name of something else
            stamps[path] = None
    return stamps
