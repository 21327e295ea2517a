"""What collectors that are described by their construction share."""

import numpy as np

from trnpy import Input, Parameter
from trnpy.numerics.tables import between_rows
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
    """An absorber under like covers: the light that reaches it, and the way its heat is lost."""

    covers = Parameter(integer=True, default=1, ge=1, le=MAX_COVERS, doc="Number of covers")
    cover_thickness = Parameter(
        "m", default=0.0032, gt=0, le=0.05, usual=(None, 0.03), doc="Of each cover"
    )
    refractive_index = Parameter(default=1.526, ge=1, le=3, doc="Of the covers; this is glass")
    extinction = Parameter(
        "1/m", default=4.0, ge=0, le=1000, doc="4 for low-iron glass, and 32 if its edge is green"
    )
    cover_emittance = Parameter(default=0.88, gt=0, le=1, doc="Of the covers, for long waves")
    gap = Parameter("m", default=0.025, ge=0.001, le=0.3, doc="Air under each cover")

    absorptance = Parameter(
        gt=0, le=1, usual=ABSORPTANCE, doc="Of the absorber, for sunlight at normal incidence"
    )
    emittance = Parameter(gt=0, le=1, doc="Of the absorber, for long waves")
    wind_length = Parameter(
        "m",
        default=8.0,
        gt=0,
        usual=(None, 300),
        doc="Cube root of the volume of the building that carries them",
    )

    temp_air = Input("degC", ge=-100, le=100, usual=OUTDOOR_TEMP, doc="Temperature of the air")
    temp_sky = Input(
        "degC", ge=-150, le=100, usual=SKY_TEMP, doc="Temperature of the sky as a black body"
    )
    wind_speed = Input("m/s", ge=0, usual=WIND_SPEED, doc="Speed of the wind")

    def setup(self) -> None:
        for name in POA_PARTS:
            self.require(name, "the optics and the loss of the covers need it")
        glass = (self.covers, self.refractive_index, self.extinction * self.cover_thickness)
        self.by_degree = np.array([tau_alpha(aoi, *glass, self.absorptance) for aoi in range(91)])
        self.normal = float(self.by_degree[0])
        self.by_degree /= self.normal
        self.in_covers = cover_absorptance(cover_system_optics(0.0, *glass))

    def modifier(self, angle: float) -> float:
        return between_rows(angle, self.by_degree)

    def effective_irradiance(self) -> float:
        """The irradiance at normal incidence that the absorber would take as much of."""
        return self.poa_global * self.mean_modifier(None) if self.poa_global > 0.0 else 0.0

    def network(self) -> CoverNetwork:
        """The covers and their surroundings, as they are now."""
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
