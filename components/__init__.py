"""The library of components. A deck names them by class; Python imports them from here."""

from .climate.sun import Sun
from .climate.surface import Surface
from .climate.synthetic import ClearSkyWeather, SyntheticWeather
from .climate.weather import Weather
from .collectors.collector import Collector
from .controls.delay import Delay
from .controls.differential import DifferentialController
from .controls.heating_curve import HeatingCurve
from .controls.lookup import LookupTable
from .controls.pid import PIDController
from .controls.schedule import Schedule
from .controls.thermostat import Thermostat
from .controls.weekly import WeeklySchedule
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
from .loads.draws import RandomDraws
from .loads.hot_water import HotWaterLoad
from .loads.space import SpaceLoad
from .storage.tank import Tank

__all__ = [
    "ClearSkyWeather",
    "Collector",
    "DataReader",
    "Delay",
    "DifferentialController",
    "Diverter",
    "FluidSink",
    "FluidSource",
    "HeatExchanger",
    "HeatingCurve",
    "HotWaterLoad",
    "InlineHeater",
    "Inverter",
    "LookupTable",
    "PIDController",
    "PVArray",
    "Pipe",
    "Pump",
    "RandomDraws",
    "RatedPVArray",
    "Schedule",
    "SpaceLoad",
    "Sun",
    "Surface",
    "SyntheticWeather",
    "Tank",
    "Tee",
    "TemperingValve",
    "Thermostat",
    "Weather",
    "WeeklySchedule",
]
