"""The collector-storage (Trombe) walls of a ZonedBuilding."""

import math
from typing import Final

from trnpy import (
    Input,
    Output,
    Parameter,
    ParameterError,
)
from trnpy.physics.buildings import (
    OUTDOOR_FILM_RESISTANCE,
    OutdoorConditions,
    outdoor_film,
    vented_gap_convection,
    vented_gap_velocity,
)
from trnpy.physics.heat_transfer import gap_convection, radiation_coefficient
from trnpy.physics.pv import GapCoefficients, gap_temperatures

from .envelope import clip_fraction
from .walls import LayeredElement
from .windows import GLASS_EMITTANCE, GlazedElement

_TYPICAL_GAP_RESISTANCE: Final = 0.16  # m2 K/W, for a first guess
# A fixed count keeps the vents' heat a smooth function of the temperatures. Over a year of the deck
# `trombe_wall`, it leaves that heat 0.04 % below its converged value.
_ITERATIONS: Final = 6


class StorageWall(LayeredElement, GlazedElement):
    """A collector-storage (Trombe) wall: a dark wall behind glazing or transparent insulation."""

    absorptance = Parameter(
        default=0.95, ge=0, le=1, doc="Solar absorptance of the wall's outer face"
    )
    gap = Parameter(
        "m",
        ge=0,
        le=0.5,
        doc="Thickness of the air gap in front of the wall; 0 for transparent insulation",
    )
    vent_area = Parameter(
        "m2", default=0.0, ge=0, doc="Area of the upper vents, which equals that of the lower vents"
    )
    height = Parameter(
        "m",
        default=None,
        gt=0,
        usual=(0.2, 50),
        doc="Height of the wall from the lower to the upper vents",
    )

    vents_open = Input(default=1.0, ge=0, le=1, doc="Fraction of the vent area that is open")

    gain = Output("W", energy="in", doc="Sunlight that the wall absorbs")
    air_heat = Output("W", doc="Heat that the air from the gap brings to the zone")
    temp_absorber = Output("degC", doc="Temperature of the wall's outer face")

    rise = 1.0  # m, the vertical distance between the vents
    section = 1.0  # m2, the cross-section of the gap

    def prepare(self, key: str, resolution: float) -> None:
        super().prepare(key, resolution)
        self.glaze(key)
        if self.vent_area and not (self.gap and self.height):
            missing = "height" if self.gap else "gap"
            raise ParameterError(f"{key}.{missing}", "vents need both a 'gap' and a 'height'.")
        self.rise = (self.height or 0.0) * math.sin(math.radians(self.slope))
        self.section = self.gap * self.area / (self.height or 1.0)

    def meet_outside(
        self, outdoors: OutdoorConditions, temp_room: float, air_capacity: float
    ) -> None:
        """Balance the glazing, the gap and the outer face. `air_capacity` is in J/(m3 K)."""
        beam, diffuse = self.light()
        absorbed, bridge = self.absorptance * self.admitted(beam, diffuse), self.bridge()
        # The bridge and the first cell act on the outer face as one conductance to their mean.
        behind = self.links[0] + bridge
        temp_behind = self.temp[0] + bridge / behind * (outdoors.temp_air - self.temp[0])
        # The coefficients are taken at a first guess of the temperatures.
        cover = 1.0 / self.conductance(1.0 / OUTDOOR_FILM_RESISTANCE)
        outwards = 1.0 / (cover + (_TYPICAL_GAP_RESISTANCE if self.gap else 0.0))
        source = absorbed + behind * temp_behind
        surface = (source + outwards * outdoors.temp_air) / (behind + outwards)
        pane = outdoors.temp_air + (surface - outdoors.temp_air) * outwards * cover
        film, sink = outdoor_film(outdoors, GLASS_EMITTANCE, 0.0, outwards, surface)
        front, self.air_heat = self.conductance(film), 0.0
        if self.gap:
            closed = gap_convection(surface, pane, self.gap, self.slope)
            radiation = radiation_coefficient(surface, pane, self.emittance, GLASS_EMITTANCE)
            vent_area, air = self.vent_area * clip_fraction(self.vents_open), 0.5 * (surface + pane)
            for _ in range(_ITERATIONS if vent_area else 1):
                velocity = vented_gap_velocity(air, temp_room, self.rise, self.section, vent_area)
                rate = velocity * self.section * air_capacity / self.area
                side = vented_gap_convection(closed, velocity)
                coefficients = GapCoefficients(front, side, side, radiation, behind)
                pane, surface, air, outlet = gap_temperatures(
                    coefficients, 0.0, absorbed, sink, temp_behind, temp_room, rate
                )
                self.air_heat = self.area * rate * (outlet - temp_room)
        else:
            pane = surface = (source + front * sink) / (behind + front)
        lost = front * (pane - sink) + bridge * (surface - outdoors.temp_air)
        self.gain, self.loss = self.area * absorbed, self.area * lost
        self._entering, self.temp_absorber = self.links[0] * (surface - self.temp[0]), surface
