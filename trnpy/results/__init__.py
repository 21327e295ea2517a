"""The result of a run: its figures, series, balances and warnings, and the ways to show them.

Start at `collect.collect_result`, which reads a finished `Engine` into a `result.Result`. The
folders `plots`, `report` and `files` draw, typeset and save it.
"""
