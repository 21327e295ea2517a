"""A photovoltaic array known by its rated power."""

from typing import Final

from trnpy import Parameter, ParameterError
from trnpy.physics.pv import pvwatts_dc_power

from ..base.electric_ranges import ARRAY_POWER
from .flat_array import FlatArray

_MIN_GAMMA: Final = 0.05  # %/K; no module has less, so the number was meant in 1/K


class RatedPVArray(FlatArray):
    """A photovoltaic array whose power is proportional to the light and linear in temperature.

        power_dc = rated_power * G / (1000 W/m2) * (1 + gamma_pmp * (temp_cell - 25 degC))
                   * (1 - loss_fraction)

    The effective irradiance G and `temp_cell` are found as for `PVArray`.

    Source: Duffie and Beckman, Solar Engineering of Thermal Processes, equation 23.2.16. It is also
    the DC model of Dobos, PVWatts Version 5 Manual, as cited by pvlib.

    Limits: the limits of `PVArray` apply. There is also no voltage, and no loss of efficiency in
    weak light. `loss_fraction` is 0 unless given, whereas PVWatts assumes system losses of 14 %.
    """

    rated_power = Parameter(
        "W", ge=0, usual=ARRAY_POWER, doc="Power of the whole array at 1000 W/m2 and 25 degC"
    )
    gamma_pmp = Parameter(
        "%/K",
        default=-0.37,
        ge=-1,
        le=0,
        usual=(-0.8, None),
        doc="Temperature coefficient of the power",
    )

    def setup(self) -> None:
        super().setup()
        if 0 < -self.gamma_pmp < _MIN_GAMMA:
            raise ParameterError(
                "gamma_pmp",
                f"{self.gamma_pmp:g} %/K is far less than any module has. "
                f"Did you mean '{100 * self.gamma_pmp:g} %/K'?",
            )

    def evaluate(self) -> None:
        super().evaluate()
        self.rating = self.rated_power
        self.generated = pvwatts_dc_power(
            self.effective_irradiance, self.temp_cell, self.rated_power, self.gamma_pmp / 100
        )
        self.power_dc = self.generated * (1 - self.loss_fraction)
        self.loss_dc = self.generated * self.loss_fraction
