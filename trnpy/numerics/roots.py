"""A root finder for one unknown that compiles with its caller."""

import math
from collections.abc import Callable
from typing import Any, Final

_MAX_ITERATIONS: Final = 300
_MAX_UNBRACKETED_STEPS: Final = 40  # after these, the bounds are tried
_FIRST_STEP: Final = 1e-4  # as a fraction of the range; it gives the secant its first slope
_SHRINKING: Final = 0.6  # Newton steps halve even at a double root
_ROUNDING: Final = 1e-15
_UNDERFLOW: Final = 1e-300  # close to zero, floats lose their relative precision


def find_root(
    function: Callable[..., float],
    low: float,
    high: float,
    args: tuple[Any, ...] = (),
    guess: float = math.nan,
    tolerance: float = 1e-10,
    derivative: Callable[..., float] | None = None,
) -> float:
    """Solve `function(x, *args) = 0` for an `x` between `low` and `high`.

    It takes secant steps, or Newton steps if it has a derivative, and bisects where these leave
    the bracket or converge slowly. A good guess saves evaluating the function at the bounds.

    Args:
        function: A function defined at the top level of a module. A lambda or a bound method does
            not compile; pass `self` among the `args` instead.
        low: The lower bound, which must be finite.
        high: The upper bound, which must be finite. The function must change sign between the two.
        args: The further arguments of `function` and `derivative`.
        guess: Where to start. Without one, the search starts from the bounds.
        tolerance: The largest error to accept in `x`, in the unit of `x`.
        derivative: The slope of `function`, called with the same arguments.

    Returns:
        The root. Where the function changes sign by a jump or at a pole, that point is returned.

    Raises:
        ArithmeticError: If there is no change of sign, or the function gives NaN. An unconverged
            value is never returned.
    """
    if not -math.inf < low <= high < math.inf:
        raise ArithmeticError("find_root needs finite bounds, with the lower one first")
    has_guess = not math.isnan(guess)
    x = float(min(max(guess, low), high) if has_guess else low)
    negative = positive = math.nan  # the latest points at which the function has each sign
    x_before = y_before = math.nan
    step = step_before = math.inf
    newton_step = 0.0  # the length of the last step, unless a safeguard chose that
    tried_low = tried_high = False
    # The function is called in one place only, because its code is copied into each call.
    for iteration in range(_MAX_ITERATIONS):
        y = function(x, *args)
        if y == 0.0:
            return x
        if math.isnan(y):
            raise ArithmeticError("find_root was given a function that returned NaN")
        negative, positive = (x, positive) if y < 0.0 else (negative, x)
        tried_low, tried_high = tried_low or x == low, tried_high or x == high
        if derivative is None:
            slope = (y - y_before) / (x - x_before) if x != x_before else math.nan
        else:
            slope = derivative(x, *args)
        trial = x - y / slope if 0.0 < abs(slope) < math.inf else math.nan
        resolution = tolerance + _ROUNDING * abs(x) + _UNDERFLOW
        if abs(trial - x) <= resolution and derivative is not None:
            # A steep slope makes a step short anywhere. Near a root, the steps also shrink.
            is_shrinking = abs(trial - x) <= max(_SHRINKING * newton_step, _ROUNDING * abs(x))
            if is_shrinking or not low <= trial <= high:
                return min(max(trial, low), high)
        newton_trial = trial

        is_bracketed = not math.isnan(negative + positive)
        left, right = min(negative, positive), max(negative, positive)
        if is_bracketed and right - left <= resolution:
            return 0.5 * (left + right) if math.isnan(trial) else min(max(trial, left), right)
        if abs(trial - x) < 0.5 * resolution and (derivative is None or newton_step > 0.0):
            # A secant through a far point can take a tiny step anywhere. A change of sign is proof.
            trial = x - math.copysign(0.5 * resolution, y * math.copysign(1.0, slope))
        if is_bracketed:
            if not (left < trial < right and abs(trial - x) < 0.5 * step_before):
                trial = 0.5 * (left + right)
        elif iteration == 0 and has_guess and derivative is None and low < high:
            trial = x + math.copysign(_FIRST_STEP * (high - low), 0.5 * (low + high) - x)
        elif not (low <= trial <= high and iteration < _MAX_UNBRACKETED_STEPS):
            if tried_low and tried_high:
                raise ArithmeticError("find_root found no change of sign between its bounds")
            trial = high if tried_low or (trial > high and not tried_high) else low
        step, step_before = abs(trial - x), step
        newton_step = step if trial == newton_trial else 0.0
        x_before, y_before, x = x, y, float(trial)
    raise ArithmeticError("find_root did not converge")
