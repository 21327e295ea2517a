"""Electric heat pumps."""

import math
from typing import Final

from trnpy import Inlet, Input, Mode, Outlet, Output, Parameter, PortPair

from ..base.streams import pass_through
from ..base.usual_ranges import OUTDOOR_TEMP
from .heat_pump_base import HeatPumpBase
from .performance import percent_of_carnot

_RESTART_MARGIN: Final = 1.0  # K above the cut-out


class AirSourceHeatPump(HeatPumpBase):
    """Heats a stream with heat from the outdoor air.

    At full load, heat and power are interpolated linearly in a manufacturer's table over the
    temperatures of source and sink. Without a table, the heat is `rated_heat`, and the COP is
    `carnot_fraction T_sink / max(T_sink - T_source, min_lift)` in kelvin, but at least 1. Both are
    scaled by `part_load`, which is `control`, or less where the outlet would pass `temp_set` or
    `temp_sink_max`. Below `temp_source_min` it stops, until the air is 1 K warmer.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 13.6 and 20.7.

    Limits: heating only. The COP is the same at part load, with no loss from cycling and no standby
    power. The fan and defrosting count only as far as the table includes them. `rated_heat` stays
    constant in cold air, whereas the heat of a real machine falls.
    """

    temp_source_min = Parameter(
        "degC",
        default=None,
        usual=(None, 40),
        doc="Air temperature below which the heat pump stops; no limit if not given",
    )

    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the outdoor air")
    inlet = Inlet()
    outlet = Outlet()
    locked = Mode(ge=0, le=1, doc="1 while the heat pump is locked out because the air is too cold")

    source_heat = Output("W", energy="in", doc="Heat taken from the air")

    def evaluate(self) -> None:
        supply = 0.0 if self.locked else math.inf
        self.source_heat = self.lift(self.inlet, self.outlet, self.temp_air, supply)
        sink = (self.inlet.temp + self.outlet.temp) / 2
        self._of_carnot = percent_of_carnot(self.source_heat, self.power, self.temp_air, sink)

    def switch(self) -> None:
        limit = self.temp_source_min
        if limit is not None:
            self.locked = self.temp_air < limit + _RESTART_MARGIN * self.locked


class WaterSourceHeatPump(HeatPumpBase):
    """Heats the stream through `sink` with heat from the water or brine through `source`.

    At full load, heat and power are interpolated linearly in a manufacturer's table over the
    temperatures of source and sink. Without a table, the heat is `rated_heat`, and the COP is
    `carnot_fraction T_sink / max(T_sink - T_source, min_lift)` in kelvin, but at least 1. Both are
    scaled by `part_load`, which is `control`, or less where the sink would leave above `temp_set`
    or `temp_sink_max`, or the source below `temp_source_min`. It therefore runs only while both
    streams flow.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 13.6 and 20.7.

    Limits: heating only. The COP is the same at part load and at any flow, with no loss from
    cycling and no standby power. `rated_heat` does not follow the source's temperature.
    """

    temp_source_min = Parameter(
        "degC",
        usual=(None, 150),
        doc="Lowest temperature at which the source may leave; about 3 degC for water",
    )

    source = PortPair(doc="Stream that the heat pump cools")
    sink = PortPair(doc="Stream that the heat pump heats")

    source_heat = Output("W", doc="Heat taken from the source")

    def evaluate(self) -> None:
        inlet = self.source.inlet
        rate = inlet.flow * inlet.cp
        supply = rate * max(inlet.temp - self.temp_source_min, 0.0)
        self.source_heat = self.lift(self.sink.inlet, self.sink.outlet, inlet.temp, supply)
        drop = self.source_heat / rate if rate > 0.0 else 0.0
        pass_through(inlet, self.source.outlet, inlet.temp - drop)
        sink = (self.sink.inlet.temp + self.sink.outlet.temp) / 2
        self._of_carnot = percent_of_carnot(
            self.source_heat, self.power, inlet.temp - drop / 2, sink
        )
