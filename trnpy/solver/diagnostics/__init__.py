"""Explaining why a run failed.

Start with `failures.py`, which turns a status of the kernel into an error message. It uses
`replay.py` to run a method again as Python, which shows the line at fault.
"""
