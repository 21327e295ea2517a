"""Small components with exact solutions, for tests of the engine."""

from trnpy import Component, Input, Mode, Output, Parameter, State


class Block(Component):
    """A heated lump of mass that loses heat to its surroundings."""

    capacity = Parameter("J/K", gt=0, doc="Heat capacity")
    ua = Parameter("W/K", default=5.0, ge=0, doc="Loss coefficient")
    heat = Input("W", default=0.0, energy="in")
    temp_ambient = Input("degC")
    temp = State("degC", initial=20.0)
    loss = Output("W", energy="out")
    stored = Output("J", energy="stored")

    def evaluate(self):
        self.loss = self.ua * (self.temp - self.temp_ambient)
        self.stored = self.capacity * self.temp

    def derivatives(self):
        self.ddt.temp = (self.heat - self.loss) / self.capacity


class Thermostat(Component):
    temp = Input("degC")
    low = Parameter("degC")
    high = Parameter("degC")
    on = Mode(initial=0)

    def switch(self):
        self.on = self.temp < (self.high if self.on else self.low)


class Lag(Component):
    """A sensor with a time constant."""

    tau = Parameter("s", gt=0)
    measured = Input("degC")
    temp = State("degC", initial=40.0)

    def derivatives(self):
        self.ddt.temp = (self.measured - self.temp) / self.tau


class Relay(Component):
    """Computes, so that the graph cannot see through it."""

    given = Input()
    value = Output()

    def evaluate(self):
        self.value = 1.0 * self.given


def block(**keys):
    """With a time constant of an hour unless told otherwise."""
    return {"type": Block, "capacity": 18000, "temp_ambient": 0, **keys}


def relays(**expressions):
    return {name: {"type": Relay, "given": text} for name, text in expressions.items()}
