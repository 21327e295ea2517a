"""Measurements and profiles from files. Start at `reader.DataReader`."""
