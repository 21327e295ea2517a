"""Running cases: in this process, in local workers, or on a Dask cluster."""

import ctypes
import gc
import hashlib
import multiprocessing
import os
import queue
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import chain, islice
from numbers import Integral
from pathlib import Path
from typing import Any, Self

import numpy as np

from trnpy.api.arguments import describe_value
from trnpy.api.running import print_notice
from trnpy.component.balances import ENERGY
from trnpy.deck.deck import Deck
from trnpy.errors import SimulationError, TrnpyError, describe_exception
from trnpy.free_memory import (
    OutOfMemoryError,
    describe_bytes,
    explaining_memory_errors,
    shared_free_memory,
)
from trnpy.results.balance import read_balances
from trnpy.results.collect import warnings_so_far
from trnpy.results.readout import Readout
from trnpy.results.rounding import is_noise, noise_limits
from trnpy.results.run_warnings import collect_warnings
from trnpy.studies.engines import CaseEngines
from trnpy.studies.jobs import Job, deserialize_deck, serialize_job

_MIN_PARALLEL_SECONDS = 6.0  # seconds of work left, below which workers would take longer to start
_CRASHED = "the process that ran this case died. Run it alone with --no-compile to see why."
_WORKER_BYTES = 200e6  # before it runs a case
_NEED_MARGIN = 1.5  # of a run's usual memory over the estimate, which is a lower bound
_PR_SET_PDEATHSIG = 1  # of Linux's prctl


class _WorkerState(threading.local):
    """What each thread of a worker keeps from one case to the next."""

    def __init__(self) -> None:
        self.engines = CaseEngines()


_worker = _WorkerState()


@dataclass(frozen=True)
class CaseResult:
    """The part of a result that a study keeps for each case."""

    report: dict[str, float] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    balance: float = float("nan")  # the worst relative residual
    warnings: str = ""
    error: str = ""
    is_final: bool = True  # False for a failure that says nothing about the case, and is not stored
    noise: list[str] = field(default_factory=list)  # the figures that are zero but for rounding


class _OutOfMemory(CaseResult):
    """The failure of a case that may fit where no other runs beside it."""


def run_case(deck: Deck, engines: CaseEngines) -> CaseResult:
    """Run one case. A failure is returned in the result, and never raised."""
    try:
        return _run_case(deck, engines)
    except OutOfMemoryError as error:
        return _OutOfMemory(error=str(error), is_final=False)
    except TrnpyError as error:
        return CaseResult(error=str(error))
    except Exception as error:
        return CaseResult(error=f"unexpected {describe_exception(error)}", is_final=False)


@explaining_memory_errors()
def _run_case(deck: Deck, engines: CaseEngines) -> CaseResult:
    engine = engines.engine_for(deck)
    try:
        engine.advance(engine.system.settings.duration)
    except OutOfMemoryError:
        raise
    except SimulationError as error:
        return CaseResult(warnings="\n".join(warnings_so_far(engine)), error=str(error))
    readout = Readout(engine)
    report, balances = readout.report(), read_balances(readout)
    warnings = "\n".join(collect_warnings(engine, balances, report))
    limits = noise_limits(readout, balances[ENERGY])
    noise = [name for name, value in report.items() if value and is_noise(value, name, limits)]
    worst = float(np.max([row.relative for row in balances[ENERGY].values()]))
    return CaseResult(report, readout.units(), worst, warnings, noise=noise)


class Workers:
    """A context in which batches of jobs run. Local workers are started when first needed."""

    def __init__(self, count: int | None, client: Any) -> None:
        if count is not None and (
            client is not None or not isinstance(count, Integral) or count < 1
        ):
            raise TrnpyError("'workers' is a whole number from 1, and cannot go with a cluster.")
        if client is not None and not hasattr(client, "submit"):
            raise TrnpyError(
                f"'client' is a distributed.Client(address), not {describe_value(client)}."
            )
        self.count, self.client = count and int(count), client
        self._pool: Any = None
        self._pool_size = 0
        self._parent_pipe: tuple[Any, ...] = ()  # the two ends of a pipe that the workers watch
        self._sent: dict[Path, Any] = {}
        self._spent = 0.0  # seconds in this process, less the first case, which may compile
        self._is_warm = False
        self._engines = CaseEngines()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def outcomes(
        self, jobs: Iterable[tuple[int, Job]], total: int
    ) -> Iterator[tuple[int, CaseResult]]:
        """Run the jobs, and yield each job's number and result as it ends."""
        jobs = iter(jobs)
        if self.client is not None:
            yield from self._in_parallel(jobs, 4 * max(sum(self.client.nthreads().values()), 4))
            return
        from loky import cpu_count

        count, latest = self.count or cpu_count(), 0.0
        for done, (number, job) in enumerate(jobs):
            is_worth_it = (
                self.count or self._spent + latest * (total - done) > _MIN_PARALLEL_SECONDS
            )
            if count > 1 and is_worth_it:
                self.count = count
                if not self._is_warm:  # compile here, so that the workers do not each do it
                    with suppress(TrnpyError, MemoryError):
                        self._engines.engine_for(job.deck)
                need = self._engines.memory_need
                self._engines = CaseEngines()  # which frees the memory of the last run
                self._pool_size = self._pool_size or _workers_that_fit(count, need)
                self._is_warm = True
                yield from self._in_parallel(chain([(number, job)], jobs), 2 * count)
                return
            started = time.perf_counter()
            outcome = run_case(job.deck, self._engines)
            latest = self._is_warm * (time.perf_counter() - started)
            self._spent, self._is_warm = self._spent + latest, True
            yield number, outcome

    def _in_parallel(
        self, jobs: Iterator[tuple[int, Job]], window: int
    ) -> Iterator[tuple[int, CaseResult]]:
        """Run jobs in workers, a few at a time, so that memory does not grow with their number."""
        ended: queue.Queue[Any] = queue.Queue()
        running: dict[Any, tuple[int, Job]] = {}
        interrupted: list[tuple[int, Job]] = []
        try:
            while True:
                for entry in () if interrupted else islice(jobs, window - len(running)):
                    future = self._submit(entry[1])
                    running[future] = entry
                    future.add_done_callback(ended.put)
                if running:
                    entry = running.pop(future := _next(ended))
                    outcome = _result(future)
                    was_crowded = isinstance(outcome, _OutOfMemory) and self._pool_size > 1
                    if outcome is None or was_crowded:
                        interrupted.append(entry)
                    else:
                        yield entry[0], outcome
                elif interrupted:
                    yield from self._one_by_one(interrupted)
                else:
                    return
        finally:
            for future in running if self.client is not None else ():
                future.cancel()

    def _one_by_one(self, interrupted: list[tuple[int, Job]]) -> Iterator[tuple[int, CaseResult]]:
        """Rerun cases one at a time after a crash or a lack of memory, so that few of them fail."""
        self._stop()
        while interrupted:
            number, job = interrupted.pop()
            if (outcome := _result(self._submit(job))) is None:
                self._stop()
            yield number, outcome or CaseResult(error=_CRASHED, is_final=False)

    def _submit(self, job: Job) -> Any:
        if self.client is not None:
            # As a task and not scattered, so that a file outlives the worker that holds it.
            for path in set(job.files.values()) - set(self._sent):
                self._sent[path] = self.client.submit(bytes, path.read_bytes())
            files = {name: self._sent[path] for name, path in job.files.items()}
            return self.client.submit(_run_remotely, serialize_job(job), files, pure=False)
        from concurrent.futures import BrokenExecutor, Future

        from loky import ProcessPoolExecutor

        if self._pool is None:
            self._parent_pipe = multiprocessing.Pipe(duplex=False)
            self._pool = ProcessPoolExecutor(
                self._pool_size, initializer=_start_worker, initargs=self._parent_pipe[:1]
            )
        try:
            return self._pool.submit(_run_packed, serialize_job(job))
        except BrokenExecutor as error:
            failed: Future[CaseResult] = Future()
            failed.set_exception(error)
            return failed

    def _stop(self) -> None:
        if self._pool is not None:
            self._pool.shutdown(kill_workers=True)
        for end in self._parent_pipe:
            end.close()
        self._pool, self._parent_pipe = None, ()


def _workers_that_fit(wanted: int, need: float) -> int:
    """Return how many workers the memory has room for, if each case needs at least `need` bytes."""
    gc.collect()
    each, free = _WORKER_BYTES + _NEED_MARGIN * need, shared_free_memory(with_swap=False)
    count = max(min(wanted, int(free // each)), 1)
    if count < wanted:
        print_notice(
            f"Using {count} of {wanted} workers, since each takes about {describe_bytes(each)} of "
            f"memory and {describe_bytes(free)} is free."
        )
    return count


def _next(ended: "queue.Queue[Any]") -> Any:
    while True:  # Windows does not let Ctrl-C into an endless wait
        with suppress(queue.Empty):
            return ended.get(timeout=0.2)


def _result(future: Any) -> CaseResult | None:
    """Return a future's result, or None if its worker died."""
    try:
        outcome: CaseResult = future.result()
    except Exception as error:
        if type(error).__name__ in ("TerminatedWorkerError", "KilledWorker", "BrokenProcessPool"):
            return None
        raise TrnpyError(
            f"a worker could not take the case: {error!r}. It needs the same versions of Python, "
            "trnpy and any package that your components use."
        ) from error
    return outcome


def _start_worker(parent_pipe: Any) -> None:
    """Make a worker exit with the sweep. The pipe closes however the sweep process dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_when_closed, args=(parent_pipe,), daemon=True).start()
    if sys.platform == "linux":  # this also ends compiled code that never lets the thread run
        with suppress(OSError, AttributeError):
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL, 0, 0, 0)


def _exit_when_closed(parent_pipe: Any) -> None:
    with suppress(EOFError, OSError):
        parent_pipe.recv_bytes()
    os._exit(1)


def _run_packed(packed: bytes) -> CaseResult:
    return run_case(deserialize_deck(packed), _worker.engines)


def _run_remotely(packed: bytes, files: dict[str, bytes]) -> CaseResult:
    deck = deserialize_deck(packed)
    copies = {name: _local_copy(name, content) for name, content in files.items()}
    return run_case(replace(deck, _source=replace(deck._source, copies=copies)), _worker.engines)


@cache
def _scratch() -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix="trnpy-", ignore_cleanup_errors=True)


def _local_copy(name: str, content: bytes) -> Path:
    folder = Path(_scratch().name, hashlib.sha256(content).hexdigest()[:24])
    path = folder / Path(name.replace("\\", "/")).name
    if not path.is_file():
        folder.mkdir(exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=folder, delete=False) as draft:
            draft.write(content)
        Path(draft.name).replace(path)  # another thread may be reading it already
    return path
