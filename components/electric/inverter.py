"""An inverter that feeds a grid."""

import math
from typing import Final

import numpy as np

from trnpy import Alert, File, Input, Output, Parameter, ParameterError
from trnpy.numerics.tables import between_curves, between_rows, look_up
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

_CURVE: Final = ("rated_power", "efficiency", "loads", "loss_coefficients", "night_power")


class Inverter(EfficiencyCurve):
    """Inverters that turn DC into AC power, clip it at their rating and draw power at night.

    Name a `model` of the CEC list or PVsyst's OND file of one, or give `rated_power` and
    `efficiency`. A listed inverter follows the Sandia model,

        P_ac = (P_rated / (A - B) - C * (A - B)) * (P_dc - B) + C * (P_dc - B) ** 2

    where A (the DC power at the rating), B (that at the start) and C are linear in `voltage_dc`.
    An efficiency curve is met at each of its points. Between and below them it is shaped by

        loss = own + linear * P_ac + ohmic * P_ac ** 2

    fitted to the points; a single `efficiency` holds at every load. `loss_coefficients` gives the
    three terms of that law directly, with the powers as shares of `rated_power`. Until the DC
    power covers its own consumption an inverter is off, and `power_ac` is its night use, below 0.

    An OND file gives the rating (its nominal AC power), the night use, the voltage window, and one
    curve or three at different voltages. Points and curves are joined by straight lines, and
    without `voltage_dc` the middle curve holds. A `rated_power` or `night_power` in the deck wins.

    Sources: King, Gonzalez, Galbraith and Boyson, Performance Model for Grid-Connected
    Photovoltaic Inverters, as cited by pvlib; Eicker, Solar Technologies for Buildings, 5.10.2.

    Limits: there is no derating with temperature, no limit on the current and no reactive power.
    Outside its voltage window a `model` warns, and runs on as at the window's edge. An
    `efficiency` takes no account of the voltage.
    """

    model = File(
        default="",
        suffixes=PVSYST_SUFFIXES,
        doc="An OND file, or a name in the CEC list, whose case and punctuation do not matter",
    )
    count = Parameter(integer=True, default=1, ge=1, doc="Inverters that share the power equally")
    rated_power = Parameter(
        "W", default=None, gt=0, usual=MACHINE_POWER, doc="Greatest AC power of one inverter"
    )
    night_power = Parameter("W", default=0.0, ge=0, doc="AC power that one inverter draws when off")

    power_dc = Input("W", ge=0, energy="in", doc="DC power on offer to all the inverters")
    voltage_dc = Input(
        "V",
        default=None,
        ge=0,
        usual=DC_VOLTAGE,
        doc="DC voltage; without it a `model` runs at its nominal one",
    )

    power_ac = Output("W", energy="out", doc="Power to the grid; negative at night")
    rating = Output("W", doc="Greatest AC power of all the inverters")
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
        self.from_file = is_pvsyst_file(self.model)
        self.listed = bool(self.model) and not self.from_file
        # Compiled code needs the attributes of all the models, whichever is in use.
        self.dc_table = self.ac_table = self.loss_table = np.zeros(2)
        self.curvature = self.c1 = self.c2 = self.c3 = 0.0
        self.v_nominal, self.v_low, self.v_high = 0.0, -math.inf, math.inf
        self.voltages = self.places = self.starts = self.fulls = self.shares = np.zeros(2)
        if self.listed:
            self._from_list()
        elif self.from_file:
            self._from_file()
        else:
            self._from_curve()
        if self.is_given("night_power"):
            percent = 100 * self.night / self.ac_full
            warn_if_unusual_ratio(self, "night_power", percent, "% of the rating", (0, 10))

    def evaluate(self) -> None:
        offered = self.power_dc / self.count
        voltage = self._voltage()
        start, curve = self.dc_start, 0.0
        if self.from_file:
            within = min(max(voltage, self.voltages[0]), self.voltages[-1])
            curve = look_up(within, self.voltages, self.places)
            start = between_rows(curve, self.starts)
        running = offered >= start and offered > 0
        if not running:
            taken, output, loss = offered, -self.night, offered + self.night
        elif self.from_file:
            full = between_rows(curve, self.fulls)
            taken = min(offered, full)
            share = (taken - start) / (full - start)
            output = between_curves(curve, share, self.shares, self.ac_table)
            loss = between_curves(curve, share, self.shares, self.loss_table)
        elif self.listed:
            nominal = SandiaInverter(self.ac_full, self.dc_full, self.dc_start, self.curvature)
            excess = min(max(voltage, self.v_low), self.v_high) - self.v_nominal
            unit = sandia_at_voltage(nominal, excess, self.c1, self.c2, self.c3)
            taken = min(offered, unit.full)
            output, loss = sandia_ac_power(unit, taken), sandia_loss(unit, taken)
        else:
            taken = min(offered, self.dc_full)
            output = look_up(taken, self.dc_table, self.ac_table)
            loss = look_up(taken, self.dc_table, self.loss_table)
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

    def _from_list(self) -> None:
        refuse_unused(self, "with a 'model' from the CEC list", *_CURVE)
        row = lookup_cec_product("inverters", self.model, "model")
        self.ac_full, self.dc_full, self.dc_start = (float(row[c]) for c in ("Paco", "Pdco", "Pso"))
        self.curvature, self.c1, self.c2, self.c3 = (float(row[f"C{n}"]) for n in range(4))
        self.v_nominal, self.v_low, self.v_high = (
            float(row[column]) for column in ("Vdco", "Mppt_low", "Mppt_high")
        )
        self.night = float(row["Pnt"])

    def _from_file(self) -> None:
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
        self.voltages, self.places = np.array(voltages), np.arange(float(len(curves)))
        self.shares, dc, ac = inverter_curve_tables(curves, self.ac_full)
        self.starts, self.fulls = dc[:, 0].copy(), dc[:, -1].copy()
        self.ac_table, self.loss_table = ac.flatten(), (dc - ac).flatten()
        self.dc_start, self.dc_full = float(self.starts.min()), float(self.fulls.max())

    def _from_curve(self) -> None:
        if self.rated_power is None:
            raise ParameterError(
                "rated_power",
                "name a 'model' of the CEC list or an OND file, or give 'rated_power' and "
                "'efficiency'.",
            )
        self.make_tables(self.rated_power)
        self.ac_full, self.night = self.rated_power, self.night_power
