"""What heat pumps and chillers share: a capacity that depends on their own outlet."""

import math
from typing import Final

import numpy as np

from trnpy import Alert, Component, ParameterError
from trnpy.arrays import Floats
from trnpy.physics.constants import KELVIN

from ..base.checks import require_rising

_ROUNDING: Final = 1e-6  # K
_PRECISION: Final = 1e-12  # of the heat; finer than that of the solver's algebraic loops
_MOST_GUESSES: Final = 60
_BEST_OF_CARNOT: Final = 0.85  # only a long glide of the sink takes a machine near this
_USUAL_COP: Final = (0.3, 40.0)


def check_table(machine: Component, across: str, down: str, *tables: str) -> None:
    """In `setup`: two rising lists of temperatures, and tables with a value for each pair."""
    for name in (across, down):
        require_rising(machine, name)
    rows, columns = len(getattr(machine, down)), len(getattr(machine, across))
    for name in tables:
        if (count := len(getattr(machine, name))) != rows * columns:
            raise ParameterError(
                name,
                f"it has {count} values, but needs {rows * columns}: for each of the {rows} "
                f"'{down}' in turn, one at each of the {columns} '{across}'.",
            )


def check_cop(machine: Component, table: str, power: Floats, colds: Floats, warms: Floats) -> None:
    """In `setup`: refuse a COP beyond Carnot's, and warn of one that no real machine has.

    `table` is "table_heat" or "table_cooling", with a row of `colds` for each of `warms`.
    """
    cold, warm = (each.ravel() for each in np.meshgrid(colds, warms))
    useful = getattr(machine, table)
    cop, level = useful / power, (warm if table == "table_heat" else cold) + KELVIN
    of_carnot = cop * (warm - cold) / level

    def point(place: int) -> str:
        return (
            f"value {place + 1}, {power[place]:g} W for the {useful[place]:g} W of '{table}', "
            f"makes a COP of {cop[place]:.4g} from {cold[place]:g} to {warm[place]:g} degC"
        )

    advice = "Check the units and the order of both lists. A number without a unit is read in W."
    best, odd = int(of_carnot.argmax()), (cop < _USUAL_COP[0]) | (cop > _USUAL_COP[1])
    if of_carnot[best] > _BEST_OF_CARNOT:
        problem = f"{point(best)}, where Carnot's limit is {cop[best] / of_carnot[best]:.3g}"
        if of_carnot[best] > 1.0:
            raise ParameterError("table_power", f"{problem}. {advice}")
        machine.warn(f"{problem}. No real machine comes so near. {advice}", about="table_power")
    elif odd.any():
        usual = f"{_USUAL_COP[0]:g} to {_USUAL_COP[1]:g} is usual"
        machine.warn(f"{point(int(odd.argmax()))}, where {usual}. {advice}", about="table_power")


def is_within_table(temp: float, temps: Floats) -> bool:
    """Whether a temperature lies within a table."""
    return bool(max(temps[0] - temp, temp - temps[-1]) <= _ROUNDING)


def carnot_limit_alert() -> Alert:
    """For `percent_of_carnot`. A model that looks at one end of a stream may pass 1 at a low flow."""
    return Alert(
        "its COP reaches {value} of Carnot's between the mean temperatures of its streams, which "
        "no machine can. Raise the flow of the stream whose temperature changes so much",
        usual=(None, 100),
        unit="%",
    )


def percent_of_carnot(heat: float, power: float, cold: float, hot: float) -> float:
    """The least power that lifts `heat` from `cold` to `hot` in degC, in percent of `power`."""
    return 100.0 * heat * (hot - cold) / (cold + KELVIN) / power if power > 0.0 else 0.0


class ModulatingMachine(Component, register=False):
    """Heats or cools a stream as far as a limit, if its capacity there allows."""

    def _most_heat(self, other: float, outlet: float, allowed: float, bound: float, /) -> float:
        """What it can move at these temperatures of its other side and of the stream's outlet."""
        return 0.0

    def _change(
        self, rate: float, start: float, limit: float, other: float, allowed: float, bound: float
    ) -> float:
        """The kelvins from `start` towards `limit` at which the stream takes all that is moved."""
        low, high, sign = 0.0, abs(limit - start), math.copysign(1.0, limit - start)
        lack = rate * high - self._most_heat(other, limit, allowed, bound)
        if lack <= 0.0:
            return high
        spare = self._most_heat(other, start, allowed, bound)
        if spare <= 0.0:
            return 0.0
        change, last_error = 0.0, 0.0
        for _ in range(_MOST_GUESSES):  # false position, with the Illinois rule
            change = low + (high - low) * spare / (spare + lack)
            error = rate * change - self._most_heat(other, start + sign * change, allowed, bound)
            if abs(error) <= _PRECISION * rate * change:
                break
            damping = 0.5 if error * last_error > 0.0 else 1.0
            if error > 0.0:
                high, lack, spare = change, error, spare * damping
            else:
                low, spare, lack = change, -error, lack * damping
            last_error = error
        return change
