"""Sources of heat, and what gives it to rooms."""
