"""What moves, splits, joins and heats a stream."""
