"""The two components of heated_floor.yaml, as examples of writing your own."""

import math

from trnpy import Component, Inlet, Input, Mode, Outlet, Output, Parameter, State


class FloorRoom(Component):
    """A room and its heated floor as one heat capacity, with a pipe in the floor."""

    capacity = Parameter("J/K", gt=0, doc="Heat capacity of floor and room")
    ua = Parameter("W/K", ge=0, doc="Loss coefficient to the outside")
    pipe_ua = Parameter("W/K", gt=0, doc="Conductance from the pipe to the floor")
    temp_air = Input("degC", doc="Temperature outdoors")
    inlet = Inlet()
    outlet = Outlet()
    temp = State("degC", initial=20.0)
    heat = Output("W", doc="Heat from the pipe; the ports bring it into the balance")
    loss = Output("W", energy="out")
    stored = Output("J", energy="stored")

    def evaluate(self) -> None:
        rate = self.inlet.flow * self.inlet.cp
        remaining = math.exp(-self.pipe_ua / rate) if rate > 0 else 0.0
        self.outlet.temp = self.temp + remaining * (self.inlet.temp - self.temp)
        self.outlet.flow = self.inlet.flow
        self.outlet.cp = self.inlet.cp
        self.heat = rate * (self.inlet.temp - self.outlet.temp)
        self.loss = self.ua * (self.temp - self.temp_air)
        self.stored = self.capacity * self.temp

    def derivatives(self) -> None:
        self.ddt.temp = (self.heat - self.loss) / self.capacity


class RoomThermostat(Component):
    """Calls for heat from half a band below the set point to half a band above it."""

    band = Parameter("K", default=1.0, gt=0)
    temp = Input("degC")
    temp_set = Input("degC")
    on = Mode(initial=0)

    def switch(self) -> None:
        self.on = self.temp < self.temp_set + (0.5 if self.on else -0.5) * self.band
