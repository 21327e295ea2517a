"""scipy's integrators, on the same compiled network and with the same switching."""

import math
import warnings
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy.integrate

from trnpy.arrays import Floats
from trnpy.errors import SimulationError
from trnpy.solver.diagnostics.failures import explain_failure
from trnpy.solver.integrators.bogacki_shampine import SMALLEST_STEP
from trnpy.solver.kernel import machine as codes
from trnpy.solver.kernel.switching import TIME_RESOLUTION

if TYPE_CHECKING:
    from trnpy.solver.engine import Engine

_MOST_EVALUATIONS = 100_000  # between two events, or in a simulated hour

# On the tolerance, since they are the reference. The multistep methods need more: they start at
# first order after every event, and their errors add up faster.
_EXTRA_ACCURACY = {"RK23": 0.1, "RK45": 0.1, "Radau": 0.1, "LSODA": 0.01, "BDF": 1e-4}
_UNCONTROLLED = 1e100  # the tolerance of an entry that must not steer the step
_IMPLICIT = ("LSODA", "BDF", "Radau")
_MULTISTEP = ("LSODA", "BDF")
# These start again at first order after `update` changes something, so it is called less often.
_STEPS_PER_UPDATE, _SECONDS_PER_UPDATE = 12, 60.0
# Small, because states may rest beside a kink, as the layers of a tank do once they have mixed.
_NUDGE = 1e-10


def finish_interval(engine: "Engine") -> None:
    """Advance to the end of the interval or to `until`, starting afresh after every event."""
    kernel, interval = engine.kernel, engine.kernel.interval
    stepper = _Stepper(engine)
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.filterwarnings("ignore", module="scipy")  # a failure is told in our own words
        while kernel.interval == interval and kernel.time < kernel.until:
            if not kernel.prepared:
                engine.require(codes.PREPARE)
            stepper.run_solver()


class _Stepper:
    """scipy's time counts from the start of its solver, which resolves the shortest steps."""

    def __init__(self, engine: "Engine") -> None:
        self.engine, self.kernel = engine, engine.kernel
        outline = engine.program.kernel
        self.count = len(outline.states)
        self.absolute, self.relative = engine.tolerances
        self.totals = np.array([total.index for total in outline.totals], dtype=int)
        self.peak_slots = np.array([engine.tables.slot(t, "peak") for t in outline.totals], int)
        self.has_modes = bool(outline.switchers)
        self.has_update = outline.last_update > outline.first_update
        self.has_update |= any(each.is_stratified for each in outline.ranges)
        self.method = engine.system.settings.integrator if self.count else "RK45"
        if self.method == "auto":
            self.method = "Radau" if self.has_update else "LSODA"
        self.origin = self.end = 0.0
        self.horizon = math.inf  # shortened while a model fails a little way ahead
        self.first_step = 0.0  # carried over a restart that only `update` caused
        self.controls_totals = True
        self.failed_at: tuple[float, Floats] | None = None

    def visit(self, offset: float, point: Floats, command: int) -> bool:
        kernel = self.kernel
        at_end = offset >= self.end - self.origin
        kernel.trial_time = self.end if at_end else self.origin + offset
        kernel.trial[:] = point
        sound = self.engine.command(command) < codes.METHOD_FAILED
        if sound and math.isfinite(np.add.reduce(kernel.trial_slope)):
            return True
        self.failed_at = self.failed_at or (offset, point.copy())
        return False

    def slope(self, offset: float, point: Floats) -> Floats:
        # Nothing is raised through scipy's compiled code: the step is thrown away afterwards.
        if self.failed_at or not self.visit(offset, point, codes.EVALUATE):
            return np.zeros(len(point))
        return self.kernel.trial_slope.copy()

    def jacobian(self, offset: float, point: Floats) -> Floats:
        """By differences over the states only, since nothing depends on a total."""
        self.kernel.polishes_loops = True  # a nudge is smaller than the tolerance of a loop
        matrix, base = np.zeros((len(point), len(point))), self.slope(offset, point)
        typical = self.absolute / np.where(self.relative > 0, self.relative, self.absolute / 100)
        for index in range(0 if self.failed_at else self.count):
            for sign in (1, -1):  # the other way, if the state rests at the edge of its range
                moved = point.copy()
                moved[index] += sign * _NUDGE * max(abs(point[index]), typical[index])
                if self.visit(offset, moved, codes.EVALUATE):
                    change = self.kernel.trial_slope - base
                    matrix[:, index] = change / (moved[index] - point[index])
                    break
                self.failed_at = None
        self.kernel.polishes_loops = False
        return matrix

    def peaks(self) -> Floats:
        known: Floats = self.engine.tables.values[self.peak_slots]
        np.maximum(known, abs(self.kernel.slope1[self.totals]), out=known)
        return known

    def tolerances(self) -> Floats:
        kernel = self.kernel
        allowed: Floats = np.full(len(kernel.current), _UNCONTROLLED)
        allowed[: self.count] = _EXTRA_ACCURACY[self.method] * self.engine.allowed_errors()
        if self.controls_totals:
            span = kernel.edges[kernel.interval + 1] - kernel.edges[kernel.interval]
            allowed[self.totals] = 0.1 * kernel.relative_tolerance * self.peaks() * span
        # scipy takes the root mean square over all entries, which would water down the worst.
        return allowed / math.sqrt(max(len(allowed), 1))

    def start(self) -> Any:
        kernel = self.kernel
        self.origin, self.end = kernel.time, min(kernel.stop, kernel.time + self.horizon)
        self.failed_at, length = None, self.end - self.origin
        options: dict[str, Any] = {"jac": self.jacobian} if self.method in _IMPLICIT else {}
        if not self.count:
            options["first_step"] = min(length, kernel.max_substep)
        elif self.first_step and self.method not in _MULTISTEP:
            options["first_step"] = min(length, self.first_step)
        options |= {"rtol": 1e-13, "atol": self.tolerances(), "max_step": kernel.max_substep}
        solver = getattr(scipy.integrate, self.method)
        return solver(self.slope, 0.0, kernel.current.copy(), length, **options)

    def run_solver(self) -> None:
        """Up to the next event, or until the solver has to be started again."""
        kernel, solver, peaks, held = self.kernel, self.start(), self.peaks(), 0
        while True:
            self.step(solver)
            if solver.status == "failed" and self.controls_totals and not self.failed_at:
                self.controls_totals = False  # a signal jumps where no mode announces it
                return
            if solver.status == "failed" and not self.failed_at:
                raise self.too_abrupt()
            if self.failed_at or not self.propose(solver):
                self.back_off()
                return
            if self.holds_update(solver, held := held + 1):
                continue
            held = 0
            is_event = kernel.switch_due or kernel.trial_time >= kernel.stop
            self.engine.require(codes.ACCEPT)
            self.first_step = 0.0 if is_event else getattr(solver, "h_abs", 0.0)
            if not kernel.prepared or solver.status == "finished":
                self.horizon *= 2
                self.controls_totals = True
                return
            if (self.peaks() > 100 * peaks).any():
                return

    def step(self, solver: Any) -> None:
        kernel, before = self.kernel, solver.nfev
        try:
            if not self.failed_at:
                solver.step()
        except (ValueError, np.linalg.LinAlgError):  # its matrices overflowed
            raise self.too_abrupt() from None
        if (solver.step_size or 0.0) < 0.99 * kernel.max_substep:
            kernel.attempts += max(solver.nfev - before, 1)
        if kernel.attempts > _MOST_EVALUATIONS:
            raise self.too_abrupt()

    def holds_update(self, solver: Any, steps: int) -> bool:
        kernel = self.kernel
        longest = min(_SECONDS_PER_UPDATE, kernel.max_substep - solver.step_size)
        return (
            self.has_update
            and self.method in _MULTISTEP
            and solver.status == "running"
            and not kernel.switch_due
            and steps < _STEPS_PER_UPDATE
            and kernel.trial_time - kernel.time < longest
        )

    def propose(self, solver: Any) -> bool:
        """Leave the machine at the end of the step, or at the first switch within it."""
        if not self.has_modes:
            return self.visit(solver.t, solver.y, codes.PROPOSE)
        kernel, interpolant = self.kernel, solver.dense_output()
        before, after, point, found = solver.t_old, solver.t, solver.y, False
        while after - before > 1.5 * TIME_RESOLUTION:
            middle = 0.5 * (before + after)
            if not self.visit(middle, candidate := interpolant(middle), codes.PROPOSE):
                return False
            if kernel.switch_due:
                after, point, found = middle, candidate, True
                continue
            before = middle
            if not found:
                sound = self.visit(after, point, codes.PROPOSE)
                if not (sound and kernel.switch_due):
                    return sound
                found = True
        return self.visit(after, point, codes.PROPOSE)

    def back_off(self) -> None:
        """A shorter step may stay within the range of a model."""
        assert self.failed_at
        kernel, (offset, point) = self.kernel, self.failed_at
        self.horizon, self.first_step = 0.5 * (self.origin + offset - kernel.time), 0.0
        if self.horizon < SMALLEST_STEP * max(kernel.time, 1.0):
            self.visit(offset, point, codes.PROPOSE)
            if kernel.status < codes.METHOD_FAILED:
                kernel.status = codes.NOT_FINITE
            raise explain_failure(kernel, self.engine.program)

    def too_abrupt(self) -> SimulationError:
        kernel = self.kernel
        kernel.status, kernel.failed_index = codes.STEP_TOO_SMALL, -1
        if self.count:
            allowed = self.engine.allowed_errors()
            kernel.failed_index = int(np.argmax(abs(kernel.trial_slope[: self.count]) / allowed))
        return explain_failure(kernel, self.engine.program)
