"""Indirect two-tank storage: a hot and a cold tank of molten salt behind a heat exchanger."""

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

_FULL_HYSTERESIS = 5e-4  # of the volume, so that a full store does not leave that mode at once
_DEAD_BAND = 5.0  # K above `temp_charge`, at which the bypass shuts
_HEATER_TIME_CONSTANT = 3600.0  # s, with which a heated tank approaches `temp_min`
_MIN_LEVEL = 1e-6  # of the volume; only a trial point goes below
_TEMP_TOLERANCE = 1e-6  # K


class TwoTankStore(Component):
    """Two tanks of molten salt that store a solar field's surplus and cover its deficit.

    The store drives both circuits, so they need no Pump: `store.source -> field -> store.source`
    and `store.load -> block -> store.load`. While the field's stream is colder than `temp_charge`,
    it goes straight back to the field. Otherwise it serves the load first. A surplus heats salt on
    its way from the cold tank to the hot tank, and a deficit moves salt the other way. The salt
    flows at the stream's capacity rate, and its temperature differs from the stream's by `approach`
    at both ends of the exchanger.

    Each tank is fully mixed, loses `ua (T - temp_ambient)`, and has a heater that holds `temp_min`.
    A full store limits the field's flow to the load's, and an empty store limits the load's flow to
    the field's. If the salt itself flows through the receiver, use two VariableVolumeTank
    components.

    Source: the balances of mass and energy; the layout is that of the trough plants in Duffie,
    Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind, chapter 17.

    Limits: `approach` does not shrink at part load, nor `ua` with the level. The exchanger and the
    heaters have no power limit, and the pumps use no power.
    """

    volume = Parameter("m3", gt=0, usual=VOLUME, doc="Volume of one tank when it is full")
    min_level = Parameter(
        default=0.08, ge=0.01, lt=1, doc="Fraction of a tank that cannot be drawn"
    )
    reserve = Parameter(
        default=0.1,
        ge=1e-3,
        lt=1,
        doc="Rise in level that an empty store needs before it gives heat again",
    )
    ua = Parameter("W/K", ge=0, doc="Loss coefficient of each tank")
    fluid = Text(default="solar_salt", doc="Storage fluid in the tanks")
    circuit_fluid = Text(
        doc="Fluid that flows through the field and the load, such as therminol_vp1"
    )
    approach = Parameter(
        "K",
        default=5.0,
        ge=0,
        usual=(None, 100),
        doc="Temperature difference between the two fluids in the exchanger",
    )
    temp_charge = Parameter(
        "degC", doc="Lowest temperature at which the field's stream is accepted"
    )
    temp_min = Parameter(
        "degC", default=260.0, doc="Temperature above which heaters keep both tanks"
    )

    source_flow = Input("kg/s", ge=0, doc="Mass flow that the field asks for")
    load_flow = Input("kg/s", ge=0, doc="Mass flow that the load asks for")
    temp_ambient = Input("degC", usual=AMBIENT_TEMP, doc="Temperature around the tanks")
    source = PortPair(doc="Circuit that sends a cold stream to the field and takes it back hot")
    load = PortPair(doc="Circuit that sends a hot stream to the load and takes it back cold")

    level = State(initial=0.5, gt=0, le=1.01, doc="Fraction of the hot tank that is filled")
    # With these products as states in place of the temperatures, the integrator conserves energy.
    _hot = State("K", scale=5.0, doc="Level of the hot tank times its temperature in degC")
    _cold = State("K", scale=5.0, doc="Level of the cold tank times its temperature in degC")
    empty = Mode(ge=0, le=1, doc="1 from reaching `min_level` until `reserve` is restored")
    full = Mode(ge=0, le=1, doc="1 while the level is at 1")
    receiving = Mode(ge=0, le=1, doc="1 while the field's stream is hot enough to be taken")

    temp_hot = Output("degC", initial=385.0, doc="Temperature of the hot tank")
    temp_cold = Output("degC", initial=295.0, doc="Temperature of the cold tank")
    supply = Output("kg/s", doc="Hot mass flow that the field offers")
    heat = Output("W", doc="Heat passed to the salt; negative while the store discharges")
    power = Output("W", energy="in", doc="Electric power of the heaters")
    loss = Output("W", energy="out", doc="Heat lost to the surroundings")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")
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
        self.hottest = float(salt.table.temp[-1])  # upper limit of the salt's data
        self._hot = self.level * self.temp_hot
        self._cold = (1.0 + self.min_level - self.level) * self.temp_cold

    def _tanks(self) -> tuple[float, float, float, float]:
        """Return the levels of the hot and the cold tank, and then their temperatures."""
        hot_level, cold_level = (
            max(self.level, _MIN_LEVEL),
            max(1.0 + self.min_level - self.level, _MIN_LEVEL),
        )
        return hot_level, cold_level, self._hot / hot_level, self._cold / cold_level

    def _flows(self) -> tuple[float, float]:
        """Return the mass flows that are taken from the field and sent to the load."""
        from_field, to_load = (
            max(self.source_flow, 0.0) if self.receiving else 0.0,
            max(self.load_flow, 0.0),
        )
        return min(from_field, to_load) if self.full else from_field, min(
            from_field, to_load
        ) if self.empty else to_load

    def _heater(self, level: float, temp: float) -> float:
        recovery = self.tank_capacity * level * (self.temp_min - temp) / _HEATER_TIME_CONSTANT
        return max(self.ua * (temp - self.temp_ambient) + recovery, 0.0)

    def evaluate(self) -> None:
        hot_level, cold_level, hot, cold = self._tanks()
        from_field, to_load = self._flows()
        charge, discharge = max(from_field - to_load, 0.0), max(to_load - from_field, 0.0)
        field, load_return = self.source.inlet.temp, self.load.inlet.temp
        discharged, cooled = hot - self.approach, cold + self.approach
        fraction = discharge / to_load if to_load > 0.0 else 1.0
        self._send(self.load.outlet, field + fraction * (discharged - field), to_load)
        fraction = charge / from_field if from_field > 0.0 else 1.0
        returned = load_return + fraction * (cooled - load_return) if self.receiving else field
        flow = from_field if self.receiving else max(self.source_flow, 0.0)
        self._send(self.source.outlet, returned, flow)
        self.temp_hot = hot
        self.temp_cold = cold
        self.supply = max(self.source_flow, 0.0) if self.receiving else 0.0
        self.heat = self.circuit_cp * (
            charge * (field - cooled) - discharge * (discharged - load_return)
        )
        self.power = self._heater(hot_level, hot) + self._heater(cold_level, cold)
        self.loss = self.ua * (hot + cold - 2.0 * self.temp_ambient)
        self.stored = self.tank_capacity * (self._hot + self._cold)
        self.overheated = hot > self.hottest
        self.crossed = (charge > 0.0 and field < cooled - _TEMP_TOLERANCE) or (
            discharge > 0.0 and discharged < load_return - _TEMP_TOLERANCE
        )

    def _send(self, outlet: Outlet, temp: float, flow: float) -> None:
        outlet.temp = temp
        outlet.flow = flow
        outlet.cp = self.circuit_cp

    def derivatives(self) -> None:
        hot_level, cold_level, hot, cold = self._tanks()
        from_field, to_load = self._flows()
        capacity_rate = (from_field - to_load) * self.circuit_cp
        arriving = self.source.inlet.temp - self.approach if capacity_rate > 0.0 else hot
        leaving = cold if capacity_rate > 0.0 else self.load.inlet.temp + self.approach
        to_hot = self._heater(hot_level, hot) - self.ua * (hot - self.temp_ambient)
        to_cold = self._heater(cold_level, cold) - self.ua * (cold - self.temp_ambient)
        self.ddt.level = capacity_rate / self.tank_capacity
        self.ddt._hot = (to_hot + capacity_rate * arriving) / self.tank_capacity
        self.ddt._cold = (to_cold - capacity_rate * leaving) / self.tank_capacity

    def switch(self) -> None:
        self.empty = self.level <= self.min_level + (self.reserve if self.empty else 0.0)
        self.full = self.level >= 1.0 - (_FULL_HYSTERESIS if self.full else 0.0)
        threshold = self.temp_charge + (0.0 if self.receiving else _DEAD_BAND)
        self.receiving = self.source.inlet.temp >= threshold
