"""The status codes with which the kernel answers a command."""

from typing import Final

RUNNING: Final = 0
FINISHED: Final = 1
MAYBE_STIFF: Final = 2  # the explicit pair has taken very many sub-steps without an event

METHOD_FAILED: Final = 3  # `failed_index` is the instruction
LOOP_FAILED: Final = 4  # `failed_index` is the block
NOT_FINITE: Final = 5
STEP_TOO_SMALL: Final = 6  # `failed_index` is the state, or -1 for a total

FAILURES: Final = frozenset((METHOD_FAILED, LOOP_FAILED, NOT_FINITE, STEP_TOO_SMALL))
