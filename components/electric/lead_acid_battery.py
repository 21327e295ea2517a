"""A lead-acid battery."""

from typing import Final

from trnpy import Output, Parameter, ParameterError, Work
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

_DEFAULT_C_RATE: Final = 11 / 50  # A per Ah, as for the battery in Duffie and Beckman
# For a cell, in V: the default cut-off, and the lowest and highest that may be given. Below 1.2 V
# a cell nears the peak of its power, past which one power has two currents.
_CUT_OFF_VOLTAGES: Final = {"min_voltage": (1.75, 1.2, 2.15), "max_voltage": (2.4, 2.15, 3.0)}


class LeadAcidBattery(Battery):
    """Strings of lead-acid cells, by Shepherd's model.

    It meets `request` as far as its limits of charge, current and voltage allow. At a cut-off
    voltage it holds that voltage, and the current tapers. With H = 1 - `state_of_charge`, a cell
    that carries a current of I amperes has the voltage

        charge:     V = V_rest + ln(I / 2.5 + 1) / 29.3 + I * r_c * (1 - 0.864 * H / (0.035 + H))
        discharge:  V = V_rest - ln(I / 2.5 + 1) / 29.3 - I * r_d * (1 + H / (1 / 0.85 - H))
        V_rest = 2.175 - 0.08 * H

    Of the charge that enters, `charge_efficiency` is kept and the rest makes gas. The energy held
    is the integral of V_rest over the charge; the loss is the gassing plus I * |V - V_rest|. Once
    full or empty, the battery counts as such until its charge has moved away from the limit by as
    much as `max_current` moves it in 15 s.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 8.10, with the resistances as in the listing of example 8.10.1.

    Limits: the constants are typical ones, and a real battery may differ much. There is no
    self-discharge, ageing or effect of temperature. If `min_dwell` is over 15 s, a request that
    flips within it can pass a limit of charge by a few millionths.
    """

    capacity = Parameter(
        "A*h", gt=0, usual=(0.5, 50_000), doc="Charge capacity of one cell, and so of one string"
    )
    cells_in_series = Parameter(
        integer=True,
        ge=1,
        usual=(None, 1000),
        doc="Number of cells in a string, such as 6 for 12 V",
    )
    parallel = Parameter(integer=True, default=1, ge=1, doc="Number of strings in parallel")
    min_charge = Parameter(default=0.2, ge=0, lt=1, doc="State of charge at which discharge stops")
    charge_efficiency = Parameter(
        default=0.9,
        gt=0,
        le=1,
        usual=EFFICIENCY,
        doc="Coulombic efficiency: the fraction of the charging current that is stored",
    )
    max_current = Parameter(
        "A",
        default=None,
        gt=0,
        doc="Largest current of all strings, in charge or discharge; by default 0.22 A for each Ah",
    )
    min_voltage = Parameter(
        "V", default=None, gt=0, doc="Cut-off voltage in discharge; by default 1.75 V for each cell"
    )
    max_voltage = Parameter(
        "V", default=None, gt=0, doc="Cut-off voltage in charge; by default 2.4 V for each cell"
    )
    charge_resistance = Parameter(
        "ohm",
        default=None,
        gt=0,
        doc="Charge resistance r_c of one cell; by default 3 ohm Ah divided by `capacity`",
    )
    discharge_resistance = Parameter(
        "ohm",
        default=None,
        gt=0,
        doc="Discharge resistance r_d of one cell; by default 0.5 ohm Ah divided by `capacity`",
    )

    voltage = Output("V", doc="Voltage at the terminals")
    current = Output("A", doc="Current of all strings; positive in discharge")
    _internal_power = Work("W", doc="Rate at which the stored energy falls")

    def setup(self) -> None:
        self.cells = self.cells_in_series * self.parallel
        self.joules = self.cells * self.capacity * HOUR * lead_acid_energy(1.0)  # energy when full
        self.r_charge = self.charge_resistance or LEAD_ACID_CHARGE_RESISTANCE / self.capacity
        self.r_discharge = (
            self.discharge_resistance or LEAD_ACID_DISCHARGE_RESISTANCE / self.capacity
        )
        self.cell_current = _DEFAULT_C_RATE * self.capacity  # largest current of a cell
        if self.max_current is not None:
            self.cell_current = self.max_current / self.parallel
            rate = self.cell_current / self.capacity
            warn_if_unusual_ratio(self, "max_current", rate, "A for each Ah of 'capacity'", C_RATE)
        for name in ("charge_resistance", "discharge_resistance"):
            if resistance := getattr(self, name):
                product = resistance * self.capacity
                warn_if_unusual_ratio(self, name, product, "ohm Ah with 'capacity'", (0.01, 50))
        # Cut-off voltages of a cell.
        self.cell_low = self._cell_cut_off("min_voltage")
        self.cell_high = self._cell_cut_off("max_voltage")
        self.set_limits(self.cell_current / (self.capacity * HOUR))
        self._energy = lead_acid_energy(self.state_of_charge) / lead_acid_energy(1.0)

    def evaluate(self) -> None:
        self.stored = self.joules * self._energy
        # Only a trial point goes far beyond empty or full.
        self.state_of_charge = lead_acid_state_of_charge(
            max(self._energy, -1.0) * lead_acid_energy(1.0)
        )
        charge = min(max(self.state_of_charge, 0.0), 1.0)
        v_rest = lead_acid_rest_voltage(charge)
        r_charge = self.r_charge * lead_acid_charge_factor(charge)
        r_discharge = self.r_discharge * lead_acid_discharge_factor(charge)
        self.charge_limit = self.discharge_limit = 0.0
        if self.can_charge():
            margin = self.cell_high - v_rest
            max_current = lead_acid_max_current(margin, r_charge, self.cell_current)
            voltage = v_rest + lead_acid_overvoltage(max_current, r_charge)
            self.charge_limit = self.cells * max_current * voltage
        if self.can_discharge():
            margin = v_rest - self.cell_low
            max_current = lead_acid_max_current(margin, r_discharge, self.cell_current)
            voltage = v_rest - lead_acid_overvoltage(max_current, r_discharge)
            self.discharge_limit = self.cells * max_current * voltage

        self.power = min(max(self.request, -self.charge_limit), self.discharge_limit)
        if self.power > 0:
            sign, resistance, coulombic_efficiency = 1.0, r_discharge, 1.0
        else:
            sign, resistance, coulombic_efficiency = -1.0, r_charge, self.charge_efficiency
        current = lead_acid_current(self.power / self.cells, v_rest, resistance)
        overvoltage = lead_acid_overvoltage(current, resistance)
        self.voltage = self.cells_in_series * (v_rest - sign * overvoltage)
        self.current = self.parallel * sign * current
        self.loss = self.cells * current * (overvoltage + (1 - coulombic_efficiency) * v_rest)
        self._internal_power = self.cells * sign * current * coulombic_efficiency * v_rest

    def derivatives(self) -> None:
        self.ddt._energy = -self._internal_power / self.joules

    def _cell_cut_off(self, name: str) -> float:
        default, low, high = _CUT_OFF_VOLTAGES[name]
        given: float | None = getattr(self, name)
        cells = self.cells_in_series
        if given is None:
            return default
        if not low * cells <= given <= high * cells:
            raise ParameterError(
                name,
                f"{given:g} V does not go with {cells} cells in series. Give that of the whole "
                f"string, from {low * cells:g} to {high * cells:g} V.",
            )
        return given / cells
