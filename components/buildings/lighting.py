"""Daylight in a room, and the electric lighting that makes up for it."""

import math

from trnpy import Choice, Component, Input, Mode, Output, Parameter, ParameterError
from trnpy.physics.buildings import direct_daylight_factor, reflected_daylight_factor

from ..base.checks import refuse_unused
from ..base.usual_ranges import BEAM_IRRADIANCE

_GLASS_REFLECTANCE = 0.15


class Daylight(Component):
    """The illuminance on a desk that faces the middle of a room's only window.

    The illuminance is `daylight_factor efficacy dhi (1 - shading)`. The daylight factor is the sum
    of the light from the sky, from an obstruction and from the room's surfaces, times
    `transmittance`.

    Source: Eicker, Solar Technologies for Buildings, equations 8.30 to 8.37.

    Limits: the sky is always taken as overcast, and the beam does not count. The window's
    orientation therefore has no effect, and a sunny room gets more light than this model gives. The
    obstruction is a long, horizontal edge.
    """

    width = Parameter("m", gt=0, usual=(0.5, 200), doc="Width of the room, along the window")
    depth = Parameter("m", gt=0, usual=(0.5, 200), doc="Depth of the room, away from the window")
    height = Parameter("m", gt=0, usual=(1, 50), doc="Height of the room")
    window_width = Parameter("m", gt=0, doc="Width of the window opening")
    sill_height = Parameter(
        "m", default=0.85, ge=0, doc="Height of the window's lower edge above the floor"
    )
    head_height = Parameter("m", gt=0, doc="Height of the window's upper edge above the floor")
    distance = Parameter("m", gt=0, doc="Distance from the window to the desk")
    desk_height = Parameter(
        "m", default=0.85, ge=0, usual=(None, 3), doc="Height of the desk above the floor"
    )
    transmittance = Parameter(
        gt=0,
        le=1,
        doc="Light transmittance of the glazing, times the factors for frames (0.8), dirt (0.9) "
        "and angle (0.85)",
    )
    floor_reflectance = Parameter(default=0.3, ge=0, le=0.95, doc="Light reflectance of the floor")
    wall_reflectance = Parameter(default=0.5, ge=0, le=0.95, doc="Light reflectance of the walls")
    ceiling_reflectance = Parameter(
        default=0.7, ge=0, le=0.95, doc="Light reflectance of the ceiling"
    )
    obstruction = Parameter(
        "deg", default=0.0, ge=0, lt=90, doc="Elevation angle of the skyline opposite the window"
    )
    obstruction_reflectance = Parameter(
        default=0.2, ge=0, le=1, doc="Light reflectance of the obstruction"
    )
    efficacy = Parameter(
        "lm/W",
        default=115.0,
        gt=0,
        le=683,
        usual=(50, 200),
        doc="Luminous efficacy of the light from the sky",
    )

    dhi = Input("W/m2", ge=-50, usual=BEAM_IRRADIANCE, doc="Diffuse horizontal irradiance")
    shading = Input(default=0.0, ge=0, le=1, doc="Fraction of the light that blinds keep out")

    daylight_factor = Output(doc="Illuminance on the desk over the illuminance outdoors")
    illuminance = Output("lx", doc="Daylight illuminance on the desk")

    def setup(self) -> None:
        for smaller, larger in (
            ("window_width", "width"),
            ("sill_height", "head_height"),
            ("head_height", "height"),
            ("distance", "depth"),
        ):
            if getattr(self, smaller) > (limit := getattr(self, larger)):
                raise ParameterError(smaller, f"it is above '{larger}', {limit:g} m. Check both.")
        skyline = math.radians(self.obstruction)
        sill, head = (
            (h - self.desk_height) / self.distance for h in (self.sill_height, self.head_height)
        )
        half_angle = math.atan(self.window_width / 2 / self.distance)
        direct = direct_daylight_factor(
            half_angle, sill, head, math.tan(skyline), self.obstruction_reflectance
        )
        self.factor = self.transmittance * (direct + self._reflected(skyline))

    def _reflected(self, skyline: float) -> float:
        """Return the internally reflected component of the daylight factor."""
        floor, other_walls = self.width * self.depth, self.width + 2 * self.depth
        window = self.window_width * (self.head_height - self.sill_height)
        middle = (self.sill_height + self.head_height) / 2

        def with_walls(reflectance: float, height: float) -> float:
            walls = other_walls * height
            return (reflectance * floor + self.wall_reflectance * walls) / (floor + walls)

        lower = with_walls(self.floor_reflectance, middle)
        upper = with_walls(self.ceiling_reflectance, self.height - middle)
        walls = (other_walls + self.width) * self.height - window
        total_area = 2 * floor + walls + window
        floor_and_ceiling = (self.floor_reflectance + self.ceiling_reflectance) * floor
        mean = (
            floor_and_ceiling + self.wall_reflectance * walls + _GLASS_REFLECTANCE * window
        ) / total_area
        return reflected_daylight_factor(window / total_area, mean, lower, upper, skyline)

    def evaluate(self) -> None:
        unshaded = 1.0 - min(max(self.shading, 0.0), 1.0)
        self.daylight_factor = self.factor
        self.illuminance = self.factor * self.efficacy * max(self.dhi, 0.0) * unshaded


class Lighting(Component):
    """Lamps that daylight dims or switches off. Wire `power` to the `gains` of a zone.

    The lamps come on when the daylight falls below `set_point`, and go off at `1 + dead_band` times
    that. While on, they use `control rated_power`. Dimming multiplies this power by
    `1 - illuminance / set_point`, but by no less than `min_load`.

    Source: none is needed; the rated power is the power that gives `set_point` in the dark.

    Limits: there is one sensor, which sees only the daylight. Light is proportional to power, and
    all of the power becomes heat. The component only states a demand, so it has no energy balance.
    """

    rated_power = Parameter("W", gt=0, doc="Rated power of all the lamps")
    set_point = Parameter("lx", default=500.0, gt=0, usual=(5, 20_000), doc="Required illuminance")
    action = Choice(
        "dimming", "switching", default="dimming", doc="Response of the lamps to daylight"
    )
    min_load = Parameter(
        default=0.1, ge=0, le=1, doc="Smallest fraction of the rated power when dimmed"
    )
    dead_band = Parameter(
        default=0.2,
        ge=0,
        usual=(None, 2),
        doc="Fraction of `set_point` by which the daylight must exceed it before the lamps go off",
    )

    illuminance = Input("lx", ge=0, doc="Daylight illuminance at the sensor")
    control = Input(default=1.0, ge=0, le=1, doc="Fraction of the lamps that the occupants want on")

    on = Mode(ge=0, le=1, doc="1 while the daylight is not enough")
    power = Output("W", doc="Electric power of the lamps")

    def setup(self) -> None:
        if self.action == "switching":
            refuse_unused(self, "on lamps that only switch", "min_load")

    def evaluate(self) -> None:
        load = 1.0
        if self.action == "dimming":
            load = max(1.0 - max(self.illuminance, 0.0) / self.set_point, self.min_load)
        self.power = self.rated_power * self.on * load * min(max(self.control, 0.0), 1.0)

    def switch(self) -> None:
        self.on = self.illuminance < self.set_point * (1.0 + self.dead_band * self.on)
