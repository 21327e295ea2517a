"""The walls and windows of a ZonedBuilding."""

import math
from typing import Final

import numpy as np

from trnpy import (
    Alert,
    Component,
    Input,
    Output,
    Parameter,
    ParameterError,
    Part,
    Parts,
    State,
    Text,
)
from trnpy.arrays import Floats
from trnpy.numerics.tables import between_rows
from trnpy.physics.buildings import (
    OUTDOOR_FILM_RESISTANCE,
    TOTAL_FILM_RESISTANCE,
    OutdoorConditions,
    WallLayer,
    g_value_range,
    glazing_optics,
    hemispherical_mean,
    layer_cell_count,
    outdoor_film,
    pane_optical_depth,
    total_solar_transmittance,
    vented_gap_convection,
    vented_gap_velocity,
    wall_conduction_rates,
    wall_mesh,
)
from trnpy.physics.heat_transfer import gap_convection, radiant_temperature, radiation_coefficient
from trnpy.physics.pv import GapCoefficients, gap_temperatures

from ..base.usual_ranges import CONDUCTIVITY, SPECIFIC_HEAT

GLASS_EMITTANCE: Final = 0.84
NO_FACE: Final = -1
_ANGLE_STEP: Final = 2.5  # degrees
_MOST_CELLS: Final = 500
_USUAL_GAP: Final = 0.16  # m2 K/W, for a first guess
_ROUNDS: Final = 6  # each takes the error in the gap's flow to less than half
_NONE: Floats = np.empty(0)


class Element(Part):
    """What bounds a zone."""

    area = Parameter(
        "m2", gt=0, usual=(None, 1e6), doc="Of one face. A wall's is without its windows"
    )
    tilt = Parameter(
        "deg",
        default=None,
        ge=0,
        le=180,
        doc="0 for a roof and 180 for a floor; else 90, or on the ground 180",
    )
    zone = Text(default="", doc="The zone that its inner face is in, if there are several")

    poa_global = Input(
        "W/m2", default=None, ge=-50, le=2500, doc="Irradiance outside, from a Surface, or 0"
    )
    surface_tilt = Input("deg", default=None, ge=0, le=180, doc="That Surface's, as a check")

    temp_surface = Output("degC", doc="Temperature of its inner face")
    loss = Output("W", energy="out", doc="Heat lost to the outdoors or the ground")
    tilts_differ = Alert(
        "its 'tilt' is not that of its Surface. Give both the same", highest="surface_tilt"
    )

    face = 0  # its place in the building's arrays
    home = 0  # that of its zone
    slope = 90.0  # `tilt`, or what stands for it

    def irradiance(self) -> float:
        """On the outer face."""
        given, tilt = self.poa_global, self.surface_tilt
        self.tilts_differ = tilt is not None and abs(tilt - self.slope) > 1.0
        return 0.0 if given is None else max(given, 0.0)

    def outdoors(self, temp_air: float, temp_sky: float, wind: float) -> OutdoorConditions:
        """As the outer face sees it."""
        return OutdoorConditions(
            temp_air, radiant_temperature(temp_sky, temp_air, self.slope), wind
        )


class Layer(Part):
    """One material of a wall."""

    thickness = Parameter("m", gt=0, le=20, usual=(None, 3), doc="Its thickness")
    conductivity = Parameter(
        "W/m/K", gt=0, usual=CONDUCTIVITY, doc="For a cavity, thickness over resistance"
    )
    density = Parameter("kg/m3", ge=0, usual=(None, 20_000), doc="0 leaves out its mass")
    cp = Parameter("J/kg/K", default=1000.0, gt=0, usual=SPECIFIC_HEAT, doc="Specific heat")


class LayeredElement(Element):
    """An element with mass."""

    layers = Parts(Layer, doc="Named layers, from the outside in")
    absorptance = Parameter(default=0.6, ge=0, le=1, doc="Of the outer face, for sunlight")
    inner_absorptance = Parameter(default=0.6, gt=0, le=1, doc="Of the inner face")
    emittance = Parameter(default=0.9, gt=0, le=1, doc="Of the outer face, for heat")
    inner_emittance = Parameter(default=0.9, gt=0, le=1, doc="Of the inner face")

    temp = State(
        "degC",
        size="cells",
        initial=20.0,
        usual=(-90, 200),
        doc="Of its cells, from the outside in",
    )
    heat = Output("W", doc="Heat that it conducts to its inner face")
    _entering = Output("W/m2", doc="At the outer face")

    cells = 0
    capacities = links = _NONE

    def prepare(self, key: str, resolution: float) -> None:
        """In `setup`, with its place in the deck."""
        slabs = [
            WallLayer(each.thickness / each.conductivity, each.thickness * each.density * each.cp)
            for each in self.layers
        ]
        count = sum(layer_cell_count(slab, resolution) for slab in slabs)
        if not count:
            example = "{brick: {thickness: 24 cm, conductivity: 0.8, density: 1800}}"
            raise ParameterError(f"{key}.layers", f"it needs a layer with mass, as in {example}.")
        if count > _MOST_CELLS:
            problem = f"they would make over {_MOST_CELLS} cells."
            raise ParameterError(f"{key}.layers", f"{problem} Check them, or raise 'resolution'.")
        self.capacities, self.links = wall_mesh(slabs, resolution)
        self.cells = len(self.capacities)

    def stored(self) -> float:
        """In J, counted from 0 degC."""
        total = 0.0
        for cell in range(len(self.temp)):
            total += self.capacities[cell] * self.temp[cell]
        return self.area * total

    def take_surface(self, temp: float) -> None:
        """Once the temperature of the inner face is known."""
        self.temp_surface = temp
        self.heat = self.area * self.links[-1] * (self.temp[-1] - temp)

    def set_rates(self) -> None:
        """In `derivatives`."""
        inner = -self.heat / self.area
        wall_conduction_rates(
            self.temp, self.capacities, self.links, self._entering, inner, self.ddt.temp
        )


class Wall(LayeredElement):
    """A wall, a roof or a floor."""

    behind = Text(
        default="outdoors",
        doc="What its outer face meets: outdoors, ground, a zone, or adiabatic. For an inner wall, "
        "name its own zone",
    )

    is_outdoors = is_on_ground = False
    outer_face = NO_FACE

    def meet_outside(self, outdoors: OutdoorConditions, temp_ground: float) -> None:
        """Its `loss` is net of the sun that it absorbs."""
        link, first = self.links[0], self.temp[0]
        surface, lost, self.tilts_differ = first, 0.0, False
        if self.is_outdoors:
            absorbed = self.absorptance * self.irradiance()
            film, sink = outdoor_film(outdoors, self.emittance, absorbed, link, first)
            surface = (absorbed + link * first + film * sink) / (link + film)
            lost = film * (surface - sink) - absorbed
        elif self.is_on_ground:
            surface, lost = temp_ground, link * (first - temp_ground)
        self._entering, self.loss = link * (surface - first), self.area * lost


class GlazedElement(Element):
    """An element with panes, and with insulation that can be put before them."""

    u_value = Parameter(
        "W/m2/K", gt=0, usual=(0.1, 10), doc="Over the whole `area`, with any frame"
    )
    g_value = Parameter(ge=0, lt=1, doc="Its total transmittance at normal incidence")
    panes = Parameter(integer=True, default=2, ge=1, le=4, doc="They set how it falls with angle")
    frame_fraction = Parameter(default=0.0, ge=0, lt=1, doc="Share of the area that is opaque")
    insulation = Parameter(
        "m2*K/W", default=0.0, ge=0, usual=(None, 10), doc="Resistance of an opaque shutter"
    )

    poa_direct = Input("W/m2", ge=0, doc="The beam in `poa_global`")
    poa_circumsolar = Input("W/m2", default=0.0, ge=0, doc="The light from around the sun in it")
    aoi = Input("deg", ge=0, le=180, doc="Angle of incidence of the beam")
    shading = Input(default=0.0, ge=0, le=1, doc="Share of the light that outer blinds keep out")
    closed = Input(default=0.0, ge=0, le=1, doc="Share that the shutter covers")

    resistance = excess = 0.0
    # By angle, and last for diffuse light.
    passed = to_outer = to_inner = g_values = _NONE

    def glaze(self, key: str, owner: Component) -> None:
        """In `setup`, with its place in the deck."""
        # No flat pane conducts more than its two films, but a metal frame acts as a fin.
        u_value = min(self.u_value, 1 / TOTAL_FILM_RESISTANCE)
        self.resistance, self.excess = 1 / u_value - TOTAL_FILM_RESISTANCE, self.u_value - u_value
        least, most = g_value_range(self.panes, u_value)
        if self.g_value > most:
            owner.warn(
                f"{self.g_value:g} is more than the {most:.2f} of clear glass with 'panes: "
                f"{self.panes}', which takes an anti-reflective coating. Check both.",
                about=f"{key}.g_value",
            )
        # Beyond what plain panes can do, a coating changes how much is reflected.
        share = (1 - self.frame_fraction) * self.g_value / min(max(self.g_value, least), most)
        depth = pane_optical_depth(self.g_value, self.panes, u_value)
        angles = np.arange(0.0, 90.0 + _ANGLE_STEP, _ANGLE_STEP)
        lights = [glazing_optics(angle, self.panes, depth) for angle in angles]
        totals = [total_solar_transmittance(light, u_value) for light in lights]
        self.passed, self.to_outer, self.to_inner, self.g_values = (
            share * np.append(each, hemispherical_mean(each))
            for each in (*np.transpose(lights), np.array(totals))
        )

    def light(self) -> tuple[float, float]:
        """The beam and the diffuse irradiance that reach the panes."""
        whole = self.irradiance()
        beam = min(max(self.poa_direct + self.poa_circumsolar, 0.0), whole)
        share = (1.0 - _share(self.shading)) * (1.0 - _share(self.closed))
        return share * beam, share * (whole - beam)

    def at_the_beam(self, table: Floats) -> float:
        """From one of the tables."""
        return between_rows(min(max(self.aoi, 0.0), 90.0) / _ANGLE_STEP, table)

    def admitted(self, beam: float, diffuse: float) -> float:
        """The W/m2 that its g-value lets in."""
        heat: float = beam * self.at_the_beam(self.g_values) + diffuse * self.g_values[-1]
        return heat

    def conductance(self, film: float) -> float:
        """From its inner face to the outdoors. Duffie and Beckman, equation 14.5.5."""
        bare, closed = self.resistance + 1.0 / film, _share(self.closed)
        return (1.0 - closed) / bare + closed / (bare + self.insulation)

    def bridge(self) -> float:
        """The W/m2/K that go past the panes, so that the whole has its `u_value`."""
        if not self.excess:
            return 0.0
        whole = 1.0 / (1.0 / self.u_value + self.insulation)
        shuttered, closed = (
            whole - 1.0 / (TOTAL_FILM_RESISTANCE + self.insulation),
            _share(self.closed),
        )
        return (1.0 - closed) * self.excess + closed * shuttered


class Window(GlazedElement):
    """The glazing of a zone that faces one way."""

    gain = Output("W", energy="in", doc="Heat that the sun brings in, by its g-value")
    transmitted = Output("W", doc="Light that passes it")
    _beam = Output("W", doc="The part of that from the sun's direction")
    _outer = Output("W/m2", doc="Light that is absorbed, at the outer face")
    _inner = Output("W/m2", doc="And at the inner one")
    _bridged = Output("W", doc="Heat that the zone's air loses past the panes")

    def meet_outside(self, outdoors: OutdoorConditions, temp_room: float) -> tuple[float, float]:
        """The conductance behind its inner face, and the sol-air temperature at its far end."""
        beam, diffuse = self.light()
        self._beam = self.area * beam * self.at_the_beam(self.passed)
        self.transmitted = self._beam + self.area * diffuse * self.passed[-1]
        self._outer = beam * self.at_the_beam(self.to_outer) + diffuse * self.to_outer[-1]
        self._inner = beam * self.at_the_beam(self.to_inner) + diffuse * self.to_inner[-1]
        self.gain = self.area * self.admitted(beam, diffuse)
        self._bridged = self.area * self.bridge() * (temp_room - outdoors.temp_air)
        inwards = 1.0 / (1.0 / (self.u_value - self.excess) - OUTDOOR_FILM_RESISTANCE)
        film, sink = outdoor_film(outdoors, GLASS_EMITTANCE, self._outer, inwards, temp_room)
        return self.conductance(film), sink + self._outer / film

    def take_surface(self, temp: float, conducted: float) -> None:
        """Its `loss` is without the sun that the panes shed, which `gain` leaves out too."""
        shed = self.transmitted + self.area * (self._outer + self._inner) - self.gain
        self.temp_surface = temp
        self.loss = self.area * (conducted + self._outer) - shed + self._bridged


class StorageWall(LayeredElement, GlazedElement):
    """A dark wall behind glazing or transparent insulation."""

    absorptance = Parameter(default=0.95, ge=0, le=1, doc="Of the outer face, for sunlight")
    gap = Parameter("m", ge=0, le=0.5, doc="Air before the wall; 0 for transparent insulation")
    vent_area = Parameter("m2", default=0.0, ge=0, doc="Of the upper vents, and so of the lower")
    height = Parameter(
        "m", default=None, gt=0, usual=(0.2, 50), doc="Of the wall, from vent to vent"
    )

    vents_open = Input(default=1.0, ge=0, le=1, doc="Share of the vents that is open")

    gain = Output("W", energy="in", doc="Light that it absorbs")
    air_heat = Output("W", doc="Heat that the air from the gap brings the zone")
    temp_absorber = Output("degC", doc="Temperature of its outer face")

    rise = section = 1.0

    def prepare(self, key: str, resolution: float) -> None:
        super().prepare(key, resolution)
        if self.vent_area and not (self.gap and self.height):
            missing = "height" if self.gap else "gap"
            raise ParameterError(f"{key}.{missing}", "vents need both a 'gap' and a 'height'.")
        self.rise = (self.height or 0.0) * math.sin(math.radians(self.slope))
        self.section = self.gap * self.area / (self.height or 1.0)

    def meet_outside(
        self, outdoors: OutdoorConditions, temp_room: float, air_capacity: float
    ) -> None:
        """`air_capacity` is that of a cubic metre."""
        beam, diffuse = self.light()
        absorbed, bridge = self.absorptance * self.admitted(beam, diffuse), self.bridge()
        # The bridge and the first cell act on the outer face as one link to their mean.
        link = self.links[0] + bridge
        first = self.temp[0] + bridge / link * (outdoors.temp_air - self.temp[0])
        # A first guess, at which the coefficients are taken.
        cover = 1.0 / self.conductance(1.0 / OUTDOOR_FILM_RESISTANCE)
        outwards = 1.0 / (cover + (_USUAL_GAP if self.gap else 0.0))
        surface = (absorbed + link * first + outwards * outdoors.temp_air) / (link + outwards)
        pane = outdoors.temp_air + (surface - outdoors.temp_air) * outwards * cover
        film, sink = outdoor_film(outdoors, GLASS_EMITTANCE, 0.0, outwards, surface)
        front, self.air_heat = self.conductance(film), 0.0
        if self.gap:
            across = gap_convection(surface, pane, self.gap, self.slope)
            radiation = radiation_coefficient(surface, pane, self.emittance, GLASS_EMITTANCE)
            vents, air = self.vent_area * _share(self.vents_open), 0.5 * (surface + pane)
            for _ in range(_ROUNDS if vents else 1):
                velocity = vented_gap_velocity(air, temp_room, self.rise, self.section, vents)
                rate = velocity * self.section * air_capacity / self.area
                side = vented_gap_convection(across, velocity)
                links = GapCoefficients(front, side, side, radiation, link)
                pane, surface, air, outlet = gap_temperatures(
                    links, 0.0, absorbed, sink, first, temp_room, rate
                )
                self.air_heat = self.area * rate * (outlet - temp_room)
        else:
            pane = surface = (absorbed + link * first + front * sink) / (link + front)
        lost = front * (pane - sink) + bridge * (surface - outdoors.temp_air)
        self.gain, self.loss = self.area * absorbed, self.area * lost
        self._entering, self.temp_absorber = self.links[0] * (surface - self.temp[0]), surface


def _share(value: float) -> float:
    return min(max(value, 0.0), 1.0)
