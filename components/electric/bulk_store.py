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
_MIN_DURATION: Final = 60.0  # s to fill or empty; less is a mistake of units
# A machine stops this long before the limit, since the solver locates an event to a millisecond.
_STOP_MARGIN: Final = 0.002  # s
# It starts again only this far from there. That is more than the default `min_dwell`, so that the
# mode is free to switch by the time that it is needed.
_RESTART_MARGIN: Final = 30.0  # s
_OVERSHOOT: Final = 1e-4  # beyond this, a limit acts even while `min_dwell` holds its mode


class BulkStore(Component):
    """A pumped-hydro or compressed-air store, which meets a power request as far as it can.

    With P_in for the power that it takes and P_out for the power that it gives,

        d(stored)/dt = charge_efficiency * P_in - P_out / discharge_efficiency - leak

    The leak is proportional to the energy held. Give the `capacity`, or for pumped hydro the
    `volume` and `head`, which hold `rho g head volume`. Each machine runs between `min_load` and
    its maximum power, and is off if less is requested. It stops at the instant at which the store
    is full or empty, and starts again once it could run for 30 s at full power.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 8.11.

    Limits: the efficiencies and the head change with neither load nor level. The machines start at
    once and at no cost. No river or rain fills it. A compressed-air plant that burns gas gives more
    electricity than it takes, and that fuel is not modelled. With a `min_dwell` above 30 s, it may
    pass a limit by a few ten-thousandths of its capacity.
    """

    capacity = Parameter("kWh", default=None, gt=0, doc="Energy held when full, before discharge")
    volume = Parameter(
        "m3", default=None, gt=0, doc="Usable volume of water, as an alternative to `capacity`"
    )
    head = Parameter(
        "m",
        default=None,
        gt=0,
        usual=(1, 2500),
        doc="Mean height through which the water falls, with `volume`",
    )
    max_charge_power = Parameter("W", gt=0, doc="Largest power that the pump or compressor takes")
    max_discharge_power = Parameter("W", gt=0, doc="Largest power that the turbine gives")
    charge_efficiency = Parameter(
        gt=0, le=1, usual=(0.2, None), doc="Energy stored divided by the energy taken in charge"
    )
    discharge_efficiency = Parameter(
        gt=0,
        le=1,
        usual=(0.2, None),
        doc="Energy delivered divided by the energy drawn from the store",
    )
    min_load = Parameter(
        default=0.0, ge=0, le=1, doc="Fraction of its maximum power below which a machine is off"
    )
    self_discharge = Parameter(
        default=0.0,
        ge=0,
        lt=1,
        doc="Fraction of the stored energy that leaks or evaporates in 30 days",
    )

    request = Input("W", doc="Power requested; positive to discharge, negative to charge")

    state_of_charge = State(
        initial=0.5,
        scale=0.1,
        ge=-10 * _OVERSHOOT,
        le=1 + 10 * _OVERSHOOT,
        doc="Energy held, as a fraction of that of the full store",
    )
    empty = Mode(ge=0, le=1, doc="1 while the store is empty")
    full = Mode(ge=0, le=1, doc="1 while the store is full")
    below_min_load = Mode(ge=0, le=1, doc="1 while `request` is below the machine's `min_load`")

    power = Output(
        "W",
        energy="out",
        doc="Part of `request` that is met; positive in discharge, negative in charge",
    )
    charge_limit = Output("W", doc="Largest power that the store could take at present")
    discharge_limit = Output("W", doc="Largest power that the store could give at present")
    loss = Output("W", energy="out", doc="Power lost in the machines")
    leak = Output("W", energy="out", doc="Power lost by `self_discharge`")
    stored = Output("J", energy="stored", doc="Energy held in the store")

    def setup(self) -> None:
        self.full_energy = self._full_energy()
        if not 0.0 <= self.state_of_charge <= 1.0:
            raise ParameterError("initial", "'state_of_charge' must start from 0 to 1.")
        self.leak_rate = -math.log1p(-self.self_discharge) / _MONTH
        # The largest rates of change of the state of charge, in 1/s.
        self.filling = self.charge_efficiency * self.max_charge_power / self.full_energy
        self.draining = self.max_discharge_power / self.discharge_efficiency / self.full_energy
        if (seconds := 1.0 / max(self.filling, self.draining)) < _MIN_DURATION:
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
        charge_power, discharge_power = max(-self.power, 0.0), max(self.power, 0.0)
        self.loss = (1.0 - self.charge_efficiency) * charge_power
        self.loss += (1.0 / self.discharge_efficiency - 1.0) * discharge_power
        self.stored = self.full_energy * level
        self.leak = self.leak_rate * self.stored

    def derivatives(self) -> None:
        charge_power, discharge_power = max(-self.power, 0.0), max(self.power, 0.0)
        net = self.charge_efficiency * charge_power - discharge_power / self.discharge_efficiency
        self.ddt.state_of_charge = (net - self.leak) / self.full_energy

    def switch(self) -> None:
        level = self.state_of_charge
        full_margin = _RESTART_MARGIN if self.full else _STOP_MARGIN
        empty_margin = _RESTART_MARGIN if self.empty else _STOP_MARGIN
        self.full = 1.0 - level <= self.filling * full_margin
        self.empty = level <= self.draining * empty_margin
        max_power = self.max_discharge_power if self.request > 0.0 else self.max_charge_power
        self.below_min_load = abs(self.request) < self.min_load * max_power
