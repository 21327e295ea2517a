"""The connection to a public grid."""

import math

from trnpy import Alert, Component, Input, Output, Parameter, price_per
from trnpy.physics.constants import DAY, KILOWATT_HOUR

from ..base.electric_ranges import MACHINE_POWER

_POWER_TOLERANCE = 1e-6  # W


class Grid(Component):
    """A grid connection that imports any deficit, exports any surplus and keeps a bill.

    `generation` and `demand` are netted at every instant. A surplus beyond `max_export` is
    `curtailed`, and a deficit beyond `max_import` is `unmet`. While the grid is not `connected`,
    the whole surplus is curtailed and the whole deficit is unmet.
    `cost = imported import_price - exported export_price + daily_charge`, per second, so that
    `total(grid.cost)` is the bill. Wire a price to a schedule for a tariff by time of use, and
    report `max(grid.imported)` for a charge on the peak.

    Source: the first law.

    Limits: only real power on one phase is modelled, with no voltage. Prices are in one currency.
    A smooth load uses more of the generation than a real one with short peaks, so hourly profiles
    overstate self-consumption. What is curtailed or unmet is not fed back to sources and loads.
    """

    max_import = Parameter(
        "W",
        default=None,
        ge=0,
        usual=MACHINE_POWER,
        doc="Largest power that can be imported; by default unlimited",
    )
    max_export = Parameter(
        "W",
        default=None,
        ge=0,
        usual=MACHINE_POWER,
        doc="Largest power that can be exported; by default unlimited",
    )
    daily_charge = Parameter(
        price_per("d"),
        default=0.0,
        ge=0,
        doc="Standing charge, such as 120 EUR/year; a plain number is per day",
    )

    generation = Input(
        "W",
        default=0.0,
        energy="in",
        doc="Total power generated; a negative value counts as demand",
    )
    demand = Input(
        "W",
        default=0.0,
        energy="out",
        doc="Total power used; a negative value counts as generation",
    )
    import_price = Input(
        price_per("kWh"),
        default=0.0,
        doc="Price of imported energy, such as 80 EUR/MWh; a plain number is per kWh",
    )
    export_price = Input(
        price_per("kWh"),
        default=0.0,
        doc="Price of exported energy, such as 8 ct/kWh; a plain number is per kWh",
    )
    connected = Input(
        default=1.0, ge=0, le=1, doc="1 while the grid is available, and 0 in a power cut"
    )

    imported = Output("W", energy="in", doc="Power from the grid")
    exported = Output("W", energy="out", doc="Power into the grid")
    curtailed = Output("W", energy="out", doc="Surplus that the grid does not take")
    unmet = Output("W", energy="in", doc="Demand that the grid does not meet")
    self_consumed = Output("W", doc="Part of the demand that the generation meets")
    cost = Output("1/s", doc="Rate at which the bill grows")
    overloaded = Alert("the demand is above 'max_import', and the loads were not cut back")

    def setup(self) -> None:
        # Limits of the imported and the exported power.
        self.most_in = math.inf if self.max_import is None else self.max_import
        self.most_out = math.inf if self.max_export is None else self.max_export

    def evaluate(self) -> None:
        surplus = max(self.generation - self.demand, 0.0)
        deficit = max(self.demand - self.generation, 0.0)
        is_connected = self.connected > 0.5
        import_limit, export_limit = (
            self.most_in if is_connected else 0.0,
            self.most_out if is_connected else 0.0,
        )
        self.imported, self.unmet = min(deficit, import_limit), max(deficit - import_limit, 0.0)
        self.exported, self.curtailed = min(surplus, export_limit), max(surplus - export_limit, 0.0)
        self.self_consumed = max(min(self.generation, self.demand), 0.0)
        energy_cost = self.imported * self.import_price - self.exported * self.export_price
        self.cost = energy_cost / KILOWATT_HOUR + self.daily_charge / DAY
        self.overloaded = is_connected and self.unmet > _POWER_TOLERANCE
