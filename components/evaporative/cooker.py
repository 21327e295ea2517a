"""A solar box cooker."""

import math
from typing import Final

from trnpy import Alert, Input, Mode, Output, Parameter, ParameterError, State
from trnpy.physics.fluids import LIQUID_WATER_CP, vaporisation_heat
from trnpy.physics.optics import booster_mirror_incidence

from ..base.plane_of_array import POA_PARTS
from ..base.usual_ranges import OPTICAL_EFFICIENCY, OUTDOOR_TEMP
from ..collectors.incidence_modifier import IncidenceModifier

_MIN_COS_ZENITH: Final = math.cos(math.radians(87.0))
_BOILING_HYSTERESIS: Final = 0.01  # K below the boiling point, where boiling ends


class BoxCooker(IncidenceModifier):
    """An insulated box with a horizontal glazed top, a mirror in its lid, and pots of watery food.

    The pots and the food share one temperature, which obeys `(capacity + m cp) dT/dt =
    efficiency_factor area (eta0 G - u_value (T - temp_air))`. At `temp_boiling`, the surplus heat
    makes steam instead. The figures of merit of a test are `F1 = eta0 / u_value` and
    `F2 = efficiency_factor eta0 m cp / (capacity + m cp)`.

    G is the irradiance of a horizontal Surface times its incidence angle modifiers, plus the light
    from the mirror. The mirror is as large as the aperture and is kept aimed, so that it adds
    `reflectance dni cos(a)` at an angle of incidence of `a = 60 deg - zenith / 3`.

    When `control` turns to 1, the lid opens and `mass` of food goes in at `temp_fill`. When it
    turns to 0, the food comes out and the lid shuts. The energy and water balances cover all the
    meals.

    Source: Mullick, Kandpal and Saxena, Thermal Test Procedure for Box-Type Solar Cookers; the
    mirror follows from the law of reflection.

    Limits: there is one loss coefficient, with no wind or sky terms. The food is taken as water,
    and none of it evaporates below the boiling point. A real box is turned to the sun only now and
    then, so lower `reflectance` for that. The mirror neither blocks nor adds diffuse light.
    """

    area = Parameter("m2", gt=0, usual=(0.02, 20), doc="Area of the aperture")
    eta0 = Parameter(
        gt=0,
        le=1,
        usual=OPTICAL_EFFICIENCY,
        doc="Optical efficiency at normal incidence, without the mirror",
    )
    u_value = Parameter(
        "W/m2/K",
        gt=0,
        usual=(0.5, 50),
        doc="Loss coefficient of the cover and the walls, per unit of `area`",
    )
    efficiency_factor = Parameter(
        default=0.85,
        gt=0,
        le=1,
        usual=(0.1, None),
        doc="Efficiency factor F' of the heat transfer from the tray into the pots",
    )
    capacity = Parameter(
        "J/K", gt=0, usual=(50, 1e6), doc="Heat capacity of the pots and the inside of the box"
    )
    mass = Parameter(
        "kg", ge=0, usual=(None, 200), doc="Mass of the food for one meal, taken as water"
    )
    reflectance = Parameter(
        default=0.0, ge=0, le=1, doc="Reflectance of the mirror; 0 if there is none"
    )
    temp_boiling = Parameter(
        "degC",
        default=100.0,
        ge=60,
        le=130,
        doc="Boiling point, which is about 1 K lower for each 300 m of elevation",
    )
    temp_done = Parameter(
        "degC", default=85.0, doc="Temperature at which the food counts as a cooked meal"
    )

    temp_air = Input(
        "degC", ge=-100, le=100, usual=OUTDOOR_TEMP, doc="Temperature of the ambient air"
    )
    temp_fill = Input(
        "degC", default=20.0, ge=0, le=60, doc="Temperature of the food when it goes in"
    )
    control = Input(default=1.0, ge=0, le=1, doc="1 while the lid is open and the food is in")
    # The first meal goes in as the modes settle before the run, which is no event. So the states
    # accumulate over all meals, and modes hold what was taken out.
    _heat = State(
        "degC", doc="Heat of all meals over the heat capacity of the box with a whole meal"
    )
    _water = State(
        "kg", initial=0.0, scale=1.0, water="stored", doc="Net water gained by all meals"
    )
    _heat_gone = Mode("K", doc="Part of `_heat` that is not in the box")
    _water_gone = Mode("kg", doc="Part of `_water` that is not in the box")
    _done = Mode(doc="1 once the present meal is counted")
    on = Mode(ge=0, le=1, doc="1 while the food is in the box")
    boiling = Mode(ge=0, le=1, doc="1 while the food is at the boiling point")
    meals = Mode(ge=0, doc="Number of meals that have reached `temp_done`")

    temp = Output(
        "degC",
        initial=20.0,
        doc="Temperature of the pots and the food; initially of the empty pots, unless `on`",
    )
    gain = Output("W", doc="Heat that the food takes up, including the heat that makes steam")
    steam = Output("kg/s", water="out", doc="Water that boils away")
    absorbed = Output("W", energy="in", doc="Absorbed sunlight, times `efficiency_factor`")
    loss = Output("W", energy="out", doc="Heat lost to the air, times `efficiency_factor`")
    loss_steam = Output("W", energy="out", doc="Heat that leaves with the steam")
    stored = Output(
        "J", energy="stored", doc="Initial heat of the pots, plus all heat gained since"
    )
    dry = Alert("the food has boiled dry. Raise 'mass', or take it out sooner with 'control'")
    freezing = Alert("the food is below 0 degC, and ice is not modelled", lowest="temp")
    tilted = Alert(
        "the mirror's gain holds for a level aperture. Give the Surface a tilt of 0",
        highest="surface_tilt",
    )

    def setup(self) -> None:
        super().setup()
        for name in POA_PARTS if self.reflectance else ():
            self.require(name, "the mirror needs it")
        if self.temp_done > self.temp_boiling:
            raise ParameterError(
                "temp_done", f"food gets no hotter than {self.temp_boiling:g} degC. Give less."
            )
        self.whole = self.capacity + LIQUID_WATER_CP * self.mass  # heat capacity with all the food
        if self.mass and self.temp > self.temp_boiling and not self.on:
            raise ParameterError("initial.temp", "start the pots at 'temp_boiling' or below.")
        self._heat = self.temp * self.capacity / self.whole
        if self.on:  # a whole meal is in the box, as warm as the pots
            self._heat = min(self.temp, self.temp_boiling) if self.mass else self.temp
            self._water, self._done = self.mass, float(self.temp >= self.temp_done)

    def _reflected(self) -> float:
        """Return what the mirror adds to `effective_irradiance`, in W/m2."""
        beam, sky, ground = self.poa_direct, self.poa_sky_diffuse, self.poa_ground_diffuse
        aoi = self.aoi
        if beam is None or sky is None or ground is None or aoi is None or beam <= 0.0:
            return 0.0
        horizontal_beam = max(self.poa_global, 0.0) * beam / (beam + sky + ground)
        dni = horizontal_beam / max(math.cos(math.radians(aoi)), _MIN_COS_ZENITH)
        angle = booster_mirror_incidence(aoi)
        return self.reflectance * dni * math.cos(math.radians(angle)) * self.modifier(angle)

    def evaluate(self) -> None:
        super().evaluate()
        water = self._water - self._water_gone
        food_capacity = LIQUID_WATER_CP * max(water, 0.0)
        self.stored = self.whole * self._heat
        temp = self.whole * (self._heat - self._heat_gone) / (self.capacity + food_capacity)
        irradiance = self.effective_irradiance() + self._reflected() if self.on else 0.0
        self.temp, self.absorbed = temp, self.efficiency_factor * self.area * self.eta0 * irradiance
        self.loss = self.efficiency_factor * self.area * self.u_value * (temp - self.temp_air)
        surplus = self.absorbed - self.loss
        to_steam = max(surplus, 0.0) if self.boiling else 0.0
        self.steam = to_steam / vaporisation_heat(temp)
        self.loss_steam = to_steam + self.steam * LIQUID_WATER_CP * temp
        self.gain = to_steam + (surplus - to_steam) * food_capacity / (
            self.capacity + food_capacity
        )
        has_meal, tilt = self.on > 0.0 and self.mass > 0.0, self.surface_tilt
        self.dry, self.freezing = has_meal and water <= 0.0, has_meal and temp < 0.0
        self.tilted = tilt is not None and tilt > 1.0 and self.reflectance > 0.0

    def derivatives(self) -> None:
        self.ddt._heat = (self.absorbed - self.loss - self.loss_steam) / self.whole
        self.ddt._water = -self.steam

    def switch(self) -> None:
        on = self.control > 0.5
        if on != (self.on > 0.0):
            mass = self.mass if on else 0.0
            heat = self.capacity * self.temp + LIQUID_WATER_CP * mass * self.temp_fill
            self._heat_gone, self._water_gone = (
                self._heat - heat / self.whole,
                self._water - mass,
            )
            self.on, self.boiling, self._done = on, False, False
            return
        has_food = on and self.mass > 0.0 and self._water > self._water_gone
        threshold = self.temp_boiling - (_BOILING_HYSTERESIS if self.boiling else 0.0)
        self.boiling = has_food and self.temp > threshold
        if has_food and not self._done and self.temp >= self.temp_done:
            self._done, self.meals = True, self.meals + 1
