"""The cache that keeps machine code on disk between processes."""

import hashlib
import sys
from functools import cache
from pathlib import Path
from typing import Any

from trnpy import disk_cache


def load(digest: str) -> Any:
    """Return the entry for a fingerprint, or None if it is missing or damaged."""
    return disk_cache.load(entry_path(digest))


def store(digest: str, entry: Any) -> bool:
    """Save an entry, and return whether it could be written."""
    return disk_cache.store(entry_path(digest), entry)


def entry_path(digest: str) -> Path:
    """Return the path of the entry for a fingerprint."""
    return disk_cache.folder() / _toolchain_hash() / digest


@cache
def _toolchain_hash() -> str:
    """Return a hash of the processor, the libraries' versions and the source of this package."""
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
    sources = [path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))]
    return hashlib.sha256(repr(facts).encode() + b"".join(sources)).hexdigest()[:16]
