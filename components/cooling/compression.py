"""Electric chillers."""

import math
from typing import Final

from trnpy import Alert, Input, Output, Parameter, ParameterError, PortPair
from trnpy.numerics import interpolate_2d
from trnpy.physics.hvac import carnot_cop

from ..base.checks import refuse_unused, require_one_of
from ..base.usual_ranges import (
    CARNOT_FRACTION,
    CHILLED_TEMP,
    HOT_WATER_TEMP,
    OUTDOOR_TEMP,
    RATED_HEAT,
    flow_per_kilowatt,
    flow_per_rating_alert,
)
from ..heating.performance import (
    carnot_limit_alert,
    check_cop,
    check_performance_table,
    is_within_table,
    percent_of_carnot,
)
from .chiller_base import Chiller, add_heat, inlet_capacity_rate

_TABLE: Final = ("chilled_temps", "sink_temps", "table_cooling", "table_power")


class CompressionChiller(Chiller, register=False):
    """A base class for electric chillers, to which a subclass adds the heat sink."""

    chilled_temps = Parameter(
        "degC",
        size="*",
        default=None,
        usual=CHILLED_TEMP,
        doc="Outlet temperatures of the chilled stream in the performance table, in rising order",
    )
    sink_temps = Parameter(
        "degC",
        size="*",
        default=None,
        usual=(-50, 100),
        doc="Inlet temperatures of the sink in the performance table, in rising order",
    )
    table_cooling = Parameter(
        "W",
        size="*",
        default=None,
        gt=0,
        usual=RATED_HEAT,
        doc="Cooling at full load: for each of `sink_temps` in turn, one value at each of "
        "`chilled_temps`",
    )
    table_power = Parameter(
        "W",
        size="*",
        default=None,
        gt=0,
        doc="Electric power at full load, in the same order as `table_cooling`",
    )
    rated_cooling = Parameter(
        "W", default=None, gt=0, usual=RATED_HEAT, doc="Cooling at full load, in place of a table"
    )
    carnot_fraction = Parameter(
        default=None,
        gt=0,
        le=1,
        usual=CARNOT_FRACTION,
        doc="COP as a fraction of the Carnot COP, used with `rated_cooling`; usually 0.3 to 0.45",
    )
    min_lift = Parameter(
        "K",
        default=15.0,
        gt=0,
        usual=(2, 60),
        doc="Temperature lift below which the Carnot COP rises no further",
    )

    power = Output("W", energy="in", doc="Electric power")
    _flow_per_rating = flow_per_rating_alert("its cooling at full load")
    outside_table = Alert(
        "it runs outside 'chilled_temps' or 'sink_temps', and the nearest edge of the table is "
        "used. Extend the table, or keep it from running there"
    )
    _of_carnot = carnot_limit_alert()

    def setup(self) -> None:
        require_one_of(self, "table_cooling", "rated_cooling")
        self.has_table = self.rated_cooling is None
        self.full_cooling, self.fraction = self.rated_cooling or 0.0, self.carnot_fraction or 0.0
        if not self.has_table:
            refuse_unused(self, "beside a 'rated_cooling'", *_TABLE)
            if self.carnot_fraction is None:
                raise ParameterError("carnot_fraction", "it is required with 'rated_cooling'.")
            return
        refuse_unused(self, "beside a table", "carnot_fraction", "min_lift")
        check_performance_table(self, *_TABLE)
        check_cop(self, "table_cooling", self.table_power, self.chilled_temps, self.sink_temps)
        cop = (self.table_cooling / self.table_power).reshape(len(self.sink_temps), -1)
        if cop[:, -1].mean() < cop[:, 0].mean() or cop[-1].mean() > cop[0].mean():
            self.warn(
                "in its table, the COP falls with the chilled temperature or rises with the "
                "sink's. Are rows and columns swapped? 'chilled_temps' must run fastest."
            )

    def _full_load(self, sink: float, chilled: float) -> tuple[float, float]:
        """Return the cooling and the electric power at full load, in W."""
        if self.has_table:
            rows, columns = self.sink_temps, self.chilled_temps
            cooling = interpolate_2d(sink, chilled, rows, columns, self.table_cooling)
            return cooling, interpolate_2d(sink, chilled, rows, columns, self.table_power)
        ideal = carnot_cop(chilled, max(sink, chilled + self.min_lift), self.min_lift) - 1.0
        return self.full_cooling, self.full_cooling / (self.fraction * ideal)

    def _most_heat(self, sink: float, chilled: float, allowed: float, max_rejected: float) -> float:
        cooling, power = self._full_load(sink, chilled)
        return cooling * min(allowed, max_rejected / (cooling + power))

    def chill(self, sink: float, room: float) -> float:
        """Cool the chilled stream, and return the heat rejected to the sink, in W.

        `sink` is the sink's temperature, and `room` is the most heat that it can take.
        """
        start, rate, drop = self.chilled.inlet.temp, inlet_capacity_rate(self.chilled), 0.0
        if rate > 0.0 and start > self.temp_set and self.control > 0.0:
            drop = self._change(rate, start, self.temp_set, sink, min(self.control, 1.0), room)
        outlet = start - drop
        cooling, power = self._full_load(sink, outlet)
        self.cooling = rate * drop
        self.part_load = self.cooling / cooling
        self._flow_per_rating = flow_per_kilowatt(self.chilled.inlet.flow, cooling)
        self.power = self.part_load * power
        self.outside_table = (
            self.has_table
            and drop > 0.0
            and not (
                is_within_table(outlet, self.chilled_temps)
                and is_within_table(sink, self.sink_temps)
            )
        )
        add_heat(self.chilled, -self.cooling)
        return self.part_load * (cooling + power)


class AirCooledChiller(CompressionChiller):
    """Cools a stream by vapour compression, and gives the heat to the outdoor air.

    At full load, cooling and power are interpolated linearly in a manufacturer's table over the
    temperatures of the chilled outlet and the air. Without a table, the cooling is `rated_cooling`,
    and the COP is `carnot_fraction T_chilled / max(T_air - T_chilled, min_lift)` in kelvin. Both
    are scaled by `part_load`, which is `control`, or less where the outlet would fall below
    `temp_set`.

    Source: the user's table, at the temperatures by which EN 14511 rates chillers, or Carnot's
    cycle.

    Limits: the COP is the same at part load and at any flow, with no loss from cycling and no
    standby power. The fans count only as far as the table includes them. `rated_cooling` stays
    constant in hot air, whereas the cooling of a real machine falls.
    """

    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the outdoor air")
    rejected = Output("W", energy="out", doc="Heat given to the air")

    def evaluate(self) -> None:
        self.rejected = self.chill(self.temp_air, math.inf)


class WaterCooledChiller(CompressionChiller):
    """Cools the stream through `chilled` by vapour compression, and rejects heat to `sink`.

    At full load, cooling and power are interpolated linearly in a manufacturer's table over the
    temperatures of the chilled outlet and the sink's inlet. Without a table, the cooling is
    `rated_cooling`, and the COP is `carnot_fraction T_chilled / max(T_sink - T_chilled, min_lift)`
    in kelvin. Both are scaled by `part_load`, which is `control`, or less where the chilled stream
    would leave below `temp_set`, or the sink above `temp_sink_max`. It therefore runs only while
    both streams flow.

    Source: the user's table, at the temperatures by which EN 14511 rates chillers, or Carnot's
    cycle.

    Limits: the COP is the same at part load and at any flow, so it is too high if the sink's flow
    is far below the rated one. No loss from cycling and no standby power. `rated_cooling` does not
    follow the temperatures.
    """

    temp_sink_max = Parameter(
        "degC",
        default=50.0,
        usual=HOT_WATER_TEMP,
        doc="Highest temperature at which the cooling water may leave",
    )

    sink = PortPair(doc="Cooling water, which takes the rejected heat")
    rejected = Output("W", doc="Heat given to the cooling water")

    def evaluate(self) -> None:
        temp = self.sink.inlet.temp
        max_rejected = max(inlet_capacity_rate(self.sink), 0.0) * max(
            self.temp_sink_max - temp, 0.0
        )
        self.rejected = self.chill(temp, max_rejected)
        add_heat(self.sink, self.rejected)
        cold = (self.chilled.inlet.temp + self.chilled.outlet.temp) / 2
        hot = (temp + self.sink.outlet.temp) / 2
        self._of_carnot = percent_of_carnot(self.cooling, self.power, cold, hot)
