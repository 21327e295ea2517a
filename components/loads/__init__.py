"""Demands for heat."""
