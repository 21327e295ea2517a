"""Controllers and schedules, each in a file of its own.

Start at `differential` for a controller that switches, and at `pid` for a continuous one. The
schedules and the clock derive from `wall_clock.ClockForcing`.
"""
