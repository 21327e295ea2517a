"""Any table as people save it: text files, workbooks, Parquet files, JSON and pandas objects.

To write a data component, read a column with `read_time_series` in `setup`, give it to a
`Playback`, and call that from `edges` and `sample`. `DataReader` is the full example.

To read the source, start at `timeseries/series.py`. A table passes through three folders:
`formats` turns a file into a `Sheet` of cells, `timestamps` finds the time of each row, and
`timeseries` makes one column a signal. The files beside this one are what the three share.
"""

import lazy_loader

# The public names are listed in __init__.pyi. Each is imported on first use, as pandas is slow.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
