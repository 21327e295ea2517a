from .dialect import Dialect as Dialect
from .text import decode_text as decode_text
from .timeseries.playback import Playback as Playback
from .timeseries.series import TimeSeries as TimeSeries
from .timeseries.series import read_plain_series as read_plain_series
from .timeseries.series import read_time_series as read_time_series
