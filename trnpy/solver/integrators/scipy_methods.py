"""scipy's integrators, on the same kernel and with the same events as the explicit pair."""

import math
import warnings
from typing import Any

import numpy as np
import scipy.integrate

from trnpy.arrays import Floats
from trnpy.errors import SimulationError
from trnpy.solver.driver import KernelDriver
from trnpy.solver.integrators.base import Integrator
from trnpy.solver.integrators.scipy_jacobian import ScipyJacobian
from trnpy.solver.kernel.commands import ACCEPT, EVALUATE, PREPARE, PROPOSE
from trnpy.solver.kernel.constraints import UNCONSTRAINED
from trnpy.solver.kernel.status import FAILURES, NOT_FINITE, STEP_TOO_SMALL
from trnpy.solver.kernel.stepping import MIN_RELATIVE_STEP
from trnpy.solver.kernel.switching import TIME_RESOLUTION

_MAX_EVALUATIONS = 100_000  # between two events, or in a simulated hour

# These methods are the reference, so their tolerance is tighter. The multistep ones need more:
# they start at first order after every event, and their errors add up faster.
_TOLERANCE_FACTORS = {"RK23": 0.1, "RK45": 0.1, "Radau": 0.1, "LSODA": 0.01, "BDF": 1e-4}
_UNCONTROLLED = 1e100  # the tolerance of an entry that must not steer the step
_IMPLICIT = ("LSODA", "BDF", "Radau")
_MULTISTEP = ("LSODA", "BDF")
# A multistep method restarts when `update` or a projection moves a state, so it accepts less often.
_MAX_DEFERRED_STEPS, _MAX_DEFERRED_SECONDS = 12, 60.0


class ScipyIntegrator(Integrator):
    """Runs a method of `scipy.integrate`, which is named as it is there."""

    def __init__(self, driver: KernelDriver, method: str) -> None:
        super().__init__(driver)
        self.method = method if len(self.kernel.equations.states) else "RK45"
        self.jacobian = ScipyJacobian(driver, self.method) if self.method in _IMPLICIT else None

    def advance(self) -> None:
        """Advance to the end of the interval or to `until`, starting afresh after every event."""
        kernel, stepper = self.kernel, _Stepper(self.driver, self.method, self.jacobian)
        interval = kernel.intervals.index
        if not kernel.status.is_prepared:
            self.driver.require(PREPARE)
        if self.jacobian:
            self.jacobian.begin_interval()
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.filterwarnings("ignore", module="scipy")  # a failure is told in our own words
            while (
                kernel.intervals.index == interval and kernel.solution.time < kernel.control.until
            ):
                if not kernel.status.is_prepared:
                    self.driver.require(PREPARE)
                stepper.run_solver()


def _accept_may_move_states(driver: KernelDriver) -> bool:
    template = driver.program.kernel
    has_update = template.program.last_update > template.program.first_update
    return has_update or any(each.constraint != UNCONSTRAINED for each in template.equations.groups)


class _Stepper:
    """Steps scipy's solvers through one interval.

    A solver's time is an offset from its own start, which resolves the shortest steps.
    """

    def __init__(self, driver: KernelDriver, method: str, jacobian: ScipyJacobian | None) -> None:
        self.driver, self.method, self.kernel = driver, method, driver.kernel
        self.differentiate = jacobian
        self.solution, self.control = driver.kernel.solution, driver.kernel.control
        template = driver.program.kernel
        totals = template.equations.totals
        self.state_count = len(template.equations.states)
        self.totals = np.array([total.index for total in totals], dtype=int)
        self.peak_slots = np.array([driver.tables.slot(total, "peak") for total in totals], int)
        self.has_events = bool(template.events.switchers or len(template.control.substep_limits))
        self.defers_accepting = method in _MULTISTEP and _accept_may_move_states(driver)
        self.origin = self.end = 0.0
        self.horizon = math.inf  # shortened while a model fails a little way ahead
        self.first_step = 0.0  # carried over a restart that no event caused
        self.controls_totals = True
        self.failed_at: tuple[float, Floats] | None = None

    def run_solver(self) -> None:
        """Start a solver, and step it up to the next event or until it must be started again."""
        kernel, solver, peaks, deferred = self.kernel, self.start_solver(), self.peaks(), 0
        limit = self.control.max_substep
        while True:
            self.step(solver)
            if solver.status == "failed" and self.controls_totals and not self.failed_at:
                self.controls_totals = False  # a signal jumps where no mode announces it
                return
            if solver.status == "failed" and not self.failed_at:
                raise self.step_too_small()
            if self.failed_at or not self.propose(solver):
                self.shorten_horizon()
                return
            if self.may_defer_accepting(solver, deferred := deferred + 1):
                continue
            deferred = 0
            is_event = kernel.events.is_due or self.solution.trial_time >= self.control.stop
            if is_event:
                self.note_limiting_state()
            self.driver.require(ACCEPT)
            self.first_step = 0.0 if is_event else getattr(solver, "h_abs", 0.0)
            if not kernel.status.is_prepared or solver.status == "finished":
                self.horizon *= 2
                self.controls_totals = True
                return
            if (self.peaks() > 100 * peaks).any():
                return
            if not limit <= self.control.max_substep <= 2 * limit:  # a component has changed it
                return

    def start_solver(self) -> Any:
        control, time = self.control, self.solution.time
        self.origin, self.end = time, min(control.stop, time + self.horizon)
        self.failed_at, length = None, self.end - self.origin
        options: dict[str, Any] = {"jac": self.jacobian} if self.differentiate else {}
        if not self.state_count:
            options["first_step"] = min(length, control.max_substep)
        elif self.first_step and self.method not in _MULTISTEP:
            options["first_step"] = min(length, self.first_step)
        options |= {"rtol": 1e-13, "atol": self.tolerances(), "max_step": control.max_substep}
        solver = getattr(scipy.integrate, self.method)
        return solver(self.slope, 0.0, self.solution.current.copy(), length, **options)

    def run_at(self, offset: float, point: Floats, command: int) -> bool:
        """Run a command at a trial point, and return whether it succeeded."""
        solution = self.solution
        is_at_end = offset >= self.end - self.origin
        solution.trial_time = self.end if is_at_end else self.origin + offset
        solution.trial[:] = point
        succeeded = self.driver.run(command) not in FAILURES
        if succeeded and math.isfinite(np.add.reduce(solution.trial_slope)):
            return True
        self.failed_at = self.failed_at or (offset, point.copy())
        return False

    def slope(self, offset: float, point: Floats) -> Floats:
        # Nothing is raised through scipy's compiled code: the step is thrown away afterwards.
        if self.failed_at or not self.run_at(offset, point, EVALUATE):
            return np.zeros(len(point))
        return self.solution.trial_slope.copy()

    def jacobian(self, offset: float, point: Floats) -> Any:
        assert self.differentiate
        self.slope(offset, point)  # a failure here counts, but not one at a perturbed point
        failed_at = self.failed_at

        def slope(moved: Floats) -> Floats | None:
            works = not failed_at and self.run_at(offset, moved, EVALUATE)
            return self.solution.trial_slope.copy() if works else None

        matrix, self.failed_at = self.differentiate(point, slope), failed_at
        return matrix

    def peaks(self) -> Floats:
        """Return the largest magnitude so far of the integrand of each total."""
        known: Floats = self.driver.tables.values[self.peak_slots]
        np.maximum(known, abs(self.solution.slope[self.totals]), out=known)
        return known

    def tolerances(self) -> Floats:
        """Return the absolute tolerance of each entry of the integrated vector."""
        intervals, factor = self.kernel.intervals, _TOLERANCE_FACTORS[self.method]
        allowed: Floats = np.full(len(self.solution.current), _UNCONTROLLED)
        allowed[: self.state_count] = factor * self.driver.allowed_errors()
        if self.controls_totals:
            span = intervals.edges[intervals.index + 1] - intervals.edges[intervals.index]
            allowed[self.totals] = 0.1 * self.control.relative_tolerance * self.peaks() * span
        # scipy takes the root mean square over all entries, which would water down the worst.
        return allowed / math.sqrt(max(len(allowed), 1))

    def step(self, solver: Any) -> None:
        control, before = self.control, solver.nfev
        try:
            if not self.failed_at:
                solver.step()
        except (ValueError, np.linalg.LinAlgError):  # its matrices overflowed
            raise self.step_too_small() from None
        if (solver.step_size or 0.0) < 0.99 * control.max_substep:
            control.attempts += max(solver.nfev - before, 1)
        if control.attempts > _MAX_EVALUATIONS:
            raise self.step_too_small()

    def may_defer_accepting(self, solver: Any, steps: int) -> bool:
        longest = min(_MAX_DEFERRED_SECONDS, self.control.max_substep - solver.step_size)
        return (
            self.defers_accepting
            and solver.status == "running"
            and not self.kernel.events.is_due
            and steps < _MAX_DEFERRED_STEPS
            and self.solution.trial_time - self.solution.time < longest
        )

    def propose(self, solver: Any) -> bool:
        """Make the end of the step the trial point, or the first event within the step."""
        if not self.has_events:
            return self.run_at(solver.t, solver.y, PROPOSE)
        events, interpolant = self.kernel.events, solver.dense_output()
        before, after, point, is_bracketed = solver.t_old, solver.t, solver.y, False
        while after - before > 1.5 * TIME_RESOLUTION:
            middle = 0.5 * (before + after)
            if not self.run_at(middle, candidate := interpolant(middle), PROPOSE):
                return False
            if events.is_due:
                after, point, is_bracketed = middle, candidate, True
                continue
            before = middle
            if not is_bracketed:
                succeeded = self.run_at(after, point, PROPOSE)
                if not (succeeded and events.is_due):
                    return succeeded
                is_bracketed = True
        return self.run_at(after, point, PROPOSE)

    def shorten_horizon(self) -> None:
        """Halve the way to the point that failed, since a shorter step may stay in range."""
        assert self.failed_at
        (offset, point), time, status = self.failed_at, self.solution.time, self.kernel.status
        self.horizon, self.first_step = 0.5 * (self.origin + offset - time), 0.0
        if self.horizon < MIN_RELATIVE_STEP * max(time, 1.0):
            self.run_at(offset, point, PROPOSE)
            if status.code not in FAILURES:
                status.code = NOT_FINITE
            raise self.driver.failure()

    def note_limiting_state(self) -> None:
        """Leave in `failed_index` the state whose rate has changed most within the step."""
        bends = abs(self.solution.trial_slope - self.solution.slope)[: self.state_count]
        ratios = bends / self.driver.allowed_errors()
        self.kernel.status.failed_index = int(np.argmax(ratios)) if self.state_count else -1

    def step_too_small(self) -> SimulationError:
        """Return the error for a solution that cannot be followed, naming its fastest state."""
        status = self.kernel.status
        status.code, status.failed_index = STEP_TOO_SMALL, -1
        if self.state_count:
            rates = abs(self.solution.trial_slope[: self.state_count])
            status.failed_index = int(np.argmax(rates / self.driver.allowed_errors()))
        return self.driver.failure()
