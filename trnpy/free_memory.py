"""How much memory this process can still get, and the refusal of a larger need."""

import math
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Final

from trnpy.errors import SimulationError

_NEGLIGIBLE: Final = 20e6  # bytes; asking the system would slow a sweep of small cases
_OWN_GROUPS, _GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")


class OutOfMemoryError(SimulationError, MemoryError):
    """A run needs more memory than it can get. It may fit on another machine, or later."""


def require_memory(needed: float, what: str, advice: str) -> None:
    """Raise an OutOfMemoryError unless this process can get more memory of a given size.

    Args:
        needed: The bytes that are about to be allocated. Give a lower bound, so that nothing that
            fits is refused.
        what: The subject of the message, such as "the Jacobian of 10,000 states".
        advice: A sentence that says what to cut.
    """
    if needed > _NEGLIGIBLE and needed > (free := free_memory()):
        raise OutOfMemoryError(
            f"{what} would need at least {describe_bytes(needed)} of memory, but only "
            f"{describe_bytes(free)} is free. {advice}"
        )


@contextmanager
def explaining_memory_errors() -> Iterator[None]:
    """Turn a MemoryError into an OutOfMemoryError that says what to cut. It is a decorator too."""
    try:
        yield
    except OutOfMemoryError:
        raise
    except MemoryError as error:
        traceback.clear_frames(error.__traceback__)  # which hold the large arrays
        detail = f" ({error})" if str(error) else ""
        raise OutOfMemoryError(
            f"the run needs more than the {describe_bytes(free_memory())} of memory that is "
            f"free{detail}. List fewer signals under 'record', use a longer 'simulation.step' or a "
            "shorter 'simulation.duration', or use fewer nodes."
        ) from error


def free_memory() -> float:
    """Return the bytes that this process can still get, within its own and its container's limits.

    Free swap counts, since a run that swaps is slow but right.
    """
    return max(min(shared_free_memory(), *_room_under_process_limits()), 0.0)


def shared_free_memory(with_swap: bool = True) -> float:
    """Return the bytes that this process and its workers can still get between them."""
    import psutil

    memory, swap = psutil.virtual_memory(), 0.0
    if with_swap:
        with suppress(OSError, RuntimeError):  # Windows may have its counters switched off
            swap = psutil.swap_memory().free
        if sys.platform == "darwin":  # it compresses pages and adds swap files as they are needed
            swap += memory.total
    return float(min([memory.available + swap, *_room_in_control_groups(swap)]))


def describe_bytes(size: float) -> str:
    """Return an amount of memory in words, such as "2.4 GB"."""
    for unit, factor in (("TB", 1e12), ("GB", 1e9)):
        if size >= factor:
            return f"{size / factor:,.1f} {unit}"
    return f"{size / 1e6:.0f} MB"


def _room_under_process_limits() -> Iterator[float]:
    """Yield the room that `ulimit -v` and `ulimit -d` leave. Only Linux enforces them."""
    yield math.inf
    if sys.platform == "linux":
        import resource

        import psutil

        used = psutil.Process().memory_info()
        for kind, taken in ((resource.RLIMIT_AS, used.vms), (resource.RLIMIT_DATA, used.data)):
            if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                yield limit - taken


def _room_in_control_groups(swap: float) -> Iterator[float]:
    """Yield the room under each limit of a container or a batch job. Cached files count as free."""
    for line in _read(_OWN_GROUPS).splitlines():
        _, controllers, path = line.split(":", 2)
        if not controllers:
            root, limit_file, used_name = _GROUPS, "memory.max", "anon"
        elif "memory" in controllers.split(","):  # the first version of control groups
            root, limit_file, used_name = _GROUPS / "memory", "memory.limit_in_bytes", "total_rss"
        else:
            continue
        own = Path(path.lstrip("/"))
        for folder in (root / each for each in (own, *own.parents)):
            if (limit := _read_limit(folder / limit_file)) < math.inf:
                words = _read(folder / "memory.stat").split()
                used = float(words[words.index(used_name) + 1]) if used_name in words else 0.0
                limit += min(swap, _read_limit(folder / "memory.swap.max"))
                yield min(limit, _read_limit(folder / "memory.memsw.limit_in_bytes")) - used


def _read_limit(path: Path) -> float:
    text = _read(path).strip()
    return float(text) if text.isdigit() else math.inf


def _read(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""
