"""An inverter with a battery on its DC side."""

from typing import Final

from trnpy import Alert, Input, Output, Parameter
from trnpy.numerics.tables import look_up

from ..base.electric_ranges import MACHINE_POWER
from .battery import REQUEST_MISMATCH, is_within_request
from .efficiency_curve import EfficiencyCurve

_ROUNDING: Final = 1e-6  # W


class HybridInverter(EfficiencyCurve):
    """Joins PV and a battery on its DC side to a load and a grid on its AC side.

    For self-consumption, the array serves `demand` first, then charges the battery, and the rest
    is exported up to `max_export`. The battery covers what the array lacks, and never exports:

        request = DC power that gives min(demand, rated_power) - power_dc

    For time of use, `discharge` at 0 saves the battery for later. While `grid_charge` is above 0,
    the battery is asked to take all of `power_dc`, and what that share of the rating brings from
    the grid. Wire the battery's `request` to this one, and `power_battery` to its `power`; that
    makes no loop. A `Grid` takes `power_ac` as its `generation`.

    While it is not `connected` to a grid, it exports and draws nothing, heeds neither of those
    signals, and reports what it cannot supply as `unmet`.

    The loss is that of an `Inverter` with the same `efficiency` and `loads`, or
    `loss_coefficients`, and follows the same curve in both directions. It sleeps while no power is
    to pass.

    Sources: the first law; Eicker, Solar Technologies for Buildings, 5.10.2, for the loss.

    Limits: it follows the load at once, makes no forecast, and uses nothing in its sleep. The
    losses between array and battery belong in the battery's efficiencies. Off the grid, a load that
    cannot be met in full is met in part, where a real inverter would trip.
    """

    rated_power = Parameter(
        "W", gt=0, usual=MACHINE_POWER, doc="Greatest AC power, in either direction"
    )
    max_export = Parameter(
        "W",
        default=None,
        ge=0,
        usual=MACHINE_POWER,
        doc="The most that `power_ac` may exceed `demand`; else unlimited",
    )

    power_dc = Input("W", default=0.0, ge=0, energy="in", doc="Power on offer from the array")
    power_battery = Input("W", energy="in", doc="The battery's `power`; positive in discharge")
    demand = Input("W", doc="Power that the AC loads ask for; below 0, it is not stored")
    discharge = Input(default=1.0, ge=0, le=1, doc="0 holds back the battery's discharge")
    grid_charge = Input(
        default=0.0, ge=0, le=1, doc="Share of `rated_power` that may be drawn to charge"
    )
    connected = Input(default=1.0, ge=0, le=1, doc="0 off the grid, or in a power cut")

    request = Output("W", doc="For the battery; positive to discharge")
    power_ac = Output("W", energy="out", doc="Power to load and grid; negative when it draws")
    unmet = Output("W", doc="The part of `demand` that is not supplied while it is off the grid")
    loss = Output("W", energy="out", doc="Heat from conversion")
    clipped = Output("W", energy="out", doc="DC power that is not taken, because of the rating")
    curtailed = Output(
        "W", energy="out", doc="DC power within the rating that neither load nor grid may take"
    )
    battery_disobeys = Alert(REQUEST_MISMATCH)
    spills = Alert(
        "'demand' is below 0 off the grid, and that power is lost. Add other sources to 'power_dc'"
    )

    def setup(self) -> None:
        self.make_tables(self.rated_power)
        self.most_out = float("inf") if self.max_export is None else self.max_export

    def evaluate(self) -> None:
        on_grid, offered = self.connected > 0.5, max(self.power_dc, 0.0)
        needed = self._dc_for(self.demand)
        self.request = needed - offered
        if on_grid and self.grid_charge > 0:
            drawn = min(self.grid_charge, 1.0) * self.rated_power
            self.request = -offered - max(look_up(drawn, self.dc_table, self.ac_table), 0.0)
        elif on_grid and self.discharge < 0.5:
            self.request = min(self.request, 0.0)

        net = offered + self.power_battery
        if abs(net - needed) < _ROUNDING:  # rounding must not pass for import or unmet load
            net = needed
        if net < -_ROUNDING:
            self.loss = look_up(-net, self.ac_table, self.loss_table)
            self.power_ac = -look_up(-net, self.ac_table, self.dc_table)
            self.clipped = self.curtailed = 0.0
        else:
            within = min(net, self.dc_full)
            taken = min(within, self._dc_for(self.demand + (self.most_out if on_grid else 0.0)))
            self.power_ac, self.loss = 0.0, taken
            if taken > self.dc_start:
                self.power_ac = look_up(taken, self.dc_table, self.ac_table)
                self.loss = look_up(taken, self.dc_table, self.loss_table)
            if taken == needed > 0:
                self.power_ac = min(self.demand, self.rated_power)
            self.clipped, self.curtailed = net - within, within - taken
        self.unmet = 0.0 if on_grid else max(self.demand - self.power_ac, 0.0)
        self.spills = not on_grid and self.demand < -_ROUNDING
        self.battery_disobeys = not is_within_request(self.power_battery, self.request)

    def _dc_for(self, power_ac: float) -> float:
        if power_ac >= self.rated_power:
            return self.dc_full
        return look_up(power_ac, self.ac_table, self.dc_table) if power_ac > 0 else 0.0
