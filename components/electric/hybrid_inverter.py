"""An inverter with a battery on its DC side."""

from typing import Final

from trnpy import Alert, Input, Output, Parameter
from trnpy.numerics import interpolate

from ..base.electric_ranges import MACHINE_POWER
from .battery import REQUEST_MISMATCH, is_within_request
from .efficiency_curve import EfficiencyCurve

_POWER_TOLERANCE: Final = 1e-6  # W


class HybridInverter(EfficiencyCurve):
    """An inverter with PV and a battery on its DC side, and a load and a grid on its AC side.

    For self-consumption, the array serves `demand` first, then charges the battery, and the rest
    is exported up to `max_export`. The battery covers what the array lacks, and never exports:

        request = DC power that gives min(demand, rated_power) - power_dc

    For time of use, `discharge` at 0 saves the battery for later. While `grid_charge` is above 0,
    the battery is asked to take all of `power_dc`, plus that fraction of the rating from the grid.
    Wire the battery's `request` to this one, and `power_battery` to its `power`. This forms no
    algebraic loop. A `Grid` takes `power_ac` as its `generation`.

    While it is not `connected` to a grid, it exports and draws nothing, ignores `discharge` and
    `grid_charge`, and reports what it cannot supply as `unmet`.

    The loss is that of an `Inverter` with the same `efficiency` and `loads`, or
    `loss_coefficients`, and follows the same curve in both directions. It is on standby while no
    power flows.

    Sources: the first law; Eicker, Solar Technologies for Buildings, 5.10.2, for the loss.

    Limits: it follows the load at once, makes no forecast, and uses nothing on standby. The
    losses between array and battery belong in the battery's efficiencies. Off the grid, a load that
    cannot be met in full is met in part, where a real inverter would trip.
    """

    rated_power = Parameter(
        "W", gt=0, usual=MACHINE_POWER, doc="Largest AC power, in either direction"
    )
    max_export = Parameter(
        "W",
        default=None,
        ge=0,
        usual=MACHINE_POWER,
        doc="Largest power by which `power_ac` may exceed `demand`; by default unlimited",
    )

    power_dc = Input("W", default=0.0, ge=0, energy="in", doc="Power available from the array")
    power_battery = Input(
        "W", energy="in", doc="Power of the battery, from its `power`; positive in discharge"
    )
    demand = Input("W", doc="Power demand of the AC loads; a negative demand is not stored")
    discharge = Input(
        default=1.0, ge=0, le=1, doc="1 allows the battery to discharge, and 0 holds it back"
    )
    grid_charge = Input(
        default=0.0,
        ge=0,
        le=1,
        doc="Fraction of `rated_power` that may be drawn from the grid to charge the battery",
    )
    connected = Input(
        default=1.0,
        ge=0,
        le=1,
        doc="1 while a grid is available, and 0 off the grid or in a power cut",
    )

    request = Output("W", doc="Power requested from the battery; positive to discharge")
    power_ac = Output(
        "W",
        energy="out",
        doc="AC power to the load and the grid; negative when the inverter draws power",
    )
    unmet = Output(
        "W", doc="Part of `demand` that is not supplied while the inverter is off the grid"
    )
    loss = Output("W", energy="out", doc="Heat from conversion")
    clipped = Output("W", energy="out", doc="DC power that is not taken, because of the rating")
    curtailed = Output(
        "W",
        energy="out",
        doc="DC power within_rating the rating that neither load nor grid may take",
    )
    battery_disobeys = Alert(REQUEST_MISMATCH)
    spills = Alert(
        "'demand' is below 0 off the grid, and that power is lost. Add other sources to 'power_dc'"
    )

    def setup(self) -> None:
        self.make_tables(self.rated_power)
        # Limit of the exported power.
        self.most_out = float("inf") if self.max_export is None else self.max_export

    def evaluate(self) -> None:
        on_grid, offered = self.connected > 0.5, max(self.power_dc, 0.0)
        needed = self._dc_power_for(self.demand)
        self.request = needed - offered
        if on_grid and self.grid_charge > 0:
            drawn = min(self.grid_charge, 1.0) * self.rated_power
            self.request = -offered - interpolate(drawn, self.dc_table, self.ac_table)
        elif on_grid and self.discharge < 0.5:
            self.request = min(self.request, 0.0)

        net = offered + self.power_battery
        if abs(net - needed) < _POWER_TOLERANCE:  # rounding must not pass for import or unmet load
            net = needed
        if net < -_POWER_TOLERANCE:
            self.loss = interpolate(-net, self.ac_table, self.loss_table, extrapolate=True)
            self.power_ac = -interpolate(-net, self.ac_table, self.dc_table, extrapolate=True)
            self.clipped = self.curtailed = 0.0
        else:
            within_rating = min(net, self.dc_full)
            max_output = self.demand + (self.most_out if on_grid else 0.0)
            taken = min(within_rating, self._dc_power_for(max_output))
            self.power_ac, self.loss = 0.0, taken
            if taken > self.dc_start:
                self.power_ac = interpolate(taken, self.dc_table, self.ac_table)
                self.loss = interpolate(taken, self.dc_table, self.loss_table)
            if taken == needed > 0:
                self.power_ac = min(self.demand, self.rated_power)
            self.clipped, self.curtailed = net - within_rating, within_rating - taken
        self.unmet = 0.0 if on_grid else max(self.demand - self.power_ac, 0.0)
        self.spills = not on_grid and self.demand < -_POWER_TOLERANCE
        self.battery_disobeys = not is_within_request(self.power_battery, self.request)

    def _dc_power_for(self, power_ac: float) -> float:
        if power_ac >= self.rated_power:
            return self.dc_full
        return interpolate(power_ac, self.ac_table, self.dc_table) if power_ac > 0 else 0.0
