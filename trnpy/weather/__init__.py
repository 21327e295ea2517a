"""Weather files, read into one checked table. `files.read_weather` is the way in."""

__all__: list[str] = []
