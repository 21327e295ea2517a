"""Solar thermal collectors."""
