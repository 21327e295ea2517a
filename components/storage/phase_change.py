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
from trnpy.physics.fluids import pcm_enthalpy, pcm_temperature_and_liquid_fraction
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
    """The path of one fluid through a phase-change store. Its ports may be left unconnected."""

    inlet = Inlet(optional=True)
    outlet = Outlet(optional=True)
    ua = Parameter(
        "W/K",
        default=None,
        gt=0,
        usual=EXCHANGER_UA,
        doc="Conductance between the fluid and the material; unlimited if not given",
    )
    heat = Output("W", doc="Heat that the stream brings to the store")


class PhaseChangeStore(Component):
    """Containers of phase-change material, in equal nodes along the flow. Node 0 is the top.

    The `charge` stream runs from the top down and the `discharge` stream from the bottom up. Each
    may be any liquid or gas, and both may flow at once. A stream exchanges heat with each node with
    the effectiveness `1 - exp(-UA / (nodes flow cp))`. The material's enthalpy obeys
    `m dh/dt = heat from the streams - loss`. The specific heat is `cp_solid` below the melting
    range and `cp_liquid` above it. Within the range it is the mean of the two, and the latent heat
    is added evenly. Give a stream's UA as in `charge: {ua: 3 kW/K}`; without it this is the model
    of infinite NTU.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equations 8.8.4 to 8.8.6, after Morrison and Abdel-Khalik.

    Limits: an ideal material, with no supercooling, hysteresis or ageing. The containers are thin,
    so UA does not change as a solid layer grows. The fluid holds no heat, and none is conducted
    along the store. The fewer the nodes, the more they smear a temperature front.
    """

    mass = Parameter("kg", gt=0, doc="Mass of the phase-change material")
    temp_melting = Parameter("degC", doc="Melting point, or the middle of the melting range")
    melting_range = Parameter(
        "K",
        default=0.0,
        ge=0,
        usual=(None, 100),
        doc="Width of the temperature range over which the material melts",
    )
    latent_heat = Parameter("J/kg", ge=0, usual=(10_000, 5e6), doc="Heat of fusion")
    cp_solid = Parameter("J/kg/K", gt=0, usual=SPECIFIC_HEAT, doc="Specific heat of the solid")
    cp_liquid = Parameter(
        "J/kg/K",
        default=None,
        gt=0,
        usual=SPECIFIC_HEAT,
        doc="Specific heat of the liquid, if it differs from `cp_solid`",
    )
    nodes = Parameter(
        integer=True, default=5, ge=1, le=10_000, doc="Number of nodes along the flow"
    )
    ua = Parameter(
        "W/K", ge=0, doc="Loss coefficient of the whole store, which the nodes share equally"
    )
    temp_max = Parameter(
        "degC", default=None, doc="Temperature of the material above which the run warns"
    )

    temp_ambient = Input("degC", usual=AMBIENT_TEMP, doc="Temperature around the store")
    charge = Channel(doc="Charging stream, which enters at the top")
    discharge = Channel(doc="Discharging stream, which enters at the bottom")
    enthalpy = State(
        "J/kg",
        size="nodes",
        scale=2e5,
        doc="Specific enthalpies of the nodes; the initial values follow from `temp` unless given",
    )

    temp = Output(
        "degC",
        size="nodes",
        initial=20.0,
        doc="Temperatures of the nodes, from the top down. A node that starts at a sharp melting "
        "point is solid",
    )
    temp_top = Output("degC", doc="Temperature of the top node")
    temp_bottom = Output("degC", doc="Temperature of the bottom node")
    temp_mean = Output("degC", doc="Mean temperature of the material")
    melted = Output(doc="Fraction of the material that is liquid")
    loss = Output("W", energy="out", doc="Heat lost to the surroundings")
    stored = Output("J", energy="stored", doc="Stored heat, counted from the solid at 0 degC")
    overheated = Alert("the material is above 'temp_max'", highest="temp")
    _in_kelvin = kelvin_set_point_alert("temp_melting")

    def setup(self) -> None:
        self.solidus = self.temp_melting - self.melting_range / 2
        self.liquidus = self.temp_melting + self.melting_range / 2
        self.cp_melt = self.cp_liquid or self.cp_solid
        self.node_mass = self.mass / self.nodes
        self.temp_limit = math.inf if self.temp_max is None else self.temp_max
        material = (self.solidus, self.liquidus, self.cp_solid, self.cp_melt, self.latent_heat)
        if "enthalpy" in vars(self) and (self.temp != PhaseChangeStore.temp.initial).any():
            # The final values of a run have both, and they agree.
            temps = [pcm_temperature_and_liquid_fraction(h, *material)[0] for h in self.enthalpy]
            if not np.allclose(temps, self.temp):
                raise ParameterError(
                    "initial.temp", "it has no effect beside an initial 'enthalpy'."
                )
        self.enthalpy = np.array([pcm_enthalpy(temp, *material) for temp in self.temp])

    def evaluate(self) -> None:
        enthalpy, temps = self.enthalpy, self.temp
        enthalpy_sum = temp_sum = melted_sum = 0.0
        max_temp = -math.inf
        for node in range(self.nodes):
            temp, melted = pcm_temperature_and_liquid_fraction(
                enthalpy[node],
                self.solidus,
                self.liquidus,
                self.cp_solid,
                self.cp_melt,
                self.latent_heat,
            )
            temps[node] = temp
            enthalpy_sum, temp_sum, melted_sum = (
                enthalpy_sum + enthalpy[node],
                temp_sum + temp,
                melted_sum + melted,
            )
            max_temp = max(max_temp, temp)
        self.temp_top, self.temp_bottom = temps[0], temps[-1]
        self.temp_mean = temp_sum / self.nodes
        self.melted = melted_sum / self.nodes
        self.loss = self.ua * (self.temp_mean - self.temp_ambient)
        self.stored = self.node_mass * enthalpy_sum
        self.overheated = max_temp > self.temp_limit
        inlet = self.charge.inlet
        self._in_kelvin = suspected_kelvin(self.temp_melting, inlet.cp) if inlet.flow > 0.0 else 0.0
        _set_outlet(self.charge, temps, 0, 1)
        _set_outlet(self.discharge, temps, self.nodes - 1, -1)

    def derivatives(self) -> None:
        # The rates hold heat in W until the last line.
        temps, terms = self.temp, self.ddt.enthalpy
        _add_heat(self.charge, temps, 0, 1, terms)
        _add_heat(self.discharge, temps, self.nodes - 1, -1, terms)
        for node in range(self.nodes):
            loss = self.ua / self.nodes * (temps[node] - self.temp_ambient)
            terms[node] = (terms[node] - loss) / self.node_mass


def _node_effectiveness(channel: Channel, nodes: int) -> float:
    """Return the effectiveness of a stream's heat exchange with one node."""
    ua = channel.ua
    if ua is None:
        return 1.0
    return isothermal_effectiveness(
        transfer_units(ua / nodes, channel.inlet.flow * channel.inlet.cp)
    )


def _set_outlet(channel: Channel, temps: Floats, first: int, direction: int) -> None:
    inlet = channel.inlet
    temp_fluid, effectiveness = inlet.temp, _node_effectiveness(channel, len(temps))
    for step in range(len(temps)):
        temp_fluid -= effectiveness * (temp_fluid - temps[first + step * direction])
    pass_through(inlet, channel.outlet, temp_fluid)
    channel.heat = inlet.flow * inlet.cp * (inlet.temp - temp_fluid)


def _add_heat(channel: Channel, temps: Floats, first: int, direction: int, terms: Floats) -> None:
    inlet = channel.inlet
    temp_fluid, effectiveness = inlet.temp, _node_effectiveness(channel, len(temps))
    for step in range(len(temps)):
        node = first + step * direction
        drop = effectiveness * (temp_fluid - temps[node])
        terms[node] += inlet.flow * inlet.cp * drop
        temp_fluid -= drop
