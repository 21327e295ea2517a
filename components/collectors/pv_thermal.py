"""Liquid-cooled PV modules (PVT collectors), described by their test reports."""

from typing import Final

from trnpy import Choice, Output, Parameter, ParameterError
from trnpy.physics.collectors import (
    GainCurve,
    PVTCells,
    fluid_profile,
    gain_curve_at_load,
    mean_heat_loss,
)
from trnpy.physics.pv import STANDARD_IRRADIANCE, STANDARD_TEMP

from ..base.checks import refuse_unused, require_one_of
from ..base.streams import pass_through
from ..base.usual_ranges import WIND_FACTOR
from ..pv.cooled_cells import CooledCells
from .unglazed import UnglazedCollector

_MAX_IRRADIANCE: Final = 2500.0  # W/m2, the upper bound of poa_global


class PVThermalCollector(UnglazedCollector, CooledCells):
    """A field of liquid-cooled PV modules, bare or glazed, from an ISO 9806 data sheet.

    With the electric load of its thermal test, a square metre gains the heat `q` of an
    UnglazedCollector, less `a2 dT^2`. The data sheet of a glazed collector has only `eta0`, `a1`
    and `a2`. With G for the irradiance times the incidence angle modifier,

        temp_cell = T_fluid + q / u_cell
        power = control * rated_power * G / (1000 W/m2) * (1 + gamma_pmp * (temp_cell - 25 degC))

    Each watt of electricity beyond that of the test lowers `q` by F' watts, and each watt less
    raises it by as much. The fluid follows this curve along the absorber. Without flow, the cells
    and the outlet are at the stagnation temperature.

    Give `u_cell` or `tau_alpha`. In still air, `F' = 1 - a1 / u_cell = eta0 / (tau_alpha - e)`,
    where e is the electric efficiency in the test. `absorbed` and `loss` refer to the cells, so
    they are larger than the data sheet's terms by about 1 / F'.

    Source: ISO 9806, Solar Thermal Collectors, Test Methods; Duffie, Beckman and Blair, Solar
    Engineering of Thermal Processes, Photovoltaics and Wind, sections 6.5, 6.6, 23.2 and 23.3;
    Florschuetz, Extension of the Hottel-Whillier Model to the Analysis of Combined
    Photovoltaic/Thermal Flat Plate Collectors. The values of `tau_alpha` are Laemmle's, as cited
    by the IDEAS library.

    Limits: there is no heat capacity, dew or frost. F' changes with neither wind nor flow. Heat and
    power share one incidence angle modifier. Cells at different temperatures lose nothing by
    mismatch, and none loses efficiency in weak light. The fluid neither boils nor freezes.
    """

    test_mode = Choice(
        "mpp",
        "open_circuit",
        doc="Operation of the cells in the thermal test; most data sheets say 'mpp'",
    )
    a2 = Parameter(
        "W/m2/K2", default=0.0, ge=0, usual=(None, 0.5), doc="Second-order loss coefficient"
    )
    a3 = Parameter(
        "J/m3/K",
        default=0.0,
        ge=0,
        usual=(None, 30),
        doc="Wind dependence of the loss coefficient `a1`",
    )
    a4 = Parameter(default=0.0, ge=0, le=2, doc="Coefficient of the long-wave irradiance")
    wind_basis = Choice(
        "absolute",
        "reduced",
        default="absolute",
        doc="Wind speed u of the data sheet: absolute, or since 2017 reduced by 3 m/s. Required "
        "with a3, a6 or a7",
    )
    wind_factor = Parameter(
        default=0.0,
        ge=0,
        usual=WIND_FACTOR,
        doc="Ratio of the wind at the modules to `wind_speed`, about 0.3 to 0.5. Required with "
        "a3, a6 or a7",
    )
    u_cell = Parameter(
        "W/m2/K", default=None, gt=0, usual=(5, None), doc="Conductance from the cells to the fluid"
    )
    tau_alpha = Parameter(
        default=None,
        gt=0,
        le=1,
        doc="Absorbed fraction of the light on `area`, in place of `u_cell`: about 0.9 if bare, "
        "and 0.84 of the aperture if glazed",
    )

    absorbed = Output("W", energy="in", doc="Sunlight that the cells turn into heat and power")

    def setup(self) -> None:
        super().setup()
        self._check_wind()
        require_one_of(self, "u_cell", "tau_alpha")
        # The fraction of the maximum power that was drawn in the test.
        self.drawn_in_test = 1.0 if self.test_mode == "mpp" else 0.0
        self._find_coupling()

    def _check_wind(self) -> None:
        names = ("wind_basis", "wind_factor")
        if not (self.a3 or self.a6 or self.a7):
            refuse_unused(self, "without 'a3', 'a6' or 'a7'", *names)
            return
        for name in names:
            if not self.is_given(name):
                raise ParameterError(name, "it is required with 'a3', 'a6' or 'a7'.")

    def _find_coupling(self) -> None:
        """Derive F' and the cell-to-fluid conductance from the data sheet, in still air."""
        eta0, a1 = self.eta0 + self.a6 * self.reduction, self.a1 - self.a3 * self.reduction
        efficiency = self.rated_power / (STANDARD_IRRADIANCE * self.area)
        in_test = self.drawn_in_test * efficiency
        if eta0 + in_test >= 1.0 or efficiency > 0.5:
            raise ParameterError(
                "rated_power",
                f"{self.rated_power:g} W from {self.area:g} m2 is {efficiency:.0%} of the light, "
                f"beside {eta0:.0%} as heat. Give both for the whole field.",
            )
        if self.u_cell is not None:
            # The efficiency factor as tested, which includes the masked loss.
            self.conductance, self.sheet_factor = self.u_cell, 1.0 - a1 / self.u_cell
            if self.sheet_factor < (min_factor := eta0 / (1.0 - in_test)):
                raise ParameterError(
                    "u_cell",
                    f"with {self.u_cell:g} W/m2/K, 'eta0' would take more light than there is. "
                    f"This sheet needs at least {a1 / (1.0 - min_factor):.3g}.",
                )
        elif self.tau_alpha is not None:
            if self.tau_alpha <= eta0 + in_test:
                raise ParameterError(
                    "tau_alpha",
                    f"it must be above the {eta0 + in_test:.3g} of the light that left as heat and "
                    "power in the test. Check it and 'test_mode'.",
                )
            self.sheet_factor = eta0 / (self.tau_alpha - in_test)
            self.conductance = a1 / (1.0 - self.sheet_factor)
        # Warm cells make less power and so more heat, which masks this much loss in the test.
        self.u_hidden = -self.drawn_in_test * self.power_slope(STANDARD_IRRADIANCE) / self.area
        self.factor = 1.0 / (1.0 / self.sheet_factor + self.u_hidden / self.conductance)
        runaway = -self.factor * self.power_slope(_MAX_IRRADIANCE) / self.area
        if runaway >= (self.conductance if self.drawn_in_test else a1):
            raise ParameterError(
                "a1",
                f"with only {a1:g} W/m2/K, bright sun would heat the cells without end as their "
                "power falls. Check it and 'gamma_pmp'.",
            )

    def evaluate(self) -> None:
        super().evaluate()  # for `absorbed` and `loss_sky`; the other outputs are set below
        area, air, inlet, factor = self.area, self.temp_air, self.inlet, self.factor
        wind = self.wind_factor * max(self.wind_speed, 0.0) - self.reduction
        tested = GainCurve(
            (self.absorbed - self.loss_sky) / area, self.a1 + self.a3 * wind, self.a2
        )
        irradiance = self.effective_irradiance()
        slope = self.power_slope(irradiance) / area
        cells = PVTCells(
            self.greatest_power(irradiance, air) / area, slope, self.conductance, factor
        )
        curve = gain_curve_at_load(tested, cells, self.drawn_in_test, self.drawn_share())
        profile = fluid_profile(curve, inlet.temp - air, inlet.flow * inlet.cp / area)

        pass_through(inlet, self.outlet, air + profile.outlet)
        self.gain = inlet.flow * inlet.cp * (self.outlet.temp - inlet.temp)
        self.temp_stagnation = air + profile.stagnation
        above_fluid = (curve.source - mean_heat_loss(curve, profile)) / self.conductance
        self.generate(irradiance, air + profile.mean + above_fluid)

        # Convert the data sheet's terms, which hold for the fluid, to the balance of the cells.
        tested_loss = mean_heat_loss(tested, profile)
        above_in_test = (tested.source - tested_loss) / self.conductance
        masked = self.drawn_in_test * slope * (STANDARD_TEMP - air - profile.mean - above_in_test)
        masked -= self.u_hidden * above_in_test
        u_loss = self.conductance * (1.0 - factor) / factor
        self.loss = area * (tested_loss / self.sheet_factor + u_loss * above_fluid + masked)
        self.loss_sky /= self.sheet_factor
        as_power = self.drawn_in_test * self.greatest_power(irradiance, STANDARD_TEMP)
        self.absorbed = self.absorbed / self.sheet_factor + as_power
