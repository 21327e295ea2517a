"""A lithium-ion battery."""

import math
from typing import Final

from trnpy import Alert, Output, Parameter, State
from trnpy.physics.constants import KILOWATT_HOUR

from ..base.electric_ranges import C_RATE, EFFICIENCY
from ..base.usual_ranges import warn_if_unusual_ratio
from .battery import Battery

_MONTH: Final = 30 * 86400.0  # s
_FADE: Final = -math.log(0.8)  # in one life
_WORN_OUT: Final = 0.6


class LithiumBattery(Battery):
    """A store of energy with constant efficiencies, which leaks and ages.

    It meets `request` as far as its limits of power and charge allow. With P for `power`, and C
    for `capacity * health`, the energy E that it holds follows

        dE/dt = -P * charge_efficiency - leak - fade        while P < 0
        dE/dt = -P / discharge_efficiency - leak - fade     while P > 0
        state_of_charge = E / C
        health = 0.8 ** (time / calendar_life + cycles / cycle_life)

    The round trip returns the product of the two efficiencies. The leak takes `self_discharge` of
    the charge above `min_charge` in 30 days. The fade is the energy in the capacity that is lost,
    so ageing leaves the state of charge alone. A cycle is C into the cells and C out of them.

    Once full or empty, it stays so until it has moved away by 15 s at its greatest power.

    Source: the first law. The two lives are those of a data sheet, and their wear is added up.

    Limits: there is no voltage, and no taper of the power near the limits. Efficiency and ageing
    do not depend on temperature, power or the depth of a cycle. If `min_dwell` is over 15 s, a
    request that flips within it can pass a limit of charge by a few millionths.
    """

    capacity = Parameter(
        "kWh", gt=0, usual=(0.001, 2e7), doc="Energy from a state of charge of 0 to 1, when new"
    )
    max_charge_power = Parameter(
        "W", default=None, ge=0, doc="Greatest power in; else `capacity` in 2 h"
    )
    max_discharge_power = Parameter(
        "W", default=None, ge=0, doc="Greatest power out; else `capacity` in 2 h"
    )
    charge_efficiency = Parameter(
        default=0.97, gt=0, le=1, usual=EFFICIENCY, doc="Energy stored over energy taken"
    )
    discharge_efficiency = Parameter(
        default=0.97, gt=0, le=1, usual=EFFICIENCY, doc="Energy given over energy drawn"
    )
    self_discharge = Parameter(
        default=0.0,
        ge=0,
        lt=1,
        usual=(None, 0.5),
        doc="Share of the usable charge that is lost in 30 days",
    )
    calendar_life = Parameter(
        "year",
        default=None,
        gt=0,
        usual=(0.25, 100),
        doc="Time at rest to 80 % of the capacity; else endless",
    )
    cycle_life = Parameter(
        default=None,
        ge=1,
        usual=(50, None),
        doc="Full cycles to 80 % of the capacity; else endless",
    )

    health = State(initial=1.0, gt=0, le=1, doc="Present capacity over `capacity`")
    cycles = State(initial=0.0, scale=1.0, doc="Equivalent full cycles so far")

    _drawn = Output("W", doc="Power out of the cells")
    _leak = Output("W", doc="Self-discharge")
    _wear = Output("1/s", doc="Share of the capacity that is lost in a second")
    worn_out = Alert(
        "its health is below 60 %, where real cells fade much faster or fail. Shorten the run, or "
        "check 'calendar_life' and 'cycle_life'"
    )

    def setup(self) -> None:
        self.joules = self.capacity * KILOWATT_HOUR
        usual = self.joules / 7200
        self.most_in = usual if self.max_charge_power is None else self.max_charge_power
        self.most_out = usual if self.max_discharge_power is None else self.max_discharge_power
        for name in ("max_charge_power", "max_discharge_power"):
            if power := getattr(self, name):
                rate = power / 1000 / self.capacity
                warn_if_unusual_ratio(self, name, rate, "kW for each kWh of 'capacity'", C_RATE)
        self.leak_rate = -math.log1p(-self.self_discharge) / _MONTH
        self.wear_in_time = (
            _FADE / (self.calendar_life * 365 * 86400) if self.calendar_life else 0.0
        )
        self.wear_in_cycle = _FADE / self.cycle_life if self.cycle_life else 0.0
        fastest = max(self.most_in, self.most_out / self.discharge_efficiency)
        self.set_limits(fastest / (self.joules * self.health))
        self._energy = self.state_of_charge * self.health

    def evaluate(self) -> None:
        present = self.joules * self.health
        self.stored = self.joules * self._energy
        self.state_of_charge = self._energy / self.health
        self.charge_limit = self.most_in if self.can_charge() else 0.0
        self.discharge_limit = self.most_out if self.can_discharge() else 0.0
        self.worn_out = self.health < _WORN_OUT

        self.power = min(max(self.request, -self.charge_limit), self.discharge_limit)
        if self.power > 0:
            self._drawn = self.power / self.discharge_efficiency
            heat = self._drawn * (1 - self.discharge_efficiency)
        else:
            self._drawn = self.power * self.charge_efficiency
            heat = -self.power * (1 - self.charge_efficiency)
        self._leak = self.leak_rate * present * max(self.state_of_charge - self.min_charge, 0.0)
        self._wear = self.wear_in_time + self.wear_in_cycle * abs(self._drawn) / (2 * present)
        self.loss = heat + self._leak + self._wear * self.stored

    def derivatives(self) -> None:
        self.ddt._energy = -(self._drawn + self._leak) / self.joules - self._wear * self._energy
        self.ddt.health = -self._wear * self.health
        self.ddt.cycles = abs(self._drawn) / (2 * self.joules * self.health)
