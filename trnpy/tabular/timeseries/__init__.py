"""From one column of a Sheet to a signal in a run.

Start at `series` and `playback`, which are public. `selection` finds the column and its rows, and
`timed_column` checks their times; `fortran` reads bare numbers instead. `profile` turns the rows
into a function of time, and `time_mapping` places that function in a run.
"""
