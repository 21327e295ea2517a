"""The status codes with which the kernel answers a command."""

from typing import Final

RUNNING: Final = 0
FINISHED: Final = 1
MAYBE_STIFF: Final = 2  # the explicit pair has taken very many sub-steps without an event

METHOD_FAILED: Final = 3  # `failed_index` is the instruction
LOOP_FAILED: Final = 4  # `failed_index` is the block
NOT_FINITE: Final = 5
STEP_TOO_SMALL: Final = 6  # `failed_index` is the state, or -1 for a total
ENDLESS_EVENTS: Final = 7  # the handlers that are due keep causing events at one instant
BAD_LIMIT: Final = 8  # `failed_index` is the limit on the sub-step that is not positive

FAILURES: Final = frozenset(
    (METHOD_FAILED, LOOP_FAILED, NOT_FINITE, STEP_TOO_SMALL, ENDLESS_EVENTS, BAD_LIMIT)
)
