"""Weather files of every supported format, read into one checked `WeatherTable`.

To write a weather component, derive from `trnpy.components.climate.source.WeatherSource`. In
`setup`, give its `use` a table from `read_weather`, or one that you make yourself. The parent adds
the sun, the sky and mains water, and samples the table.

To read the source, start at `files.read_weather`. It picks a module of `formats`, which returns
`RawRows`. `time_grid` places those rows in time, and `gap_filling` checks their values.
"""

import lazy_loader

# The public names are listed in __init__.pyi. Each is imported on first use, as pandas is slow.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
