"""Performance tables and capacity control, which heat pumps and chillers share."""

import math
from typing import Final

import numpy as np

from trnpy import Alert, Component, ParameterError
from trnpy.arrays import Floats
from trnpy.numerics import find_root
from trnpy.physics.constants import KELVIN

from ..base.checks import require_rising

_ROUNDING: Final = 1e-6  # K
_TOLERANCE: Final = 1e-12  # relative to the heat; finer than that of the solver's algebraic loops
_MAX_CARNOT_FRACTION: Final = 0.85  # only a wide glide of the sink takes a machine near this
_USUAL_COP: Final = (0.3, 40.0)


def check_performance_table(
    machine: Component, column_name: str, row_name: str, *tables: str
) -> None:
    """Check, in `setup`, two rising lists of temperatures and tables with a value for each pair."""
    for name in (column_name, row_name):
        require_rising(machine, name)
    rows, columns = len(getattr(machine, row_name)), len(getattr(machine, column_name))
    for name in tables:
        if (count := len(getattr(machine, name))) != rows * columns:
            raise ParameterError(
                name,
                f"it has {count} values, but needs {rows * columns}: for each of the {rows} "
                f"'{row_name}' in turn, one at each of the {columns} '{column_name}'.",
            )


def check_cop(
    machine: Component, table: str, power: Floats, cold_temps: Floats, warm_temps: Floats
) -> None:
    """Refuse a COP above the Carnot COP, and warn of one that no real machine has, in `setup`.

    `table` is "table_heat" or "table_cooling". It has one row for each of `warm_temps`, with a
    value for each of `cold_temps`.
    """
    cold, warm = (each.ravel() for each in np.meshgrid(cold_temps, warm_temps))
    useful = getattr(machine, table)
    cop, useful_kelvin = useful / power, (warm if table == "table_heat" else cold) + KELVIN
    carnot_fraction = cop * (warm - cold) / useful_kelvin

    def point(index: int) -> str:
        return (
            f"value {index + 1}, {power[index]:g} W for the {useful[index]:g} W of '{table}', "
            f"makes a COP of {cop[index]:.4g} from {cold[index]:g} to {warm[index]:g} degC"
        )

    advice = "Check the units and the order of both lists. A number without a unit is read in W."
    best, is_unusual = int(carnot_fraction.argmax()), (cop < _USUAL_COP[0]) | (cop > _USUAL_COP[1])
    if carnot_fraction[best] > _MAX_CARNOT_FRACTION:
        problem = f"{point(best)}, where Carnot's limit is {cop[best] / carnot_fraction[best]:.3g}"
        if carnot_fraction[best] > 1.0:
            raise ParameterError("table_power", f"{problem}. {advice}")
        machine.warn(f"{problem}. No real machine comes so near. {advice}", about="table_power")
    elif is_unusual.any():
        usual = f"{_USUAL_COP[0]:g} to {_USUAL_COP[1]:g} is usual"
        machine.warn(
            f"{point(int(is_unusual.argmax()))}, where {usual}. {advice}", about="table_power"
        )


def is_within_table(temp: float, temps: Floats) -> bool:
    """Return whether a temperature lies within the range of a table's temperatures."""
    return bool(max(temps[0] - temp, temp - temps[-1]) <= _ROUNDING)


def carnot_limit_alert() -> Alert:
    """Declare an alert on a COP above the Carnot COP, to be set with `percent_of_carnot`.

    A model that uses the temperature at one end of a stream can exceed that limit at a low flow.
    """
    return Alert(
        "its COP reaches {value} of Carnot's between the mean temperatures of its streams, which "
        "no machine can. Raise the flow of the stream whose temperature changes so much",
        usual=(None, 100),
        unit="%",
    )


def percent_of_carnot(heat: float, power: float, cold: float, hot: float) -> float:
    """Return the Carnot power to lift `heat` from `cold` to `hot` degC, in percent of `power`."""
    return 100.0 * heat * (hot - cold) / (cold + KELVIN) / power if power > 0.0 else 0.0


class ModulatingMachine(Component, register=False):
    """A base class for machines whose capacity depends on the temperature of their own outlet."""

    def _most_heat(self, other: float, outlet: float, allowed: float, bound: float, /) -> float:
        """Return the machine's capacity in W. Each subclass overrides this.

        `other` is the temperature of the machine's other side, and `outlet` is that of the stream
        as it leaves. `allowed` is the fraction of full load that may be used. `bound` is a further
        limit, whose meaning the subclass defines.
        """
        return 0.0

    def _change(
        self, rate: float, start: float, limit: float, other: float, allowed: float, bound: float
    ) -> float:
        """Solve for the temperature change at which the stream's heat equals the capacity.

        The stream has the capacity rate `rate`, and goes from the temperature `start` towards
        `limit`, but no further. The result is in K, and is never negative.
        """
        max_change, sign = abs(limit - start), math.copysign(1.0, limit - start)
        shortfall = rate * max_change - self._most_heat(other, limit, allowed, bound)
        if shortfall <= 0.0:
            return max_change
        capacity = self._most_heat(other, start, allowed, bound)
        if capacity <= 0.0:
            return 0.0
        guess = max_change * capacity / (capacity + shortfall)  # exact for a linear capacity
        if math.isnan(guess):
            return guess
        args = (self, rate, start, sign, other, allowed, bound)
        return find_root(_heat_residual, 0.0, max_change, args, guess, _TOLERANCE * guess)


def _heat_residual(
    change: float,
    machine: ModulatingMachine,
    rate: float,
    start: float,
    sign: float,
    other: float,
    allowed: float,
    bound: float,
) -> float:
    """Return the stream's heat less the machine's capacity, or 0 if the two agree closely."""
    heat = rate * change
    residual = heat - machine._most_heat(other, start + sign * change, allowed, bound)
    # A zero ends the search at once, which saves further look-ups of the capacity.
    return 0.0 if abs(residual) <= _TOLERANCE * heat else residual
