"""The kernel, which is compiled once and then runs any system by reading its tables.

Start with `state.py`, which holds all that the kernel knows, and `rows.py`, which defines the rows
of its tables. `evaluation.py` evaluates the system at one point, and `stepping.py` holds what every
integrator does before and after a sub-step.

All functions here are compiled by numba, except those of `loop_rescue.py`. They allocate nothing
and raise nothing: a function that fails sets `kernel.status.code` and returns False.
"""
