"""What is slow to make, kept on disk between processes."""

import hashlib
import os
import pickle
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

import platformdirs

_CHECKSUM_BYTES = 32


def folder() -> Path:
    """Where the cache is."""
    return Path(os.environ.get("TRNPY_CACHE_DIR") or platformdirs.user_cache_dir("trnpy", False))


def load(path: Path) -> Any:
    """What was stored; None if there is nothing, or it is damaged."""
    try:
        content = path.read_bytes()
    except OSError:
        return None
    checksum, body = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
    return pickle.loads(body) if _checksum(path.name, body) == checksum else None


def store(path: Path, entry: Any) -> bool:
    """Keep an entry. It appears whole or not at all. Returns whether it could be written."""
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
