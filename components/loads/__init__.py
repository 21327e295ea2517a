"""Heat loads: hot water, space heating, process heat and swimming pools."""
