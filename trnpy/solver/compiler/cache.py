"""Machine code kept on disk between processes."""

import hashlib
import os
import pickle
import sys
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import platformdirs

_CHECKSUM_BYTES = 32


def load(digest: str) -> Any:
    """What was stored for a fingerprint; None if there is nothing, or it is damaged."""
    try:
        content = entry_path(digest).read_bytes()
    except OSError:
        return None
    checksum, body = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
    return pickle.loads(body) if _checksum(digest, body) == checksum else None


def store(digest: str, entry: Any) -> bool:
    """Keep an entry. It appears whole or not at all. Returns whether it could be written."""
    path, body = entry_path(digest), pickle.dumps(entry)
    temporary = None
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
            temporary = Path(file.name)
            file.write(_checksum(digest, body) + body)
        temporary.replace(path)
    except OSError:
        if temporary is not None:
            with suppress(OSError):
                temporary.unlink()
        return path.is_file()
    return True


def folder() -> Path:
    """Where the cache is."""
    return Path(os.environ.get("TRNPY_CACHE_DIR") or platformdirs.user_cache_dir("trnpy", False))


def _checksum(digest: str, body: bytes) -> bytes:
    return hashlib.sha256(digest.encode() + body).digest()


def entry_path(digest: str) -> Path:
    """The file for a fingerprint."""
    return folder() / _toolchain() / digest


@cache
def _toolchain() -> str:
    """Differs with the processor, the libraries, and our own code that generates code."""
    import llvmlite
    import numba
    import numpy
    from numba.core.registry import cpu_target

    facts = (
        sys.version,
        numba.__version__,
        llvmlite.__version__,
        numpy.__version__,
        cpu_target.target_context.codegen().magic_tuple(),
    )
    here = Path(__file__).parent
    sources = [
        path.read_bytes() for path in (*sorted(here.glob("*.py")), here.parent / "layout.py")
    ]
    return hashlib.sha256(repr(facts).encode() + b"".join(sources)).hexdigest()[:16]
