"""Point-focus collectors: the parabolic dish, and heliostats around a tower."""

from trnpy import Alert, Component, Input, Output, Parameter, ParameterError
from trnpy.numerics import interpolate_2d
from trnpy.physics.collectors import (
    ReceiverSurface,
    receiver_gain,
    receiver_stream_loss,
    receiver_temperature_rise,
)
from trnpy.physics.constants import KELVIN, STEFAN_BOLTZMANN
from trnpy.physics.heat_transfer import inlet_weight, radiant_temperature

from ..base.checks import require_rising
from ..base.streams import pass_through
from ..base.usual_ranges import ABSORPTANCE, BEAM_IRRADIANCE, OPTICAL_EFFICIENCY
from .receiver import ConcentratingReceiver

_RECEIVER_TILT = 90.0  # deg; a vertical surface sees half sky and half ground
_MAX_FLUX = 6.3e7  # W/m2, the flux at the surface of the sun


class PointFocus(ConcentratingReceiver, register=False):
    """A bare receiver without heat capacity. A subclass supplies the concentrated light."""

    receiver_area = Parameter(
        "m2",
        gt=0,
        usual=(None, 1e4),
        doc="Area of the receiver's hot surface, or of the opening of a cavity",
    )
    emittance = Parameter(
        default=0.88, gt=0, le=1, doc="Emittance of the receiver's surface; near 1 for a cavity"
    )
    wall_coefficient = Parameter(
        "W/m2/K",
        default=6000.0,
        ge=100,
        doc="Heat transfer coefficient from the surface to the fluid, per `receiver_area`",
    )

    convection = Input(
        "W/m2/K",
        ge=0,
        usual=(None, 1000),
        doc="Convection coefficient from `receiver_area` to the air; an expression can make it "
        "follow the wind",
    )
    too_bright = Alert("the light on 'receiver_area' is denser than any mirror can make it")

    def receive(self, light: float, area: float) -> None:
        """Set the outputs, given the W that a receiver of this area would absorb in full focus."""
        inlet, goal = self.inlet, self.goal()
        surface = ReceiverSurface(
            self.emittance * STEFAN_BOLTZMANN * area,
            max(self.convection, 0.0) * area,
            1.0 / (self.wall_coefficient * area),
            self.temp_air,
            radiant_temperature(self.temp_sky, self.temp_air, _RECEIVER_TILT),
        )
        self.too_bright = light > _MAX_FLUX * area
        gain_at_goal = 0.0
        if light > 0.0:
            middle = 0.5 * (goal + inlet.temp)
            gain_at_goal = receiver_gain(surface, light, middle, goal - inlet.temp)
        self.ask_for_flow(gain_at_goal)
        capacity_rate, absorbed, loss, rise = inlet.flow * inlet.cp, 0.0, 0.0, 0.0
        if capacity_rate > 0.0:
            ua = surface.convection + 4.0 * surface.radiation * max(inlet.temp + KELVIN, 0.0) ** 3
            weight, max_rise = inlet_weight(ua / capacity_rate), self.temp_max - inlet.temp
            absorbed = light if max_rise > 0.0 else 0.0
            # The search starts from above: no stream gains more than the light and the air give.
            guess = absorbed / capacity_rate + max(self.temp_air - inlet.temp, 0.0)
            if 0.0 < max_rise < guess:
                guess = max_rise
                loss = receiver_stream_loss(surface, inlet.temp, max_rise, capacity_rate, weight)[0]
                absorbed = min(max(capacity_rate * max_rise + loss, 0.0), light)
            rise = receiver_temperature_rise(
                surface, absorbed, inlet.temp, capacity_rate, weight, guess
            )
            loss = receiver_stream_loss(surface, inlet.temp, rise, capacity_rate, weight)[0]
        self.absorbed = absorbed
        self.defocused = light - absorbed
        self.loss = loss
        self.gain = capacity_rate * rise
        pass_through(inlet, self.outlet, inlet.temp + rise)


class CentralReceiver(PointFocus):
    """The receiver on a tower. Wire it with `inputs_from: [field, weather]`.

    The receiver absorbs `absorptance incident`, and loses `receiver_area (emittance sigma (T^4 -
    T_around^4) + convection (T - temp_air))`. The surface temperature `T` follows the fluid from
    inlet to outlet, and exceeds it by the heat flux over `wall_coefficient`. The surface sees half
    sky and half ground. Light that would heat the outlet beyond `temp_max` is defocused. Without
    flow the receiver is drained, and neither absorbs nor loses heat. To hold `temp_set`, let the
    flow follow `flow_needed`.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equation 7.3.1 and section 7.15.

    Limits: the flux is uniform and has no limit. The receiver has no heat capacity, so a start
    costs nothing. The deck must supply the convection coefficient, and any minimum flow. The fluid
    neither boils nor freezes.
    """

    absorptance = Parameter(
        default=0.94, gt=0, le=1, usual=ABSORPTANCE, doc="Solar absorptance of the receiver"
    )
    incident = Input("W", ge=0, doc="Sunlight that the heliostat field can send to the receiver")

    def evaluate(self) -> None:
        light = self.absorptance * max(self.incident, 0.0) * self.in_service()
        self.receive(light, self.receiver_area)


class ParabolicDish(PointFocus):
    """Dishes that track the sun and heat a fluid in parallel. Wire it with `inputs_from: weather`.

    Each dish absorbs `eta0 area dni`, where `eta0` is the product of reflectance, intercept factor
    and absorptance. Its receiver loses heat and is defocused like a CentralReceiver. For
    electricity, lead the stream to a PowerBlock.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equations 7.14.3 and 7.3.1.

    Limits: those of CentralReceiver apply. The dishes do not shade one another, the cavity's tilt
    does not change its loss, and there is no engine at the focus.
    """

    area = Parameter("m2", gt=0, usual=(0.1, 1000), doc="Unshaded aperture area of one dish")
    parallel = Parameter(
        integer=True, default=1, ge=1, doc="Number of dishes, which share the flow equally"
    )
    eta0 = Parameter(
        gt=0,
        le=1,
        usual=OPTICAL_EFFICIENCY,
        doc="Optical efficiency: the fraction of the beam that the receiver absorbs",
    )

    dni = Input("W/m2", ge=0, usual=BEAM_IRRADIANCE, doc="Direct normal irradiance")
    solar_zenith = Input("deg", ge=0, le=180, doc="Zenith angle of the sun")

    def setup(self) -> None:
        if self.receiver_area >= self.area:
            message = "it must be far smaller than 'area'. Both are for one dish."
            raise ParameterError("receiver_area", message)

    def evaluate(self) -> None:
        beam = max(self.dni, 0.0) if self.solar_zenith <= 90.0 else 0.0
        light = self.eta0 * self.area * self.parallel * beam * self.in_service()
        self.receive(light, self.receiver_area * self.parallel)


class HeliostatField(Component):
    """Mirrors around a tower, from a table of efficiencies. Wire it with `inputs_from: weather`.

    The field delivers `incident = area dni reflectance efficiency`. The efficiency is interpolated
    linearly in a grid of the sun's zenith angle and azimuth. It includes the cosine loss, shading,
    blocking, attenuation and spillage, as a ray tracer or a layout program gives them. Beyond
    `max_zenith` the mirrors are stowed.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, section 7.15. The table is the user's.

    Limits: the table holds for one layout, receiver and latitude, so `area` scales the field only
    roughly. There is no flux map, and the drives use no power.
    """

    area = Parameter("m2", gt=0, usual=(1, 2e7), doc="Total area of the mirrors")
    reflectance = Parameter(
        gt=0,
        le=1,
        usual=(0.3, None),
        doc="Reflectance of the mirrors with dirt; 1 if the table includes it",
    )
    zeniths = Parameter(
        "deg", size="*", ge=0, le=90, doc="Solar zenith angles of the table, in rising order"
    )
    azimuths = Parameter(
        "deg",
        size="*",
        ge=0,
        le=360,
        doc="Solar azimuths of the table, clockwise from north and in rising order",
    )
    efficiencies = Parameter(
        size="*",
        ge=0,
        le=1,
        doc="Field efficiencies, with one row over `azimuths` for each of `zeniths`",
    )
    max_zenith = Parameter(
        "deg",
        default=82.0,
        gt=0,
        le=90,
        doc="Largest solar zenith angle at which the field operates",
    )

    dni = Input("W/m2", ge=0, usual=BEAM_IRRADIANCE, doc="Direct normal irradiance")
    solar_zenith = Input("deg", ge=0, le=180, doc="Zenith angle of the sun")
    solar_azimuth = Input("deg", ge=0, le=360, doc="Azimuth of the sun, clockwise from north")

    incident = Output("W", doc="Sunlight that the field can send to the receiver")
    optical_efficiency = Output(doc="Fraction of `dni` on `area` that reaches the receiver")
    outside_table = Alert(
        "the sun is outside the table, so the value at its edge is used. Azimuths run clockwise "
        "from north, with south at 180 deg"
    )

    def setup(self) -> None:
        for name in ("zeniths", "azimuths"):
            require_rising(self, name)
        rows, columns = len(self.zeniths), len(self.azimuths)
        if len(self.efficiencies) != rows * columns:
            raise ParameterError(
                "efficiencies",
                f"there are {len(self.efficiencies)}, but {rows} zeniths by {columns} azimuths "
                f"need {rows * columns}. Write them in one list, row after row.",
            )

    def evaluate(self) -> None:
        zenith, azimuth = self.solar_zenith, self.solar_azimuth
        efficiency, is_inside = 0.0, True
        if zenith <= self.max_zenith:
            efficiency = interpolate_2d(
                zenith, azimuth, self.zeniths, self.azimuths, self.efficiencies
            )
            is_inside = self.zeniths[0] <= zenith <= self.zeniths[-1]
            is_inside = is_inside and self.azimuths[0] <= azimuth <= self.azimuths[-1]
        self.optical_efficiency = self.reflectance * efficiency
        self.incident = self.area * max(self.dni, 0.0) * self.optical_efficiency
        self.outside_table = not is_inside and self.dni > 0.0
