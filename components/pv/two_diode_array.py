"""A photovoltaic array by the two-diode model."""

from trnpy import Parameter, ParameterError
from trnpy.physics.constants import KELVIN
from trnpy.physics.pv import (
    BOLTZMANN_EV,
    STANDARD_TEMP,
    TwoDiodeCircuit,
    translate_two_diode,
    two_diode_current,
    two_diode_max_power_voltage,
    two_diode_open_circuit_voltage,
    two_diode_power_flows,
)

from ..base.electric_ranges import warn_of_small_alpha
from ..base.usual_ranges import warn_if_unusual_ratio
from .string_array import StringArray


class TwoDiodePVArray(StringArray):
    """Strings of crystalline modules whose circuit has been fitted to measured curves.

    With U = V + I * R_s, and a = k * T / q times the cells in series, a module's current is

        I = I_L - I_01 * (exp(U / a) - 1) - I_02 * (exp(U / (2 * a)) - 1) - U / R_sh

    I_L is proportional to the effective irradiance and linear in the cell temperature T. I_01 goes
    with T ** 3 * exp(-band_gap / (k * T)), and I_02 with T ** 2.5 * exp(-band_gap / (2 * k * T)).
    The second diode, for recombination in the junction, lowers the efficiency in weak light.

    The effective irradiance, `temp_cell` and `operating_voltage` are as for `PVArray`.

    Source: Eicker, Solar Technologies for Buildings, equations 5.6 to 5.8 and 5.13.

    Limits: those of `PVArray`. A data sheet does not settle this many parameters: with nothing
    more, use a `PVArray`. The ideality factors are 1 and 2, and both resistances are constant.
    """

    cells_in_series = Parameter(integer=True, ge=1, doc="Cells in series in a module")
    photocurrent = Parameter(
        "A", gt=0, usual=(None, 50), doc="I_L at 1000 W/m2 and 25 degC; nearly i_sc"
    )
    diffusion_current = Parameter("A", gt=0, doc="I_01 at 25 degC; some 1e-10 A")
    recombination_current = Parameter("A", ge=0, doc="I_02 at 25 degC; some 1e-6 A")
    series_resistance = Parameter("ohm", ge=0, doc="R_s of a module")
    shunt_resistance = Parameter("ohm", gt=0, doc="R_sh of a module")
    alpha_sc = Parameter(
        "%/K", ge=-0.2, le=0.6, usual=(None, 0.3), doc="Temperature coefficient of I_L"
    )
    band_gap = Parameter("eV", default=1.124, ge=0.5, le=2.5, doc="Of the cells; silicon's")

    def setup(self) -> None:
        super().setup()
        if self.series_resistance >= self.shunt_resistance:
            raise ParameterError(
                "shunt_resistance",
                "it must be far greater than 'series_resistance'. Are the two swapped?",
            )
        if 0 < self.recombination_current < self.diffusion_current:
            raise ParameterError(
                "recombination_current",
                "it must be far greater than 'diffusion_current', or 0. Are the two swapped?",
            )
        circuit = self._standard()
        v_open = two_diode_open_circuit_voltage(circuit)
        if v_open >= self.cells_in_series * self.band_gap:
            raise ParameterError(
                "diffusion_current",
                f"it gives a cell {v_open / self.cells_in_series:.3g} V, which is more than its "
                "band gap allows. Give the current of a whole cell, in A.",
            )
        best = two_diode_max_power_voltage(circuit, v_open)
        self.module_rating = best * two_diode_current(circuit, best, v_open)
        warn_of_small_alpha(self, self.alpha_sc)
        volts = v_open / self.cells_in_series
        fill = self.module_rating / (v_open * self.photocurrent)
        warn_if_unusual_ratio(
            self, "cells_in_series", volts, "V a cell with these currents", (0.3, 2)
        )
        warn_if_unusual_ratio(
            self, "series_resistance", fill, "the fill factor, with the shunt", (0.4, 1)
        )

    def operate(self) -> None:
        light, alpha = self.effective_irradiance, self.alpha_sc / 100
        circuit = translate_two_diode(self._standard(), alpha, self.band_gap, light, self.temp_cell)
        v_open = two_diode_open_circuit_voltage(circuit)
        best = two_diode_max_power_voltage(circuit, v_open)
        power = best * two_diode_current(circuit, best, v_open)
        self.set_curve(v_open, two_diode_current(circuit, 0.0, v_open), power)
        voltage = self.module_voltage(best, v_open)
        current = two_diode_current(circuit, voltage, v_open)
        source, heat = two_diode_power_flows(circuit, voltage, current)
        self.set_point(voltage, current, source, heat)

    def _standard(self) -> TwoDiodeCircuit:
        return TwoDiodeCircuit(
            self.photocurrent,
            self.diffusion_current,
            self.recombination_current,
            self.cells_in_series * BOLTZMANN_EV * (STANDARD_TEMP + KELVIN),
            self.series_resistance,
            1 / self.shunt_resistance,
        )
