"""A hot and a cold tank of salt, behind a heat exchanger."""

from trnpy import (
    Alert,
    Component,
    Input,
    Mode,
    Outlet,
    Output,
    Parameter,
    ParameterError,
    PortPair,
    State,
    Text,
)

from ..base.fluid import declare_fluid_range, parse_fluid
from ..base.usual_ranges import AMBIENT_TEMP, VOLUME

_RELEASE = 5e-4  # of the volume; a full store must not end its mode at once
_DEAD_BAND = 5.0  # K above `temp_charge`, at which the bypass shuts
_RESPONSE = 3600.0  # s; the time constant with which a heater closes in on `temp_min`
_LEAST = 1e-6  # of the volume; only a trial point goes below
_ROUNDING = 1e-6  # K


class TwoTankStore(Component):
    """Two tanks of salt that take what a field gives beyond its load, and make up what it lacks.

    It drives both circuits, so they take no Pump: `store.source -> field -> store.source` and
    `store.load -> block -> store.load`. While the field's stream is colder than `temp_charge`, it
    goes straight back to the field. Otherwise it serves the load first. A surplus heats salt on its
    way from the cold tank to the hot, and a deficit is drawn the other way. The salt flows at the
    stream's capacity rate, and differs from it by `approach` at both ends of the exchanger. Each
    tank is mixed, loses `ua (T - temp_ambient)`, and has a heater that holds `temp_min`. A full
    store limits the field's flow to the load's, and an empty one the load's to the field's. Where
    the salt itself runs through the receiver, use two of VariableVolumeTank.

    Source: the balances of mass and energy; the layout is that of the trough plants in Duffie,
    Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind, chapter 17.

    Limits: `approach` does not shrink at part load, nor `ua` with the level. The exchanger and the
    heaters have no greatest power, and the pumps use none.
    """

    volume = Parameter("m3", gt=0, usual=VOLUME, doc="Of one tank when it is full")
    min_level = Parameter(default=0.08, ge=0.01, lt=1, doc="Share of a tank that cannot be drawn")
    reserve = Parameter(
        default=0.1, ge=1e-3, lt=1, doc="Rise in level before an empty store gives heat again"
    )
    ua = Parameter("W/K", ge=0, doc="Loss coefficient of each tank")
    fluid = Text(default="solar_salt", doc="What the tanks hold")
    circuit_fluid = Text(doc="What runs through field and load, such as therminol_vp1")
    approach = Parameter(
        "K", default=5.0, ge=0, usual=(None, 100), doc="Between the two fluids in the exchanger"
    )
    temp_charge = Parameter("degC", doc="The coldest stream that is taken from the field")
    temp_min = Parameter("degC", default=260.0, doc="Heaters keep both tanks above this")

    source_flow = Input("kg/s", ge=0, doc="Flow that the field asks for")
    load_flow = Input("kg/s", ge=0, doc="Flow that the load asks for")
    temp_ambient = Input("degC", usual=AMBIENT_TEMP, doc="Temperature around the tanks")
    source = PortPair(doc="Sends a cold stream to the field, and takes it back hot")
    load = PortPair(doc="Sends a hot stream to the load, and takes it back cold")

    level = State(initial=0.5, gt=0, le=1.01, doc="Share of the hot tank that is filled")
    # With these for states in place of the temperatures, the integrator conserves energy.
    _hot = State("K", scale=5.0, doc="Level times degC of the hot tank")
    _cold = State("K", scale=5.0, doc="The same of the cold tank")
    empty = Mode(ge=0, le=1, doc="1 from reaching `min_level` until `reserve` is restored")
    full = Mode(ge=0, le=1, doc="1 while the level is at 1")
    receiving = Mode(ge=0, le=1, doc="1 while the field's stream is hot enough to be taken")

    temp_hot = Output("degC", initial=385.0, doc="Of the hot tank")
    temp_cold = Output("degC", initial=295.0, doc="Of the cold tank")
    supply = Output("kg/s", doc="Hot flow that the field offers")
    heat = Output("W", doc="Heat passed to the salt; negative in discharge")
    power = Output("W", energy="in", doc="Electric power of the heaters")
    loss = Output("W", energy="out", doc="Heat lost to the surroundings")
    stored = Output("J", energy="stored", doc="Heat held, counted from 0 degC")
    overheated = Alert(
        "the hot tank is above the range that is known of its fluid", highest="temp_hot"
    )
    crossed = Alert(
        "the exchanger would pass heat from cold to hot. Raise 'temp_charge' or 'temp_min', or "
        "lower the load's return temperature"
    )

    def setup(self) -> None:
        if self.min_level + self.reserve >= 1.0:
            message = "with 'min_level' it is more than the tank holds. Lower one of them."
            raise ParameterError("reserve", message)
        if not self.min_level <= self.level <= 1.0:
            message = f"start 'level' between 'min_level', {self.min_level:g}, and 1."
            raise ParameterError("initial", message)
        salt = parse_fluid(self.fluid)
        circuit = parse_fluid(self.circuit_fluid, "circuit_fluid")
        declare_fluid_range(self, circuit)
        self.circuit_cp = circuit.cp
        self.tank_capacity = self.volume * salt.density * salt.cp
        self.hottest = float(salt.table.temp[-1])
        self._hot = self.level * self.temp_hot
        self._cold = (1.0 + self.min_level - self.level) * self.temp_cold

    def _tanks(self) -> tuple[float, float, float, float]:
        """The levels of the hot and the cold tank, and their temperatures."""
        upper, lower = max(self.level, _LEAST), max(1.0 + self.min_level - self.level, _LEAST)
        return upper, lower, self._hot / upper, self._cold / lower

    def _flows(self) -> tuple[float, float]:
        """What is taken from the field, and what is sent to the load."""
        fed, drawn = max(self.source_flow, 0.0) if self.receiving else 0.0, max(self.load_flow, 0.0)
        return min(fed, drawn) if self.full else fed, min(fed, drawn) if self.empty else drawn

    def _heater(self, level: float, temp: float) -> float:
        catching_up = self.tank_capacity * level * (self.temp_min - temp) / _RESPONSE
        return max(self.ua * (temp - self.temp_ambient) + catching_up, 0.0)

    def evaluate(self) -> None:
        upper, lower, hot, cold = self._tanks()
        fed, drawn = self._flows()
        charge, discharge = max(fed - drawn, 0.0), max(drawn - fed, 0.0)
        field, back = self.source.inlet.temp, self.load.inlet.temp
        given, cooled = hot - self.approach, cold + self.approach
        share = discharge / drawn if drawn > 0.0 else 1.0
        self._send(self.load.outlet, field + share * (given - field), drawn)
        share = charge / fed if fed > 0.0 else 1.0
        returned = back + share * (cooled - back) if self.receiving else field
        flow = fed if self.receiving else max(self.source_flow, 0.0)
        self._send(self.source.outlet, returned, flow)
        self.temp_hot = hot
        self.temp_cold = cold
        self.supply = max(self.source_flow, 0.0) if self.receiving else 0.0
        self.heat = self.circuit_cp * (charge * (field - cooled) - discharge * (given - back))
        self.power = self._heater(upper, hot) + self._heater(lower, cold)
        self.loss = self.ua * (hot + cold - 2.0 * self.temp_ambient)
        self.stored = self.tank_capacity * (self._hot + self._cold)
        self.overheated = hot > self.hottest
        self.crossed = (charge > 0.0 and field < cooled - _ROUNDING) or (
            discharge > 0.0 and given < back - _ROUNDING
        )

    def _send(self, outlet: Outlet, temp: float, flow: float) -> None:
        outlet.temp = temp
        outlet.flow = flow
        outlet.cp = self.circuit_cp

    def derivatives(self) -> None:
        upper, lower, hot, cold = self._tanks()
        fed, drawn = self._flows()
        rate = (fed - drawn) * self.circuit_cp
        arriving = self.source.inlet.temp - self.approach if rate > 0.0 else hot
        leaving = cold if rate > 0.0 else self.load.inlet.temp + self.approach
        to_hot = self._heater(upper, hot) - self.ua * (hot - self.temp_ambient)
        to_cold = self._heater(lower, cold) - self.ua * (cold - self.temp_ambient)
        self.ddt.level = rate / self.tank_capacity
        self.ddt._hot = (to_hot + rate * arriving) / self.tank_capacity
        self.ddt._cold = (to_cold - rate * leaving) / self.tank_capacity

    def switch(self) -> None:
        self.empty = self.level <= self.min_level + (self.reserve if self.empty else 0.0)
        self.full = self.level >= 1.0 - (_RELEASE if self.full else 0.0)
        threshold = self.temp_charge + (0.0 if self.receiving else _DEAD_BAND)
        self.receiving = self.source.inlet.temp >= threshold
