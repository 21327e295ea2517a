"""Choosing between the general kernel and one that is specialised for a run's structure."""

import hashlib
import math
import time
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from trnpy.solver.compiler import cache as code_cache
from trnpy.solver.compiler.interruption import interruptible
from trnpy.solver.compiler.machine_code import restore
from trnpy.solver.driver import KernelDriver
from trnpy.solver.kernel.commands import ADVANCE
from trnpy.solver.kernel.loop_rescue import rescue_loop
from trnpy.solver.specialization.structure import Structure
from trnpy.solver.specialization.workspace import Workspace

_MIN_STEPS = 200  # fewer sub-steps in one go do not repay copying the memory in and out
_MIN_SECONDS = 0.05  # of an engine's work, to justify a millisecond for finding its structure
_MAX_INSTRUCTIONS, _MAX_SLOTS = 400, 100_000  # the code of a larger system outgrows the caches
_MIN_LLVM = 20  # earlier versions print addresses in another form

# Estimates in seconds. The saving is in the kernel's work, so it is small beside slow components.
_BASE_COST, _COST_PER_CALL = 1.5, 0.2
_SAVING_PER_INSTRUCTION, _MAX_SAVED_FRACTION = 12e-9, 0.5


class _Account:
    """What this process knows about one structure."""

    def __init__(self, structure: Structure) -> None:
        self.key = hashlib.sha256((_source_hash() + structure.digest).encode()).hexdigest()[:32]
        self.workspace: Workspace | None = None
        # The cost of specialising, less what that would have saved so far.
        self.net_cost = _BASE_COST + _COST_PER_CALL * len(structure.calls)

    def load(self, entry: dict[str, Any] | None, structure: Structure) -> None:
        if code := restore(entry):
            self.workspace = Workspace(code, structure.size)

    def compile(self, structure: Structure) -> None:
        from trnpy.solver.specialization.partial_evaluation import specialize

        self.net_cost = math.inf
        # A version of LLVM may reject an edit of its text. The general kernel then carries on.
        with interruptible(), suppress(RuntimeError):
            entry = specialize(structure, f"kernel_{self.key}")
            code_cache.store(self.key, entry)
            self.load(entry, structure)


@dataclass
class _History:
    """What the runs of one engine share, if a sweep restarts it."""

    seconds: float = 0.0
    structure: Structure | None = None


_accounts: dict[str, _Account] = {}
_histories: WeakKeyDictionary[KernelDriver, _History] = WeakKeyDictionary()


class Specializer:
    """Advances a run with a specialised kernel if there is one, and makes one when that pays.

    It is made once it would have saved the time that it takes to make, and is then kept on disk.
    """

    def __init__(self, driver: KernelDriver) -> None:
        self._driver, self._kernel = driver, driver.kernel
        self._history = _histories.setdefault(driver, _History())
        self._until, self._first_step = 0.0, 0
        self._seconds_ahead = 0.0  # the most that the pace of a batch has foretold

    def advance(self) -> int:
        """Have a kernel carry out the command ADVANCE, and return its status code."""
        driver, kernel = self._driver, self._kernel
        if kernel.control.until != self._until:
            self._until, self._first_step = kernel.control.until, kernel.counts.substeps
        if kernel.counts.substeps < self._first_step + _MIN_STEPS:
            return driver.run(ADVANCE)
        kernel.status.command = ADVANCE
        if self._history.seconds + self._seconds_ahead < _MIN_SECONDS or not self._subject:
            self._advance_in_general()
            return kernel.status.code
        structure, account = self._subject
        if not account.workspace and account.net_cost < 0:
            account.compile(structure)
        workspace = account.workspace
        if not (workspace and workspace.run(structure, lambda: rescue_loop(kernel, driver.run))):
            account.net_cost -= self._advance_in_general()
        return kernel.status.code

    def _advance_in_general(self) -> float:
        """Use the general kernel, and return the seconds that a specialised one would save."""
        kernel = self._kernel
        started, start, before = time.thread_time(), kernel.solution.time, kernel.counts.evaluations
        self._driver.run(ADVANCE)
        seconds = time.thread_time() - started
        self._history.seconds += seconds
        if (end := kernel.solution.time) > start:
            self._seconds_ahead = max(
                self._seconds_ahead, seconds * (self._until - end) / (end - start)
            )
        executed = (kernel.counts.evaluations - before) * len(kernel.program.instructions)
        return min(_SAVING_PER_INSTRUCTION * executed, _MAX_SAVED_FRACTION * seconds)

    @cached_property
    def _subject(self) -> tuple[Structure, _Account] | None:
        structure = self._history.structure
        if not (structure and structure.still_holds()):
            structure = self._history.structure = _find_structure(self._driver)
        if not structure:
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
