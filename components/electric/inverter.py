"""An inverter that feeds a grid."""

import math
from typing import Final

import numpy as np

from trnpy import Alert, File, Input, Output, Parameter, ParameterError
from trnpy.numerics import interpolate, interpolate_2d
from trnpy.physics.electrical import (
    SandiaInverter,
    inverter_curve_tables,
    sandia_ac_power,
    sandia_at_voltage,
    sandia_loss,
)

from ..base.checks import refuse_unused
from ..base.electric_ranges import DC_VOLTAGE, MACHINE_POWER
from ..base.usual_ranges import warn_if_unusual_ratio
from ..pv.cec_database import lookup_cec_product
from ..pv.pvsyst_files import PVSYST_SUFFIXES, is_pvsyst_file, read_ond_file
from .efficiency_curve import EfficiencyCurve

_CURVE_PARAMETERS: Final = (
    "rated_power",
    "efficiency",
    "loads",
    "loss_coefficients",
    "night_power",
)


class Inverter(EfficiencyCurve):
    """Inverters that turn DC into AC power, clip it at their rating and draw power at night.

    Name a `model` of the CEC list or PVsyst's OND file of one, or give `rated_power` and
    `efficiency`. A listed inverter follows the Sandia model,

        P_ac = (P_rated / (A - B) - C * (A - B)) * (P_dc - B) + C * (P_dc - B) ** 2

    where A (the DC power at the rating), B (that at the start) and C are linear in `voltage_dc`.
    An efficiency curve is met at each of its points. Between and below them it is shaped by

        loss = own + linear * P_ac + ohmic * P_ac ** 2

    fitted to the points; a single `efficiency` holds at every load. `loss_coefficients` gives the
    three terms of that law directly, with the powers as fractions of `rated_power`. An
    inverter is off until the DC power covers its own consumption, and `power_ac` is then negative
    by its night use.

    An OND file gives the rating (its nominal AC power), the night use, the voltage window, and one
    curve or three at different voltages. Points and curves are joined by straight lines, and
    without `voltage_dc` the middle curve holds. A `rated_power` or `night_power` in the deck
    overrides the file's.

    Sources: King, Gonzalez, Galbraith and Boyson, Performance Model for Grid-Connected
    Photovoltaic Inverters, as cited by pvlib; Eicker, Solar Technologies for Buildings, 5.10.2.

    Limits: there is no derating with temperature, no limit on the current and no reactive power.
    Outside its voltage window a `model` warns, and runs on as at the window's edge. An
    `efficiency` takes no account of the voltage.
    """

    model = File(
        default="",
        suffixes=PVSYST_SUFFIXES,
        doc="Path of an OND file, or name of an inverter in the CEC list, in which case and "
        "punctuation do not matter",
    )
    count = Parameter(
        integer=True, default=1, ge=1, doc="Number of inverters, which share the power equally"
    )
    rated_power = Parameter(
        "W", default=None, gt=0, usual=MACHINE_POWER, doc="Largest AC power of one inverter"
    )
    night_power = Parameter("W", default=0.0, ge=0, doc="AC power that one inverter draws when off")

    power_dc = Input("W", ge=0, energy="in", doc="DC power available to all the inverters")
    voltage_dc = Input(
        "V",
        default=None,
        ge=0,
        usual=DC_VOLTAGE,
        doc="DC voltage; without it, a `model` runs at its nominal voltage",
    )

    power_ac = Output("W", energy="out", doc="AC power to the grid; negative at night")
    rating = Output("W", doc="Largest AC power of all the inverters")
    loss = Output("W", energy="out", doc="Heat from conversion and night use")
    clipped = Output("W", energy="out", doc="DC power that is not taken, because of the rating")
    undersized = Alert(
        "the DC power on offer reaches {value} times the rating, but is usually {usual}. Check "
        "'count', and the units of both",
        usual=(None, 4),
    )
    outside_window = Alert(
        "the DC voltage is outside the inverter's tracking window, where a real one delivers less "
        "or nothing. Change the number of modules in series"
    )

    def setup(self) -> None:
        self._is_from_file = is_pvsyst_file(self.model)
        self.listed = bool(self.model) and not self._is_from_file
        # Compiled code needs the attributes of all the models, whichever is in use.
        self.dc_table = self.ac_table = self.loss_table = np.zeros(2)
        self.curvature = self.c1 = self.c2 = self.c3 = 0.0
        self.v_nominal, self.v_low, self.v_high = 0.0, -math.inf, math.inf
        self.voltages = self._dc_start_powers = self._dc_rated_powers = self._fractions = np.zeros(
            2
        )
        if self.listed:
            self._from_cec_list()
        elif self._is_from_file:
            self._from_ond_file()
        else:
            self._from_curve()
        if self.is_given("night_power"):
            percent = 100 * self.night / self.ac_full
            warn_if_unusual_ratio(self, "night_power", percent, "% of the rating", (0, 10))

    def evaluate(self) -> None:
        offered = self.power_dc / self.count
        voltage = self._voltage()
        start = self.dc_start
        if self._is_from_file:
            start = interpolate(voltage, self.voltages, self._dc_start_powers)
        running = offered >= start and offered > 0
        if not running:
            taken, output, loss = offered, -self.night, offered + self.night
        elif self._is_from_file:
            full = interpolate(voltage, self.voltages, self._dc_rated_powers)
            taken = min(offered, full)
            fraction = (taken - start) / (full - start)
            output = interpolate_2d(
                voltage, fraction, self.voltages, self._fractions, self.ac_table
            )
            loss = interpolate_2d(
                voltage, fraction, self.voltages, self._fractions, self.loss_table
            )
        elif self.listed:
            nominal = SandiaInverter(self.ac_full, self.dc_full, self.dc_start, self.curvature)
            excess = min(max(voltage, self.v_low), self.v_high) - self.v_nominal
            inverter = sandia_at_voltage(nominal, excess, self.c1, self.c2, self.c3)
            taken = min(offered, inverter.full)
            output, loss = sandia_ac_power(inverter, taken), sandia_loss(inverter, taken)
        else:
            taken = min(offered, self.dc_full)
            output = interpolate(taken, self.dc_table, self.ac_table)
            loss = interpolate(taken, self.dc_table, self.loss_table)
        self.rating = self.count * self.ac_full
        self.undersized = offered / self.ac_full
        self.power_ac = self.count * output
        self.loss = self.count * loss
        self.clipped = self.count * (offered - taken)
        self.outside_window = running and not self.v_low <= voltage <= self.v_high

    def _voltage(self) -> float:
        voltage = self.voltage_dc
        if voltage is None:
            return self.v_nominal
        return voltage + 0.0  # the sum makes numba see a plain number

    def _from_cec_list(self) -> None:
        refuse_unused(self, "with a 'model' from the CEC list", *_CURVE_PARAMETERS)
        row = lookup_cec_product("inverters", self.model, "model")
        # Rated AC power, the DC power that gives it, and the DC power at which it starts.
        self.ac_full, self.dc_full, self.dc_start = (float(row[c]) for c in ("Paco", "Pdco", "Pso"))
        self.curvature, self.c1, self.c2, self.c3 = (float(row[f"C{n}"]) for n in range(4))
        self.v_nominal, self.v_low, self.v_high = (
            float(row[column]) for column in ("Vdco", "Mppt_low", "Mppt_high")
        )
        self.night = float(row["Pnt"])  # power drawn at night

    def _from_ond_file(self) -> None:
        refuse_unused(self, "with an OND file", "efficiency", "loads", "loss_coefficients")
        file = read_ond_file(self.model, "model")
        if file.is_flat:
            dc, ac = file.curves[0][-1]
            self.warn(
                f"the file has no curve, so {100 * ac / dc:.4g} % is taken at every load.",
                about="model",
            )
        self.ac_full = self.rated_power or file.rating
        self.night = self.night_power if self.is_given("night_power") else file.night_power
        self.v_low, self.v_high = file.window
        voltages, curves = file.voltages, file.curves
        self.v_nominal = voltages[len(voltages) // 2]
        if len(curves) == 1:  # it holds at any voltage
            voltages, curves, self.v_nominal = [0.0, 1.0], curves * 2, self.v_low
        self.voltages = np.array(voltages)
        self._fractions, dc, ac = inverter_curve_tables(curves, self.ac_full)
        self._dc_start_powers, self._dc_rated_powers = dc[:, 0].copy(), dc[:, -1].copy()
        self.ac_table, self.loss_table = ac.flatten(), (dc - ac).flatten()
        self.dc_start = float(self._dc_start_powers.min())
        self.dc_full = float(self._dc_rated_powers.max())

    def _from_curve(self) -> None:
        if self.rated_power is None:
            raise ParameterError(
                "rated_power",
                "name a 'model' of the CEC list or an OND file, or give 'rated_power' and "
                "'efficiency'.",
            )
        self.make_tables(self.rated_power)
        self.ac_full, self.night = self.rated_power, self.night_power
