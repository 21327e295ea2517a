"""A cache on disk for data that is slow to compute, such as machine code."""

import hashlib
import os
import pickle
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import platformdirs

_CHECKSUM_BYTES = 32
_T = TypeVar("_T")


def cached_on_disk(key: str, compute: Callable[[], _T]) -> _T:
    """Return a value that is slow to compute, and keep it on disk for later processes.

    Use it in a component's `setup`. A missing or damaged entry is computed again, and a cache that
    cannot be written is no error.

    Args:
        key: Relative path of the entry in trnpy's cache folder, such as "my-package-1.2/table". It
            must change whenever the value would.
        compute: Function that computes the value, which must be picklable and not None.

    Returns:
        The stored or the newly computed value.
    """
    path = folder() / key
    value: _T | None = load(path)
    if value is None:
        value = compute()
        store(path, value)
    return value


def folder() -> Path:
    """Return the folder of the cache."""
    return Path(os.environ.get("TRNPY_CACHE_DIR") or platformdirs.user_cache_dir("trnpy", False))


def load(path: Path) -> Any:
    """Return a stored entry, or None if it is missing or damaged."""
    try:
        content = path.read_bytes()
    except OSError:
        return None
    checksum, body = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
    return pickle.loads(body) if _checksum(path.name, body) == checksum else None


def store(path: Path, entry: Any) -> bool:
    """Write an entry whole or not at all, and return whether that succeeded."""
    body, temporary = pickle.dumps(entry), None
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
            temporary = Path(file.name)
            file.write(_checksum(path.name, body) + body)
        temporary.replace(path)
    except OSError:
        if temporary is not None:
            with suppress(OSError):
                temporary.unlink()
        return path.is_file()
    return True


def _checksum(name: str, body: bytes) -> bytes:
    return hashlib.sha256(name.encode() + body).digest()
