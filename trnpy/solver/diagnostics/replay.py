"""Running a method once more as Python, since machine code keeps no traceback."""

import math
import sys
from dataclasses import dataclass
from types import FrameType
from typing import Any

import numpy as np

from trnpy.errors import describe_exception, describe_line, is_users_file
from trnpy.solver.assembly.methods import Methods, ReturnedValueError

_MAY_CHANGE = {
    "evaluate": "outputs",
    "derivatives": "rates",
    "switch": "modes",
    "update": "states and what setup stored",
    "on_event": "states, alarms, outputs and what setup stored",
}
_SENTINEL = 1.2345678e-201  # finite, and no result of any model


def describe_method_failure(methods: Methods, component: str, method: str) -> str:
    """Describe the exception that stopped a method, with its line."""
    if methods.by_name[component, method].is_compiled:
        methods.error = None
        # Python itself lets some of what compiled code refuses pass as a NaN or a warning.
        for policy in ("ignore", "raise"):
            methods.error = methods.error or _run(methods, component, method, policy)
    if isinstance(methods.error, ReturnedValueError):
        return f"{locate_method(methods, component, method)}: {methods.error}"
    if methods.error is None:
        return (
            f"{locate_method(methods, component, method)}: it raised an exception as machine code "
            "but not as Python. Run with --no-compile (compile=False)."
        )
    text = describe_exception(methods.error)
    if isinstance(methods.error, ValueError) and "read-only" in str(methods.error):
        text += f". {method}() may change only {_MAY_CHANGE[method]}; work in a local array."
    return text


def changes_when_repeated(methods: Methods, component: str, slots: list[int]) -> bool:
    """Return whether `evaluate` gives these outputs other values when it is repeated."""
    values, results = methods.memory.values, []
    before = values.copy()
    for _ in range(2):
        _run(methods, component, "evaluate", "ignore")
        results.append(values[slots])
        values[:] = before
    return not np.allclose(results[0], results[1], rtol=1e-6, atol=1e-9, equal_nan=True)


def explain_non_finite(methods: Methods, component: str, method: str, slot: int) -> str:
    """Explain why a method leaves something other than a finite number in a slot."""
    if (component, method) not in methods.by_name:
        return f"it is never set. Write a method {method}() that sets it."
    values, tracer = methods.memory.values, _LineTracer(methods, slot)
    original, values[slot] = values[slot], _SENTINEL
    previous = sys.gettrace()
    sys.settrace(tracer.trace)
    try:
        error = _run(methods, component, method, "ignore")
    finally:
        sys.settrace(previous)
    untouched = values[slot] == _SENTINEL
    values[slot] = _SENTINEL
    if error is None and not untouched:
        error = _run(methods, component, method, "raise")
    values[slot], methods.error = original, error
    if error is not None:
        return describe_exception(error)
    if untouched:
        definition = locate_method(methods, component, method)
        return f"{method}() did not set it. It must do so in every branch: {definition}"
    text = f"it is set at {tracer.failed_line or locate_method(methods, component, method)}"
    if methods.system.instances[component].work:
        text += ". Note that Work holds NaN until evaluate() or this method has written to it."
    return text


def locate_method(methods: Methods, component: str, method: str) -> str:
    """Return the file and the line at which a method is defined."""
    instance = methods.system.instances[component]
    cls = type(instance.component)
    code = getattr(getattr(cls, instance.attribute_for(method)), "__code__", None)
    return f"{code.co_filename}, line {code.co_firstlineno}" if code else cls.__name__


def _run(methods: Methods, component: str, method: str, policy: Any) -> Exception | None:
    try:
        with np.errstate(divide=policy, invalid=policy, over=policy):
            methods.as_python(component, method)()
    except Exception as error:
        return error
    return None


@dataclass
class _LineTracer:
    """A trace function that notes the line after which a slot stops being finite."""

    methods: Methods
    slot: int
    latest: tuple[str, int] | None = None
    failed_line: str = ""

    def trace(self, frame: FrameType, event: str, _: object) -> Any:
        if not is_users_file(frame.f_code.co_filename):
            return None
        if math.isfinite(self.methods.memory.values[self.slot]):
            self.failed_line = ""
        elif self.latest and not self.failed_line:
            self.failed_line = describe_line(*self.latest)
        place = frame.f_back if event == "return" and frame.f_back else frame
        self.latest = (place.f_code.co_filename, place.f_lineno)
        return self.trace
