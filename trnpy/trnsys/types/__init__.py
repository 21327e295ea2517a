"""The Types that trnpy knows, each a mapping of positions and units onto the library.

Start at `base.py`, and then read a short Type such as `Heater` in `thermal.py`. To add a Type,
derive a class from `TypeTranslator`, and list it in `TYPES` below.
"""

from typing import Final

from trnpy.trnsys.types import (
    controls,
    data,
    electric,
    hydraulics,
    printers,
    storage,
    thermal,
    weather,
)
from trnpy.trnsys.types.base import TypeTranslator

TYPES: Final[dict[int, type[TypeTranslator]]] = {
    1: thermal.Collector,
    2: controls.DifferentialWithFeedback,
    3: hydraulics.Pump,
    4: storage.HeatedTank,
    5: thermal.Exchanger,
    6: thermal.Heater,
    9: data.DataReader,
    11: hydraulics.Junction,
    14: data.ForcingFunction,
    15: weather.WeatherReader,
    16: weather.RadiationProcessor,
    21: data.TimeValues,
    22: controls.FeedbackController,
    23: controls.PIDController,
    24: data.Integrator,
    25: printers.Printer,
    31: hydraulics.Pipe,
    33: weather.Psychrometrics,
    39: storage.VariableVolumeTank,
    41: data.WeekSequencer,
    42: data.Table,
    46: printers.Printegrator,
    47: electric.Battery,
    48: electric.Inverter,
    50: electric.PVThermal,
    65: printers.Plotter,
    69: weather.SkyTemperature,
    77: weather.GroundTemperature,
    88: thermal.House,
    91: thermal.FixedExchanger,
    93: data.Recall,
    99: weather.UserWeatherReader,
    103: electric.PVArray,
    106: controls.Aquastat,
    108: controls.StagedThermostat,
    109: weather.OlderWeatherReader,
    110: hydraulics.VariableSpeedPump,
    114: hydraulics.SingleSpeedPump,
    115: hydraulics.TemperingController,
    150: data.Delay,
    156: storage.TankWithCoil,
    158: storage.Tank,
    165: controls.Differential,
    166: controls.RoomThermostat,
    647: hydraulics.Splitter,
    649: hydraulics.Mixer,
}
