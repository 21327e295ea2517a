"""The library of components. A deck names them by class; Python imports them from here."""

from .climate.sun import Sun
from .climate.surface import Surface
from .climate.synthetic import ClearSkyWeather, SyntheticWeather
from .climate.weather import Weather
from .collectors.collector import Collector
from .controls.differential import DifferentialController
from .controls.schedule import Schedule
from .data.reader import DataReader
from .electric.diode_array import PVArray
from .electric.inverter import Inverter
from .electric.rated_array import RatedPVArray
from .hydraulics.boundaries import FluidSink, FluidSource
from .hydraulics.heat_exchanger import HeatExchanger
from .hydraulics.heater import InlineHeater
from .hydraulics.junctions import Diverter, Tee, TemperingValve
from .hydraulics.pipe import Pipe
from .hydraulics.pump import Pump
from .loads.hot_water import HotWaterLoad
from .loads.space import SpaceLoad
from .storage.tank import Tank

__all__ = [
    "ClearSkyWeather",
    "Collector",
    "DataReader",
    "DifferentialController",
    "Diverter",
    "FluidSink",
    "FluidSource",
    "HeatExchanger",
    "HotWaterLoad",
    "InlineHeater",
    "Inverter",
    "PVArray",
    "Pipe",
    "Pump",
    "RatedPVArray",
    "Schedule",
    "SpaceLoad",
    "Sun",
    "Surface",
    "SyntheticWeather",
    "Tank",
    "Tee",
    "TemperingValve",
    "Weather",
]
