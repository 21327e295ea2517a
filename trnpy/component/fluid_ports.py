"""The ports for liquids, gases and moist air, with all the physics that their streams need."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Final

from trnpy.component.balances import ConservedFlow
from trnpy.component.declarations import Input, Output
from trnpy.component.media import FluidRange, LinearInput, Medium
from trnpy.component.parts import Part
from trnpy.component.ports import Port

WATER_CP: Final = 4182.0  # J/(kg K); a circuit carries water unless a component names a fluid

# A kilogram of dry air with its vapour holds (DRY_AIR_CP + VAPOUR_CP w) T + LATENT_HEAT w.
DRY_AIR_CP: Final = 1006.0  # J/(kg K)
VAPOUR_CP: Final = 1860.0  # J/(kg K)
LATENT_HEAT: Final = 2.501e6  # J/kg, at 0 degC

_WATER_RANGE: Final = FluidRange("water", WATER_CP, -5.0, 200.0)  # its properties end at 200 degC
_AQUEOUS_CP: Final = (3200.0, 4400.0)  # J/(kg K); no oil or salt has so high a specific heat


class _Fluid(Medium):
    def find_range(self, identifier: float, declared: Iterable[FluidRange]) -> FluidRange | None:
        for fluid in declared:
            if math.isclose(fluid.cp, identifier, rel_tol=1e-9):
                return fluid
        if identifier == WATER_CP:
            return _WATER_RANGE
        # A bare specific heat often stands for an antifreeze, whose freezing point is not known.
        if _AQUEOUS_CP[0] <= identifier <= _AQUEOUS_CP[1]:
            return FluidRange("water or antifreeze", identifier, -math.inf, _WATER_RANGE.high)
        return None


_OUT_OF_RANGE: Final = (
    "{name} flows at {value:.4g} degC. That is %s {limit:.0f} degC and so far beyond its range "
    "that it would %s, which is not modelled. Check the units and the controls, or name another "
    "'fluid'"
)
_FLUID: Final = _Fluid(
    mass_flow="flow",
    potential="temp",
    identifier="cp",
    default_identifier=WATER_CP,
    has_fixed_composition=True,
    advice={
        "unconnected inlet": "; an open circuit needs a FluidSource there",
        "unconnected outlet": "; an open circuit needs a FluidSink there",
        "branch at inlet": "Use a Tee where a circuit branches.",
        "branch at outlet": "Use a Diverter where a circuit branches.",
        "inlet entry": "give it a 'temp' and a 'flow'",
        "undriven circuit": "Put a Pump in it.",
        "mass imbalance": (
            "A circuit takes one pump or draw, and a source follows it with "
            "'flow: pump.outlet.flow'"
        ),
        "mixed media": (
            "one circuit has two fluids: cp is {low:g} J/kg/K at '{low_port}' and {high:g} at "
            "'{high_port}'. Name the fluid once per circuit, or put a heat exchanger between the "
            "two. A Fan in moist air takes 'fluid: moist_air'."
        ),
        "above range": _OUT_OF_RANGE % ("above", "boil or decompose"),
        "below range": _OUT_OF_RANGE % ("below", "freeze"),
    },
)
_MOIST_AIR: Final = replace(
    _FLUID,
    label="moist air",
    has_fixed_composition=False,  # its specific heat changes with the humidity
    linear_inputs=(LinearInput("cp", "humidity_ratio", DRY_AIR_CP, VAPOUR_CP),),
    source_inputs={"pressure": "Pa"},
    advice={
        **_FLUID.advice,
        "unconnected inlet": "; an open circuit needs an AirSource there",
        "no humidity_ratio": (
            "'{port}' takes moist air, but its stream comes from '{end}', which knows no humidity. "
            "Start the stream with an AirSource, and join two with an AirTee."
        ),
    },
)

_SENSIBLE_HEAT: Final = ConservedFlow("energy", "W", "flow", "cp", "temp")
_VAPOUR_FLOWS: Final = (
    ConservedFlow("energy", "W", "flow", LATENT_HEAT, "humidity_ratio"),
    ConservedFlow("water", "kg/s", "flow", "humidity_ratio"),
)


class Inlet(Port, side="inlet", conserves=[_SENSIBLE_HEAT], medium=_FLUID):
    """A port that receives the `temp`, `flow` and `cp` of a fluid from an outlet.

    Args:
        optional: Whether a deck may leave the port unconnected, together with the other ports of
            its part.
        doc: Description for the reference.
    """

    temp = Input("degC", default=20.0, doc="Temperature of the fluid")
    flow = Input("kg/s", default=0.0, ge=0, doc="Mass flow")
    cp = Input("J/kg/K", default=WATER_CP, usual=(100, 20_000), doc="Specific heat of the fluid")


class Outlet(Port, side="outlet", conserves=[_SENSIBLE_HEAT], medium=_FLUID):
    """A port whose `temp`, `flow` and `cp` the component sets in `evaluate`.

    Args:
        optional: Whether a deck may leave the port unconnected, together with the other ports of
            its part.
        doc: Description for the reference.
    """

    temp = Output("degC", doc="Temperature of the fluid")
    flow = Output("kg/s", doc="Mass flow")
    cp = Output("J/kg/K", doc="Specific heat of the fluid")


class PortPair(Part):
    """An `inlet` and an `outlet` under one name, which a chain of connections can pass through.

    A subclass may replace the two ports, and may add declarations of its own.

    Args:
        doc: Description for the reference.
    """

    inlet = Inlet()
    outlet = Outlet()

    def __init__(self, *, doc: str = "") -> None:
        self.doc = doc


class MoistInlet(
    Inlet, conserves=_VAPOUR_FLOWS, passes_through=["humidity_ratio"], medium=_MOIST_AIR
):
    """An inlet for moist air, which also receives a `humidity_ratio`.

    Its `flow` and `cp` count per kilogram of dry air.

    Args:
        optional: Whether a deck may leave the port unconnected, together with the other ports of
            its part.
        doc: Description for the reference.
    """

    cp = Input("J/kg/K", default=DRY_AIR_CP, doc="Specific heat of the air with its vapour")
    humidity_ratio = Input(default=0.0, ge=0, doc="Mass of vapour per mass of dry air")


class MoistOutlet(
    Outlet, conserves=_VAPOUR_FLOWS, passes_through=["humidity_ratio"], medium=_MOIST_AIR
):
    """An outlet for moist air, which also sends a `humidity_ratio`.

    Its `flow` counts the dry air, and its `cp` must be `1006 + 1860 * humidity_ratio`.

    Args:
        optional: Whether a deck may leave the port unconnected, together with the other ports of
            its part.
        doc: Description for the reference.
    """

    humidity_ratio = Output(doc="Mass of vapour per mass of dry air")


class MoistPortPair(PortPair):
    """An `inlet` and an `outlet` for moist air under one name.

    Args:
        doc: Description for the reference.
    """

    inlet = MoistInlet()
    outlet = MoistOutlet()
