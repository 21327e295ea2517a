"""A lithium-ion battery."""

import math
from typing import Final

from trnpy import Alert, Parameter, State, Work
from trnpy.physics.constants import KILOWATT_HOUR

from ..base.electric_ranges import C_RATE, EFFICIENCY
from ..base.usual_ranges import warn_if_unusual_ratio
from .battery import Battery

_MONTH: Final = 30 * 86400.0  # s
_FADE_PER_LIFE: Final = -math.log(0.8)  # a life ends at 80 % of the capacity
_MIN_HEALTH: Final = 0.6


class LithiumBattery(Battery):
    """A lithium-ion battery with constant efficiencies, self-discharge and ageing.

    It meets `request` as far as its limits of power and charge allow. With P for `power`, and C
    for `capacity * health`, the energy E that it holds follows

        dE/dt = -P * charge_efficiency - leak - fade        while P < 0
        dE/dt = -P / discharge_efficiency - leak - fade     while P > 0
        state_of_charge = E / C
        health = 0.8 ** (time / calendar_life + cycles / cycle_life)

    The round trip returns the product of the two efficiencies. The leak takes `self_discharge` of
    the charge above `min_charge` in 30 days. The fade is the energy in the capacity that is lost,
    so ageing leaves the state of charge alone. A cycle is C into the cells and C out of them.

    Once full or empty, the battery counts as such until its charge has moved away from the limit
    by as much as its maximum power moves it in 15 s.

    Source: the first law. The two lives are those of a data sheet, and their wear is added up.

    Limits: there is no voltage, and no taper of the power near the limits. Efficiency and ageing
    do not depend on temperature, power or the depth of a cycle. If `min_dwell` is over 15 s, a
    request that flips within it can pass a limit of charge by a few millionths.
    """

    capacity = Parameter(
        "kWh",
        gt=0,
        usual=(0.001, 2e7),
        doc="Energy capacity of the new battery, from a state of charge of 0 to 1",
    )
    max_charge_power = Parameter(
        "W", default=None, ge=0, doc="Largest charging power; by default `capacity` divided by 2 h"
    )
    max_discharge_power = Parameter(
        "W",
        default=None,
        ge=0,
        doc="Largest discharging power; by default `capacity` divided by 2 h",
    )
    charge_efficiency = Parameter(
        default=0.97,
        gt=0,
        le=1,
        usual=EFFICIENCY,
        doc="Energy stored divided by the energy taken in charge",
    )
    discharge_efficiency = Parameter(
        default=0.97,
        gt=0,
        le=1,
        usual=EFFICIENCY,
        doc="Energy delivered divided by the energy drawn from the store",
    )
    self_discharge = Parameter(
        default=0.0,
        ge=0,
        lt=1,
        usual=(None, 0.5),
        doc="Fraction of the usable charge that is lost in 30 days",
    )
    calendar_life = Parameter(
        "year",
        default=None,
        gt=0,
        usual=(0.25, 100),
        doc="Time at rest until the capacity has fallen to 80 %; by default unlimited",
    )
    cycle_life = Parameter(
        default=None,
        ge=1,
        usual=(50, None),
        doc="Number of full cycles until the capacity has fallen to 80 %; by default unlimited",
    )

    health = State(
        initial=1.0,
        gt=0,
        le=1,
        doc="State of health: the present capacity as a fraction of `capacity`",
    )
    cycles = State(initial=0.0, scale=1.0, doc="Number of equivalent full cycles so far")

    _internal_power = Work("W", doc="Power out of the cells")
    _self_discharge_power = Work("W", doc="Power lost to self-discharge")
    _fade_rate = Work("1/s", doc="Fraction of the capacity that is lost in a second")
    worn_out = Alert(
        "its health is below 60 %, where real cells fade much faster or fail. Shorten the run, or "
        "check 'calendar_life' and 'cycle_life'"
    )

    def setup(self) -> None:
        self.joules = self.capacity * KILOWATT_HOUR  # energy when full and new
        default_power = self.joules / 7200
        # Largest charging and discharging power.
        self.most_in = default_power if self.max_charge_power is None else self.max_charge_power
        self.most_out = (
            default_power if self.max_discharge_power is None else self.max_discharge_power
        )
        for name in ("max_charge_power", "max_discharge_power"):
            if power := getattr(self, name):
                rate = power / 1000 / self.capacity
                warn_if_unusual_ratio(self, name, rate, "kW for each kWh of 'capacity'", C_RATE)
        self.leak_rate = -math.log1p(-self.self_discharge) / _MONTH
        # Fraction of the capacity that fades in a second, and in a full cycle.
        self.wear_in_time = (
            _FADE_PER_LIFE / (self.calendar_life * 365 * 86400) if self.calendar_life else 0.0
        )
        self.wear_in_cycle = _FADE_PER_LIFE / self.cycle_life if self.cycle_life else 0.0
        max_power = max(self.most_in, self.most_out / self.discharge_efficiency)
        self.set_limits(max_power / (self.joules * self.health))
        self._energy = self.state_of_charge * self.health

    def evaluate(self) -> None:
        present_capacity = self.joules * self.health
        self.stored = self.joules * self._energy
        self.state_of_charge = self._energy / self.health
        self.charge_limit = self.most_in if self.can_charge() else 0.0
        self.discharge_limit = self.most_out if self.can_discharge() else 0.0
        self.worn_out = self.health < _MIN_HEALTH

        self.power = min(max(self.request, -self.charge_limit), self.discharge_limit)
        if self.power > 0:
            self._internal_power = self.power / self.discharge_efficiency
            heat = self._internal_power * (1 - self.discharge_efficiency)
        else:
            self._internal_power = self.power * self.charge_efficiency
            heat = -self.power * (1 - self.charge_efficiency)
        usable = max(self.state_of_charge - self.min_charge, 0.0)
        self._self_discharge_power = self.leak_rate * present_capacity * usable
        cycle_fade_rate = self.wear_in_cycle * abs(self._internal_power) / (2 * present_capacity)
        self._fade_rate = self.wear_in_time + cycle_fade_rate
        self.loss = heat + self._self_discharge_power + self._fade_rate * self.stored

    def derivatives(self) -> None:
        self.ddt._energy = (
            -(self._internal_power + self._self_discharge_power) / self.joules
            - self._fade_rate * self._energy
        )
        self.ddt.health = -self._fade_rate * self.health
        self.ddt.cycles = abs(self._internal_power) / (2 * self.joules * self.health)
