"""What modules share whose cell temperature comes from a heat balance."""

from trnpy import Alert, Component, Input, Output, Parameter
from trnpy.physics.pv import STANDARD_IRRADIANCE, STANDARD_TEMP

from ..base.electric_ranges import ARRAY_POWER, LOSS_FRACTION


class CooledCells(Component, register=False):
    """Cells whose power is proportional to the light and linear in their temperature.

    The heat balances are solved in closed form, so they need that line without a kink at 0.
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
        doc="Share of the power lost to wiring, mismatch and ageing",
    )
    control = Input(
        default=1.0, ge=0, le=1, doc="Share of the greatest power that is drawn; the rest is heat"
    )

    power_dc = Output("W", energy="out", doc="Power delivered, after loss_fraction")
    loss_dc = Output("W", energy="out", doc="Power lost to loss_fraction")
    temp_cell = Output("degC", doc="Mean temperature of the cells")
    overheated = Alert(
        "the cells are so hot that 'gamma_pmp' leaves them less than no power. Check it and the "
        "coefficients of heat loss"
    )

    def drawn_share(self) -> float:
        """`control`, within its bounds."""
        return min(max(self.control, 0.0), 1.0)

    def greatest_power(self, light: float, temp_cell: float) -> float:
        """Of all the modules, in W. Duffie and Beckman, equation 23.2.16."""
        at_standard = self.rated_power * light / STANDARD_IRRADIANCE
        return at_standard + self.power_slope(light) * (temp_cell - STANDARD_TEMP)

    def power_slope(self, light: float) -> float:
        """Its change with the temperature of the cells, in W/K."""
        return self.rated_power * light / STANDARD_IRRADIANCE * self.gamma_pmp / 100.0

    def generate(self, light: float, temp_cell: float) -> None:
        """Set the outputs."""
        power = self.drawn_share() * self.greatest_power(light, temp_cell)
        self.temp_cell = temp_cell
        self.power_dc = power * (1.0 - self.loss_fraction)
        self.loss_dc = power * self.loss_fraction
        self.overheated = power < 0.0
