"""A collector with compound parabolic concentrators (CPC)."""

import math

import numpy as np

from trnpy import Inlet, Input, Outlet, Output, Parameter, ParameterError
from trnpy.numerics import interpolate
from trnpy.physics.constants import GLASS_INDEX
from trnpy.physics.heat_transfer import flow_factor, isothermal_effectiveness, transfer_units
from trnpy.physics.optics import (
    cover_system_optics,
    cover_transmittance,
    cpc_diffuse_angle,
    cpc_shape,
    cpc_view_factors,
    projected_angles,
)
from trnpy.physics.solar import sky_view_factor

from ..base.plane_of_array import POA_PARTS, PlaneOfArray
from ..base.streams import pass_through
from ..base.usual_ranges import ABSORPTANCE, AREA, OUTDOOR_TEMP, collector_flow_alert

_MIN_VIEW_FACTOR = 1e-9


class CPCCollector(PlaneOfArray):
    """Compound parabolic troughs over flat absorbers, with horizontal axes in a tilted plane.

    Wire it with `inputs_from: [surface, weather]`. Beam and circumsolar light are accepted while
    the sun, seen along the troughs, is within `half_angle` of the normal. Of isotropic light from
    the sky and the ground, the fraction `1 / concentration` is accepted. `S` is the accepted light
    times `tau absorptance reflectance^n`, where the mean number of reflections `n` follows from the
    shape. The gain is `F_R area (S - u_value (T_in - temp_air) / concentration)`. Without flow, the
    outlet shows the stagnation temperature.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 7.6 to 7.8.

    Limits: the mirrors have a perfect shape and no end losses. A truncated CPC also accepts some
    beam from beyond `half_angle`, which is left out. The absorptance and `u_value` are constant,
    and there is no heat capacity. The beam is accepted or rejected for a whole step, so a narrow
    acceptance angle needs a short step. For tubes with a test report, use EvacuatedTubeCollector.
    """

    area = Parameter("m2", gt=0, usual=AREA, doc="Aperture area of the field")
    half_angle = Parameter("deg", ge=1, lt=90, doc="Acceptance half-angle")
    concentration = Parameter(
        default=None,
        gt=1,
        doc="Aperture area over absorber area of a truncated CPC; by default 1 / sin(half_angle)",
    )
    reflectance = Parameter(
        default=0.9, gt=0, le=1, usual=(0.3, None), doc="Specular reflectance of the mirrors"
    )
    absorptance = Parameter(
        default=0.95, gt=0, le=1, usual=ABSORPTANCE, doc="Solar absorptance of the absorber"
    )
    covers = Parameter(
        integer=True, default=1, ge=0, le=3, doc="Number of glass covers over the aperture"
    )
    cover_thickness = Parameter("m", default=0.0032, gt=0, le=0.05, doc="Thickness of each cover")
    extinction = Parameter(
        "1/m",
        default=4.0,
        ge=0,
        usual=(None, 1000),
        doc="Extinction coefficient of the glass; the default is low-iron glass",
    )
    u_value = Parameter(
        "W/m2/K", gt=0, usual=(0.1, 100), doc="Loss coefficient U_L, per area of the absorber"
    )
    efficiency_factor = Parameter(
        default=0.95, gt=0, le=1, usual=(0.2, None), doc="Collector efficiency factor, F'"
    )

    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the ambient air")
    solar_zenith = Input("deg", ge=0, le=180, doc="Zenith angle of the sun")
    solar_azimuth = Input("deg", ge=0, le=360, doc="Azimuth of the sun, clockwise from north")
    surface_azimuth = Input(
        "deg", ge=0, le=360, doc="Azimuth that the plane faces, clockwise from north"
    )
    inlet = Inlet()
    outlet = Outlet()

    gain = Output("W", doc="Heat that the fluid carries away")
    absorbed = Output("W", energy="in", doc="Sunlight that the absorbers absorb")
    loss = Output("W", energy="out", doc="Heat lost to the air")
    temp_stagnation = Output(
        "degC", doc="Stagnation temperature, which the fluid reaches without flow"
    )
    _flow_per_area = collector_flow_alert()

    def setup(self) -> None:
        for name in POA_PARTS:
            self.require(name, "a CPC accepts each part of the light differently")
        full = 1.0 / math.sin(math.radians(self.half_angle))
        if (self.concentration or full) > full * (1.0 + 1e-9):
            raise ParameterError(
                "concentration",
                f"a 'half_angle' of {self.half_angle:g} deg allows at most {full:.4f}. Lower one "
                "of them, or leave 'concentration' out for a full CPC.",
            )
        self.ratio = self.concentration or full  # concentration ratio
        reflections = cpc_shape(self.half_angle, self.ratio).reflections
        glass = (self.covers, GLASS_INDEX, self.extinction * self.cover_thickness)
        self._angles = np.arange(91.0)
        optics = (cover_system_optics(aoi, *glass) for aoi in self._angles.tolist())
        transmittances = np.array([cover_transmittance(each) for each in optics])
        # Optical efficiency for the beam, at each whole degree.
        self.by_angle = transmittances * self.absorptance * self.reflectance**reflections
        diffuse_angle = cpc_diffuse_angle(self.half_angle)
        # Optical efficiency for diffuse light.
        self.of_diffuse = interpolate(diffuse_angle, self._angles, self.by_angle)
        self.ua = self.area * self.u_value / self.ratio

    def beam_modifier(self, aoi: float) -> float:
        offset = self.solar_azimuth - self.surface_azimuth
        if aoi >= 90.0 or projected_angles(aoi, self.solar_zenith, offset)[0] > self.half_angle:
            return 0.0
        return interpolate(aoi, self._angles, self.by_angle)

    def sky_modifier(self, tilt: float) -> float:
        view_factor = max(sky_view_factor(tilt), _MIN_VIEW_FACTOR)
        return self.of_diffuse * cpc_view_factors(self.ratio, tilt)[0] / view_factor

    def ground_modifier(self, tilt: float) -> float:
        view_factor = max(1.0 - sky_view_factor(tilt), _MIN_VIEW_FACTOR)
        return self.of_diffuse * cpc_view_factors(self.ratio, tilt)[1] / view_factor

    def evaluate(self) -> None:
        super().evaluate()
        absorbed = 0.0
        if self.poa_global > 0.0:
            absorbed = self.area * self.poa_global * self.mean_modifier(None)
        inlet, stagnation = self.inlet, self.temp_air + absorbed / self.ua
        ntu = transfer_units(self.efficiency_factor * self.ua, inlet.flow * inlet.cp)
        plate = stagnation - self.efficiency_factor * flow_factor(ntu) * (stagnation - inlet.temp)
        rise = isothermal_effectiveness(ntu) * (stagnation - inlet.temp)
        self.absorbed = absorbed
        self.temp_stagnation = stagnation
        self.loss = self.ua * (plate - self.temp_air)
        self.gain = inlet.flow * inlet.cp * rise
        self._flow_per_area = inlet.flow / self.area
        pass_through(inlet, self.outlet, inlet.temp + rise)
