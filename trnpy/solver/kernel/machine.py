"""The tables and working values of the step loop.

A `slot` is an index into `KernelState.values`. A pair `first`, `last` is a half-open range.
"""

import math
from dataclasses import dataclass, field
from typing import Final

import numpy as np

from trnpy.arrays import Floats, Integers

# Commands
ADVANCE: Final = 0  # integrate up to `until`, or until `budget` sub-steps are used
PREPARE: Final = 1  # settle the modes at `time`, and find `stop`
EVALUATE: Final = 2  # `trial_slope` from `trial` at `trial_time`
PROPOSE: Final = 3  # the same, then whether a mode would change there
ACCEPT: Final = 4  # make the last proposal's point the current one
RUN_LOOP: Final = 5  # one pass through the body of the loop `failed_index`

# Statuses
RUNNING: Final = 0
FINISHED: Final = 1
MAYBE_STIFF: Final = 2
METHOD_FAILED: Final = 3  # `failed_index` is the instruction
LOOP_FAILED: Final = 4  # `failed_index` is the block
NOT_FINITE: Final = 5
STEP_TOO_SMALL: Final = 6  # `failed_index` is the state, or -1 for a total

# The other operations are numbered as in `formula.OPERATIONS`.
CALL: Final = -1
CALL_PYTHON: Final = -2


@dataclass
class Instruction:
    """An operation on slots, or a run of copies followed by a call."""

    operation: int
    target: int  # a slot; for a call, the address of the record
    first: int  # operands; for a call, the range of copies
    second: int
    third: int  # for a call, the address of the method or Python object, or 0 for none
    first_unknown: int = 0  # the inputs that are yet to be brought up to date
    last_unknown: int = 0


@dataclass
class Unknown:
    """An input that a call finds out of date, and does not need."""

    slot: int
    kept: float = 0.0


@dataclass
class Copy:
    """A wire."""

    source: int
    target: int


@dataclass
class Block:
    """A range of instructions. With tears, it is an algebraic loop."""

    first: int
    last: int
    first_tear: int = 0
    last_tear: int = 0
    matrix: int = 0  # where its inverse Jacobian starts in `KernelState.matrices`
    first_driver: int = 0
    last_driver: int = 0
    sensitivity: int = 0  # and where the slopes of its tears over its drivers start


@dataclass
class Driver:
    """A signal outside a loop that changes between events, and that its solution depends on."""

    slot: int
    previous: float = 0.0
    change: float = 0.0


@dataclass
class Tear:
    """A wire at which a loop is cut."""

    source: int
    target: int
    start: float = 0.0
    predicted: float = 0.0
    scale: float = 0.0
    residual: float = 0.0
    change: float = 0.0  # of the residual in the last pass
    step: float = 0.0
    work: float = 0.0


@dataclass
class StateEntry:
    """One state. Its error may be `absolute`, or `relative` of its size if that is more."""

    slot: int
    rate: int
    absolute: float
    relative: float


@dataclass
class StateRange:
    """The states of one declaration, with the first slots of their values and of their rates."""

    first: int
    last: int
    slot: int
    rate: int
    is_stratified: bool


@dataclass
class Total:
    """An entry of the integrated vector whose error is judged by the largest slope so far."""

    index: int
    peak: float = 1e-6


@dataclass
class ModeEntry:
    """One mode."""

    slot: int
    kept: float = 0.0
    proposed: float = 0.0
    changed_at: float = -np.inf


@dataclass
class Switcher:
    """A component or comparison whose modes change together."""

    instruction: int
    first: int
    last: int
    rank: int  # it waits while one of a lower rank is due
    due: bool = False
    release: float = -np.inf  # before this instant, the change that it wants is put off
    switched_at: float = -np.inf
    restless: bool = False  # it wanted to switch back at once, or was put off last time
    switchings: int = 0
    chatters: int = 0
    delays: int = 0  # switchings that the dwell time put off, chatter or not
    first_delay: float = 0.0


@dataclass
class Stream:
    """A flow of enthalpy. The ports at the two ends of a connection share one."""

    temp: int
    flow: int
    cp: int


@dataclass
class PortFlow:
    """One port, counted as entering (1) or leaving (-1)."""

    flow: int
    entry: int  # of its stream, in the integrated vector
    sign: float


@dataclass
class FlowPath:
    """A range of openings whose sum is one term of a balance."""

    first: int
    last: int
    carried: float = 0.0  # the enthalpy that passed, to judge rounding by


@dataclass
class Feed:
    """A forcing's output, with its value in each interval."""

    slot: int
    series: Floats


@dataclass
class Watch:
    """A condition to warn about: a slot outside a range, or openings that do not add up."""

    slot: int
    low: float
    high: float
    first: int = 0
    last: int = 0
    is_located: bool = True  # whether its first instant is searched for, like a switch
    active: bool = False
    count: int = 0
    since: float = 0.0  # when it last became active
    duration: float = 0.0  # before that
    first_time: float = 0.0
    first_value: float = 0.0
    gate: int = -1  # the slot of a flow, without which nothing is wrong
    quoted: int = 0  # the first of the slots whose extreme is kept in place of its own
    quoted_count: int = 0
    direction: float = 0.0  # 1 for the highest of that, and -1 for the lowest
    excess: float = -math.inf  # the farthest that it has been outside
    extreme: float = 0.0  # the value then


def _floats() -> Floats:
    return np.empty(0)


def _integers() -> Integers:
    return np.empty(0, dtype=np.int64)


@dataclass
class KernelState:
    """Everything that the step loop knows."""

    values: Floats = field(default_factory=_floats)
    time_slot: int = 0
    substep_slot: int = 0

    # The program. Blocks before `first_varying` run only when a forcing or a mode has changed.
    code: list[Instruction] = field(default_factory=list)
    copies: list[Copy] = field(default_factory=list)
    unknowns: list[Unknown] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    first_varying: int = 0
    first_rate: int = 0  # the calls of `derivatives`, which follow the blocks
    first_update: int = 0
    last_update: int = 0
    update_remembers: bool = False
    is_steady: bool = False  # nothing changes between events
    tears: list[Tear] = field(default_factory=list)
    drivers: list[Driver] = field(default_factory=list)
    matrices: Floats = field(default_factory=_floats)
    polishes_loops: bool = False  # a guess that agrees at once is still improved
    rescue: int = 0  # the Python object that takes over a loop
    clock: int = 0  # the Python object that gives nanoseconds, if calls are to be timed
    spent: Integers = field(default_factory=_integers)  # by each instruction

    modes: list[ModeEntry] = field(default_factory=list)
    switchers: list[Switcher] = field(default_factory=list)
    alarms: Integers = field(default_factory=_integers)
    min_dwell: float = 0.0
    switches_read_rates: bool = False

    # The integrated vector holds the states, the integrands, then the streams.
    states: list[StateEntry] = field(default_factory=list)
    ranges: list[StateRange] = field(default_factory=list)
    integrands: Integers = field(default_factory=_integers)
    totals: list[Total] = field(default_factory=list)
    relative_tolerance: float = 0.0
    max_substep: float = 0.0
    streams: list[Stream] = field(default_factory=list)
    openings: list[PortFlow] = field(default_factory=list)
    passages: list[FlowPath] = field(default_factory=list)
    current: Floats = field(default_factory=_floats)
    trial: Floats = field(default_factory=_floats)
    trial_slope: Floats = field(default_factory=_floats)
    slope1: Floats = field(default_factory=_floats)
    slope2: Floats = field(default_factory=_floats)
    slope3: Floats = field(default_factory=_floats)
    slope4: Floats = field(default_factory=_floats)

    # Intervals, and the tables with a row for each interval, step or month.
    edges: Floats = field(default_factory=_floats)
    step_of: Integers = field(default_factory=_integers)
    month_of: Integers = field(default_factory=_integers)
    feeds: list[Feed] = field(default_factory=list)
    recorded: Integers = field(default_factory=_integers)  # which integrands
    series: Floats = field(default_factory=_floats)
    printed: Integers = field(default_factory=_integers)  # slots
    instants: Floats = field(default_factory=_floats)  # their values as each step begins and ends
    layered: Integers = field(default_factory=_integers)  # which states are stratified
    layers: Floats = field(default_factory=_floats)  # their values; the first row is the start
    steps_per_layer_row: int = 1
    positive: Floats = field(default_factory=_floats)
    negative: Floats = field(default_factory=_floats)
    tracked: Integers = field(default_factory=_integers)
    extremes: Floats = field(default_factory=_floats)  # min, max, initial, final
    stores: Integers = field(default_factory=_integers)
    initial_stores: Floats = field(default_factory=_floats)
    latest_stores: Floats = field(default_factory=_floats)
    # Of these two, the first entries are those that change between events.
    outputs: Integers = field(default_factory=_integers)
    varying_outputs: int = 0
    watches: list[Watch] = field(default_factory=list)
    varying_watches: int = 0
    located_watches: int = 0  # the first of those

    command: int = ADVANCE
    status: int = RUNNING
    failed_index: int = 0
    budget: int = 0
    time: float = 0.0
    trial_time: float = 0.0
    stop: float = 0.0
    until: float = 0.0
    step_size: float = 0.0
    just_rejected: bool = False
    interval: int = 0
    interval_open: bool = False
    started: bool = False
    held_valid: bool = False
    prepared: bool = False
    switch_due: bool = False
    switch_suspected: bool = False  # in the middle of the sub-step
    counted_from: float = 0.0  # the last stop or switch, or an hour after it
    attempts: int = 0  # since then
    checked_attempts: int = 0  # as they stood at the last test for stiffness
    stiff_until: int = 0  # the interval up to which scipy has taken over

    substeps: int = 0
    rejected: int = 0
    evaluations: int = 0
    loop_passes: int = 0
    loop_rescues: int = 0
    stiff_handovers: int = 0
