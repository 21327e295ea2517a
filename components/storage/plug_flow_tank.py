"""A tank whose liquid moves as a plug."""

import math
from typing import Final

import numpy as np

from trnpy import Output, Parameter, Parts, State, Work
from trnpy.arrays import Floats

from ..base.checks import require_one_of
from ..base.fluid import LiquidVessel, apply_liquid
from . import segments as column
from .fittings import Sensor, TankPort
from .tank import Tank, check_proportions, cylinder_height

# A smaller fraction of the tank waits for a later sub-step, since its temperature would be noise.
_MIN_TRANSFER: Final = 1e-12
# Heats are counted in kelvins of one zone. With this scale they are as accurate as a temperature.
_HEAT_SCALE: Final = 100.0


class PlugPort(TankPort):
    """A tank port that accumulates the mass and the heat that pass it during a sub-step."""

    _throughput = State(
        initial=0.0, scale=1.0, doc="Mass that has passed in this sub-step, in zones"
    )
    _heat_in = State(
        "K", initial=0.0, scale=_HEAT_SCALE, doc="Heat that has entered in this sub-step"
    )
    _heat_out = State(
        "K", initial=0.0, scale=_HEAT_SCALE, doc="Heat that has left in this sub-step"
    )

    inlet_turn: int = 0  # rank in the order in which the inlets are handled
    outlet_turn: int = 0


class PlugFlowTank(LiquidVessel):
    """An upright cylinder of liquid in segments of any size, which move without mixing.

    An inflow becomes a new segment, at its inlet or at the level of its own temperature, and pushes
    the others towards its outlet. A segment that would be warmer than the one above mixes with it
    at once. Where there would be more than `segments`, the two most similar neighbours are merged.
    Each segment obeys `m cp dT/dt = -UA (T - temp_ambient)`, where UA is shared out in proportion
    to surface area.

    An outlet draws from a mixed zone of `volume / segments`. Sensors read the mean of such a zone,
    and the top and the bottom each cool one zone. A temperature front crosses the tank unchanged,
    and only the zone at the outlet smooths it. A Tank needs `segments^2` nodes to keep one such
    front equally sharp.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 8.4.

    Limits: no conduction and no mixing by inlet jets, so it gives the upper bound of
    stratification, and is optimistic for a store that stands for days. No coils or heaters.
    Constant density and specific heat, and no boiling or freezing.
    """

    volume = Tank.volume
    segments = Parameter(
        integer=True, default=20, ge=2, le=1000, doc="Largest number of segments that are kept"
    )
    aspect_ratio = Tank.aspect_ratio
    height = Tank.height
    u_value = Tank.u_value
    ua = Tank.ua
    fluid = Tank.fluid
    density = Tank.density
    cp = Tank.cp
    ports = Parts(PlugPort, doc="Named pairs of an inlet and an outlet for the tank's own liquid")
    sensors = Parts(Sensor, doc="Named temperature sensors")

    temp_ambient = Tank.temp_ambient
    _temp = State(
        "degC", size="segments", initial=20.0, doc="Temperatures of the segments, from the top down"
    )
    _mass_fraction = State(
        size="segments", initial=0.0, doc="Mass fractions of the segments, from the top down"
    )
    _heat_lost = State(
        "K",
        size=3,
        initial=0.0,
        scale=_HEAT_SCALE,
        doc="Heat lost in this sub-step through the top, the wall and the bottom",
    )
    _decay_exponent = State(
        initial=0.0, doc="Time in this sub-step divided by the wall's time constant"
    )
    _max_substep = math.inf

    temp = Output(
        "degC",
        size="segments",
        initial=20.0,
        doc="Mean temperatures of equal zones, from the top down",
    )
    temp_top = Output("degC", doc="Temperature of the top zone")
    temp_bottom = Output("degC", doc="Temperature of the bottom zone")
    temp_mean = Tank.temp_mean
    loss = Tank.loss
    stored = Tank.stored
    _trial_temp = Work("degC", size="room", doc="Segment temperatures within the sub-step")
    _trial_mass = Work(size="room", doc="Segment mass fractions within the sub-step")

    def setup(self) -> None:
        require_one_of(self, "u_value", "ua")
        apply_liquid(self, self.fluid)
        height = cylinder_height(self, self.volume, self.aspect_ratio, self.height)
        end, wall = self.volume / height, 2 * math.sqrt(math.pi * self.volume * height)
        u_value = self.ua / (wall + 2 * end) if self.ua else self.u_value or 0.0
        check_proportions(self, self.volume, height, u_value)
        self.end_ua, self.wall_ua = u_value * end, u_value * wall
        self.zone = 1.0 / self.segments
        self.end_over_wall = end / self.zone / wall  # an end zone's rate over the wall's
        self.mass = self.density * self.volume
        self._mass_fraction, self._temp = np.full(self.segments, self.zone), self.temp.copy()
        self._order_ports()
        # Largest number of segments in a sub-step.
        self.room = self.segments + 4 * len(self.ports) + 2
        self.new_share, self.new_temp = np.zeros(self.room), np.zeros(self.room)  # for subclasses

    def _order_ports(self) -> None:
        """Rank the ports so that none shifts the position of a port that is handled later."""
        inlets = sorted(self.ports, key=lambda port: (port.entry == "seeking", port.inlet_height))
        for rank, port in enumerate(inlets):
            port.inlet_turn = rank
        for rank, port in enumerate(sorted(self.ports, key=lambda port: -port.outlet_height)):
            port.outlet_turn = rank

    def _zone_depth(self, height: float) -> float:
        """Return the depth of the top of the zone at a relative height."""
        return (1.0 - height) * (1.0 - self.zone)

    def _advance_segments(self, masses: Floats, temps: Floats) -> tuple[int, float]:
        """Fill in the segments after the flows and the losses of this sub-step so far.

        Returns their count and their mean temperature.
        """
        old_masses, old_temps, zone = self._mass_fraction, self._temp, self.zone
        mean = 0.0
        for index in range(len(old_masses)):
            mean += old_masses[index] * old_temps[index]
        # The wall cools all segments, and their differences decay.
        decay = -math.expm1(-self._decay_exponent)
        count, offset = 0, decay * mean - self._heat_lost[1] * zone
        for index in range(len(old_masses)):
            if old_masses[index] > 0.0:
                masses[count] = old_masses[index]
                temps[count] = (1.0 - decay) * old_temps[index] + offset
                count += 1
        count = self._apply_flows(masses, temps, count)
        if self._decay_exponent:
            decay = -math.expm1(-self._decay_exponent * self.end_over_wall)
            index, count = column.split_at_depth(masses, temps, count, 1.0, zone)
            column.remove_heat(masses, temps, 0, index, self._heat_lost[0] * zone, decay)
            index, count = column.split_at_depth(masses, temps, count, 1.0, 1.0 - zone)
            column.remove_heat(masses, temps, index, count, self._heat_lost[2] * zone, decay)
        mean -= (self._heat_lost[0] + self._heat_lost[1] + self._heat_lost[2]) * zone
        for port in self.ports:
            mean += (port._heat_in - port._heat_out) * zone
        return column.mix_inversions(masses, temps, count), mean

    def _apply_flows(self, masses: Floats, temps: Floats, count: int) -> int:
        """Add all inflows and then remove all outflows, as in the source's figure 8.4.4."""
        total, zone = 1.0, self.zone
        for rank in range(len(self.ports)):
            for port in self.ports:
                mass = port._throughput * zone
                if port.inlet_turn == rank and mass > _MIN_TRANSFER:
                    temp, depth = port._heat_in / port._throughput, 1.0 - port.inlet_height
                    if port.entry == "seeking":
                        index = column.seeking_inlet_index(temps, count, temp)
                    else:
                        index, count = column.split_at_depth(masses, temps, count, total, depth)
                    count = column.insert(masses, temps, count, index, mass, temp)
                    total += mass
        for rank in range(len(self.ports)):
            for port in self.ports:
                mass = port._throughput * zone
                if port.outlet_turn == rank and mass > _MIN_TRANSFER:
                    depth, heat = self._zone_depth(port.outlet_height), port._heat_out * zone
                    index, count = column.split_at_depth(masses, temps, count, total, depth)
                    count = column.withdraw(masses, temps, count, index, zone, mass, heat)
                    total -= mass
        return count

    def evaluate(self) -> None:
        masses, temps, zone = self._trial_mass, self._trial_temp, self.zone
        count, mean = self._advance_segments(masses, temps)
        column.average_over_zones(masses, temps, count, self.temp)
        self.temp_top, self.temp_bottom = self.temp[0], self.temp[-1]
        self.temp_mean = mean
        self.stored = self.mass * self.cp * self.temp_mean
        ends = self.temp_top + self.temp_bottom - 2.0 * self.temp_ambient
        self.loss = self.end_ua * ends + self.wall_ua * (self.temp_mean - self.temp_ambient)
        self.watch_liquid(self.temp_top, self.temp_bottom)
        for port in self.ports:
            depth = self._zone_depth(port.outlet_height)
            port.outlet.temp = column.zone_temp(masses, temps, count, depth, zone)
            port.outlet.flow = port.inlet.flow
            port.outlet.cp = self.cp
            port.heat = port.inlet.flow * self.cp * (port.inlet.temp - port.outlet.temp)
        for sensor in self.sensors:
            sensor.temp = column.zone_temp(
                masses, temps, count, self._zone_depth(sensor.height), zone
            )

    def derivatives(self) -> None:
        # Heat is counted by states, which are integrated just as the terms of the balance are.
        per_mass = 1.0 / (self.mass * self.zone)
        total_rate = 0.0
        for port in self.ports:
            rate = port.inlet.flow * per_mass
            total_rate += rate
            port.ddt._throughput = rate
            port.ddt._heat_in = rate * port.inlet.temp
            port.ddt._heat_out = rate * port.outlet.temp
        # A sub-step that brings in more than one zone can overshoot.
        self._max_substep = 1.0 / total_rate if total_rate > 0.0 else math.inf
        end, wall = self.end_ua * per_mass / self.cp, self.wall_ua * per_mass / self.cp
        self.ddt._heat_lost[0] = end * (self.temp_top - self.temp_ambient)
        self.ddt._heat_lost[1] = wall * (self.temp_mean - self.temp_ambient)
        self.ddt._heat_lost[2] = end * (self.temp_bottom - self.temp_ambient)
        self.ddt._decay_exponent = wall * self.zone

    def update(self) -> None:
        masses, temps = self._trial_mass, self._trial_temp
        count = self._advance_segments(masses, temps)[0]
        count = column.merge_segments(masses, temps, count, self.segments)
        total = 0.0
        for index in range(count):
            total += masses[index]
        for index in range(self.segments):
            # Dividing by the total keeps rounding from adding up over the years.
            self._mass_fraction[index] = masses[index] / total if index < count else 0.0
            self._temp[index] = temps[min(index, count - 1)]
        for port in self.ports:
            if port._throughput * self.zone > _MIN_TRANSFER:
                port._throughput = port._heat_in = port._heat_out = 0.0
        self._heat_lost[0] = self._heat_lost[1] = self._heat_lost[2] = 0.0
        self._decay_exponent = 0.0
