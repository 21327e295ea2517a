"""The ports for liquids, gases and moist air."""

from typing import Final

from trnpy.component.declarations import Input, Output
from trnpy.component.parts import Part
from trnpy.component.ports import Port

WATER_CP: Final = 4182.0  # J/(kg K); what a circuit carries unless a component names a fluid

# A kilogram of dry air with its vapour holds (DRY_AIR_CP + VAPOUR_CP w) T + LATENT_HEAT w.
DRY_AIR_CP: Final = 1006.0  # J/(kg K)
VAPOUR_CP: Final = 1860.0  # J/(kg K)
LATENT_HEAT: Final = 2.501e6  # J/kg, at 0 degC


class Inlet(Port):
    """A port that receives `temp`, `flow` and `cp` from an outlet."""

    temp = Input("degC", default=20.0, doc="Temperature of the fluid")
    flow = Input("kg/s", default=0.0, ge=0, doc="Mass flow")
    cp = Input("J/kg/K", default=WATER_CP, usual=(100, 20_000), doc="Specific heat of the fluid")


class Outlet(Port):
    """A port whose `temp`, `flow` and `cp` the component sets in `evaluate`."""

    temp = Output("degC", doc="Temperature of the fluid")
    flow = Output("kg/s", doc="Mass flow")
    cp = Output("J/kg/K", doc="Specific heat of the fluid")


class PortPair(Part):
    """An inlet and an outlet under one name, which a chain of connections can pass through."""

    inlet = Inlet()
    outlet = Outlet()

    def __init__(self, *, doc: str = "") -> None:
        self.doc = doc


class MoistInlet(Inlet):
    """An inlet for moist air. Its `flow` and `cp` count per kilogram of dry air."""

    cp = Input("J/kg/K", default=DRY_AIR_CP, doc="Specific heat of the air with its vapour")
    humidity_ratio = Input(default=0.0, ge=0, doc="Mass of vapour over that of dry air")


class MoistOutlet(Outlet):
    """An outlet for moist air. Its `cp` must be 1006 + 1860 `humidity_ratio`."""

    humidity_ratio = Output(doc="Mass of vapour over that of dry air")


class MoistPortPair(PortPair):
    """An inlet and an outlet for moist air under one name."""

    inlet = MoistInlet()
    outlet = MoistOutlet()
