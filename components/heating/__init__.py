"""Boilers, heat pumps, radiators and heated floors."""
