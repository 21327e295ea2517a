"""The Python side of the implicit method, which gives it a pattern and its machine code."""

import math
from typing import Any, NamedTuple, cast

from trnpy.arrays import Integers
from trnpy.free_memory import require_memory
from trnpy.solver.assembly.memory import Memory
from trnpy.solver.assembly.views import ViewFactory
from trnpy.solver.compiler.layout import annotated_layout
from trnpy.solver.compiler.machine_code import Compiler
from trnpy.solver.driver import KernelDriver
from trnpy.solver.integrators.base import CompiledIntegrator
from trnpy.solver.integrators.implicit.esdirk import advance
from trnpy.solver.integrators.implicit.state import ImplicitState
from trnpy.solver.integrators.implicit.tables import make_tables, with_neighbours
from trnpy.solver.integrators.sparsity.differences import Pattern
from trnpy.solver.integrators.sparsity.probed import probe_pattern
from trnpy.solver.integrators.sparsity.traced import TracedDependencies
from trnpy.solver.kernel.commands import PREPARE
from trnpy.solver.kernel.ffi import METHOD_TYPE
from trnpy.solver.kernel.status import FAILURES

_MAX_TRACED_EVALUATIONS = 16  # for a Jacobian; a pattern that needs more is narrowed by probing
_MIN_PROBING_COST = 200  # evaluations, for the work in Python
_RESERVE = 600  # iterations that the method may lose against the explicit pair
_BYTES_PER_STATE = 500  # at least
_CARRIED_COSTS = ("explicit_step", "decay_at_handover", "saved", "reserve", "max_reserve")


class _Saved(NamedTuple):
    pattern: Pattern
    memory: Integers


class ImplicitIntegrator(CompiledIntegrator):
    """Runs `esdirk.advance`, and widens the Jacobian's pattern where that proves too narrow."""

    def __init__(self, driver: KernelDriver, compiler: Compiler) -> None:
        super().__init__(driver)
        count = len(driver.kernel.equations.states)
        what = f"the implicit method's tables for {count:,} states"
        require_memory(_BYTES_PER_STATE * count, what, "Use fewer nodes.")
        self._code = compiler.kernel_code(advance, ImplicitState)
        self._advance = METHOD_TYPE(self._code.address)
        self._traced = TracedDependencies(driver.program).of_rates()
        self._pattern: Pattern | None = None

    @property
    def saved(self) -> float:
        """The evaluations that it has saved against the explicit pair, since it last took over."""
        return self._state.costs.saved

    @property
    def has_lost(self) -> bool:
        """Whether the explicit pair has become the cheaper method."""
        return self._state.costs.reserve < 0

    def take_over(self) -> None:
        """Go on from the explicit pair, and start counting the work that is saved against it."""
        explicit_step = self.kernel.control.step_size
        if self._pattern is None:
            self._find_pattern()
        state, costs = self._state, self._state.costs
        costs.explicit_step, costs.decay_at_handover, costs.saved = explicit_step, 0.0, 0.0
        costs.reserve = costs.max_reserve = _RESERVE * (1 + costs.solution)
        state.needs_jacobian, self.kernel.status.is_prepared = True, False

    def take_steps(self) -> None:
        """Take a batch of sub-steps."""
        if self._pattern is None:
            self.driver.require(PREPARE)
            self._find_pattern()
            self._state.costs.reserve, self.kernel.status.is_prepared = math.inf, False
        elif self._state.costs.lost_to_pattern > self._state.costs.max_lost_to_pattern:
            self._widen_pattern()
        self._advance(*self._arguments)
        if self.kernel.status.code in FAILURES:
            raise self.driver.failure()

    def save(self) -> Any:
        """Return the pattern and the memory of the method."""
        return self._pattern and _Saved(self._pattern, self._memory.integers.copy())

    def restore(self, saved: Any) -> None:
        """Return to what `save` gave."""
        if saved is None:
            self._pattern = None
            return
        if saved.pattern is not self._pattern:
            self._lay_out(saved.pattern)
        self._memory.restore(saved.memory, self._memory.address_slots())
        self._link()

    def _find_pattern(self) -> None:
        if self._traced.evaluations <= _MAX_TRACED_EVALUATIONS:
            self._lay_out(self._traced.by_state())
            return
        before = self.kernel.counts.evaluations
        self._lay_out(
            with_neighbours(probe_pattern(self.driver, self._traced), self.driver.program)
        )
        cost = self.kernel.counts.evaluations - before
        self._state.costs.max_lost_to_pattern = cost + _MIN_PROBING_COST

    def _widen_pattern(self) -> None:
        """Add the couplings that have become strong, as when a pump has started."""
        assert self._pattern
        known, old = self._pattern, self._state
        joined = known.matrix + probe_pattern(self.driver, self._traced).matrix
        has_grown = joined.nnz > known.matrix.nnz
        if has_grown:
            self._lay_out(Pattern(joined, known.edges))
        costs = self._state.costs
        for name in _CARRIED_COSTS:
            setattr(costs, name, getattr(old.costs, name))
        costs.max_lost_to_pattern, costs.lost_to_pattern = 2 * old.costs.max_lost_to_pattern, 0.0

    def _lay_out(self, pattern: Pattern) -> None:
        template = make_tables(pattern, self.driver.program)
        layout, memory = annotated_layout(ImplicitState), Memory()
        memory.place(template, layout)
        spare = memory.reserve(2)
        memory.seal()
        self._pattern, self._memory = pattern, memory
        self._arguments = tuple(map(memory.address, (spare, spare, 0)))
        self._kernels_slot = memory.slot(template, "kernels")
        self._state = cast(ImplicitState, ViewFactory(memory).view_of(template, layout))
        self._link()

    def _link(self) -> None:
        """Point the method at this run's kernel."""
        self._state.kernel_address = address = self.driver.tables.address(0)
        self._state.entry_point = self.driver.code.address
        self._memory.integers[self._kernels_slot : self._kernels_slot + 2] = address, 1
