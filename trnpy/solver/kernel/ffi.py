"""The kernel's calls to foreign code, and the decorator that controls inlining.

Compiled code uses the equivalents of these calls in `compiler/intrinsics.py`.
"""

import ctypes
from collections.abc import Callable
from typing import Any, Final, TypeVar

F = TypeVar("F", bound=Callable[..., Any])

# numba's convention: room for a result, room for an exception, then the record. The GIL is kept,
# so that machine code can call Python, and what Python raises there comes out of this call.
METHOD_TYPE: Final = ctypes.PYFUNCTYPE(
    ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p
)
SUCCESS: Final = (0, -2)


def noinline(function: F) -> F:
    """Mark a function to be compiled once. Any other is inlined into each of its callers."""
    vars(function)["is_noinline"] = True
    return function


def call_method(function: int, record: int) -> bool:
    """Call the machine code at an address, and return False if it raised an exception."""
    unused = ctypes.create_string_buffer(16)
    return METHOD_TYPE(function)(unused, unused, record) in SUCCESS


def call_python(function: int) -> int:
    """Call the Python object of this `id`, and return its integer result, or 0 if it raised."""
    return int(ctypes.cast(function, ctypes.py_object).value())


def interrupted() -> bool:
    """Return whether Ctrl-C or an exception from `call_python` waits for the kernel to end."""
    return bool(ctypes.pythonapi.PyErr_CheckSignals())
