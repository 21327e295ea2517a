"""One evaluation of the network."""

import math

from trnpy.arrays import Floats
from trnpy.deck.expressions.formula import OPERATIONS
from trnpy.solver.kernel.ffi import call_method, call_python, interrupted, noinline
from trnpy.solver.kernel.isotonic import ease_rates, mix_inversions, share_rates
from trnpy.solver.kernel.loop_prediction import learn_from_miss, predict
from trnpy.solver.kernel.loops import begin_loop, improve_guess, loop_agrees, restart_loop
from trnpy.solver.kernel.machine import (
    ADVANCE,
    CALL,
    CALL_PYTHON,
    LOOP_FAILED,
    METHOD_FAILED,
    NOT_FINITE,
    Block,
    Instruction,
    KernelState,
)

MAX_PASSES = 60

ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, MIN, MAX = (
    list(OPERATIONS).index(name) for name in ("+", "-", "*", "/", "^", "min", "max")
)
LESS, AT_MOST, EQUAL, UNEQUAL, AND, OR, NOT, IF = (
    list(OPERATIONS).index(name) for name in ("<", "<=", "==", "!=", "and", "or", "not", "if")
)
ABS, FLOOR, EXP, LOG, SIN, COS = (
    list(OPERATIONS).index(name) for name in ("abs", "floor", "exp", "log", "sin", "cos")
)
TAN, LOG10, ASIN, ACOS = (list(OPERATIONS).index(name) for name in ("tan", "log10", "asin", "acos"))


@noinline
def calculate(operation: int, a: float, b: float, c: float) -> float:
    """One operation of an expression. A NaN is handed on, so that it is noticed."""
    if operation == ADD:
        return a + b
    if operation == SUBTRACT:
        return a - b
    if operation == MULTIPLY:
        return a * b
    if operation == DIVIDE:
        return a / b
    if operation == IF:
        return b if a else c
    if a != a or b != b:
        return math.nan
    if operation == POWER:
        return math.pow(a, b)
    if operation == MIN:
        return a if a < b else b
    if operation == MAX:
        return a if a > b else b
    if operation == LESS:
        return 1.0 if a < b else 0.0
    if operation == AT_MOST:
        return 1.0 if a <= b else 0.0
    if operation == EQUAL:
        return 1.0 if a == b else 0.0
    if operation == UNEQUAL:
        return 1.0 if a != b else 0.0
    if operation == AND:
        return 1.0 if a and b else 0.0
    if operation == OR:
        return 1.0 if a or b else 0.0
    if operation == NOT:
        return 0.0 if a else 1.0
    if operation == ABS:
        return abs(a)
    if operation == FLOOR:
        return a // 1.0
    if operation == EXP:
        return math.exp(a)
    if operation == LOG:
        return math.log(a)
    if operation == SIN:
        return math.sin(a)
    if operation == COS:
        return math.cos(a)
    if operation == TAN:
        return math.tan(a)
    if operation == LOG10:
        return math.log10(a)
    if operation == ASIN:
        return math.asin(a)
    return math.acos(a) if operation == ACOS else math.atan(a)


def _call(line: Instruction) -> bool:
    if line.operation == CALL_PYTHON:
        return call_python(line.third) != 0
    return not line.third or call_method(line.third, line.target)


@noinline
def _timed_call(kernel: KernelState, index: int) -> bool:
    before = call_python(kernel.clock)
    start = call_python(kernel.clock)
    done = _call(kernel.code[index])
    # Less what it takes to read the clock, which is as long as many a method.
    kernel.spent[index] += call_python(kernel.clock) - start - (start - before)
    return done


@noinline
def _call_without_stale_inputs(kernel: KernelState, line: Instruction) -> bool:
    """An early call may have tripped over an old input. Arithmetic on NaN raises nothing."""
    if line.first_unknown == line.last_unknown or interrupted():
        return False
    for index in range(line.first_unknown, line.last_unknown):
        unknown = kernel.unknowns[index]
        unknown.kept, kernel.values[unknown.slot] = kernel.values[unknown.slot], math.nan
    done = _call(line)
    for index in range(line.first_unknown, line.last_unknown):
        kernel.values[kernel.unknowns[index].slot] = kernel.unknowns[index].kept
    return done


def execute(kernel: KernelState, first: int, last: int) -> bool:
    """Carry out a range of instructions; False if a method raised."""
    values, code, copies = kernel.values, kernel.code, kernel.copies
    index = first
    while index < last:
        line = code[index]
        if line.operation <= CALL:
            position, end = line.first, line.second
            while position < end:
                values[copies[position].target] = values[copies[position].source]
                position += 1
            done = _timed_call(kernel, index) if kernel.clock else _call(line)
            if not (done or _call_without_stale_inputs(kernel, line)):
                kernel.status, kernel.failed_index = METHOD_FAILED, index
                return False
        else:
            values[line.target] = calculate(
                line.operation, values[line.first], values[line.second], values[line.third]
            )
        index += 1
    return True


def solve_loop(kernel: KernelState, block: Block, index: int) -> bool:
    """Repeat a loop's body, with the modes held, until its torn wires agree."""
    begin_loop(kernel, block)
    predict(kernel, block)
    for done in range(MAX_PASSES):
        kernel.loop_passes += 1
        if not execute(kernel, block.first, block.last):
            break  # a guess led out of a model's range, which the root finder may avoid
        if loop_agrees(kernel, block, done == 0) and (done or not kernel.polishes_loops):
            if done:
                learn_from_miss(kernel, block)
            return True
        improve_guess(kernel, block, done)
    restart_loop(kernel, block)
    kernel.status, kernel.failed_index = LOOP_FAILED, index
    return call_python(kernel.rescue) != 0


def run_blocks(kernel: KernelState, first: int, last: int) -> bool:
    """Carry out a range of blocks; False on a failure, which `status` names."""
    for index in range(first, last):
        block = kernel.blocks[index]
        if block.last_tear > block.first_tear:
            if not solve_loop(kernel, block, index):
                return False
        elif not execute(kernel, block.first, block.last):
            return False
    return True


@noinline
def find_signals(kernel: KernelState, time: float, point: Floats) -> bool:
    """Bring all signals up to date for these states."""
    is_finite = True
    for index in range(len(kernel.states)):
        is_finite &= abs(point[index]) < math.inf
    if not is_finite:
        kernel.status = NOT_FINITE  # the values still show the rate that led here
        return False
    kernel.evaluations += 1
    values = kernel.values
    values[kernel.time_slot] = time
    for span in kernel.ranges:
        slot, count, inverted = span.slot, span.last - span.first, False
        rate, first, above = span.rate, span.first, math.inf
        for index in range(count):
            values[slot + index] = value = point[first + index]
            values[rate + index] = 0.0
            inverted, above = inverted | (value > above), value
        if inverted and span.is_stratified and kernel.command == ADVANCE:
            mix_inversions(values, slot, slot + count)
    first = kernel.first_varying if kernel.held_valid else 0
    if not run_blocks(kernel, first, len(kernel.blocks)):
        return False
    kernel.held_valid = True
    return True


@noinline
def evaluate(kernel: KernelState, time: float, point: Floats, slope: Floats) -> bool:
    """Find the signals, and fill in the slope of the whole vector."""
    if not find_signals(kernel, time, point):
        return False
    if not execute(kernel, kernel.first_rate, kernel.first_update):
        return False
    values, index = kernel.values, len(kernel.states)
    for slot in kernel.integrands:
        slope[index] = values[slot]
        index += 1
    for stream in kernel.streams:
        slope[index] = values[stream.flow] * values[stream.cp] * values[stream.temp]
        index += 1
    for span in kernel.ranges:
        offset = span.rate - span.first
        if span.is_stratified and kernel.command == ADVANCE:
            share_rates(point, span, values, offset)
        elif span.is_stratified:
            ease_rates(point, span, values, offset)
        for index in range(span.first, span.last):
            slope[index] = values[index + offset]
    return True
