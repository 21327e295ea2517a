"""The rows of the kernel's tables.

A slot is an index into `KernelState.values`. A pair `first`, `last` is a half-open range.
"""

import math
from dataclasses import dataclass

from trnpy.arrays import Floats


@dataclass
class Instruction:
    """An operation on slots, or a run of copies followed by a call."""

    opcode: int
    target: int  # a slot; for a call, the address of the component's record
    first: int  # slots of the operands; for a call, the range of copies
    second: int
    third: int  # for a call, the address of the method or Python object, or 0 for none
    first_stale_input: int = 0
    last_stale_input: int = 0


@dataclass
class StaleInput:
    """An input that is out of date during a call, which does not need it."""

    slot: int
    saved: float = 0.0


@dataclass
class Copy:
    """A copy from one slot to another, which is how a wire passes its value."""

    source: int
    target: int


@dataclass
class Block:
    """A range of instructions. A block with tears is an algebraic loop."""

    first: int
    last: int
    first_tear: int = 0
    last_tear: int = 0
    inverse_jacobian: int = 0  # where this matrix starts in `Loops.matrices`
    first_input: int = 0
    last_input: int = 0
    sensitivity: int = 0  # where the derivatives of its tears by its inputs start


@dataclass
class LoopInput:
    """A signal outside an algebraic loop that changes between events and affects its solution."""

    slot: int
    previous: float = 0.0
    change: float = 0.0


@dataclass
class Tear:
    """A wire at which an algebraic loop is cut. Its target holds the guess."""

    source: int
    target: int
    start: float = 0.0  # the previous solution
    predicted: float = 0.0
    scale: float = 0.0
    residual: float = 0.0
    residual_change: float = 0.0  # in the last iteration
    step: float = 0.0  # the last change of the guess
    step_error: float = 0.0  # the part of that step which the inverse Jacobian does not explain


@dataclass
class StateEntry:
    """One state. Its error may reach the larger of the two tolerances."""

    slot: int
    rate: int  # the slot of its rate
    absolute_tolerance: float
    relative_tolerance: float


def tolerance_at(state: StateEntry, value: float) -> float:
    """Return the error that a sub-step may make in a state that has this value."""
    return max(state.absolute_tolerance, state.relative_tolerance * abs(value))


@dataclass
class StateGroup:
    """The range of states that one declaration makes."""

    first: int
    last: int
    slot: int  # of the first value
    rate: int  # the slot of the first rate
    constraint: int  # one of `constraints.CONSTRAINT_CODES`


@dataclass
class Total:
    """An integral whose error is judged against the largest value of its integrand so far."""

    index: int  # in the integrated vector
    peak: float = 1e-6


@dataclass
class ModeEntry:
    """One mode."""

    slot: int
    present: float = 0.0
    proposed: float = 0.0
    changed_at: float = -math.inf


@dataclass
class Switcher:
    """A component or comparison whose modes change together."""

    instruction: int
    first: int  # the range of its modes
    last: int
    rank: int  # it waits while a switcher of a lower rank is due
    wants_change: bool = False
    is_due: bool = False
    skips_dwell: bool = False  # it may switch again at this instant, in answer to a jump
    dwell_end: float = -math.inf  # the change that it asks for is put off until this instant
    switched_at: float = -math.inf
    is_chattering: bool = False  # it asked to switch back at once, or was put off last time
    switchings: int = 0
    short_cycles: int = 0  # switchings that the dwell time put off
    chatter_count: int = 0  # short cycles while it was chattering
    first_short_cycle: float = 0.0


@dataclass
class EventHandler:
    """A component with an `on_event`."""

    instruction: int
    first: int  # the range of its entries in `Events.handled_modes`
    last: int
    is_due: bool = False
    calls: int = 0


@dataclass
class HandledMode:
    """A mode or an alarm of a component with an `on_event`."""

    slot: int
    before: int  # the slot of its value when events were last looked for
    is_alarm: bool


@dataclass
class Impulse:
    """An amount that an event adds to a total."""

    slot: int
    entry: int  # in the integrated vector


@dataclass
class ProductIntegrand:
    """An integrand that is the product of three slots. Both ends of a connection share one."""

    first: int
    second: int
    third: int


@dataclass
class PortFlow:
    """The flow through one port, counted as entering (1) or leaving (-1)."""

    flow: int  # a slot
    entry: int  # the index of its stream in the integrated vector
    sign: float


@dataclass
class FlowPath:
    """A range of port flows whose sum is one term of a balance."""

    first: int
    last: int
    carried: float = 0.0  # the amount that has passed, against which rounding is judged


@dataclass
class ForcingSeries:
    """The output of a forcing, with its value in each interval."""

    slot: int
    series: Floats


@dataclass
class JumpWatch:
    """A range of states that an `update` may set, and how often it did."""

    first: int
    last: int
    changes: int = 0
    last_substep: int = -1  # the count of the sub-step after which it last did
    late_jumps: int = 0
    first_time: float = 0.0
    longest_delay: float = 0.0


@dataclass
class Watch:
    """A condition to warn about: a slot outside a range, or port flows that do not sum to zero."""

    slot: int
    low: float
    high: float
    first: int = 0  # the range of port flows, if their sum is watched in place of the slot
    last: int = 0
    is_located: bool = True  # whether its first instant is searched for, as that of a switching is
    active: bool = False
    count: int = 0
    since: float = 0.0  # when it last became active
    duration: float = 0.0  # for which it was active before that
    first_time: float = 0.0
    first_value: float = 0.0
    gate: int = -1  # a slot that must be above zero for the condition to count
    quoted: int = 0  # the first of the slots whose extreme is kept in place of its own
    quoted_count: int = 0
    direction: float = 0.0  # 1 keeps the highest of the quoted slots, and -1 the lowest
    excess: float = -math.inf  # the farthest that it has been outside
    extreme: float = 0.0  # the value at that excess
