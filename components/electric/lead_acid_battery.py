"""A lead-acid battery."""

from typing import Final

from trnpy import Output, Parameter, ParameterError
from trnpy.physics.constants import HOUR
from trnpy.physics.electrical import (
    LEAD_ACID_CHARGE_RESISTANCE,
    LEAD_ACID_DISCHARGE_RESISTANCE,
    lead_acid_charge_factor,
    lead_acid_current,
    lead_acid_discharge_factor,
    lead_acid_energy,
    lead_acid_max_current,
    lead_acid_overvoltage,
    lead_acid_rest_voltage,
    lead_acid_state_of_charge,
)

from ..base.electric_ranges import C_RATE, EFFICIENCY
from ..base.usual_ranges import warn_if_unusual_ratio
from .battery import Battery

_USUAL_CURRENT: Final = 11 / 50  # A per Ah, as for the battery of the book
# For a cell, in V: the usual cut-off, and the least and the most that may be given. Below 1.2 V
# a cell nears the peak of its power, past which one power has two currents.
_CUT_OFFS: Final = {"min_voltage": (1.75, 1.2, 2.15), "max_voltage": (2.4, 2.15, 3.0)}


class LeadAcidBattery(Battery):
    """Strings of lead-acid cells, by Shepherd's model.

    It meets `request` as far as its limits of charge, current and voltage allow. At a cut-off
    voltage it holds that voltage, and the current tapers. With H = 1 - `state_of_charge`, a cell
    that carries a current of I amperes has the voltage

        charge:     V = V_rest + ln(I / 2.5 + 1) / 29.3 + I * r_c * (1 - 0.864 * H / (0.035 + H))
        discharge:  V = V_rest - ln(I / 2.5 + 1) / 29.3 - I * r_d * (1 + H / (1 / 0.85 - H))
        V_rest = 2.175 - 0.08 * H

    Of the charge that enters, `charge_efficiency` is kept and the rest makes gas. The energy held
    is the integral of V_rest over the charge; the loss is the gas, and I times V's distance from
    V_rest. Once full or empty, it stays so until it has moved away by 15 s at `max_current`.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 8.10, with the resistances as in the listing of example 8.10.1.

    Limits: the constants are typical ones, and a real battery may differ much. There is no
    self-discharge, ageing or effect of temperature. If `min_dwell` is over 15 s, a request that
    flips within it can pass a limit of charge by a few millionths.
    """

    capacity = Parameter(
        "A*h", gt=0, usual=(0.5, 50_000), doc="Charge of one cell, and so of one string"
    )
    cells_in_series = Parameter(
        integer=True, ge=1, usual=(None, 1000), doc="Cells in a string: 6 for 12 V"
    )
    parallel = Parameter(integer=True, default=1, ge=1, doc="Number of strings")
    min_charge = Parameter(default=0.2, ge=0, lt=1, doc="State of charge at which discharge stops")
    charge_efficiency = Parameter(
        default=0.9, gt=0, le=1, usual=EFFICIENCY, doc="Charge kept over charge taken"
    )
    max_current = Parameter(
        "A", default=None, gt=0, doc="Of all strings, in or out; else 0.22 A for each Ah"
    )
    min_voltage = Parameter("V", default=None, gt=0, doc="Cut-off in discharge; else 1.75 V a cell")
    max_voltage = Parameter("V", default=None, gt=0, doc="Cut-off in charge; else 2.4 V a cell")
    charge_resistance = Parameter(
        "ohm", default=None, gt=0, doc="r_c of one cell; else 3 ohm Ah over `capacity`"
    )
    discharge_resistance = Parameter(
        "ohm", default=None, gt=0, doc="r_d of one cell; else 0.5 ohm Ah over `capacity`"
    )

    voltage = Output("V", doc="Voltage at the terminals")
    current = Output("A", doc="Current of all strings; positive in discharge")
    _drawn = Output("W", doc="Power out of the cells' store")

    def setup(self) -> None:
        self.cells = self.cells_in_series * self.parallel
        self.joules = self.cells * self.capacity * HOUR * lead_acid_energy(1.0)
        self.r_charge = self.charge_resistance or LEAD_ACID_CHARGE_RESISTANCE / self.capacity
        self.r_discharge = (
            self.discharge_resistance or LEAD_ACID_DISCHARGE_RESISTANCE / self.capacity
        )
        self.cell_current = _USUAL_CURRENT * self.capacity
        if self.max_current is not None:
            self.cell_current = self.max_current / self.parallel
            rate = self.cell_current / self.capacity
            warn_if_unusual_ratio(self, "max_current", rate, "A for each Ah of 'capacity'", C_RATE)
        for name in ("charge_resistance", "discharge_resistance"):
            if resistance := getattr(self, name):
                product = resistance * self.capacity
                warn_if_unusual_ratio(self, name, product, "ohm Ah with 'capacity'", (0.01, 50))
        self.cell_low, self.cell_high = self._cut_off("min_voltage"), self._cut_off("max_voltage")
        self.set_limits(self.cell_current / (self.capacity * HOUR))
        self._energy = lead_acid_energy(self.state_of_charge) / lead_acid_energy(1.0)

    def evaluate(self) -> None:
        self.stored = self.joules * self._energy
        # Only a trial point goes far beyond empty or full.
        self.state_of_charge = lead_acid_state_of_charge(
            max(self._energy, -1.0) * lead_acid_energy(1.0)
        )
        level = min(max(self.state_of_charge, 0.0), 1.0)
        rest = lead_acid_rest_voltage(level)
        r_in, r_out = (
            self.r_charge * lead_acid_charge_factor(level),
            self.r_discharge * lead_acid_discharge_factor(level),
        )
        most_in = most_out = 0.0
        if self.can_charge():
            most_in = lead_acid_max_current(self.cell_high - rest, r_in, self.cell_current)
        if self.can_discharge():
            most_out = lead_acid_max_current(rest - self.cell_low, r_out, self.cell_current)
        self.charge_limit = self.cells * most_in * (rest + lead_acid_overvoltage(most_in, r_in))
        self.discharge_limit = (
            self.cells * most_out * (rest - lead_acid_overvoltage(most_out, r_out))
        )

        self.power = min(max(self.request, -self.charge_limit), self.discharge_limit)
        if self.power > 0:
            sign, resistance, kept = 1.0, r_out, 1.0
        else:
            sign, resistance, kept = -1.0, r_in, self.charge_efficiency
        current = lead_acid_current(self.power / self.cells, rest, resistance)
        excess = lead_acid_overvoltage(current, resistance)
        self.voltage = self.cells_in_series * (rest - sign * excess)
        self.current = self.parallel * sign * current
        self.loss = self.cells * current * (excess + (1 - kept) * rest)
        self._drawn = self.cells * sign * current * kept * rest

    def derivatives(self) -> None:
        self.ddt._energy = -self._drawn / self.joules

    def _cut_off(self, name: str) -> float:
        usual, least, most = _CUT_OFFS[name]
        given: float | None = getattr(self, name)
        cells = self.cells_in_series
        if given is None:
            return usual
        if not least * cells <= given <= most * cells:
            raise ParameterError(
                name,
                f"{given:g} V does not go with {cells} cells in series. Give that of the whole "
                f"string, from {least * cells:g} to {most * cells:g} V.",
            )
        return given / cells
