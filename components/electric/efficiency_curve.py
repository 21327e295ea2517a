"""The losses of an inverter that is known by its efficiency."""

import numpy as np

from trnpy import Component, Parameter, ParameterError
from trnpy.arrays import Floats
from trnpy.physics.electrical import inverter_loss_table

from ..base.checks import refuse_unused


class EfficiencyCurve(Component, register=False):
    """The base class of inverters, with tables of DC power, AC power and loss up to the rating."""

    efficiency = Parameter(
        size="*",
        default=None,
        gt=0,
        le=1,
        usual=(0.3, None),
        doc="AC power divided by DC power, with one value for each of `loads`",
    )
    loads = Parameter(
        size="*",
        default=None,
        gt=0,
        le=1,
        doc="Fractions of rated_power at which the efficiency is given, rising to 1",
    )
    loss_coefficients = Parameter(
        size="*",
        default=None,
        ge=0,
        le=1,
        usual=(None, 0.3),
        doc="Constant, linear and quadratic coefficients of the loss, as an alternative to "
        "`efficiency`",
    )

    def make_tables(self, rating: float) -> None:
        """Build the tables in `setup`, for a rated AC power in W."""
        output, loss = inverter_loss_table(*self._efficiency_points())
        self.ac_table, self.loss_table = rating * output, rating * loss
        self.dc_table = self.ac_table + self.loss_table
        if np.any(np.diff(self.dc_table) <= 0):
            raise ParameterError(
                "efficiency",
                f"with {self.efficiency.tolist()} more AC power would take less DC power. "
                "Check the values and their order.",
            )
        self.dc_start, self.dc_full = float(self.dc_table[0]), float(self.dc_table[-1])

    def _efficiency_points(self) -> tuple[Floats, Floats]:
        """Return the loads, and the efficiency at each."""
        if self.is_given("loss_coefficients"):
            refuse_unused(self, "beside 'loss_coefficients'", "efficiency", "loads")
            if self.loss_coefficients.size != 3:
                raise ParameterError("loss_coefficients", "give three, such as [0.01, 0.02, 0.03].")
            load = np.array([0.1, 0.5, 1.0])
            return load, load / (load + np.polyval(self.loss_coefficients[::-1], load))
        if not self.efficiency.size:
            raise ParameterError(
                "efficiency", "this is required with 'rated_power'. Add one such as [0.96]."
            )
        load = self.loads if self.loads.size else np.ones(1)
        if load.size != self.efficiency.size:
            raise ParameterError(
                "loads",
                f"there are {self.loads.size} loads for {self.efficiency.size} efficiencies. "
                "Give a load for each, such as [0.1, 0.5, 1].",
            )
        if np.any(np.diff(load) <= 0) or load[-1] != 1:
            raise ParameterError("loads", f"{load.tolist()} must rise, and end at 1 (the rating).")
        return load, self.efficiency
