"""From the cells of a Sheet to the time of each row.

Start at `detection.find_times`. It calls `dates` for written dates, `numeric` for dates that are
given as numbers, `ranges` for stamps with a start and an end, and `zones` for time zones and
daylight saving.
"""
