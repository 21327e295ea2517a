"""The base class of heat pumps: their performance at full load, and their part load."""

from typing import Final

import numpy as np

from trnpy import Alert, Choice, Inlet, Input, Outlet, Output, Parameter, ParameterError
from trnpy.numerics import interpolate_2d
from trnpy.physics.hvac import carnot_cop

from ..base.checks import refuse_unused, require_one_of
from ..base.streams import pass_through
from ..base.usual_ranges import (
    CARNOT_FRACTION,
    RATED_HEAT,
    flow_per_kilowatt,
    flow_per_rating_alert,
)
from .performance import (
    ModulatingMachine,
    carnot_limit_alert,
    check_cop,
    check_performance_table,
    is_within_table,
)

_TABLE: Final = ("source_temps", "sink_temps", "table_heat", "table_power")


class HeatPumpBase(ModulatingMachine, register=False):
    """A base class for heat pumps, to which a subclass adds the heat source."""

    source_temps = Parameter(
        "degC",
        size="*",
        default=None,
        usual=(-60, 150),
        doc="Inlet temperatures of the source in the performance table, in rising order",
    )
    sink_temps = Parameter(
        "degC",
        size="*",
        default=None,
        usual=(0, 250),
        doc="Temperatures of the sink in the performance table, in rising order",
    )
    table_heat = Parameter(
        "W",
        size="*",
        default=None,
        gt=0,
        usual=RATED_HEAT,
        doc="Heat at full load: for each of `sink_temps` in turn, one at each of `source_temps`",
    )
    table_power = Parameter(
        "W",
        size="*",
        default=None,
        gt=0,
        doc="Electric power at full load, in the same order as `table_heat`",
    )
    rated_heat = Parameter(
        "W", default=None, gt=0, usual=RATED_HEAT, doc="Heat at full load, in place of a table"
    )
    carnot_fraction = Parameter(
        default=None,
        gt=0,
        le=1,
        usual=CARNOT_FRACTION,
        doc="COP as a fraction of the Carnot COP, used with `rated_heat`; usually 0.35 to 0.5",
    )
    min_lift = Parameter(
        "K",
        default=20.0,
        gt=0,
        usual=(2, 60),
        doc="Temperature lift below which the Carnot COP rises no further",
    )
    sink_basis = Choice(
        "outlet",
        "inlet",
        default="outlet",
        doc="Where the sink's temperature is taken; EN 14511 uses the outlet for water",
    )
    temp_sink_max = Parameter(
        "degC", usual=(10, 250), doc="Highest temperature that the heat pump can deliver"
    )

    control = Input(default=1.0, ge=0, le=1, doc="Fraction of full load that is allowed; 0 is off")
    temp_set = Input(
        "degC",
        default=None,
        usual=(None, 250),
        doc="Set point of the sink's outlet; the heat pump modulates so as not to exceed it",
    )

    heat = Output("W", doc="Heat given to the sink")
    power = Output("W", energy="in", doc="Electric power")
    part_load = Output(doc="Heat as a fraction of the heat at full load")
    _flow_per_rating = flow_per_rating_alert("its heat at full load")
    outside_table = Alert(
        "it runs outside 'source_temps' or 'sink_temps', and the nearest edge of the table is "
        "used. Extend the table, or keep it from running there"
    )
    _of_carnot = carnot_limit_alert()

    def setup(self) -> None:
        require_one_of(self, "table_heat", "rated_heat")
        self.has_table = self.rated_heat is None
        self.full_heat, self.fraction = self.rated_heat or 0.0, self.carnot_fraction or 0.0
        if self.has_table:
            refuse_unused(self, "beside a table", "carnot_fraction", "min_lift")
            self._check_table()
            self._check_order()
        else:
            refuse_unused(self, "beside a 'rated_heat'", *_TABLE)
            if self.carnot_fraction is None:
                raise ParameterError("carnot_fraction", "it is required with 'rated_heat'.")

    def _check_table(self) -> None:
        check_performance_table(self, *_TABLE)
        if (self.table_power > self.table_heat).any():
            index = int(np.argmax(self.table_power > self.table_heat))
            raise ParameterError(
                "table_power",
                f"value {index + 1}, {self.table_power[index]:g} W, is more than the heat there, "
                f"{self.table_heat[index]:g} W. Check the units of both lists.",
            )
        check_cop(self, "table_heat", self.table_power, self.source_temps, self.sink_temps)

    def _check_order(self) -> None:
        cop = (self.table_heat / self.table_power).reshape(len(self.sink_temps), -1)
        if cop[:, -1].mean() < cop[:, 0].mean() or cop[-1].mean() > cop[0].mean():
            self.warn(
                "in its table, the COP falls with the source's temperature or rises with the "
                "sink's. Are rows and columns swapped? 'source_temps' must run fastest."
            )

    def _full_load(self, source: float, sink: float) -> tuple[float, float]:
        """Return the heat and the electric power at full load, in W."""
        if self.has_table:
            rows, columns = self.sink_temps, self.source_temps
            heat = interpolate_2d(sink, source, rows, columns, self.table_heat)
            return heat, interpolate_2d(sink, source, rows, columns, self.table_power)
        cop = self.fraction * carnot_cop(source, sink, self.min_lift)
        return self.full_heat, self.full_heat / max(cop, 1.0)

    def _most_heat(self, source: float, sink: float, allowed: float, supply: float) -> float:
        heat, power = self._full_load(source, sink)
        if allowed * (heat - power) > supply:
            return heat * supply / (heat - power)
        return heat * allowed

    def _rise(self, inlet: Inlet, source: float, allowed: float, supply: float) -> float:
        """Return the temperature rise at which the sink's stream takes all that is delivered."""
        rate, temp_set = inlet.flow * inlet.cp, self.temp_set
        max_temp = self.temp_sink_max if temp_set is None else min(temp_set, self.temp_sink_max)
        if rate <= 0.0 or max_temp <= inlet.temp or allowed <= 0.0 or supply <= 0.0:
            return 0.0
        if self.sink_basis == "inlet":
            heat = self._most_heat(source, inlet.temp, allowed, supply)
            return min(heat / rate, max_temp - inlet.temp)
        return self._change(rate, inlet.temp, max_temp, source, allowed, supply)

    def lift(self, inlet: Inlet, outlet: Outlet, source: float, supply: float) -> float:
        """Heat the sink's stream, and return the heat taken from the source, in W.

        `source` is the source's temperature, and `supply` is the most heat that it can give.
        """
        rise = self._rise(inlet, source, min(self.control, 1.0), supply)
        sink = inlet.temp + (rise if self.sink_basis == "outlet" else 0.0)
        heat, power = self._full_load(source, sink)
        self.heat = inlet.flow * inlet.cp * rise
        self.part_load = self.heat / heat
        self._flow_per_rating = flow_per_kilowatt(inlet.flow, heat)
        self.power = self.part_load * power
        self.outside_table = (
            self.has_table
            and rise > 0.0
            and not (
                is_within_table(source, self.source_temps)
                and is_within_table(sink, self.sink_temps)
            )
        )
        pass_through(inlet, outlet, inlet.temp + rise)
        return self.part_load * (heat - power)
