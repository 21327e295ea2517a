"""Machine code kept on disk between processes."""

import hashlib
import sys
from functools import cache
from pathlib import Path
from typing import Any

from trnpy import disk_cache


def load(digest: str) -> Any:
    """What was stored for a fingerprint; None if there is nothing, or it is damaged."""
    return disk_cache.load(entry_path(digest))


def store(digest: str, entry: Any) -> bool:
    """Keep an entry. Returns whether it could be written."""
    return disk_cache.store(entry_path(digest), entry)


def entry_path(digest: str) -> Path:
    """The file for a fingerprint."""
    return disk_cache.folder() / _toolchain() / digest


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
    sources = [path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))]
    return hashlib.sha256(repr(facts).encode() + b"".join(sources)).hexdigest()[:16]
