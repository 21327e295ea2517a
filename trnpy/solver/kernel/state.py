"""The data of the kernel, in one record for each job.

A slot is an index into `KernelState.values`. Times are seconds from the start of the run. The
records lie inline in one block of memory, so nesting them costs compiled code nothing.
"""

from dataclasses import dataclass, field

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.solver.kernel.commands import ADVANCE
from trnpy.solver.kernel.rows import (
    Block,
    Copy,
    EventHandler,
    FlowPath,
    ForcingSeries,
    HandledMode,
    Impulse,
    Instruction,
    JumpWatch,
    LoopInput,
    ModeEntry,
    PortFlow,
    ProductIntegrand,
    StaleInput,
    StateEntry,
    StateGroup,
    Switcher,
    Tear,
    Total,
    Watch,
)
from trnpy.solver.kernel.status import RUNNING


def _floats() -> Floats:
    return np.empty(0)


def _integers() -> Integers:
    return np.empty(0, dtype=np.int64)


@dataclass
class ProgramTables:
    """The instructions: those of the blocks, then the calls of derivatives, update and switch."""

    time_slot: int = 0
    substep_slot: int = 0
    instructions: list[Instruction] = field(default_factory=list)
    copies: list[Copy] = field(default_factory=list)
    stale_inputs: list[StaleInput] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    first_varying_block: int = 0  # those before it are held until a forcing or a mode changes
    held_are_current: bool = False
    first_rate: int = 0  # the first call of `derivatives`
    first_update: int = 0
    last_update: int = 0
    update_has_memory: bool = False  # an `update` changes more than states
    is_steady: bool = False  # nothing changes between events
    timer: int = 0  # the id of a Python function that gives nanoseconds, if calls are timed
    nanoseconds: Integers = field(default_factory=_integers)  # spent in each instruction


@dataclass
class Loops:
    """The unknowns of the algebraic loops, and what has been learnt about their slopes."""

    tears: list[Tear] = field(default_factory=list)
    inputs: list[LoopInput] = field(default_factory=list)
    matrices: Floats = field(default_factory=_floats)
    always_iterates: bool = False  # a first guess within the tolerance is still improved
    rescue: int = 0  # the id of the Python function that takes over a loop that fails


@dataclass
class Events:
    """The modes, whether any of them is about to change, and the calls of `on_event`."""

    modes: list[ModeEntry] = field(default_factory=list)
    switchers: list[Switcher] = field(default_factory=list)
    alarms: Integers = field(default_factory=_integers)  # slots
    min_dwell: float = 0.0
    switches_read_rates: bool = False
    is_due: bool = False  # at the point that was checked last
    is_due_midway: bool = False  # in the middle of the sub-step
    handlers: list[EventHandler] = field(default_factory=list)
    handled_modes: list[HandledMode] = field(default_factory=list)
    handled_until: float = -1e-300  # an alarm after this instant has yet to be answered
    defers_handlers: bool = False  # the point is only being looked at, so nothing may happen
    impulse_outputs: Integers = field(default_factory=_integers)  # slots
    impulses: list[Impulse] = field(default_factory=list)
    # The instructions that save the impulses, and then those that weight them for each total.
    first_saving: int = 0
    first_weighting: int = 0
    last_weighting: int = 0


@dataclass
class Equations:
    """The entries of the integrated vector: the states, then the integrands, then the streams."""

    states: list[StateEntry] = field(default_factory=list)
    groups: list[StateGroup] = field(default_factory=list)
    integrands: Integers = field(default_factory=_integers)  # slots
    streams: list[ProductIntegrand] = field(default_factory=list)
    totals: list[Total] = field(default_factory=list)  # the integrals under error control


@dataclass
class Solution:
    """The integrated vector and its slope, at the current point and at a trial point."""

    time: float = 0.0
    current: Floats = field(default_factory=_floats)
    slope: Floats = field(default_factory=_floats)
    trial_time: float = 0.0
    trial: Floats = field(default_factory=_floats)
    trial_slope: Floats = field(default_factory=_floats)


@dataclass
class Stages:
    """The slopes and errors within a sub-step of the explicit pair."""

    slope2: Floats = field(default_factory=_floats)
    slope3: Floats = field(default_factory=_floats)
    errors: Floats = field(default_factory=_floats)  # the estimate for each state


@dataclass
class Interpolant:
    """The rise of the integrated vector within a sub-step, as a cubic in the fraction passed."""

    linear: Floats = field(default_factory=_floats)
    quadratic: Floats = field(default_factory=_floats)
    cubic: Floats = field(default_factory=_floats)


@dataclass
class StepControl:
    """The limits on sub-steps, and the state of their control."""

    relative_tolerance: float = 0.0
    max_substep: float = 0.0  # the least of the limits below; it may change with each sub-step
    fixed_max_substep: float = 0.0
    substep_limits: Integers = field(default_factory=_integers)  # the components' own, as slots
    step_size: float = 60.0  # of the next attempt
    just_rejected: bool = False
    projection: int = 0  # how constraints are kept; see `constraints.py`
    until: float = 0.0  # the instant up to which the caller wants to advance
    stop: float = 0.0  # the next instant on which a sub-step must end
    budget: int = 16  # the sub-steps after which compiled code returns to Python
    counted_from: float = 0.0  # the last stop or switching, or an hour after it
    attempts: int = 0  # since `counted_from`
    attempts_to_stiffness_test: int = 50  # only those beyond the usual number count


@dataclass
class Intervals:
    """The intervals of the run, within each of which every forcing is constant."""

    edges: Floats = field(default_factory=_floats)
    step_of: Integers = field(default_factory=_integers)
    month_of: Integers = field(default_factory=_integers)
    forcings: list[ForcingSeries] = field(default_factory=list)
    index: int = 0  # of the current interval
    is_open: bool = False  # whether its forcing is loaded


@dataclass
class Recording:
    """The results so far. Each table is flat, with a row for each step or month."""

    recorded: Integers = field(default_factory=_integers)  # indices of integrands
    series: Floats = field(default_factory=_floats)  # their integrals over each step
    printed: Integers = field(default_factory=_integers)  # slots
    instants: Floats = field(default_factory=_floats)  # their values at the edges of the steps
    profiled: Integers = field(default_factory=_integers)  # indices of states
    profiles: Floats = field(default_factory=_floats)  # their values, from the start on
    steps_per_profile: int = 1
    port_flows: list[PortFlow] = field(default_factory=list)
    flow_paths: list[FlowPath] = field(default_factory=list)
    # The monthly sums of each integrand and flow path, over the intervals of either sign.
    positive: Floats = field(default_factory=_floats)
    negative: Floats = field(default_factory=_floats)
    tracked: Integers = field(default_factory=_integers)  # slots
    extremes: Floats = field(default_factory=_floats)  # their monthly min, max, initial and final
    stores: Integers = field(default_factory=_integers)  # slots of stored amounts
    initial_stores: Floats = field(default_factory=_floats)
    latest_stores: Floats = field(default_factory=_floats)


@dataclass
class Monitoring:
    """The checks on signals. In both tables, the entries that change between events come first."""

    outputs: Integers = field(default_factory=_integers)  # slots that must stay finite
    varying_outputs: int = 0
    watches: list[Watch] = field(default_factory=list)
    varying_watches: int = 0
    located_watches: int = 0  # the first of the varying ones
    jumps: list[JumpWatch] = field(default_factory=list)


@dataclass
class Status:
    """The command from Python, and its outcome."""

    command: int = ADVANCE
    code: int = RUNNING
    failed_index: int = 0  # its meaning depends on the code
    has_started: bool = False
    is_prepared: bool = False  # the modes, the slope and the next stop hold for the current point


@dataclass
class Counts:
    """The statistics of a run."""

    substeps: int = 0
    rejected_substeps: int = 0
    evaluations: int = 0
    loop_passes: int = 0
    loop_rescues: int = 0
    stiff_handovers: int = 0


@dataclass
class KernelState:
    """The one argument of the kernel: the flat memory of all signals, and the records above."""

    values: Floats = field(default_factory=_floats)
    program: ProgramTables = field(default_factory=ProgramTables)
    loops: Loops = field(default_factory=Loops)
    events: Events = field(default_factory=Events)
    equations: Equations = field(default_factory=Equations)
    solution: Solution = field(default_factory=Solution)
    stages: Stages = field(default_factory=Stages)
    interpolant: Interpolant = field(default_factory=Interpolant)
    control: StepControl = field(default_factory=StepControl)
    intervals: Intervals = field(default_factory=Intervals)
    recording: Recording = field(default_factory=Recording)
    monitoring: Monitoring = field(default_factory=Monitoring)
    status: Status = field(default_factory=Status)
    counts: Counts = field(default_factory=Counts)
