"""Executing instructions: copies, arithmetic, and calls of the components' methods."""

import math

from trnpy.solver.kernel.ffi import call_method, call_python, interrupted, noinline
from trnpy.solver.kernel.opcodes import CALL, CALL_PYTHON, calculate
from trnpy.solver.kernel.rows import Instruction
from trnpy.solver.kernel.state import KernelState, ProgramTables
from trnpy.solver.kernel.status import METHOD_FAILED


def execute(kernel: KernelState, first: int, last: int) -> bool:
    """Execute a range of instructions. Return False if a method raised an exception."""
    values, program = kernel.values, kernel.program
    instructions, copies = program.instructions, program.copies
    index = first
    while index < last:
        line = instructions[index]
        if line.opcode <= CALL:
            position, end = line.first, line.second
            while position < end:
                values[copies[position].target] = values[copies[position].source]
                position += 1
            succeeded = _timed_call(program, index) if program.timer else _call(line)
            if not (succeeded or _call_without_stale_inputs(kernel, line)):
                kernel.status.code, kernel.status.failed_index = METHOD_FAILED, index
                return False
        else:
            values[line.target] = calculate(
                line.opcode, values[line.first], values[line.second], values[line.third]
            )
        index += 1
    return True


def _call(line: Instruction) -> bool:
    if line.opcode == CALL_PYTHON:
        return call_python(line.third) != 0
    return not line.third or call_method(line.third, line.target)


@noinline
def _timed_call(program: ProgramTables, index: int) -> bool:
    before = call_python(program.timer)
    start = call_python(program.timer)
    succeeded = _call(program.instructions[index])
    # Reading the timer takes as long as many a method, so that time is subtracted.
    program.nanoseconds[index] += call_python(program.timer) - start - (start - before)
    return succeeded


@noinline
def _call_without_stale_inputs(kernel: KernelState, line: Instruction) -> bool:
    """Repeat a failed call with its stale inputs set to NaN, on which arithmetic never raises."""
    if line.first_stale_input == line.last_stale_input or interrupted():
        return False
    values, stale_inputs = kernel.values, kernel.program.stale_inputs
    for index in range(line.first_stale_input, line.last_stale_input):
        stale = stale_inputs[index]
        stale.saved, values[stale.slot] = values[stale.slot], math.nan
    succeeded = _call(line)
    for index in range(line.first_stale_input, line.last_stale_input):
        values[stale_inputs[index].slot] = stale_inputs[index].saved
    return succeeded
