"""How much memory is free, on machines that the tests make up."""

import sys
from types import SimpleNamespace

import psutil
import pytest

from trnpy import SimulationError, free_memory

GB = 10**9


@pytest.fixture
def machine(monkeypatch, tmp_path):
    """A machine with 8 GB available and 1 GB of free swap. It returns a writer of its files."""
    monkeypatch.setattr(
        psutil, "virtual_memory", lambda: SimpleNamespace(available=8 * GB, total=16 * GB)
    )
    monkeypatch.setattr(psutil, "swap_memory", lambda: SimpleNamespace(free=GB))
    monkeypatch.setattr(free_memory, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(free_memory, "_OWN_GROUPS", tmp_path / "own")
    monkeypatch.setattr(free_memory, "_GROUPS", tmp_path)

    def write(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(f"{text}\n", encoding="utf-8")

    return write


def test_a_need_beyond_memory_and_swap_is_refused(machine):
    free_memory.require_memory(8.9 * GB, "the table", "Cut it.")
    with pytest.raises(SimulationError) as caught:
        free_memory.require_memory(2500 * GB, "the table", "Cut it.")
    assert str(caught.value) == (
        "the table would need at least 2.5 TB of memory, but only 9.0 GB is free. Cut it."
    )


def test_macos_makes_more_swap(machine):
    free_memory.sys.platform = "darwin"
    assert free_memory.free_memory() == 25 * GB
    assert free_memory.shared_free_memory(with_swap=False) == 8 * GB


@pytest.mark.parametrize(
    ("files", "free"),
    [
        ({"own": "0::/", "memory.max": "max"}, 9),
        ({"own": "0::/", "memory.max": 4 * GB, "memory.stat": f"anon {GB}\nfile {3 * GB}"}, 4),
        (
            {
                "own": "0::/jobs/7",
                "jobs/7/memory.max": "max",
                "jobs/memory.max": 2 * GB,
                "jobs/memory.swap.max": 0,
            },
            2,
        ),
        (
            {
                "own": "5:cpu:/\n4:memory:/docker/seen_only_from_outside",
                "memory/memory.limit_in_bytes": 3 * GB,
                "memory/memory.memsw.limit_in_bytes": 3 * GB,
                "memory/memory.stat": f"rss 0\ntotal_rss {GB}",
            },
            2,
        ),
    ],
)
def test_the_limit_of_a_container_counts(machine, files, free):
    machine(files)
    assert free_memory.free_memory() == free * GB


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
def test_the_limit_of_the_address_space_counts(machine, monkeypatch):
    import resource

    limits = {resource.RLIMIT_AS: psutil.Process().memory_info().vms + GB}
    monkeypatch.setattr(resource, "getrlimit", lambda k: [limits.get(k, resource.RLIM_INFINITY)])
    free_memory.sys.platform = "linux"
    assert free_memory.free_memory() == pytest.approx(GB, rel=0.05)
