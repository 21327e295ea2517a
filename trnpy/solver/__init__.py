"""Running a network: compiled methods, one flat memory, and the loop that steps it in time."""
