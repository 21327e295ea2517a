"""scipy's integrators and root finder, on the same compiled network and with the same switching."""

import math
import warnings
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy.integrate
import scipy.optimize

from trnpy.arrays import Floats
from trnpy.errors import SimulationError
from trnpy.solver.diagnosis import explain_failure
from trnpy.solver.kernel import machine as codes
from trnpy.solver.kernel.loops import LOOP_TOLERANCE
from trnpy.solver.kernel.switching import TIME_RESOLUTION

if TYPE_CHECKING:
    from trnpy.solver.simulation import Simulation

MAX_SUBSTEPS = 50_000  # between two events

# As the reference, and because LSODA's errors add up faster than a Runge-Kutta pair's.
_EXTRA_ACCURACY = 0.1
_UNCONTROLLED = 1e100  # the tolerance of a total, which must not steer the step
_IMPLICIT = ("LSODA", "BDF", "Radau")
# Small, because states may rest beside a kink, as the layers of a tank do once they have mixed.
_NUDGE = 1e-10


def integrate(simulation: "Simulation", method: str, until_interval: int) -> None:
    """Advance with one of scipy's methods, started afresh after every event."""
    stepper = _Stepper(simulation, method)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a failure is reported in our own words
        while simulation.machine.interval < until_interval:
            if not simulation.machine.prepared:
                simulation.require(codes.PREPARE)
            stepper.run_to_next_event()


class _Stepper:
    def __init__(self, simulation: "Simulation", method: str) -> None:
        self.simulation, self.machine, self.method = simulation, simulation.machine, method
        states = simulation.program.machine.states
        self.count = len(states)
        self.absolute = np.array([state.absolute for state in states])
        self.relative = np.array([state.relative for state in states])

    def visit(self, time: float, point: Floats, command: int) -> Floats:
        self.machine.trial_time = time
        self.machine.trial[:] = point
        self.simulation.require(command)
        return self.machine.trial_slope.copy()

    def slope(self, time: float, point: Floats) -> Floats:
        return self.visit(time, point, codes.EVALUATE)

    def jacobian(self, time: float, point: Floats) -> Floats:
        """By differences over the states only, since nothing depends on a total."""
        matrix, base = np.zeros((len(point), len(point))), self.slope(time, point)
        typical = self.absolute / np.where(self.relative > 0, self.relative, self.absolute / 100)
        for index in range(self.count):
            moved = point.copy()
            moved[index] += _NUDGE * max(abs(point[index]), typical[index])
            matrix[:, index] = (self.slope(time, moved) - base) / (moved[index] - point[index])
        return matrix

    def start(self) -> Any:
        machine = self.machine
        tolerance = np.full(len(machine.current), _UNCONTROLLED)
        allowed = np.maximum(self.absolute, self.relative * abs(machine.current[: self.count]))
        # scipy takes the root mean square over all entries, which the totals would water down.
        tolerance[: self.count] = _EXTRA_ACCURACY * allowed / math.sqrt(max(len(tolerance), 1))
        options: dict[str, Any] = {"jac": self.jacobian} if self.method in _IMPLICIT else {}
        if not self.count:
            options["first_step"] = machine.stop - machine.time
        solver = getattr(scipy.integrate, self.method if self.count else "RK45")
        return solver(
            self.slope,
            machine.time,
            machine.current.copy(),
            machine.stop,
            rtol=1e-10,
            atol=tolerance,
            **options,
        )

    def run_to_next_event(self) -> None:
        machine, solver = self.machine, self.start()
        while machine.prepared:
            solver.step()
            machine.attempts += 1
            if solver.status == "failed" or machine.attempts > MAX_SUBSTEPS:
                raise self.failure()
            self.visit(solver.t, solver.y, codes.PROPOSE)
            if machine.switch_due:
                self.locate_switch(solver)
            self.simulation.require(codes.ACCEPT)

    def locate_switch(self, solver: Any) -> None:
        interpolant, before, after = solver.dense_output(), self.machine.time, solver.t
        point = solver.y
        while after - before > 1.5 * TIME_RESOLUTION:
            middle = 0.5 * (before + after)
            self.visit(middle, candidate := interpolant(middle), codes.PROPOSE)
            if self.machine.switch_due:
                after, point = middle, candidate
            else:
                before = middle
        self.visit(after, point, codes.PROPOSE)

    def failure(self) -> SimulationError:
        machine = self.machine
        machine.status = codes.NOT_FINITE
        if np.isfinite(machine.trial_slope).all() and self.count:
            machine.status = codes.STEP_TOO_SMALL
            machine.culprit = int(np.argmax(abs(machine.trial_slope[: self.count]) / self.absolute))
        return explain_failure(machine, self.simulation.program)


def find_root(simulation: "Simulation") -> bool:
    """Solve the loop that substitution gave up on. Called from within the step loop."""
    machine, tables = simulation.machine, simulation.program.machine
    index, values = machine.culprit, machine.values
    tears = tables.tears[tables.blocks[index].first_tear : tables.blocks[index].last_tear]
    sources, targets = [tear.source for tear in tears], [tear.target for tear in tears]

    def residual(guess: Floats) -> Floats:
        values[targets], machine.culprit = guess, index
        failed = simulation.command(codes.RUN_LOOP) != codes.RUNNING
        return np.full(len(guess), np.nan) if failed else values[sources] - guess

    start = values[targets]
    with np.errstate(all="ignore"):
        first = residual(start)
        scale = np.maximum(abs(start), abs(start + first))
        for method in ("hybr", "lm") if np.isfinite(first).all() else ():
            solution = scipy.optimize.root(residual, start, method=method, tol=1e-14).x
            allowed = LOOP_TOLERANCE * (1 + np.minimum(abs(solution), scale))
            # Far enough out, x + 1 rounds to x.
            plausible = abs(solution) < 1e12 * (1 + scale)
            if (abs(residual(solution)) <= allowed).all() and plausible.all():
                return True
        residual(start)  # leaves the figures that the message shows
    machine.status, machine.culprit = codes.LOOP_FAILED, index
    return False
