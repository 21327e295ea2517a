"""The connection to a public grid."""

import math

from trnpy import Alert, Component, Input, Output, Parameter, price_per
from trnpy.physics.constants import DAY, KILOWATT_HOUR

from ..base.electric_ranges import MACHINE_POWER

_ROUNDING = 1e-6  # W


class Grid(Component):
    """A meter that imports what `demand` lacks, exports spare `generation`, and keeps a bill.

    The two are netted at every instant. A surplus beyond `max_export` is `curtailed`, and a lack
    beyond `max_import` is `unmet`, as is all of either while it is not `connected`.
    `cost = imported import_price - exported export_price + daily_charge`, per second, so that
    `total(grid.cost)` is the bill. Wire a price to a schedule for a tariff by time of use, and
    report `max(grid.imported)` for a charge on the peak.

    Source: the first law.

    Limits: real power on one phase, with no voltage. Prices are in any one currency.
    A smooth load uses more of the generation than a real one with short peaks, so hourly profiles
    overstate self-consumption. What is curtailed or unmet is not fed back to sources and loads.
    """

    max_import = Parameter(
        "W", default=None, ge=0, usual=MACHINE_POWER, doc="Of the connection; else unlimited"
    )
    max_export = Parameter(
        "W", default=None, ge=0, usual=MACHINE_POWER, doc="The most that it takes; else unlimited"
    )
    daily_charge = Parameter(
        price_per("d"),
        default=0.0,
        ge=0,
        doc="The standing charge, such as 120 EUR/year; a plain number is per day",
    )

    generation = Input("W", default=0.0, energy="in", doc="All that is made; below 0, a use")
    demand = Input("W", default=0.0, energy="out", doc="All that is used; below 0, a source")
    import_price = Input(
        price_per("kWh"),
        default=0.0,
        doc="Price of what is bought, such as 80 EUR/MWh; a plain number is per kWh",
    )
    export_price = Input(
        price_per("kWh"),
        default=0.0,
        doc="Price of what is sold, such as 8 ct/kWh; a plain number is per kWh",
    )
    connected = Input(default=1.0, ge=0, le=1, doc="0 in a power cut")

    imported = Output("W", energy="in", doc="Power from the grid")
    exported = Output("W", energy="out", doc="Power into the grid")
    curtailed = Output("W", energy="out", doc="Surplus that the grid does not take")
    unmet = Output("W", energy="in", doc="Demand that the grid does not meet")
    self_consumed = Output("W", doc="The part of the demand that the generation meets")
    cost = Output("1/s", doc="The rate at which the bill grows")
    overloaded = Alert("the demand is above 'max_import', and the loads were not cut back")

    def setup(self) -> None:
        self.most_in = math.inf if self.max_import is None else self.max_import
        self.most_out = math.inf if self.max_export is None else self.max_export

    def evaluate(self) -> None:
        surplus = max(self.generation - self.demand, 0.0)
        lack = max(self.demand - self.generation, 0.0)
        is_on = self.connected > 0.5
        most_in, most_out = self.most_in if is_on else 0.0, self.most_out if is_on else 0.0
        self.imported, self.unmet = min(lack, most_in), max(lack - most_in, 0.0)
        self.exported, self.curtailed = min(surplus, most_out), max(surplus - most_out, 0.0)
        self.self_consumed = max(min(self.generation, self.demand), 0.0)
        traded = self.imported * self.import_price - self.exported * self.export_price
        self.cost = traded / KILOWATT_HOUR + self.daily_charge / DAY
        self.overloaded = is_on and self.unmet > _ROUNDING
