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

    I_L is proportional to the effective irradiance and linear in the cell temperature T. I_01 is
    proportional to T ** 3 * exp(-band_gap / (k * T)), and I_02 to
    T ** 2.5 * exp(-band_gap / (2 * k * T)). The second diode stands for recombination in the
    junction, and lowers the efficiency in weak light.

    The effective irradiance, `temp_cell` and `operating_voltage` are as for `PVArray`.

    Source: Eicker, Solar Technologies for Buildings, equations 5.6 to 5.8 and 5.13.

    Limits: the limits of `PVArray` apply. A data sheet does not determine this many parameters, so
    use a `PVArray` if you have only that. The ideality factors are 1 and 2, and both resistances
    are constant.
    """

    cells_in_series = Parameter(integer=True, ge=1, doc="Number of cells in series in a module")
    photocurrent = Parameter(
        "A",
        gt=0,
        usual=(None, 50),
        doc="Photocurrent I_L at 1000 W/m2 and 25 degC, which is nearly the short-circuit current",
    )
    diffusion_current = Parameter(
        "A",
        gt=0,
        doc="Saturation current I_01 of the first diode at 25 degC, typically about 1e-10 A",
    )
    recombination_current = Parameter(
        "A",
        ge=0,
        doc="Saturation current I_02 of the second diode at 25 degC, typically about 1e-6 A",
    )
    series_resistance = Parameter("ohm", ge=0, doc="Series resistance R_s of a module")
    shunt_resistance = Parameter("ohm", gt=0, doc="Shunt resistance R_sh of a module")
    alpha_sc = Parameter(
        "%/K", ge=-0.2, le=0.6, usual=(None, 0.3), doc="Temperature coefficient of the photocurrent"
    )
    band_gap = Parameter(
        "eV", default=1.124, ge=0.5, le=2.5, doc="Band gap of the cells; by default that of silicon"
    )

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
        circuit = self._standard_circuit()
        v_oc = two_diode_open_circuit_voltage(circuit)
        if v_oc >= self.cells_in_series * self.band_gap:
            raise ParameterError(
                "diffusion_current",
                f"it gives a cell {v_oc / self.cells_in_series:.3g} V, which is more than its "
                "band gap allows. Give the current of a whole cell, in A.",
            )
        v_mp = two_diode_max_power_voltage(circuit, v_oc)
        self.module_rating = v_mp * two_diode_current(circuit, v_mp, v_oc)
        warn_of_small_alpha(self, self.alpha_sc)
        cell_voltage = v_oc / self.cells_in_series
        fill_factor = self.module_rating / (v_oc * self.photocurrent)
        warn_if_unusual_ratio(
            self, "cells_in_series", cell_voltage, "V a cell with these currents", (0.3, 2)
        )
        warn_if_unusual_ratio(
            self, "series_resistance", fill_factor, "the fill factor, with the shunt", (0.4, 1)
        )

    def operate(self) -> None:
        light, alpha = self.effective_irradiance, self.alpha_sc / 100
        circuit = translate_two_diode(
            self._standard_circuit(), alpha, self.band_gap, light, self.temp_cell
        )
        v_oc = two_diode_open_circuit_voltage(circuit)
        v_mp = two_diode_max_power_voltage(circuit, v_oc)
        power = v_mp * two_diode_current(circuit, v_mp, v_oc)
        self.set_curve(v_oc, two_diode_current(circuit, 0.0, v_oc), power)
        voltage = self.module_voltage(v_mp, v_oc)
        current = two_diode_current(circuit, voltage, v_oc)
        generated, heat = two_diode_power_flows(circuit, voltage, current)
        self.set_point(voltage, current, generated, heat)

    def _standard_circuit(self) -> TwoDiodeCircuit:
        return TwoDiodeCircuit(
            self.photocurrent,
            self.diffusion_current,
            self.recombination_current,
            self.cells_in_series * BOLTZMANN_EV * (STANDARD_TEMP + KELVIN),
            self.series_resistance,
            1 / self.shunt_resistance,
        )
