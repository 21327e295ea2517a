"""A tank whose liquid moves as a plug."""

import math
from typing import Final

import numpy as np

from trnpy import Output, Parameter, Parts, State
from trnpy.arrays import Floats

from ..base.checks import require_one_of
from ..base.fluid import LiquidVessel, apply_liquid
from . import segments as column
from .fittings import Sensor, TankPort
from .tank import Tank, check_proportions, cylinder_height

_UNBOOKED: Final = 1e-12  # of the tank; so little waits, since its temperature is rounding
# Heats are counted in K of one zone. With this scale they are as exact as a temperature.
_SCALE: Final = 100.0
# A sub-step that brings in more than a zone can overshoot. `_pace` grows as the cube of the zones
# that pass, and with this scale the solver's error control keeps them to about one.
_PACE_SCALE: Final = 400.0


class PlugPort(TankPort):
    """A port that counts what passes it between two re-arrangements of the segments."""

    _passed = State(initial=0.0, scale=1.0, doc="Mass of this sub-step, in zones")
    _brought = State("K", initial=0.0, scale=_SCALE, doc="Heat that came in with it")
    _taken = State("K", initial=0.0, scale=_SCALE, doc="Heat that went out with it")

    inlet_turn: int = 0
    outlet_turn: int = 0


class PlugFlowTank(LiquidVessel):
    """An upright cylinder of liquid in segments of any size, which move without mixing.

    An inflow becomes a new segment, at its inlet or at the level of its own temperature, and
    pushes the others towards its outlet. A segment that would be warmer than the one above mixes
    with it at once. Where there would be more than `segments`, the two most alike are joined.
    Each obeys `m cp dT/dt = -UA (T - temp_ambient)`, with UA shared by surface.

    An outlet draws from a mixed zone of `volume / segments`. Sensors read the mean of such a
    zone, and lid and base each cool one. A front crosses the tank unchanged, and only the zone at
    the outlet rounds it off. A Tank needs `segments^2` nodes for one such front as sharp.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 8.4.

    Limits: no conduction and no stirring by jets, so it is the best that stratification can do,
    and too good for a store that stands for days. No coils or heaters. Constant density and
    specific heat, and no boiling or freezing.
    """

    volume = Tank.volume
    segments = Parameter(integer=True, default=20, ge=2, le=1000, doc="The most that are kept")
    aspect_ratio = Tank.aspect_ratio
    height = Tank.height
    u_value = Tank.u_value
    ua = Tank.ua
    fluid = Tank.fluid
    density = Tank.density
    cp = Tank.cp
    ports = Parts(PlugPort, doc="Named pairs of an inlet and an outlet")
    sensors = Parts(Sensor, doc="Named thermometers")

    temp_ambient = Tank.temp_ambient
    _temp = State("degC", size="segments", initial=20.0, doc="Of the segments, from the top down")
    _share = State(size="segments", initial=0.0, doc="Their shares of the mass")
    _lost = State("K", size=3, initial=0.0, scale=_SCALE, doc="Through lid, wall and base")
    _cooling = State(initial=0.0, doc="The sub-step over the wall's time constant")
    _pace = State(initial=0.0, scale=_PACE_SCALE, doc="Shortens the sub-step")

    temp = Output("degC", size="segments", initial=20.0, doc="Of equal zones, from the top down")
    temp_top = Output("degC", doc="Temperature of the top zone")
    temp_bottom = Output("degC", doc="Temperature of the bottom zone")
    temp_mean = Tank.temp_mean
    loss = Tank.loss
    stored = Tank.stored
    # Only outputs can be written in `evaluate`, and new arrays would double its time.
    _trial_temp = Output("degC", size="room", doc="`_temp` within the sub-step")
    _trial_share = Output(size="room", doc="`_share` within the sub-step")

    def setup(self) -> None:
        require_one_of(self, "u_value", "ua")
        apply_liquid(self, self.fluid)
        height = cylinder_height(self, self.volume, self.aspect_ratio, self.height)
        end, wall = self.volume / height, 2 * math.sqrt(math.pi * self.volume * height)
        u_value = self.ua / (wall + 2 * end) if self.ua else self.u_value or 0.0
        check_proportions(self, self.volume, height, u_value)
        self.end_ua, self.wall_ua = u_value * end, u_value * wall
        self.zone = 1.0 / self.segments
        self.end_over_wall = end / self.zone / wall  # of their rates of cooling
        self.mass = self.density * self.volume
        self._share, self._temp = np.full(self.segments, self.zone), self.temp.copy()
        self._order_ports()
        self.room = self.segments + 4 * len(self.ports) + 2
        self.new_share, self.new_temp = np.zeros(self.room), np.zeros(self.room)

    def _order_ports(self) -> None:
        """So that no port shifts the place of one whose turn is yet to come."""
        inlets = sorted(self.ports, key=lambda port: (port.entry == "seeking", port.inlet_height))
        for turn, port in enumerate(inlets):
            port.inlet_turn = turn
        for turn, port in enumerate(sorted(self.ports, key=lambda port: -port.outlet_height)):
            port.outlet_turn = turn

    def _depth(self, height: float) -> float:
        """Where the zone at a height starts."""
        return (1.0 - height) * (1.0 - self.zone)

    def _arrange(self, shares: Floats, temps: Floats) -> tuple[int, float]:
        """Fill in the segments as the flows and losses of this sub-step have left them so far.

        Returns their count and their mean temperature.
        """
        old_shares, old_temps, zone = self._share, self._temp, self.zone
        mean = 0.0
        for index in range(len(old_shares)):
            mean += old_shares[index] * old_temps[index]
        # The wall takes its heat from all, and their differences fade.
        fading = -math.expm1(-self._cooling)
        count, offset = 0, fading * mean - self._lost[1] * zone
        for index in range(len(old_shares)):
            if old_shares[index] > 0.0:
                shares[count] = old_shares[index]
                temps[count] = (1.0 - fading) * old_temps[index] + offset
                count += 1
        count = self._exchange(shares, temps, count)
        if self._cooling:
            fading = -math.expm1(-self._cooling * self.end_over_wall)
            index, count = column.split_at_depth(shares, temps, count, 1.0, zone)
            column.remove_heat(shares, temps, 0, index, self._lost[0] * zone, fading)
            index, count = column.split_at_depth(shares, temps, count, 1.0, 1.0 - zone)
            column.remove_heat(shares, temps, index, count, self._lost[2] * zone, fading)
        mean -= (self._lost[0] + self._lost[1] + self._lost[2]) * zone
        for port in self.ports:
            mean += (port._brought - port._taken) * zone
        return column.mix_inversions(shares, temps, count), mean

    def _exchange(self, shares: Floats, temps: Floats, count: int) -> int:
        """All inflows enter before any outflow leaves, as in the book's figure 8.4.4."""
        total, zone = 1.0, self.zone
        for turn in range(len(self.ports)):
            for port in self.ports:
                share = port._passed * zone
                if port.inlet_turn == turn and share > _UNBOOKED:
                    temp, depth = port._brought / port._passed, 1.0 - port.inlet_height
                    if port.entry == "seeking":
                        index = column.seeking_inlet_index(temps, count, temp)
                    else:
                        index, count = column.split_at_depth(shares, temps, count, total, depth)
                    count = column.insert(shares, temps, count, index, share, temp)
                    total += share
        for turn in range(len(self.ports)):
            for port in self.ports:
                share = port._passed * zone
                if port.outlet_turn == turn and share > _UNBOOKED:
                    depth, heat = self._depth(port.outlet_height), port._taken * zone
                    index, count = column.split_at_depth(shares, temps, count, total, depth)
                    count = column.withdraw(shares, temps, count, index, zone, share, heat)
                    total -= share
        return count

    def evaluate(self) -> None:
        shares, temps, zone = self._trial_share, self._trial_temp, self.zone
        count, mean = self._arrange(shares, temps)
        for index in range(count, self.room):
            shares[index], temps[index] = 0.0, temps[count - 1]
        column.average_over_zones(shares, temps, count, self.temp)
        self.temp_top, self.temp_bottom = self.temp[0], self.temp[-1]
        self.temp_mean = mean
        self.stored = self.mass * self.cp * self.temp_mean
        ends = self.temp_top + self.temp_bottom - 2.0 * self.temp_ambient
        self.loss = self.end_ua * ends + self.wall_ua * (self.temp_mean - self.temp_ambient)
        self.watch_liquid(self.temp_top, self.temp_bottom)
        for port in self.ports:
            depth = self._depth(port.outlet_height)
            port.outlet.temp = column.zone_temp(shares, temps, count, depth, zone)
            port.outlet.flow = port.inlet.flow
            port.outlet.cp = self.cp
            port.heat = port.inlet.flow * self.cp * (port.inlet.temp - port.outlet.temp)
        for sensor in self.sensors:
            sensor.temp = column.zone_temp(shares, temps, count, self._depth(sensor.height), zone)

    def derivatives(self) -> None:
        # Heat is counted by states, which are integrated just as the terms of the balance are.
        per_mass = 1.0 / (self.mass * self.zone)
        rates = passed = 0.0
        for port in self.ports:
            rate = port.inlet.flow * per_mass
            rates, passed = rates + rate, passed + port._passed
            port.ddt._passed = rate
            port.ddt._brought = rate * port.inlet.temp
            port.ddt._taken = rate * port.outlet.temp
        self.ddt._pace = rates * passed**2
        end, wall = self.end_ua * per_mass / self.cp, self.wall_ua * per_mass / self.cp
        self.ddt._lost[0] = end * (self.temp_top - self.temp_ambient)
        self.ddt._lost[1] = wall * (self.temp_mean - self.temp_ambient)
        self.ddt._lost[2] = end * (self.temp_bottom - self.temp_ambient)
        self.ddt._cooling = wall * self.zone

    def update(self) -> None:
        shares, temps = self.new_share, self.new_temp
        count = column.merge_segments(shares, temps, self._arrange(shares, temps)[0], self.segments)
        total = 0.0
        for index in range(count):
            total += shares[index]
        for index in range(self.segments):
            # Dividing by the total keeps rounding from adding up over the years.
            self._share[index] = shares[index] / total if index < count else 0.0
            self._temp[index] = temps[min(index, count - 1)]
        for port in self.ports:
            if port._passed * self.zone > _UNBOOKED:
                port._passed = port._brought = port._taken = 0.0
        self._lost[0] = self._lost[1] = self._lost[2] = self._cooling = self._pace = 0.0
