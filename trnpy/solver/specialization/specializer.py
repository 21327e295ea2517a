"""Choosing between the general kernel and one that is specialised for a run's structure."""

import hashlib
import math
import time
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from trnpy.solver.compiler import cache as code_cache
from trnpy.solver.compiler.interruption import interruptible
from trnpy.solver.compiler.machine_code import restore
from trnpy.solver.driver import KernelDriver
from trnpy.solver.kernel.commands import ADVANCE
from trnpy.solver.kernel.loop_rescue import rescue_loop
from trnpy.solver.specialization.structure import Structure
from trnpy.solver.specialization.workspace import Workspace

_MIN_STEPS = 200  # fewer sub-steps in one go do not repay copying the memory in and out
_MAX_INSTRUCTIONS, _MAX_SLOTS = 400, 100_000  # the code of a larger system outgrows the caches
# Specialising costs about this many seconds, and then saves half of the time.
_BASE_COST, _COST_PER_CALL, _SAVING = 2.0, 0.1, 0.5
_MIN_LLVM = 20  # earlier versions print addresses in another form


class _Account:
    """What this process knows about one structure."""

    def __init__(self, structure: Structure) -> None:
        self.key = hashlib.sha256((_source_hash() + structure.digest).encode()).hexdigest()[:32]
        self.workspace: Workspace | None = None
        # What the general kernel may yet spend on it before a specialised one is made.
        self.seconds_left = (_BASE_COST + _COST_PER_CALL * len(structure.calls)) / _SAVING

    def load(self, entry: dict[str, Any] | None, structure: Structure) -> None:
        if code := restore(entry):
            self.workspace = Workspace(code, structure.size)

    def compile(self, structure: Structure) -> None:
        from trnpy.solver.specialization.partial_evaluation import specialize

        self.seconds_left = math.inf
        # A version of LLVM may reject an edit of its text. The general kernel then carries on.
        with interruptible(), suppress(RuntimeError):
            entry = specialize(structure, f"kernel_{self.key}")
            code_cache.store(self.key, entry)
            self.load(entry, structure)


_accounts: dict[str, _Account] = {}


class Specializer:
    """Advances a run with a specialised kernel if there is one, and makes one when that pays.

    It is made once it would have saved the time that it takes to make, and is then kept on disk.
    """

    def __init__(self, driver: KernelDriver) -> None:
        self._driver, self._kernel = driver, driver.kernel
        self._until, self._first_step = 0.0, 0

    def advance(self) -> int:
        """Have a kernel carry out the command ADVANCE, and return its status code."""
        driver, kernel = self._driver, self._kernel
        if kernel.control.until != self._until:
            self._until, self._first_step = kernel.control.until, kernel.counts.substeps
        kernel.status.command = ADVANCE
        if kernel.counts.substeps < self._first_step + _MIN_STEPS or not self._subject:
            return driver.run(ADVANCE)
        structure, account = self._subject
        if not account.workspace and account.seconds_left < 0:
            account.compile(structure)
        workspace = account.workspace
        if not (workspace and workspace.run(structure, lambda: rescue_loop(kernel, driver.run))):
            started = time.thread_time()
            driver.run(ADVANCE)
            account.seconds_left -= time.thread_time() - started
        return kernel.status.code

    @cached_property
    def _subject(self) -> tuple[Structure, _Account] | None:
        if not (structure := _find_structure(self._driver)):
            return None
        account = _accounts.setdefault(structure.digest, _Account(structure))
        if not account.workspace:  # each run looks, since another process may have made it
            account.load(code_cache.load(account.key), structure)
        return structure, account


def _find_structure(driver: KernelDriver) -> Structure | None:
    """Return the structure of a run, unless it is profiled, calls Python or is too large."""
    from llvmlite.binding import llvm_version_info

    program = driver.program
    if (
        not driver.code.bitcode
        or driver.kernel.program.timer
        or len(driver.kernel.program.instructions) > _MAX_INSTRUCTIONS
        or len(driver.tables.integers) + len(program.memory.integers) > _MAX_SLOTS
        or llvm_version_info[0] < _MIN_LLVM
    ):
        return None
    methods, components = {}, program.methods.component_compiler
    for index, method in program.called.items():
        compiled = components.compile(program.system.instances[method.component])
        if not (bitcode := compiled.methods[method.name].bitcode):
            return None
        methods[index] = bitcode
    return Structure(driver, driver.code.bitcode, methods)


@cache
def _source_hash() -> str:
    sources = [path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))]
    return hashlib.sha256(b"".join(sources)).hexdigest()
