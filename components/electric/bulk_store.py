"""A large mechanical store of electricity."""

import math
from typing import Final

from trnpy import Component, Input, Mode, Output, Parameter, ParameterError, State
from trnpy.physics.constants import HOUR, KILOWATT_HOUR
from trnpy.physics.electrical import potential_energy

from ..base.checks import refuse_unused, require_one_of
from ..base.streams import WATER_DENSITY
from ..base.usual_ranges import warn_if_unusual_ratio

_MONTH: Final = 30 * 86400.0  # s
_SHORTEST: Final = 60.0  # s to fill or empty; less is a mistake of units
# A machine stops this long before the limit, since the solver finds a switching to a millisecond.
_LEAD: Final = 0.002  # s
# It starts again only this far from there. That is more than the default `min_dwell`, so that the
# mode is free to switch by the time that it is needed.
_RESTART: Final = 30.0  # s
_OVERSHOOT: Final = 1e-4  # past which a limit acts even while a longer `min_dwell` holds its mode


class BulkStore(Component):
    """Pumped hydro or compressed air: it takes and gives the power that is asked for, if it can.

        d(stored)/dt = charge_efficiency * taken - given / discharge_efficiency - leak

    The leak is proportional to what is held. Give the `capacity`, or for pumped hydro the `volume`
    and `head`, which hold `rho g head volume`. Each machine runs between `min_load` and all of its
    greatest power, and stands if less is asked for. It stops at the instant at which the store is
    full or empty, and starts again once it has 30 s of work at full power.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 8.11.

    Limits: the efficiencies and the head change with neither load nor level. The machines start at
    once and at no cost. No river or rain fills it. A compressed-air plant that burns gas gives more
    electricity than it takes, and that fuel is not modelled. With a `min_dwell` above 30 s, it may
    pass a limit by a few ten-thousandths of its capacity.
    """

    capacity = Parameter("kWh", default=None, gt=0, doc="Energy held when full, before discharge")
    volume = Parameter("m3", default=None, gt=0, doc="Water that can be drawn, in its place")
    head = Parameter("m", default=None, gt=0, usual=(1, 2500), doc="Mean fall of that water")
    max_charge_power = Parameter("W", gt=0, doc="The most that pump or compressor takes")
    max_discharge_power = Parameter("W", gt=0, doc="The most that the turbine gives")
    charge_efficiency = Parameter(
        gt=0, le=1, usual=(0.2, None), doc="Energy stored over energy taken"
    )
    discharge_efficiency = Parameter(
        gt=0, le=1, usual=(0.2, None), doc="Energy given over energy drawn"
    )
    min_load = Parameter(
        default=0.0, ge=0, le=1, doc="Share of its greatest power below which a machine stands"
    )
    self_discharge = Parameter(
        default=0.0, ge=0, lt=1, doc="Share of what is held that leaks or evaporates in 30 days"
    )

    request = Input("W", doc="Power that is asked for; positive to discharge, negative to charge")

    state_of_charge = State(
        initial=0.5,
        scale=0.1,
        ge=-10 * _OVERSHOOT,
        le=1 + 10 * _OVERSHOOT,
        doc="Energy held, over that of the full store",
    )
    empty = Mode(ge=0, le=1, doc="1 while there is nothing to draw")
    full = Mode(ge=0, le=1, doc="1 while there is no room")
    below_min_load = Mode(ge=0, le=1, doc="1 while `request` is too small for its machine")

    power = Output("W", energy="out", doc="The part of `request` that is met, with the same sign")
    charge_limit = Output("W", doc="The most that it could take now")
    discharge_limit = Output("W", doc="The most that it could give now")
    loss = Output("W", energy="out", doc="Energy lost in the machines")
    leak = Output("W", energy="out", doc="Energy lost by `self_discharge`")
    stored = Output("J", energy="stored", doc="Energy held")

    def setup(self) -> None:
        self.full_energy = self._full_energy()
        if not 0.0 <= self.state_of_charge <= 1.0:
            raise ParameterError("initial", "'state_of_charge' must start from 0 to 1.")
        self.leak_rate = -math.log1p(-self.self_discharge) / _MONTH
        # The greatest changes of the state of charge in a second.
        self.filling = self.charge_efficiency * self.max_charge_power / self.full_energy
        self.draining = self.max_discharge_power / self.discharge_efficiency / self.full_energy
        if (seconds := 1.0 / max(self.filling, self.draining)) < _SHORTEST:
            raise ParameterError(
                "capacity" if self.volume is None else "volume",
                f"at full power this store would fill or empty in {seconds:.3g} s. Check its units "
                "and those of the powers.",
            )
        for name, rate in (
            ("max_charge_power", self.filling),
            ("max_discharge_power", self.draining),
        ):
            warn_if_unusual_ratio(
                self, name, 1 / rate / HOUR, "h of work for the whole store", (0.01, 10_000)
            )

    def _full_energy(self) -> float:
        require_one_of(self, "capacity", "volume")
        if self.volume is None:
            refuse_unused(self, "beside a 'capacity'", "head")
            return (self.capacity or 0.0) * KILOWATT_HOUR
        if self.head is None:
            raise ParameterError("head", "it is required with a 'volume'.")
        return potential_energy(self.volume, self.head, WATER_DENSITY)

    def evaluate(self) -> None:
        level = self.state_of_charge
        has_room = not self.full and level < 1.0 + _OVERSHOOT
        has_energy = not self.empty and level > -_OVERSHOOT
        self.charge_limit = self.max_charge_power if has_room else 0.0
        self.discharge_limit = self.max_discharge_power if has_energy else 0.0
        request = 0.0 if self.below_min_load else self.request
        self.power = min(max(request, -self.charge_limit), self.discharge_limit)
        taken, given = max(-self.power, 0.0), max(self.power, 0.0)
        self.loss = (1.0 - self.charge_efficiency) * taken
        self.loss += (1.0 / self.discharge_efficiency - 1.0) * given
        self.stored = self.full_energy * level
        self.leak = self.leak_rate * self.stored

    def derivatives(self) -> None:
        taken, given = max(-self.power, 0.0), max(self.power, 0.0)
        net = self.charge_efficiency * taken - given / self.discharge_efficiency
        self.ddt.state_of_charge = (net - self.leak) / self.full_energy

    def switch(self) -> None:
        level = self.state_of_charge
        self.full = 1.0 - level <= self.filling * (_RESTART if self.full else _LEAD)
        self.empty = level <= self.draining * (_RESTART if self.empty else _LEAD)
        greatest = self.max_discharge_power if self.request > 0.0 else self.max_charge_power
        self.below_min_load = abs(self.request) < self.min_load * greatest
