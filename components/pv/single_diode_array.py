"""A photovoltaic array by the single-diode model."""

import math
from pathlib import Path
from typing import Final

from trnpy import File, Parameter, ParameterError
from trnpy.physics.pv import (
    DataSheet,
    SingleDiodeCircuit,
    TemperatureCoefficients,
    fit_single_diode,
    fit_temperature_coefficients,
    implied_beta_voc,
    single_diode_current,
    single_diode_data_sheet,
    single_diode_max_power_point,
    single_diode_open_circuit_voltage,
    single_diode_power_flows,
    translate_by_coefficients,
    translate_single_diode,
)

from ..base.checks import refuse_unused
from ..base.electric_ranges import warn_of_small_alpha
from .cec_database import lookup_cec_product
from .pvsyst_files import PVSYST_SUFFIXES, is_pvsyst_file, read_pan_file
from .string_array import StringArray

_REQUIRED: Final = ("v_oc", "i_sc", "v_mp", "i_mp", "alpha_sc", "beta_voc")
_OPTIONAL: Final = ("gamma_pmp", "cells_in_series")
_MPP_RATIO_RANGES: Final = {
    ("v_mp", "v_oc", "V"): (0.55, 0.93),
    ("i_mp", "i_sc", "A"): (0.55, 0.995),
}
_CELL_VOLTAGE_RANGE: Final = (0.25, 3.0)  # V; from half cells counted singly to triple junctions
_WARNING_MISFIT: Final = 0.02  # relative; a fit that misses a value by more gives a warning
_MAX_MISFIT: Final = 0.15  # relative; a fit that misses a value by more is refused


class PVArray(StringArray):
    """Strings of photovoltaic modules, by the single-diode model.

    Name a `module` of the CEC list or PVsyst's PAN file of one, or give `v_oc`, `i_sc`, `v_mp`,
    `i_mp`, `alpha_sc`, `beta_voc` and, if known, `gamma_pmp` from a data sheet. A PAN file gives
    those same values, and a value in the deck overrides the file's. A module's current I at a
    voltage V is

        I = I_L - I_0 * (exp((V + I * R_s) / a) - 1) - (V + I * R_s) / R_sh

    where I_L and 1 / R_sh are proportional to the effective irradiance, and I_L, I_0 and a follow
    the cell temperature. With `gamma_pmp`, I_0 and a do so in such a way that all three
    temperature coefficients are met. The energy balance is that of this circuit.

    The array is at its maximum power point, unless a direct-coupled load sets `operating_voltage`.
    Above `open_circuit_voltage` an ideal blocking diode keeps current from flowing back.

    The effective irradiance is `poa_global` less reflection and `soiling`. Each part of the light
    is multiplied by the incidence angle modifier 1 - b0 * (1 / cos(angle) - 1). The angle is `aoi`
    for beam and circumsolar light, and an equivalent angle for light from the sky and the ground.
    With G for `poa_global` and w for `wind_speed`, the cells are warmer than the air by

        sapm:    G * exp(a + b * w) + dT * G / (1000 W/m2), with a, b and dT from `mounting`
        faiman:  G / (u0 + u1 * w)
        noct:    (noct - 20 degC) * G / (800 W/m2) * 9.5 / (5.7 + 3.8 * 0.51 * w)
                 * (1 - efficiency / 0.9)

    The CEC list supplies a module's `noct` and `efficiency`, and a PAN file supplies `efficiency`.
    `air_mass_coefficients` correct the effective irradiance for the spectrum. For monocrystalline
    silicon they are [0.935823, 0.054289, -0.008677, 0.000527, -0.000011].

    Sources: Duffie and Beckman, Solar Engineering of Thermal Processes, sections 5.4, 5.12 and
    23.2 to 23.4. As cited by pvlib: King et al., Sandia Photovoltaic Array Performance Model;
    Faiman, Assessing the outdoor operating temperature of photovoltaic modules; Gilman et al.,
    SAM Photovoltaic Model Technical Reference Update.

    Limits: all modules are alike and evenly lit, from the front only; for partial shade, use a
    `ShadedPVArray`. There is no heat capacity, and the load does not change the cell temperature.
    The array stays at its maximum power point while an inverter clips. `loss_fraction` lowers the
    current but not the voltage. Without `gamma_pmp`, a fit tends to lose about a tenth too little
    power with temperature. A listed module has the list's own circuit, whose voltage
    changes with temperature by about a tenth more than its data sheet says: to size strings, give
    the sheet's values. A PAN file's resistances, incidence profile and bifaciality are not used,
    so the power in weak or slanting light differs from PVsyst's.
    """

    module = File(
        default="",
        suffixes=PVSYST_SUFFIXES,
        doc="Path of a PAN file, or name of a module in the CEC list, in which case and "
        "punctuation do not matter",
    )
    v_oc = Parameter(
        "V",
        default=None,
        gt=0,
        usual=(None, 400),
        doc="Open-circuit voltage at 1000 W/m2 and 25 degC",
    )
    i_sc = Parameter(
        "A",
        default=None,
        gt=0,
        usual=(None, 50),
        doc="Short-circuit current at 1000 W/m2 and 25 degC",
    )
    v_mp = Parameter(
        "V", default=None, gt=0, doc="Voltage of the maximum power point at 1000 W/m2 and 25 degC"
    )
    i_mp = Parameter(
        "A", default=None, gt=0, doc="Current of the maximum power point at 1000 W/m2 and 25 degC"
    )
    alpha_sc = Parameter(
        "%/K",
        default=None,
        ge=-0.2,
        le=0.6,
        usual=(None, 0.3),
        doc="Temperature coefficient of the short-circuit current",
    )
    beta_voc = Parameter(
        "%/K",
        default=None,
        ge=-1,
        le=-0.1,
        usual=(-0.7, None),
        doc="Temperature coefficient of the open-circuit voltage",
    )
    gamma_pmp = Parameter(
        "%/K",
        default=None,
        ge=-1,
        le=-0.1,
        usual=(-0.8, None),
        doc="Temperature coefficient of the power; without it, it follows from the other values",
    )
    cells_in_series = Parameter(
        default=None,
        ge=1,
        doc="Number of cells in series in a module; optional, and only used to check v_oc",
    )

    def setup(self) -> None:
        self.v_open_standard = self.voltage_drift = self.ideality_drift = 0.0
        self.is_listed = bool(self.module) and not is_pvsyst_file(self.module)
        read = self._from_pan_file if self.module else self._from_data_sheet
        circuit, self.alpha = self._from_cec_list() if self.is_listed else read()
        self.i_light, self.i_dark, self.v_thermal, self.r_series, self.g_shunt = circuit
        self.module_rating = math.prod(single_diode_max_power_point(circuit))
        super().setup()

    def circuit(self, irradiance: float) -> SingleDiodeCircuit:
        """Return the circuit of a module at `temp_cell` and this effective irradiance."""
        standard = SingleDiodeCircuit(
            self.i_light, self.i_dark, self.v_thermal, self.r_series, self.g_shunt
        )
        if self.v_open_standard:
            coefficients = TemperatureCoefficients(
                self.alpha, self.v_open_standard, self.voltage_drift, self.ideality_drift
            )
            return translate_by_coefficients(standard, coefficients, irradiance, self.temp_cell)
        return translate_single_diode(standard, self.alpha, irradiance, self.temp_cell)

    def operate(self) -> None:
        circuit = self.circuit(self.effective_irradiance)
        v_mp, current = single_diode_max_power_point(circuit)
        v_oc = single_diode_open_circuit_voltage(circuit)
        self.set_curve(v_oc, single_diode_current(circuit, 0.0), v_mp * current)
        voltage = self.module_voltage(v_mp, v_oc)
        if voltage != v_mp:
            current = max(single_diode_current(circuit, voltage), 0.0) if voltage < v_oc else 0.0
        generated, heat = single_diode_power_flows(circuit, voltage, current)
        self.set_point(voltage, current, generated, heat)

    def _from_cec_list(self) -> tuple[SingleDiodeCircuit, float]:
        refuse_unused(self, "with a 'module' from the CEC list", *_REQUIRED, *_OPTIONAL)
        row = lookup_cec_product("modules", self.module, "module")
        photocurrent, saturation, thermal, series, shunt = (
            float(row[column]) for column in ("I_L_ref", "I_o_ref", "a_ref", "R_s", "R_sh_ref")
        )
        if self.noct is None:
            self.noct = float(row["T_NOCT"])
        if self.efficiency is None:
            self.efficiency = float(row["STC"]) / float(row["A_c"]) / 1000
        alpha = float(row["alpha_sc"]) * (1 - float(row["Adjust"]) / 100)
        return SingleDiodeCircuit(photocurrent, saturation, thermal, series, 1 / shunt), alpha

    def _from_pan_file(self) -> tuple[SingleDiodeCircuit, float]:
        values, file = read_pan_file(self.module, "module"), Path(self.module).name
        rating = values.pop("rated_power", None)
        if self.temperature_model != "noct":
            values.pop("efficiency", None)
        for name, value in values.items():
            member = getattr(type(self), name, None)
            if not isinstance(member, Parameter) or self.is_given(name):
                continue
            if not member.admits(value):
                raise ParameterError(
                    "module",
                    f"'{file}' gives {name} = {value:.4g}, but it must be "
                    f"{member.describe_bounds()}. Add the data sheet's '{name}' to the deck.",
                )
            setattr(self, name, round(value) if member.integer else value)
        power = values["v_mp"] * values["i_mp"]
        if rating and abs(power / rating - 1) > _WARNING_MISFIT:
            self.warn(
                f"'{file}' has PNom={rating:g}, but Vmp times Imp is {power:.4g} W, which is used.",
                about="module",
            )
        try:
            return self._from_data_sheet()
        except ParameterError as error:
            if self.is_given(error.name):
                raise
            raise ParameterError("module", f"{error.name} of '{file}': {error.message}") from None

    def _from_data_sheet(self) -> tuple[SingleDiodeCircuit, float]:
        missing = [name for name in _REQUIRED if getattr(self, name) is None]
        # Many PAN files leave out the coefficient of the voltage.
        is_implied = bool(self.module) and missing == ["beta_voc"] and self.gamma_pmp is not None
        if missing and not is_implied:
            names = f"add {', '.join(missing)} from a data sheet."
            if self.module:
                raise ParameterError(missing[0], f"it is missing. To the deck, {names}")
            raise ParameterError(
                "module" if len(missing) == len(_REQUIRED) else missing[0],
                f"name a 'module' of the CEC list or a PAN file, or {names}",
            )
        v_oc, i_sc, v_mp, i_mp, alpha_sc, beta_voc = (getattr(self, name) for name in _REQUIRED)
        gamma = None if self.gamma_pmp is None else self.gamma_pmp / 100
        sheet = DataSheet(v_oc, i_sc, v_mp, i_mp, alpha_sc / 100, (beta_voc or 0) / 100, gamma)
        self._check_proportions(sheet)
        warn_of_small_alpha(self, alpha_sc)
        if is_implied:
            sheet = sheet._replace(beta_voc=implied_beta_voc(sheet))
            self.warn(
                f"the file has no muVocSpec, so beta_voc is taken as {100 * sheet.beta_voc:.3g} "
                "%/K, from the coefficient of the power. To size strings, add the data sheet's.",
                about="module",
            )
        circuit, alpha = fit_single_diode(sheet)
        self._check_fit(sheet, single_diode_data_sheet(circuit, alpha))
        if gamma is None:
            return circuit, alpha
        alpha, self.v_open_standard, self.voltage_drift, self.ideality_drift = (
            fit_temperature_coefficients(sheet, circuit)
        )
        found = self.voltage_drift / v_oc
        if abs(found / sheet.beta_voc - 1) > _WARNING_MISFIT:
            self.warn(
                f"no single-diode circuit has {100 * sheet.beta_voc:.4g} %/K along with gamma_pmp "
                f"= {100 * gamma:g} %/K, so the voltage changes by {100 * found:.4g} %/K. Check "
                "both against the data sheet.",
                about="beta_voc",
            )
        return circuit, alpha

    def _check_proportions(self, sheet: DataSheet) -> None:
        for (name, limit_name, unit), (low, high) in _MPP_RATIO_RANGES.items():
            value, limit = getattr(sheet, name), getattr(sheet, limit_name)
            if not low <= value / limit <= high:
                raise ParameterError(
                    name,
                    f"{value:g} {unit} does not go with {limit_name} = {limit:g} {unit}: a module "
                    f"has {low:g} to {high:g} times {limit_name}. Check both against the data "
                    "sheet.",
                )
        low, high = _CELL_VOLTAGE_RANGE
        if self.cells_in_series and not low <= sheet.v_oc / self.cells_in_series <= high:
            raise ParameterError(
                "cells_in_series",
                f"{self.cells_in_series:g} cells cannot give v_oc = {sheet.v_oc:g} V, since one "
                f"gives {low:g} to {high:g} V. Give the values of a single module.",
            )

    def _check_fit(self, sheet: DataSheet, fitted: DataSheet) -> None:
        coefficient = "beta_voc" if sheet.gamma_pmp is None else "gamma_pmp"
        for name, unit, scale in (("i_sc", "A", 1), (coefficient, "%/K", 100)):
            given, found = (scale * getattr(each, name) for each in (sheet, fitted))
            text = (
                f"no single-diode circuit has {name} = {given:g} {unit} along with the other "
                f"values; the nearest has {found:.4g} {unit}."
            )
            if abs(found / given - 1) > _MAX_MISFIT:
                raise ParameterError(name, f"{text} Check the data sheet, or use a RatedPVArray.")
            if abs(found / given - 1) > _WARNING_MISFIT:
                self.warn(f"{text} It is used, and it has the rated maximum power point.")
