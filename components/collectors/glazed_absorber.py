"""The base of the collectors that are described by their construction."""

import numpy as np

from trnpy import Input, Parameter
from trnpy.numerics import interpolate
from trnpy.physics.heat_transfer import (
    MAX_COVERS,
    CoverNetwork,
    gap_tilt_terms,
    radiant_temperature,
    wind_coefficient,
)
from trnpy.physics.optics import cover_absorptance, cover_system_optics, tau_alpha

from ..base.plane_of_array import POA_PARTS, PlaneOfArray
from ..base.usual_ranges import ABSORPTANCE, OUTDOOR_TEMP, SKY_TEMP, WIND_SPEED


class GlazedAbsorber(PlaneOfArray, register=False):
    """An absorber under identical covers, with its optics and the network of its top loss."""

    covers = Parameter(integer=True, default=1, ge=1, le=MAX_COVERS, doc="Number of covers")
    cover_thickness = Parameter(
        "m", default=0.0032, gt=0, le=0.05, usual=(None, 0.03), doc="Thickness of each cover"
    )
    refractive_index = Parameter(
        default=1.526, ge=1, le=3, doc="Refractive index of the covers; the default is glass"
    )
    extinction = Parameter(
        "1/m",
        default=4.0,
        ge=0,
        le=1000,
        doc="Extinction coefficient of the covers: 4 for low-iron glass, 32 for green-edged",
    )
    cover_emittance = Parameter(default=0.88, gt=0, le=1, doc="Long-wave emittance of the covers")
    gap = Parameter(
        "m", default=0.025, ge=0.001, le=0.3, doc="Thickness of the air gap under each cover"
    )

    absorptance = Parameter(
        gt=0, le=1, usual=ABSORPTANCE, doc="Solar absorptance of the absorber at normal incidence"
    )
    emittance = Parameter(gt=0, le=1, doc="Long-wave emittance of the absorber")
    wind_length = Parameter(
        "m",
        default=8.0,
        gt=0,
        usual=(None, 300),
        doc="Cube root of the volume of the building that carries the collectors",
    )

    temp_air = Input(
        "degC", ge=-100, le=100, usual=OUTDOOR_TEMP, doc="Temperature of the ambient air"
    )
    temp_sky = Input(
        "degC", ge=-150, le=100, usual=SKY_TEMP, doc="Temperature of the sky as a black body"
    )
    wind_speed = Input("m/s", ge=0, usual=WIND_SPEED, doc="Wind speed")

    def setup(self) -> None:
        for name in POA_PARTS:
            self.require(name, "the optics and the loss of the covers need it")
        glass = (self.covers, self.refractive_index, self.extinction * self.cover_thickness)
        self.by_degree = np.array([tau_alpha(aoi, *glass, self.absorptance) for aoi in range(91)])
        self._whole_degrees = np.arange(91.0)
        self.normal = float(self.by_degree[0])  # (tau alpha) at normal incidence
        self.by_degree /= self.normal
        self.in_covers = cover_absorptance(cover_system_optics(0.0, *glass))

    def modifier(self, angle: float) -> float:
        return interpolate(angle, self._whole_degrees, self.by_degree)

    def effective_irradiance(self) -> float:
        """Return the irradiance at normal incidence of which the absorber would absorb as much."""
        return self.poa_global * self.mean_modifier(None) if self.poa_global > 0.0 else 0.0

    def network(self) -> CoverNetwork:
        """Return the thermal network of the covers, with the present weather."""
        tilt = self.surface_tilt
        assert tilt is not None
        return CoverNetwork(
            self.temp_air,
            radiant_temperature(self.temp_sky, self.temp_air, tilt),
            wind_coefficient(self.wind_speed, self.wind_length),
            gap_tilt_terms(tilt),
            self.covers,
            self.gap,
            self.emittance,
            self.cover_emittance,
        )
