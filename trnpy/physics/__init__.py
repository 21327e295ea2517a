"""Small pure functions of physics, each with its source. They compile with their callers."""
