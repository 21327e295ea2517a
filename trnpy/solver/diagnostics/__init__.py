"""Explaining why a run failed, or why it is slow.

Start with `failures.py`, which turns a status of the kernel into an error message. It uses
`replay.py` to run a method again as Python, which shows the line at fault. `slow_runs.py` watches
the pace of a run.
"""
