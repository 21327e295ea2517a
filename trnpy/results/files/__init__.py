"""Writing a result to disk. Start at `export.write_files`."""
