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
Findings = dict[Hashable, Any]

_findings: ContextVar[Findings | None] = ContextVar("findings", default=None)


@contextmanager
def sharing(findings: Findings) -> Iterator[None]:
    """Within this, `remembered` reads and fills these findings."""
    token = _findings.set(findings)
    try:
        yield
    finally:
        _findings.reset(token)


def remembered(key: Hashable, classes: Callable[[], Iterable[type]], find: Callable[[], T]) -> T:
    """The result of `find`, which must depend on the key and on the code of the classes alone."""
    findings = _findings.get()
    if findings is None:
        return find()
    found: T | None = findings.get(key)
    if found is None:
        found = find()
        if all(cls is SimpleNamespace or cls.__module__.startswith("trnpy.") for cls in classes()):
            findings[key] = found
    return found
