"""Evaluating the system at one point: its signals, and then its rates."""

import math

from trnpy.arrays import Floats
from trnpy.solver.kernel.constraints import (
    PROJECT_SMOOTHLY,
    PROJECT_STAGES,
    project_rates,
    project_rates_smoothly,
    project_states,
)
from trnpy.solver.kernel.ffi import noinline
from trnpy.solver.kernel.interpreter import execute
from trnpy.solver.kernel.loops import solve_loop
from trnpy.solver.kernel.state import KernelState
from trnpy.solver.kernel.status import NOT_FINITE


@noinline
def evaluate(kernel: KernelState, time: float, point: Floats, slope: Floats) -> bool:
    """Update all signals, and fill in the slope of the whole integrated vector."""
    if not update_signals(kernel, time, point):
        return False
    if not execute(kernel, kernel.program.first_rate, kernel.program.first_update):
        return False
    values, equations = kernel.values, kernel.equations
    index = len(equations.states)
    for slot in equations.integrands:
        slope[index] = values[slot]
        index += 1
    for stream in equations.streams:
        slope[index] = values[stream.second] * values[stream.third] * values[stream.first]
        index += 1
    projection = kernel.control.projection
    for group in equations.groups:
        offset = group.rate - group.first
        if projection == PROJECT_STAGES:
            project_rates(group.constraint, point, group, values, offset)
        elif projection == PROJECT_SMOOTHLY:
            project_rates_smoothly(group.constraint, point, group, values, offset)
    for index in range(len(equations.states)):
        slope[index] = values[equations.states[index].rate]
    return True


@noinline
def update_signals(kernel: KernelState, time: float, point: Floats) -> bool:
    """Bring all signals up to date for the states in `point`."""
    is_finite = True
    for index in range(len(kernel.equations.states)):
        is_finite &= abs(point[index]) < math.inf
    if not is_finite:
        kernel.status.code = NOT_FINITE  # the values still show the rate that led here
        return False
    kernel.counts.evaluations += 1
    values, program = kernel.values, kernel.program
    values[program.time_slot] = time
    for index in range(len(kernel.equations.states)):
        state = kernel.equations.states[index]
        values[state.slot], values[state.rate] = point[index], 0.0
    if kernel.control.projection == PROJECT_STAGES:
        for group in kernel.equations.groups:
            project_states(
                group.constraint, values, group.slot, group.slot + group.last - group.first
            )
    if not _run_blocks(kernel):
        return False
    program.held_are_current = True
    return True


def _run_blocks(kernel: KernelState) -> bool:
    program = kernel.program
    for index in range(len(program.blocks)):
        if index < program.first_varying_block and program.held_are_current:
            continue
        block = program.blocks[index]
        if block.last_tear > block.first_tear:
            if not solve_loop(kernel, block, index):
                return False
        elif not execute(kernel, block.first, block.last):
            return False
    return True
