"""A charge controller for a DC system."""

from trnpy import Alert, Component, Input, Mode, Output, Parameter, ParameterError

from ..base.checks import refuse_unused
from ..base.electric_ranges import ARRAY_POWER, DC_VOLTAGE, EFFICIENCY, STATE_OF_CHARGE
from .battery import REQUEST_MISMATCH, is_within_request


class ChargeController(Component):
    """A controller that joins DC sources, a DC load and a battery, and protects the battery.

    The sources serve the load first. The battery is asked for the difference,

        request = demand - efficiency * min(power_dc, rated_power)

    A surplus that it does not take is `curtailed`, and a deficit that it does not cover is `unmet`.
    Wire the battery's `request` to this one, and `power_battery` to its `power`. This forms no
    algebraic loop.

    At `high_charge` or `high_voltage` charging stops, while the sources go on serving the load.
    At `low_charge` or `low_voltage` the load is cut off, and the sources only charge. Each is
    connected again once charge and voltage have recovered by `charge_band` and `voltage_band`.

    An array runs at its maximum power point, as behind a tracking controller. To couple it
    directly, wire its `operating_voltage` to the battery's `voltage`, and set `efficiency: 1`.

    Source: the first law; Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
    Photovoltaics and Wind, section 8.10, for the limits that a controller keeps.

    Limits: the efficiency is constant, and the controller uses no power itself. There is no float
    or equalising charge. A load that cannot be met in full is met in part. The voltage jumps when
    a current stops, so a `voltage_band` smaller than that jump makes the controller chatter.
    Keep `low_charge + charge_band` below the battery's `max_charge`, or the load stays cut off.
    """

    efficiency = Parameter(
        default=0.97,
        gt=0,
        le=1,
        usual=EFFICIENCY,
        doc="Efficiency of the conversion of the sources' power",
    )
    rated_power = Parameter(
        "W",
        default=None,
        gt=0,
        usual=ARRAY_POWER,
        doc="Largest power that the controller takes from the sources",
    )
    low_charge = Parameter(default=None, ge=0, lt=1, doc="State of charge that cuts off the load")
    high_charge = Parameter(default=None, gt=0, le=1, doc="State of charge that stops charging")
    charge_band = Parameter(
        default=0.1,
        gt=0,
        lt=1,
        doc="Hysteresis of the state of charge, from a disconnection to the reconnection",
    )
    low_voltage = Parameter(
        "V", default=None, gt=0, usual=DC_VOLTAGE, doc="Battery voltage that cuts off the load"
    )
    high_voltage = Parameter(
        "V", default=None, gt=0, usual=DC_VOLTAGE, doc="Battery voltage that stops charging"
    )
    voltage_band = Parameter(
        "V",
        default=None,
        gt=0,
        doc="Hysteresis of the voltage, from a disconnection to the reconnection",
    )

    power_dc = Input("W", ge=0, energy="in", doc="Power available from all the sources")
    demand = Input("W", default=0.0, ge=0, doc="Power demand of the load")
    power_battery = Input(
        "W", energy="in", doc="Power of the battery, from its `power`; positive in discharge"
    )
    state_of_charge = Input(
        default=None,
        usual=STATE_OF_CHARGE,
        doc="State of charge of the battery, for `low_charge` and `high_charge`",
    )
    voltage = Input(
        "V", default=None, doc="Voltage of the battery, for `low_voltage` and `high_voltage`"
    )

    load_on = Mode(initial=1, ge=0, le=1, doc="1 while the load is connected")
    charge_on = Mode(initial=1, ge=0, le=1, doc="1 while the battery may be charged")

    request = Output("W", doc="Power requested from the battery; positive to discharge")
    delivered = Output("W", energy="out", doc="Power delivered to the load")
    unmet = Output("W", doc="Part of `demand` that is not delivered")
    curtailed = Output("W", energy="out", doc="Available power that is not taken")
    loss = Output("W", energy="out", doc="Heat from conversion")
    battery_disobeys = Alert(REQUEST_MISMATCH)

    def setup(self) -> None:
        self.most = self.rated_power or float("inf")  # largest input power
        self.charge_low, self.charge_high = self._thresholds("charge", "state_of_charge")
        self.voltage_low, self.voltage_high = self._thresholds("voltage", "voltage")
        self.voltage_back = self.voltage_band or 0.0  # hysteresis of the voltage thresholds
        if self.low_charge is not None and self.low_charge + self.charge_band >= 1:
            raise ParameterError("charge_band", "the load would never be reconnected. Narrow it.")
        if self.high_charge is not None and self.high_charge <= self.charge_band:
            raise ParameterError("charge_band", "charging would never start again. Narrow it.")

    def evaluate(self) -> None:
        offered, demand = max(self.power_dc, 0.0), max(self.demand, 0.0)
        connected_demand = demand if self.load_on else 0.0
        taken = min(offered, self.most)
        available = self.efficiency * taken
        deficit = connected_demand - available
        self.request = deficit if self.charge_on else max(deficit, 0.0)

        battery = self.power_battery
        # Both are exactly 0 while the battery meets the request, so a deck may compare them with 0.
        shortfall, surplus = max(deficit - battery, 0.0), max(battery - deficit, 0.0)
        self.delivered = connected_demand - shortfall
        self.unmet = demand - self.delivered
        self.curtailed = offered - taken + surplus / self.efficiency
        self.loss = (available - surplus) * (1 / self.efficiency - 1)
        self.battery_disobeys = not is_within_request(battery, self.request)

    def switch(self) -> None:
        low = high = False
        load_off, charge_off = 1.0 - self.load_on, 1.0 - self.charge_on
        charge, voltage = self.state_of_charge, self.voltage
        if charge is not None:
            low = charge <= self.charge_low + load_off * self.charge_band
            high = charge >= self.charge_high - charge_off * self.charge_band
        if voltage is not None:
            low = low or voltage <= self.voltage_low + load_off * self.voltage_back
            high = high or voltage >= self.voltage_high - charge_off * self.voltage_back
        self.load_on, self.charge_on = not low, not high

    def _thresholds(self, kind: str, sensor: str) -> tuple[float, float]:
        """Return the low and the high threshold. One that is not given is infinite."""
        low, high, band = (
            getattr(self, name) for name in (f"low_{kind}", f"high_{kind}", f"{kind}_band")
        )
        if low is None and high is None:
            refuse_unused(self, f"without 'low_{kind}' or 'high_{kind}'", f"{kind}_band")
            return -float("inf"), float("inf")
        self.require(sensor, f"'low_{kind}' and 'high_{kind}' are compared with it")
        if band is None:
            raise ParameterError(
                f"{kind}_band",
                "a disconnection needs it. Add one that is wider than the jump in the battery's "
                "voltage when its current stops.",
            )
        if low is not None and high is not None and low + band >= high:
            raise ParameterError(
                f"high_{kind}",
                f"{high:g} must be above low_{kind} + {kind}_band = {low + band:g}, or the load "
                "would never be reconnected. Move them apart.",
            )
        return -float("inf") if low is None else low, float("inf") if high is None else high
