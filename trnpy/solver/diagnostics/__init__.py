"""Explaining why a run stopped."""
