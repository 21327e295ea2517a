"""A store of latent heat."""

import math

import numpy as np

from trnpy import (
    Alert,
    Component,
    Inlet,
    Input,
    Outlet,
    Output,
    Parameter,
    ParameterError,
    PortPair,
    State,
)
from trnpy.arrays import Floats
from trnpy.physics.fluids import pcm_enthalpy, pcm_temp_and_liquid_fraction
from trnpy.physics.heat_transfer import isothermal_effectiveness, transfer_units

from ..base.streams import pass_through
from ..base.usual_ranges import (
    AMBIENT_TEMP,
    EXCHANGER_UA,
    SPECIFIC_HEAT,
    kelvin_set_point_alert,
    suspected_kelvin,
)


class Channel(PortPair):
    """The way of one fluid through the material. Its ports may be left loose."""

    inlet = Inlet(optional=True)
    outlet = Outlet(optional=True)
    ua = Parameter(
        "W/K",
        default=None,
        gt=0,
        usual=EXCHANGER_UA,
        doc="Conductance between fluid and material; else unlimited",
    )
    heat = Output("W", doc="Heat that the stream brings to the store")


class PhaseChangeStore(Component):
    """Containers of a material that melts, in equal nodes along the flow. Node 0 is the top.

    The `charge` stream runs from the top down and the `discharge` stream from the bottom up. Each
    may be any liquid or gas, and both may flow at once. In each node a stream loses
    `1 - exp(-UA / (nodes flow cp))` of its difference from the material, whose enthalpy obeys
    `m dh/dt = heat from the streams - loss`. The enthalpy rises by `cp_solid` below the melting
    range, by `cp_liquid` above it, and evenly by the latent heat and their mean within it. Give a
    stream's UA as in `charge: {ua: 3 kW/K}`; without it this is the model of infinite NTU.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equations 8.8.4 to 8.8.6, after Morrison and Abdel-Khalik.

    Limits: an ideal material, with no supercooling, hysteresis or ageing. The containers are thin,
    so UA does not change as a crust grows. The fluid holds no heat, and none is conducted along
    the store. Nodes smear a front, the more the fewer they are.
    """

    mass = Parameter("kg", gt=0, doc="Mass of the material")
    temp_melting = Parameter("degC", doc="Melting point, or the middle of the range")
    melting_range = Parameter(
        "K", default=0.0, ge=0, usual=(None, 100), doc="Width of the range in which it melts"
    )
    latent_heat = Parameter("J/kg", ge=0, usual=(10_000, 5e6), doc="Heat of fusion")
    cp_solid = Parameter("J/kg/K", gt=0, usual=SPECIFIC_HEAT, doc="Specific heat of the solid")
    cp_liquid = Parameter(
        "J/kg/K", default=None, gt=0, usual=SPECIFIC_HEAT, doc="That of the liquid, if it differs"
    )
    nodes = Parameter(integer=True, default=5, ge=1, le=10_000, doc="Along the flow")
    ua = Parameter("W/K", ge=0, doc="Loss coefficient, which the nodes share equally")
    temp_max = Parameter("degC", default=None, doc="Above this, the run warns")

    temp_ambient = Input("degC", usual=AMBIENT_TEMP, doc="Temperature around the store")
    charge = Channel(doc="Enters at the top")
    discharge = Channel(doc="Enters at the bottom")
    enthalpy = State(
        "J/kg", size="nodes", scale=2e5, doc="Of the nodes; it starts from `temp` unless given"
    )

    temp = Output(
        "degC",
        size="nodes",
        initial=20.0,
        doc="Of the nodes, from the top down. At a sharp melting point, one starts solid",
    )
    temp_top = Output("degC", doc="Temperature of the top node")
    temp_bottom = Output("degC", doc="Temperature of the bottom node")
    temp_mean = Output("degC", doc="Mean temperature")
    melted = Output(doc="Share of the material that is liquid")
    loss = Output("W", energy="out", doc="Heat lost to the surroundings")
    stored = Output("J", energy="stored", doc="Heat held, counted from the solid at 0 degC")
    overheated = Alert("the material is above 'temp_max'", highest="temp")
    _in_kelvin = kelvin_set_point_alert("temp_melting")

    def setup(self) -> None:
        self.solidus = self.temp_melting - self.melting_range / 2
        self.liquidus = self.temp_melting + self.melting_range / 2
        self.cp_melt = self.cp_liquid or self.cp_solid
        self.node_mass = self.mass / self.nodes
        self.temp_limit = math.inf if self.temp_max is None else self.temp_max
        if "enthalpy" in vars(self) and (self.temp != PhaseChangeStore.temp.initial).any():
            raise ParameterError("initial.temp", "it has no effect beside an initial 'enthalpy'.")
        material = (self.solidus, self.liquidus, self.cp_solid, self.cp_melt, self.latent_heat)
        self.enthalpy = np.array([pcm_enthalpy(temp, *material) for temp in self.temp])

    def evaluate(self) -> None:
        enthalpy, temps = self.enthalpy, self.temp
        held = total = liquid = 0.0
        hottest = -math.inf
        for node in range(self.nodes):
            temp, melted = pcm_temp_and_liquid_fraction(
                enthalpy[node],
                self.solidus,
                self.liquidus,
                self.cp_solid,
                self.cp_melt,
                self.latent_heat,
            )
            temps[node] = temp
            held, total, liquid = held + enthalpy[node], total + temp, liquid + melted
            hottest = max(hottest, temp)
        self.temp_top, self.temp_bottom = temps[0], temps[-1]
        self.temp_mean = total / self.nodes
        self.melted = liquid / self.nodes
        self.loss = self.ua * (self.temp_mean - self.temp_ambient)
        self.stored = self.node_mass * held
        self.overheated = hottest > self.temp_limit
        inlet = self.charge.inlet
        self._in_kelvin = suspected_kelvin(self.temp_melting, inlet.cp) if inlet.flow > 0.0 else 0.0
        _pass(self.charge, temps, 0, 1)
        _pass(self.discharge, temps, self.nodes - 1, -1)

    def derivatives(self) -> None:
        # The rates hold heat in W until the last line.
        temps, terms = self.temp, self.ddt.enthalpy
        _add_heat(self.charge, temps, 0, 1, terms)
        _add_heat(self.discharge, temps, self.nodes - 1, -1, terms)
        for node in range(self.nodes):
            loss = self.ua / self.nodes * (temps[node] - self.temp_ambient)
            terms[node] = (terms[node] - loss) / self.node_mass


def _effectiveness(channel: Channel, nodes: int) -> float:
    """Within one node."""
    ua = channel.ua
    if ua is None:
        return 1.0
    return isothermal_effectiveness(
        transfer_units(ua / nodes, channel.inlet.flow * channel.inlet.cp)
    )


def _pass(channel: Channel, temps: Floats, first: int, direction: int) -> None:
    inlet = channel.inlet
    fluid, share = inlet.temp, _effectiveness(channel, len(temps))
    for step in range(len(temps)):
        fluid -= share * (fluid - temps[first + step * direction])
    pass_through(inlet, channel.outlet, fluid)
    channel.heat = inlet.flow * inlet.cp * (inlet.temp - fluid)


def _add_heat(channel: Channel, temps: Floats, first: int, direction: int, terms: Floats) -> None:
    inlet = channel.inlet
    fluid, share = inlet.temp, _effectiveness(channel, len(temps))
    for step in range(len(temps)):
        node = first + step * direction
        drop = share * (fluid - temps[node])
        terms[node] += inlet.flow * inlet.cp * drop
        fluid -= drop
