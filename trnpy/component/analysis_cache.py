"""A cache of what the analysis finds out about the library's own classes.

Code can be patched at any time, so each run analyses it afresh. Only the cases of one study share
a cache, and it holds nothing about a class that a user wrote.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import SimpleNamespace
from typing import Any, TypeVar

T = TypeVar("T")
AnalysisCache = dict[Hashable, Any]

_active_cache: ContextVar[AnalysisCache | None] = ContextVar("analysis_cache", default=None)


@contextmanager
def use_analysis_cache(cache: AnalysisCache) -> Iterator[None]:
    """Make `cached_analysis` read and fill this cache within a `with` block."""
    token = _active_cache.set(cache)
    try:
        yield
    finally:
        _active_cache.reset(token)


def cached_analysis(
    key: Hashable, classes: Callable[[], Iterable[type]], analyse: Callable[[], T]
) -> T:
    """Return the result of `analyse`, which may depend only on the key and the classes' code."""
    cache = _active_cache.get()
    if cache is None:
        return analyse()
    found: T | None = cache.get(key)
    if found is None:
        found = analyse()
        if all(cls is SimpleNamespace or cls.__module__.startswith("trnpy.") for cls in classes()):
            cache[key] = found
    return found
