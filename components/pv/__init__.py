"""Photovoltaic arrays."""
