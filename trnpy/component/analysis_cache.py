"""A cache of what the analysis finds out about classes, so that their instances share it.

Code can be patched at any time, so each run analyses it afresh. Only the cases of one study share
findings, and those hold nothing about a class that a user wrote.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from functools import wraps
from types import SimpleNamespace
from typing import Any, NamedTuple, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")
AnalysisCache = dict[Hashable, Any]


class _Caches(NamedTuple):
    of_run: AnalysisCache
    of_study: AnalysisCache | None


_active: ContextVar[_Caches | None] = ContextVar("analysis_cache", default=None)


@contextmanager
def use_analysis_cache(shared: AnalysisCache | None = None) -> Iterator[None]:
    """Analyse each class only once within a `with` block.

    `shared` gives and keeps the findings about the library's classes, for other such blocks.
    """
    token = _active.set(_Caches(dict(shared or {}), shared))
    try:
        yield
    finally:
        _active.reset(token)


def with_analysis_cache(function: Callable[P, T]) -> Callable[P, T]:
    """Decorate a function so that it has a cache of its own, where its caller has none."""

    @wraps(function)
    def call(*args: P.args, **kwargs: P.kwargs) -> T:
        with nullcontext() if _active.get() else use_analysis_cache():
            return function(*args, **kwargs)

    return call


@contextmanager
def without_analysis_cache() -> Iterator[None]:
    """Keep no findings within a `with` block, such as one in which classes are being defined."""
    token = _active.set(None)
    try:
        yield
    finally:
        _active.reset(token)


def cached_analysis(key: Any, classes: Callable[[], Iterable[type]], analyse: Callable[[], T]) -> T:
    """Return the result of `analyse`, which may depend only on the key and the classes' code."""
    caches = _active.get()
    if caches is None:
        return analyse()
    found: T | None = caches.of_run.get(key)
    if found is None:
        found = caches.of_run[key] = analyse()
        if caches.of_study is not None and all(map(is_library_class, classes())):
            caches.of_study[key] = found
    return found


def cached_per_class(analyse: Callable[[type], T]) -> Callable[[type], T]:
    """Decorate a function of one class, whose result may depend only on that class's code."""

    def find(cls: type) -> T:
        return cached_analysis((analyse, cls), lambda: [cls], lambda: analyse(cls))

    @wraps(analyse)
    def cached(cls: type) -> T:
        caches = _active.get()
        found: T | None = None if caches is None else caches.of_run.get((analyse, cls))
        return find(cls) if found is None else found

    return cached


def is_library_class(cls: type) -> bool:
    """Return whether a class of a component or a part comes with trnpy."""
    return cls is SimpleNamespace or cls.__module__.startswith("trnpy.")
