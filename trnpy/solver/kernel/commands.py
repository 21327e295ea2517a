"""The commands that Python can give the kernel."""

from typing import Final

ADVANCE: Final = 0  # integrate with the explicit pair, up to `until` or for `budget` sub-steps
PREPARE: Final = 1  # settle the modes at the current point, and find the next stop
EVALUATE: Final = 2  # compute the slope at the trial point
PROPOSE: Final = 3  # evaluate the trial point, and check it for events
ACCEPT: Final = 4  # make the trial point that was proposed last the current point
RUN_LOOP: Final = 5  # run the body of the algebraic loop `failed_index` once
DETECT_EVENTS: Final = 6  # check the trial point that was evaluated last for events
LOCATE_EVENT: Final = 7  # move the proposed trial point along the interpolant to the first event
