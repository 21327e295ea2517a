"""Weather files of every supported format, read into one checked `WeatherTable`.

The library's weather components read their files through these names alone, and add the sun, the
sky and mains water themselves.

To read the source, start at `files.read_weather`. It picks a module of `formats`, which returns
`RawRows`. `time_grid` places those rows in time, and `gap_filling` checks their values.
"""

import lazy_loader

# The public names are listed in __init__.pyi. Each is imported on first use, as pandas is slow.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
