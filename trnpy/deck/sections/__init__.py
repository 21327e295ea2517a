"""The sections of a deck that describe the run and its outputs.

Each file has a `read_...` function for its sections, which `build_system` calls. Start at
`settings.py`, for `simulation`, and `outputs.py`, for `record` and `report`.
"""
