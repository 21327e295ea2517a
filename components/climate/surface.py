"""Radiation on a fixed or tracking plane."""

import math
from typing import Final

from trnpy import Choice, Component, Input, Output, Parameter, ParameterError, Wiring
from trnpy.physics.solar import (
    backtracking_rotation,
    cos_incidence,
    hay_davies_diffuse,
    hdkr_diffuse,
    perez_diffuse,
    sky_view_factor,
    tracker_orientation,
    tracker_rotation,
)

from ..base.plane_of_array import PlaneOfArray
from ..collectors.transpired import TranspiredCollector
from .source import WeatherSource

# The keys that each kind of tracking uses.
_TRACKING_KEYS: Final = {
    "fixed": ("tilt", "azimuth"),
    "one_axis": ("tilt", "azimuth", "max_rotation", "ground_cover_ratio"),
    "vertical_axis": ("tilt",),
    "two_axis": (),
}
# In degrees. Nearer to the equator or to level, it matters little where a plane faces.
_MIN_LATITUDE, _MIN_TILT = 10.0, 10.0
_POLEWARD: Final = 45.0  # deg to either side of the pole
_MIN_WALL_TILT: Final = 75.0  # deg of tilt


class PlaneIrradiance(Component, register=False):
    """The outputs of a Surface, which shading components give under the same names."""

    poa_global = Output("W/m2", ge=0, doc="Total irradiance on the plane")
    poa_direct = Output("W/m2", ge=0, doc="Beam irradiance on the plane")
    poa_sky_diffuse = Output("W/m2", ge=0, doc="Diffuse irradiance from the sky, with circumsolar")
    poa_circumsolar = Output(
        "W/m2", ge=0, doc="Circumsolar part of poa_sky_diffuse, which comes from around the sun"
    )
    poa_ground_diffuse = Output("W/m2", ge=0, doc="Irradiance reflected by the ground")
    aoi = Output("deg", ge=0, le=180, doc="Angle between the sun and the plane's normal")
    surface_tilt = Output("deg", ge=0, le=180, doc="Slope of the plane")
    surface_azimuth = Output(
        "deg", ge=0, le=360, doc="Direction that the plane faces, clockwise from north"
    )


class Surface(PlaneIrradiance):
    """The irradiance on a fixed or tracking plane. Wire it with `inputs_from: weather`.

    poa_global = dni cos(aoi) + poa_sky_diffuse + ghi albedo (1 - cos(tilt)) / 2. The sky's part is
    dhi (1 + cos(tilt)) / 2 if it is `isotropic`. `hay_davies` sends the fraction dni / dni_extra of
    dhi from the sun's direction, `hdkr` adds a bright horizon to that, and `perez` takes both
    effects from its table of 1990. With the sun down there is no beam, and every sky is isotropic.

    A `one_axis` plane turns about an axis that dips by `tilt` towards `azimuth`, as in pvlib: by
    default level and running north-south. A `vertical_axis` plane keeps its tilt and turns to
    the sun's azimuth. A `two_axis` plane faces the sun. At night a `one_axis` plane is not
    rotated and a `two_axis` plane lies flat.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equations 2.15.1, 2.16.2, 2.16.5 and 2.16.8.

    Limits: the horizon is clear and the ground level. For shade, follow it with HorizonShading or
    RowShading.
    """

    sky = Choice(
        "isotropic", "hay_davies", "hdkr", "perez", default="perez", doc="Model of the diffuse sky"
    )
    tracking = Choice(
        *_TRACKING_KEYS, default="fixed", doc="The way in which the plane follows the sun"
    )
    max_rotation = Parameter(
        "deg",
        default=90.0,
        gt=0,
        le=180,
        usual=(5, None),
        doc="Largest rotation of a one_axis plane, to either side",
    )
    ground_cover_ratio = Parameter(
        default=None,
        gt=0,
        le=1,
        doc="Width of one_axis rows divided by their pitch; if given, they backtrack",
    )

    ghi = Input("W/m2", ge=0, usual=(None, 2000), doc="Global irradiance on the horizontal")
    dni = Input("W/m2", ge=0, usual=(None, 1420), doc="Beam irradiance, normal to the sun")
    dhi = Input("W/m2", ge=0, usual=(None, 1400), doc="Diffuse irradiance on the horizontal")
    dni_extra = Input(
        "W/m2", gt=0, usual=(1300, 1430), doc="Irradiance above the atmosphere, normal to the sun"
    )
    solar_zenith = Input("deg", ge=0, le=180, doc="Zenith angle of the sun")
    solar_azimuth = Input("deg", ge=0, le=360, doc="Azimuth of the sun, clockwise from north")
    latitude = Input("deg", ge=-90, le=90, doc="Latitude, which tells where the equator is")
    tilt = Input(
        "deg",
        default=None,
        ge=0,
        le=180,
        doc="Slope of a fixed or vertical_axis plane (required), or of the axis for one_axis",
    )
    azimuth = Input(
        "deg",
        default=None,
        ge=0,
        le=360,
        doc="Direction that the plane faces, clockwise from north (south is 180); by default the "
        "equator",
    )
    albedo = Input(default=0.2, ge=0, le=1, doc="Reflectance of the ground")

    def setup(self) -> None:
        for name in _TRACKING_KEYS["one_axis"]:
            if self.is_given(name) and name not in _TRACKING_KEYS[self.tracking]:
                users = " or ".join(kind for kind, used in _TRACKING_KEYS.items() if name in used)
                raise ParameterError(
                    name,
                    f"it has no effect with 'tracking: {self.tracking}'. Remove it, or set "
                    f"tracking to {users}.",
                )
        if self.tracking in ("fixed", "vertical_axis") and not self.is_given("tilt"):
            raise ParameterError(
                "tilt",
                f"this is required with 'tracking: {self.tracking}'. Add 'tilt' (0 deg is "
                "horizontal and 90 deg a wall).",
            )

    def after_wiring(self, wiring: Wiring) -> None:
        tilt, azimuth = wiring.constant("tilt"), wiring.constant("azimuth")
        latitude = _known_latitude(wiring)
        if tilt is None or azimuth is None or latitude is None:
            return
        if 0 < tilt < math.pi / 2 + 0.01 and abs(azimuth - math.pi) < 0.01:
            self.warn(
                f"{azimuth:g} deg is almost north, and the tilt is {tilt:g} deg. If they are "
                "radians, write 'rad' after each.",
                about="azimuth",
            )
        pole, equator = ("north", 180) if latitude > 0 else ("south", 0)
        faces_pole = abs(abs(azimuth - equator) - 180) <= _POLEWARD
        matters = abs(latitude) >= _MIN_LATITUDE and tilt >= _MIN_TILT
        if faces_pole and matters and not _may_face_anywhere(self, tilt, wiring):
            self.warn(
                f"{azimuth:g} deg faces {pole}, away from the equator, at latitude {latitude:.1f}. "
                f"Azimuth runs clockwise from north. To face the equator, write {equator} deg or "
                "leave 'azimuth' out.",
                about="azimuth",
            )

    def evaluate(self) -> None:
        tilt, azimuth = self._orientation()
        zenith, ghi, dhi = self.solar_zenith, max(self.ghi, 0.0), max(self.dhi, 0.0)
        dni = max(self.dni, 0.0) if zenith <= 90 else 0.0
        cos_aoi = cos_incidence(tilt, azimuth, zenith, self.solar_azimuth)
        if self.sky == "isotropic" or zenith > 90:
            diffuse, circumsolar = dhi * sky_view_factor(tilt), 0.0
        elif self.sky == "hay_davies":
            diffuse, circumsolar = hay_davies_diffuse(
                dni, dhi, self.dni_extra, zenith, tilt, cos_aoi
            )
        elif self.sky == "hdkr":
            diffuse, circumsolar = hdkr_diffuse(
                ghi, dni, dhi, self.dni_extra, zenith, tilt, cos_aoi
            )
        else:
            diffuse, circumsolar = perez_diffuse(dni, dhi, self.dni_extra, zenith, tilt, cos_aoi)
        self.poa_direct = dni * max(cos_aoi, 0.0)
        self.poa_sky_diffuse = diffuse
        self.poa_circumsolar = circumsolar
        self.poa_ground_diffuse = ghi * self.albedo * (1 - sky_view_factor(tilt))
        self.poa_global = self.poa_direct + diffuse + self.poa_ground_diffuse
        self.aoi = math.degrees(math.acos(cos_aoi))
        self.surface_tilt = tilt
        self.surface_azimuth = azimuth

    def _orientation(self) -> tuple[float, float]:
        tilt = 0.0
        if self.tilt is not None:
            tilt = self.tilt
        azimuth = 180.0 if self.latitude >= 0 else 0.0
        if self.azimuth is not None:
            azimuth = self.azimuth
        if self.tracking == "vertical_axis":
            return tilt, self.solar_azimuth
        if self.tracking == "fixed" or self.solar_zenith > 90:
            return tilt, azimuth
        if self.tracking == "two_axis":
            return self.solar_zenith, self.solar_azimuth
        rotation = tracker_rotation(tilt, azimuth, self.solar_zenith, self.solar_azimuth)
        if self.ground_cover_ratio is not None:
            rotation = backtracking_rotation(rotation, self.ground_cover_ratio)
        rotation = min(max(rotation, -self.max_rotation), self.max_rotation)
        return tracker_orientation(tilt, azimuth, rotation)


def _known_latitude(wiring: Wiring) -> float | None:
    for source, name in wiring.sources("latitude"):
        if isinstance(source, WeatherSource) and name == "latitude":
            return source._climate.table.site.latitude
    return wiring.constant("latitude")


def _may_face_anywhere(plane: Surface, tilt: float, wiring: Wiring) -> bool:
    """Tell whether a plane seems to be a side of a building, which may face the pole.

    That is a wall or one of several planes, with no collector on it.
    """
    lit: list[Component] = [plane]
    for each in lit:  # the list grows as the loop follows the shading
        if isinstance(each, PlaneIrradiance):
            lit += [reader for reader in wiring.readers(each) if reader not in lit]
    if any(isinstance(each, PlaneOfArray | TranspiredCollector) for each in lit):
        return False
    beside = (each for sun, _ in wiring.sources("solar_zenith") for each in wiring.readers(sun))
    is_alone = sum(isinstance(each, Surface) for each in beside) < 2
    return tilt >= _MIN_WALL_TILT or (len(lit) > 1 and not is_alone)
