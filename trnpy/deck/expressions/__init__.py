"""Parsing expressions, resolving their names and checking their units."""
