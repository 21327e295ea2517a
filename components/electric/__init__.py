"""Photovoltaic arrays and inverters."""
