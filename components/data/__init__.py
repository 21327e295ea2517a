"""Measurements and profiles from files."""
