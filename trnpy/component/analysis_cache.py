"""Remembering what was found out about the library's own classes.

Code can be patched at any time, so each run looks at it afresh. Only the cases of one study share
their findings, and only about classes that no user wrote.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import SimpleNamespace
from typing import Any, TypeVar

T = TypeVar("T")
AnalysisCache = dict[Hashable, Any]

_active_cache: ContextVar[AnalysisCache | None] = ContextVar("findings", default=None)


@contextmanager
def use_analysis_cache(findings: AnalysisCache) -> Iterator[None]:
    """Within this, `cached_analysis` reads and fills these findings."""
    token = _active_cache.set(findings)
    try:
        yield
    finally:
        _active_cache.reset(token)


def cached_analysis(
    key: Hashable, classes: Callable[[], Iterable[type]], find: Callable[[], T]
) -> T:
    """The result of `find`, which must depend on the key and on the code of the classes alone."""
    findings = _active_cache.get()
    if findings is None:
        return find()
    found: T | None = findings.get(key)
    if found is None:
        found = find()
        if all(cls is SimpleNamespace or cls.__module__.startswith("trnpy.") for cls in classes()):
            findings[key] = found
    return found
