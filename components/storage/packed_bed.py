"""A bed of pebbles that stores the heat of air."""

import math
from typing import Final

import numpy as np

from trnpy import Alert, Component, Inlet, Input, Output, Parameter, PortPair, State
from trnpy.physics.storage import (
    bed_corrected_ntu,
    bed_pressure_drop,
    bed_segment_effectiveness,
    bed_volumetric_coefficient,
    pebble_biot_number,
)

from ..base.checks import require_one_of
from ..base.dry_air import NOT_AIR, air_properties_at, air_table, is_not_air
from ..base.streams import pass_through
from ..base.usual_ranges import AMBIENT_TEMP, CONDUCTIVITY, DENSITY, SPECIFIC_HEAT, U_VALUE, VOLUME
from .node_heat import temp_sum_and_loss

_NEARLY_INFINITE_NTU: Final = 25.0  # Duffie and Beckman, section 8.5


class PackedBed(Component):
    """A bin of pebbles, which air charges downwards and discharges upwards. Node 0 is the top.

    Both streams open into a plenum at each end, so only the difference of their flows passes
    through the pebbles. The rest goes straight from `charge` to `discharge` at the top, and back at
    the bottom. A port without flow shows the temperature of its plenum, or of the nearest node if
    no air passes.

    Each node obeys `C dT/dt = e flow cp (T_air - T) + neighbours - UA (T - temp_ambient)`, where
    `e = 2 NTU / (2 nodes + NTU)` is the effectiveness of a node. With this `e`, a temperature front
    spreads as in Schumann's exact solution, whatever the number of nodes, up to `NTU = 2 nodes`; a
    higher NTU is treated as `2 nodes`. `NTU = h volume / (flow cp (1 + Bi / 5))`, with
    `h = 650 (G / D)^0.7` for the mass flux G and the pebbles' diameter D. The pressure drops by
    `height G^2 (21 + 1750 viscosity / (G D)) / (density D)`.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 3.16 and 8.5. The defaults for rock give the bed of section 13.5.

    Limits: the flow is even across a square bin. The air is dry, at sea level, and holds no heat.
    It does not circulate by buoyancy, so a warm layer stays beneath a cool one.
    """

    volume = Parameter("m3", gt=0, usual=VOLUME, doc="Volume of the bed, including its voids")
    height = Parameter(
        "m",
        gt=0,
        usual=(0.05, 50),
        doc="Height of the bed, which is its length in the direction of flow",
    )
    nodes = Parameter(
        integer=True, default=25, ge=1, le=10_000, doc="Number of nodes; half the NTU is enough"
    )
    pebble_diameter = Parameter(
        "m",
        default=0.02,
        ge=0.001,
        le=0.3,
        doc="Diameter of a sphere with the volume of a mean pebble",
    )
    void_fraction = Parameter(
        default=0.4, gt=0, lt=1, usual=(0.15, 0.9), doc="Fraction of the bed's volume that is air"
    )
    rock_density = Parameter(
        "kg/m3",
        default=2670.0,
        gt=0,
        usual=DENSITY,
        doc="Density of the rock itself, not of the bed",
    )
    rock_cp = Parameter(
        "J/kg/K", default=840.0, gt=0, usual=SPECIFIC_HEAT, doc="Specific heat of the rock"
    )
    rock_conductivity = Parameter(
        "W/m/K",
        default=2.0,
        gt=0,
        usual=CONDUCTIVITY,
        doc="Thermal conductivity of the rock within a pebble",
    )
    conductivity = Parameter(
        "W/m/K",
        default=0.0,
        ge=0,
        usual=(None, 50),
        doc="Effective thermal conductivity of the bed, between nodes",
    )
    u_value = Parameter(
        "W/m2/K",
        default=None,
        ge=0,
        usual=U_VALUE,
        doc="Loss coefficient of the walls, the top and the bottom",
    )
    ua = Parameter(
        "W/K", default=None, ge=0, doc="Loss coefficient of the whole bin, in place of `u_value`"
    )

    temp_ambient = Input("degC", usual=AMBIENT_TEMP, doc="Temperature around the bin")
    charge = PortPair(doc="Charging stream, which enters at the top and leaves at the bottom")
    discharge = PortPair(doc="Discharging stream, which enters at the bottom and leaves at the top")
    temp = State(
        "degC",
        size="nodes",
        initial=20.0,
        doc="Temperatures of the pebbles in each node, from the top down",
    )

    temp_top = Output("degC", doc="Temperature of the top node")
    temp_bottom = Output("degC", doc="Temperature of the bottom node")
    temp_mean = Output("degC", doc="Mean temperature of the pebbles")
    heat = Output("W", doc="Heat that the pebbles take from the air; negative in discharge")
    ntu = Output(doc="Number of transfer units at the present flow; 0 without flow")
    pressure_drop = Output(
        "Pa",
        usual=(None, 20_000),
        doc="Pressure drop through the pebbles, in either direction of flow",
    )
    loss = Output("W", energy="out", doc="Heat lost to the surroundings")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")
    not_air = Alert(NOT_AIR)
    too_coarse = Alert(
        "too few 'nodes' mix the bed more than its pebbles would. Use 13 or more", highest="ntu"
    )

    def setup(self) -> None:
        require_one_of(self, "u_value", "ua")
        self.air = air_table()
        self.section = self.volume / self.height
        areas = np.full(self.nodes, 4 * math.sqrt(self.section) * self.height / self.nodes)
        areas[0] += self.section
        areas[-1] += self.section
        self.node_ua = areas * (self.ua / areas.sum() if self.ua else self.u_value or 0.0)
        mass = self.rock_density * (1 - self.void_fraction) * self.volume
        self.node_capacity = mass * self.rock_cp / self.nodes
        self.conductance = self.conductivity * self.section * self.nodes / self.height

    def evaluate(self) -> None:
        temp = self.temp
        total, loss = temp_sum_and_loss(temp, self.node_ua, self.temp_ambient)
        self.temp_top, self.temp_bottom = temp[0], temp[-1]
        self.temp_mean = total / len(temp)
        self.loss = loss
        self.stored = self.node_capacity * total
        self._evaluate_flow()
        self._evaluate_plenums()

    def _downward_rate(self) -> float:
        return _capacity_rate(self.charge.inlet) - _capacity_rate(self.discharge.inlet)

    def _evaluate_flow(self) -> None:
        flow = max(self.charge.inlet.flow, 0.0) - max(self.discharge.inlet.flow, 0.0)
        flux, rate = abs(flow) / self.section, abs(self._downward_rate())
        diameter, ntu = self.pebble_diameter, 0.0
        if rate > 0.0:
            volumetric = bed_volumetric_coefficient(flux, diameter)
            biot = pebble_biot_number(
                volumetric, diameter, self.void_fraction, self.rock_conductivity
            )
            ntu = bed_corrected_ntu(volumetric * self.volume / rate, biot)
        self.ntu = ntu
        air = air_properties_at(self.air, self.temp_mean)
        self.pressure_drop = bed_pressure_drop(flux, diameter, self.height, air)
        self.too_coarse = 2 * self.nodes < min(ntu, _NEARLY_INFINITE_NTU)
        self.not_air = is_not_air(self.charge.inlet) or is_not_air(self.discharge.inlet)

    def _evaluate_plenums(self) -> None:
        charge, discharge, temp = self.charge.inlet, self.discharge.inlet, self.temp
        rate, effectiveness = self._downward_rate(), bed_segment_effectiveness(self.ntu, self.nodes)
        entering = leaving = charge.temp if rate > 0.0 else discharge.temp
        for step in range(len(temp)):
            leaving -= effectiveness * (
                leaving - temp[step if rate > 0.0 else len(temp) - 1 - step]
            )
        self.heat = abs(rate) * (entering - leaving)
        top, bottom = charge.temp, discharge.temp
        if rate > 0.0:
            bottom += rate / _capacity_rate(charge) * (leaving - bottom)
        elif rate < 0.0:
            top -= rate / _capacity_rate(discharge) * (leaving - top)
        elif charge.flow <= 0.0:
            top, bottom = temp[0], temp[-1]
        pass_through(charge, self.charge.outlet, bottom)
        pass_through(discharge, self.discharge.outlet, top)

    def derivatives(self) -> None:
        temp, last = self.temp, self.nodes - 1
        rate, effectiveness = self._downward_rate(), bed_segment_effectiveness(self.ntu, self.nodes)
        air = self.charge.inlet.temp if rate > 0.0 else self.discharge.inlet.temp
        per_capacity = 1.0 / self.node_capacity
        for step in range(len(temp)):
            node = step if rate > 0.0 else last - step
            drop = effectiveness * (air - temp[node])
            air -= drop
            neighbours = temp[max(node - 1, 0)] + temp[min(node + 1, last)] - 2.0 * temp[node]
            loss = self.node_ua[node] * (temp[node] - self.temp_ambient)
            heat = abs(rate) * drop + self.conductance * neighbours - loss
            self.ddt.temp[node] = heat * per_capacity


def _capacity_rate(inlet: Inlet) -> float:
    """Return an inlet's capacity rate in W/K. A negative trial flow of a loop counts as zero."""
    return max(inlet.flow, 0.0) * inlet.cp
