"""What holds for every test."""

import gc
import shutil
import sys
from unittest import mock

import pytest

import trnpy
from trnpy.solver.compiler import cache

# If it finds numba, PsychroLib compiles each of its functions, again at every choice of units.
with mock.patch.dict(sys.modules, numba=None):
    import psychrolib
sys.modules["psychrolib"] = psychrolib
psychrolib.SetUnitSystem(psychrolib.SI)

gc.set_threshold(200_000)  # as the command does; compiling makes millions of small objects


@pytest.hookimpl(tryfirst=True)  # before `-m` selects
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.slow)


@pytest.fixture
def own_cache(tmp_path):
    """A cache that holds only the kernel, which takes long to compile."""
    trnpy.run("heated_floor", {"simulation.duration": "1 h"})
    source = cache.entry_path("any").parent
    target = tmp_path / "cache" / source.name
    target.mkdir(parents=True)
    for entry in source.iterdir():
        if entry.is_file() and entry.stat().st_size and b"dispatch_command_" in entry.read_bytes():
            shutil.copy(entry, target)
    return target.parent
