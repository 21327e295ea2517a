"""A seasonal store in the ground."""

import math

import numpy as np

from trnpy import Alert, Input, Output, Parameter, ParameterError, State
from trnpy.arrays import Floats
from trnpy.physics.storage import Pit, Soil, node_at_height, pit_floor_radius, soil_response

from ..base.checks import refuse_unused, require_one_of
from ..base.usual_ranges import GROUND_TEMP, OUTDOOR_TEMP, U_VALUE
from ..climate.ground import SOIL_CAPACITY, SOIL_CONDUCTIVITY
from .tank import TURNOVER, Tank

_MAX_NODES = 200


class BuriedTank(Tank):
    """A Tank or a pit whose lid is level with the ground, with soil that warms up around it.

    It is a cylinder or, with a `slope`, a truncated cone that widens upwards. The nodes have equal
    volumes, so those of a cone are thinner at the top; the heights of fittings are true heights.
    The lid loses `u_value_top area (T_top - temp_ambient)`. Wall and floor lose heat through their
    insulation to soil that obeys `soil_capacity dT/dt = soil_conductivity div grad T`. This
    equation is solved once before the run, by finite elements in radius and depth, for the soil's
    temperature above `temp_ground`. The run then integrates a reduced model of up to 32 modes. The
    soil starts undisturbed, so the losses fall from year to year.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 8.4 and 8.7; Fourier's equation for the soil.

    Limits: those of Tank apply. The soil is uniform and has no groundwater, which can raise the
    losses greatly. The undisturbed temperature is the same at all depths. The lid ends at the rim,
    and has no sun or rain on it. The soil does not follow variations that are faster than a day,
    and its heat is not part of the energy balance.
    """

    aspect_ratio = Parameter(
        default=0.5,
        gt=0,
        usual=(0.02, 30),
        doc="Height divided by the diameter of a cylinder of the same volume and height",
    )
    u_value = Parameter(
        "W/m2/K",
        default=None,
        ge=0,
        le=1000,
        doc="Loss coefficient of the wall and the floor, without the soil; use 100 if they are "
        "bare",
    )
    u_value_top = Parameter(
        "W/m2/K",
        default=None,
        ge=0,
        usual=U_VALUE,
        doc="Loss coefficient of the lid, which is required",
    )
    u_value_bottom = Parameter(
        "W/m2/K",
        default=None,
        ge=0,
        le=1000,
        doc="Loss coefficient of the floor, if it differs from `u_value`",
    )
    ua = Parameter(
        "W/K",
        default=None,
        ge=0,
        doc="Loss coefficient of the whole wall and floor, in place of `u_value`",
    )
    slope = Parameter(
        "deg", default=90.0, ge=15, le=90, doc="Slope of the wall, from the horizontal"
    )
    soil_conductivity = Parameter(
        "W/m/K",
        default=SOIL_CONDUCTIVITY,
        gt=0,
        usual=(0.1, 10),
        doc="Thermal conductivity of the soil",
    )
    soil_capacity = Parameter(
        "J/m3/K",
        default=SOIL_CAPACITY,
        ge=1e4,
        usual=(5e5, 5e6),
        doc="Volumetric heat capacity of the soil: its density times its specific heat",
    )
    surface_coefficient = Parameter(
        "W/m2/K",
        default=15.0,
        ge=0,
        usual=(None, 1000),
        doc="Heat transfer coefficient between the ground around the lid and the air",
    )

    temp_ambient = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the air above the lid")
    temp_ground = Input(
        "degC",
        usual=GROUND_TEMP,
        doc="Temperature of undisturbed ground, at about half the depth of the store",
    )
    soil = State(
        "K",
        size="mode_count",
        initial=0.0,
        scale=100.0,
        doc="Amplitudes of the soil's modes, which are 0 in undisturbed soil",
    )

    loss = Output("W", energy="out", doc="Heat lost to the air and the soil")
    loss_top = Output("W", doc="Heat lost through the lid")
    loss_ground = Output("W", doc="Heat lost through the wall and the floor")
    _turnover = Alert(TURNOVER, usual=(None, 500))  # a seasonal store may take all year

    def _shape(self, height: float) -> None:
        if self.u_value_top is None:
            raise ParameterError(
                "u_value_top", "this is required. A lid with 25 cm of foam has about 0.15 W/m2/K."
            )
        if self.nodes > _MAX_NODES:
            raise ParameterError("nodes", f"a buried tank takes at most {_MAX_NODES}.")
        self._pit = pit = self._build_pit(height)
        self.node_ua = np.zeros(self.nodes)
        self.node_ua[0] = self.u_value_top * pit.lid_area
        self.conductance = 0.0  # in a cone it differs from node to node, so it is in `prompt`

        response = soil_response(pit, self.nodes, self._build_soil(pit))
        self.mode_count = len(response.lags)
        self.mode_shapes = response.shapes.copy()
        self.mode_rates = 1 / response.lags
        # The nodes lose `prompt (temp - temp_ground) - returns soil`.
        self.returns = response.shapes * response.conductances[:, np.newaxis]
        to_soil = response.steady + self.returns.T @ response.shapes
        self.prompt = to_soil + self._liquid_conductances(pit)
        self.prompt_sums, self.return_sums = to_soil.sum(axis=0), self.returns.sum(axis=1)

    def _build_pit(self, height: float) -> Pit:
        flare = math.tan(math.radians(90.0 - self.slope))
        radius = pit_floor_radius(self.volume, height, flare)
        if radius < 0.01 * flare * height:
            max_height = (3 * self.volume / (math.pi * flare**2)) ** (1 / 3)
            raise ParameterError(
                "height" if self.is_given("height") else "slope",
                f"walls at {self.slope:g} deg leave no floor for {self.volume:g} m3 at a height of "
                f"{height:.3g} m. Give a 'height' under {max_height:.3g} m, or a steeper 'slope'.",
            )
        return Pit(radius, height, flare)

    def _build_soil(self, pit: Pit) -> Soil:
        require_one_of(self, "u_value", "ua")
        wall = self.u_value or 0.0
        if self.ua is not None:
            refuse_unused(self, "beside 'ua'", "u_value_bottom")
            wall = self.ua / pit.buried_area
        floor = wall if self.u_value_bottom is None else self.u_value_bottom
        return Soil(
            self.soil_conductivity, self.soil_capacity, wall, floor, self.surface_coefficient
        )

    def _liquid_conductances(self, pit: Pit) -> Floats:
        """Return the matrix of conductances between the nodes through the liquid, in W/K."""
        edges = pit.layer_edges(self.nodes)
        distances = (edges[2:] - edges[:-2]) / 2
        conductances = self.conductivity * math.pi * pit.radius(edges[1:-1]) ** 2 / distances
        steps = np.diff(np.eye(self.nodes), axis=0)
        return np.asarray(steps.T @ (conductances[:, np.newaxis] * steps))

    def _node_at(self, height: float) -> int:
        below = self._pit.volume_below(height * self._pit.height)
        return node_at_height(min(below / self.volume, 1.0), self.nodes)

    def evaluate(self) -> None:
        super().evaluate()
        to_soil = 0.0
        for node in range(self.nodes):
            to_soil += self.prompt_sums[node] * (self.temp[node] - self.temp_ground)
        for mode in range(self.mode_count):
            to_soil -= self.return_sums[mode] * self.soil[mode]
        self.loss_top, self.loss_ground = self.loss, to_soil
        self.loss += to_soil

    def derivatives(self) -> None:
        super().derivatives()
        temp, soil, rates, ground = self.temp, self.soil, self.ddt.temp, self.temp_ground
        direct_ua, mode_ua, shapes = self.prompt, self.returns, self.mode_shapes
        for node in range(self.nodes):
            loss = 0.0
            for other in range(self.nodes):
                loss += direct_ua[node, other] * (temp[other] - ground)
            for mode in range(self.mode_count):
                loss -= mode_ua[mode, node] * soil[mode]
            rates[node] -= loss / self.node_capacity
        for mode in range(self.mode_count):
            target = 0.0
            for node in range(self.nodes):
                target += shapes[mode, node] * (temp[node] - ground)
            self.ddt.soil[mode] = self.mode_rates[mode] * (target - soil[mode])
