from .description import TableDescription as TableDescription
from .files import read_weather as read_weather
from .site import Site as Site
from .table import WeatherTable as WeatherTable
from .wind import STANDARD_WIND_HEIGHT as STANDARD_WIND_HEIGHT
