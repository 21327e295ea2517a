"""A batch dryer for crops."""

import math

import numpy as np

from trnpy import (
    Alert,
    Component,
    Input,
    Mode,
    MoistInlet,
    MoistOutlet,
    Output,
    Parameter,
    ParameterError,
    State,
    Work,
)
from trnpy.physics.fluids import LIQUID_WATER_CP, moist_air_enthalpy
from trnpy.physics.hvac import HendersonIsotherm, arrhenius_factor, drying_layer_humidity_ratio

from ..base.checks import refuse_unused
from ..base.moist_air import SUPERSATURATED, is_supersaturated, set_moist_outlet
from ..base.streams import air_pressure_input
from ..base.usual_ranges import AMBIENT_TEMP


class CropDryer(Component):
    """A batch of a crop in equal layers or trays, through which moist air passes in turn.

    A thin layer dries by Lewis's law, `dM/dt = -k (M - M_e)`, where M is the moisture content on
    the dry basis. k is `drying_constant` times an Arrhenius factor. The equilibrium moisture
    content M_e follows from the modified Henderson equation, `1 - RH = exp(-henderson_k (T +
    henderson_c) (100 M_e)^henderson_n)`, with T in degC. Within a layer, the air approaches
    equilibrium with the crop exponentially, and it leaves at the layer's temperature. Humid air
    rewets the crop, and dew forms on a cold layer.

    Once the mean `moisture` is down to `moisture_target`, and `reload` allows it, a fresh batch at
    `temp_ambient` replaces the dry one. The energy and water balances cover all the batches.
    Moisture contents in the deck are on the wet basis, as in trade: water over the whole mass.

    Source: Lewis, The Rate of Drying of Solid Materials; ASABE D245, Moisture Relationships of
    Plant-based Agricultural Products; layers in series as in Thompson, Peart and Foster,
    Mathematical Simulation of Corn Drying.

    Limits: Lewis's law is too slow at first and too fast at the end, so fit its constant over the
    range of moisture in use. Bound water needs only the latent heat of free water, and one isotherm
    serves for drying and wetting. The crop neither shrinks, respires nor spoils, and without flow
    it keeps its water. A deep bed needs more nodes for a sharp drying front. No sun falls on the
    crop, and there is no pressure drop.
    """

    mass = Parameter("kg", gt=0, doc="Mass of a fresh batch")
    moisture_fresh = Parameter(
        gt=0, le=0.98, doc="Moisture content of a fresh batch, on the wet basis"
    )
    moisture_target = Parameter(
        default=None,
        gt=0,
        lt=1,
        doc="Wet-basis moisture content at which a batch is done; without it, the first batch "
        "stays in",
    )
    drying_constant = Parameter(
        "1/s", gt=0, le=1, usual=(1e-7, 0.02), doc="Drying constant k of a thin layer at 40 degC"
    )
    activation_energy = Parameter(
        "J/mol",
        ge=0,
        le=2e5,
        usual=(1000, None),
        doc="Activation energy of the drying constant; 20 to 40 kJ/mol is usual",
    )
    henderson_k = Parameter(
        gt=0,
        le=1,
        doc="Factor K of Henderson's isotherm, for M in % and T in degC; 8.6541e-5 for maize",
    )
    henderson_n = Parameter(
        ge=0.3, le=5, doc="Exponent N of Henderson's isotherm; 1.8634 for maize"
    )
    henderson_c = Parameter(
        "K",
        ge=0,
        le=1000,
        doc="Constant C of Henderson's isotherm, added to T in degC; 49.81 for maize",
    )
    cp_dry = Parameter(
        "J/kg/K", default=1500.0, ge=500, le=5000, doc="Specific heat of the dry matter"
    )
    ua = Parameter(
        "W/K", default=0.0, ge=0, doc="Loss coefficient of the dryer, which the nodes share equally"
    )
    nodes = Parameter(
        integer=True, default=5, ge=1, le=1000, doc="Number of layers along the air flow"
    )

    temp_ambient = Input(
        "degC",
        usual=AMBIENT_TEMP,
        doc="Temperature around the dryer, and of each fresh batch after the first",
    )
    pressure = air_pressure_input()
    reload = Input(default=1.0, ge=0, le=1, doc="1 while a dry batch may be changed")
    inlet = MoistInlet()
    outlet = MoistOutlet()
    _water = State(
        size="nodes", initial=0.0, scale=0.1, doc="Moisture content of each layer, on the dry basis"
    )
    _heat = State("degC", size="nodes", doc="Heat of each layer over its heat capacity when fresh")
    _is_done = Mode(doc="1 while the batch is dry and may be changed")
    batches = Mode(ge=0, doc="Number of batches that were dried and taken out")

    temp = Output(
        "degC",
        size="nodes",
        initial=20.0,
        doc="Temperature of each layer, from the inlet to the outlet",
    )
    moisture_layers = Output(
        size="nodes",
        initial=0.0,
        ge=0,
        lt=1,
        doc="Moisture content of each layer, on the wet basis; an initial 0 means a fresh batch",
    )
    moisture = Output(doc="Mean moisture content of the batch, on the wet basis")
    moisture_max = Output(doc="Moisture content of the wettest layer, on the wet basis")
    evaporation = Output("kg/s", doc="Water that the air takes up")
    loss = Output("W", energy="out", doc="Heat lost through the walls")
    stored = Output(
        "J", energy="stored", doc="Initial heat of the first batch, plus all heat gained since"
    )
    _water_held = Output(
        "kg", water="stored", doc="Initial water of the first batch, plus all water gained since"
    )
    _leaving_ratio = Work(size="nodes", doc="Humidity ratio of the air that leaves each layer")
    foggy = Alert(SUPERSATURATED)
    freezing = Alert(
        "air flows through a crop below 0 degC, and ice is not modelled", lowest="temp"
    )
    boiling = Alert("the crop is above 100 degC, far from where its isotherm holds", highest="temp")

    def setup(self) -> None:
        target = self.moisture_target
        if target is None:
            refuse_unused(self, "without a 'moisture_target'", "reload")
        elif target >= self.moisture_fresh:
            raise ParameterError(
                "moisture_target",
                f"a fresh batch, at {100 * self.moisture_fresh:g} %, is that dry already. Give a "
                "value below 'moisture_fresh'.",
            )
        self.target = -1.0 if target is None else target
        self.fresh = self.moisture_fresh / (1 - self.moisture_fresh)  # moisture on a dry basis
        self.node_mass = self.mass * (1 - self.moisture_fresh) / self.nodes
        self.cp_fresh = self.cp_dry + LIQUID_WATER_CP * self.fresh
        given = self.moisture_layers
        self._water = np.where(given > 0, given / (1 - given), self.fresh)
        self._heat = self.temp * ((self.cp_dry + LIQUID_WATER_CP * self._water) / self.cp_fresh)
        self._heat_removed = self._water_removed = 0.0  # net, in the units of the states

    def evaluate(self) -> None:
        isotherm = HendersonIsotherm(self.henderson_k, self.henderson_n, self.henderson_c)
        flow, ratio, nodes = self.inlet.flow, self.inlet.humidity_ratio, self.nodes
        moisture_sum = wettest = temp_sum = heat = 0.0
        coldest, hottest = math.inf, -math.inf
        for node in range(nodes):
            moisture = self._water[node]
            heat_per_mass = self.cp_fresh * self._heat[node]
            temp = heat_per_mass / (self.cp_dry + LIQUID_WATER_CP * moisture)
            drying_rate = self.node_mass * self.drying_constant
            drying_rate *= arrhenius_factor(self.activation_energy, temp)
            ratio = drying_layer_humidity_ratio(
                isotherm, temp, moisture, drying_rate, ratio, flow, self.pressure
            )
            self.temp[node], self._leaving_ratio[node] = temp, ratio
            self.moisture_layers[node] = moisture / (1.0 + moisture)
            moisture_sum, wettest, temp_sum = (
                moisture_sum + moisture,
                max(wettest, moisture),
                temp_sum + temp,
            )
            heat += self._heat[node]
            coldest, hottest = min(coldest, temp), max(hottest, temp)
        set_moist_outlet(self.outlet, self.temp[nodes - 1], flow, ratio)
        self.moisture, self.moisture_max = (
            moisture_sum / (nodes + moisture_sum),
            wettest / (1.0 + wettest),
        )
        self.evaporation = flow * (ratio - self.inlet.humidity_ratio)
        self.loss = self.ua * (temp_sum / nodes - self.temp_ambient)
        self.stored = self.node_mass * self.cp_fresh * (heat + self._heat_removed)
        self._water_held = self.node_mass * (moisture_sum + self._water_removed)
        self.foggy = is_supersaturated(self.inlet, self.pressure)
        self.freezing, self.boiling = flow > 0.0 and coldest < 0.0, hottest > 100.0

    def derivatives(self) -> None:
        flow, ratio = self.inlet.flow, self.inlet.humidity_ratio
        entering = moist_air_enthalpy(self.inlet.temp, ratio)
        for node in range(self.nodes):
            temp = self.temp[node]
            leaving = moist_air_enthalpy(temp, self._leaving_ratio[node])
            heat = flow * (entering - leaving) - self.ua / self.nodes * (temp - self.temp_ambient)
            self.ddt._heat[node] = heat / (self.node_mass * self.cp_fresh)
            self.ddt._water[node] = flow * (ratio - self._leaving_ratio[node]) / self.node_mass
            entering, ratio = leaving, self._leaving_ratio[node]

    def switch(self) -> None:
        is_done = self.moisture <= self.target and self.reload > 0.5
        if is_done and not self._is_done:
            self.batches += 1
        self._is_done = is_done

    def on_event(self) -> None:
        if self._is_done:
            for node in range(self.nodes):
                self._water_removed += self._water[node] - self.fresh
                self._heat_removed += self._heat[node] - self.temp_ambient
                self._water[node], self._heat[node] = self.fresh, self.temp_ambient
