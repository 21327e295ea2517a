"""The electric output of modules whose cell temperature comes from a heat balance."""

from trnpy import Alert, Component, Input, Output, Parameter
from trnpy.physics.pv import STANDARD_IRRADIANCE, STANDARD_TEMP

from ..base.electric_ranges import ARRAY_POWER, LOSS_FRACTION


class CooledCells(Component, register=False):
    """The base class of cells whose power is proportional to the light and linear in temperature.

    The heat balances are solved in closed form, so this line is not cut off at zero power.
    """

    rated_power = Parameter(
        "W", ge=0, usual=ARRAY_POWER, doc="Power of all the modules at 1000 W/m2 and 25 degC"
    )
    gamma_pmp = Parameter(
        "%/K", default=-0.37, ge=-1, le=-0.1, doc="Temperature coefficient of the power"
    )
    loss_fraction = Parameter(
        default=0.0,
        ge=0,
        lt=1,
        usual=LOSS_FRACTION,
        doc="Fraction of the power lost to wiring, mismatch and ageing",
    )
    control = Input(
        default=1.0,
        ge=0,
        le=1,
        doc="Fraction of the maximum power that is drawn; the rest becomes heat",
    )

    power_dc = Output("W", energy="out", doc="DC power delivered, after loss_fraction")
    loss_dc = Output("W", energy="out", doc="Power lost to loss_fraction")
    temp_cell = Output("degC", doc="Mean temperature of the cells")
    overheated = Alert(
        "the cells are so hot that 'gamma_pmp' leaves them less than no power. Check it and the "
        "coefficients of heat loss"
    )

    def drawn_share(self) -> float:
        """Return `control`, limited to the range from 0 to 1."""
        return min(max(self.control, 0.0), 1.0)

    def greatest_power(self, light: float, temp_cell: float) -> float:
        """Return the maximum power of all the modules, in W (Duffie and Beckman, 23.2.16)."""
        standard_power = self.rated_power * light / STANDARD_IRRADIANCE
        return standard_power + self.power_slope(light) * (temp_cell - STANDARD_TEMP)

    def power_slope(self, light: float) -> float:
        """Return the change of the maximum power with the cell temperature, in W/K."""
        return self.rated_power * light / STANDARD_IRRADIANCE * self.gamma_pmp / 100.0

    def generate(self, light: float, temp_cell: float) -> None:
        """Set the electric outputs for an irradiance and a cell temperature."""
        power = self.drawn_share() * self.greatest_power(light, temp_cell)
        self.temp_cell = temp_cell
        self.power_dc = power * (1.0 - self.loss_fraction)
        self.loss_dc = power * self.loss_fraction
        self.overheated = power < 0.0
