"""A multi-zone building, described by its walls and windows."""

from collections.abc import Iterator
from typing import Final

import numpy as np

from trnpy import Component, Input, Output, Parameter, ParameterError, Parts, Work
from trnpy.physics.buildings import (
    INDOOR_FILM_COEFFICIENT,
    absorbed_light_fractions,
    doorway_flow,
    indoor_convection,
    mrt_network_factors,
)
from trnpy.physics.constants import HOUR, SEA_LEVEL_PRESSURE
from trnpy.physics.heat_transfer import blackbody_radiation_coefficient, wind_coefficient

from ..base.fluid import parse_fluid
from ..base.streams import air_pressure_input
from ..base.usual_ranges import GROUND_TEMP, OUTDOOR_TEMP, SKY_TEMP, WIND_SPEED
from .envelope import NO_FACE, Element
from .storage_wall import StorageWall
from .walls import Wall
from .windows import GLASS_EMITTANCE, GlazedElement, Window
from .zones import Face, Opening, Zone

_BOUNDARIES: Final = ("outdoors", "ground", "adiabatic")
_MAX_AIR_CHANGES: Final = 100.0  # per hour
_MIN_FLOOR_NORMAL: Final = 0.7  # a face is a floor if its normal has this upward component
_FRAME_ABSORPTANCE: Final = 0.6


class ZonedBuilding(Component):
    """Zones with layered walls, windows and storage walls, for passive heating and cooling.

    Give the building `inputs_from: weather`, and give each element that faces outdoors the
    `inputs_from` of its Surface. A zone's air is fully mixed, and has the set points and the
    ventilation of a Building.

    A wall is divided into cells, each of which obeys
    `C dT/dt = G (T_before - T) + G (T_after - T)`. An outdoor face absorbs sunlight, and loses heat
    to wind and sky. An indoor face exchanges heat with the air by free convection, and with the
    other faces through one mean radiant node. A wall with a zone `behind` it couples the two zones,
    and so does an opening.

    A window has identical panes whose absorption is fitted to its `g_value`, so its gain falls with
    the angle of incidence. If even black panes would let in more heat than that, a coating reflects
    the rest. The part of a `u_value` above the 5.9 W/m2/K of a bare pane, as with a metal frame, is
    a direct conductance to the outdoor air. The beam falls on the floors, and diffuse light on all
    walls. The light that they reflect is spread evenly, and part of it escapes. A shutter adds its
    `insulation` and keeps out the light.

    A storage wall absorbs `absorptance g G` behind its glazing. For transparent insulation, give
    that material's `u_value` and `g_value`, and a `gap` of 0. Through open vents, the zone's air
    rises in the gap at `sqrt(2 g height (dT / T) / (8 (A_gap / A_vent)^2 + 2))`.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 3.15, 5.3, 5.11, 8.6 and 14.5; Eicker, Solar Technologies for Buildings, chapter
    7; Walton, Thermal Analysis Research Program Reference Manual; Carroll, An MRT Method of
    Computing Radiant Energy Exchange in Rooms; Brown and Solvason, Natural Convection Through
    Rectangular Openings in Partitions.

    Limits: conduction through a wall is one-dimensional, so there are no thermal bridges. There is
    no moisture, and no air flow driven by wind. A glazing has a constant resistance and no heat
    capacity, and coated glass is taken to absorb the light that it keeps out. No window lies
    between two zones. The air in a storage wall's gap never flows backwards.
    """

    resolution = Parameter(
        "s",
        default=1800.0,
        ge=10,
        doc="Largest RC time constant of a wall cell. A smaller one refines the mesh",
    )
    zones = Parts(Zone, doc="Named zones")
    walls = Parts(Wall, doc="Named walls, roofs and floors")
    windows = Parts(Window, doc="Named windows")
    storage_walls = Parts(StorageWall, doc="Named collector-storage walls behind glazing")
    openings = Parts(Opening, doc="Named doorways and fans between zones")

    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the outdoor air")
    temp_sky = Input("degC", usual=SKY_TEMP, doc="Temperature of the sky as a black body")
    temp_ground = Input(
        "degC",
        default=None,
        usual=GROUND_TEMP,
        doc="Temperature of the ground, for walls with `behind: ground`",
    )
    wind_speed = Input("m/s", ge=0, usual=WIND_SPEED, doc="Wind speed")
    pressure = air_pressure_input("It sets the density of air that flows")

    auxiliary = Output("W", doc="Heat from the ideal heaters of all zones")
    vented = Output("W", doc="Heat removed to hold the `temp_venting` of all zones")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")
    # These arrays have one value for each indoor face.
    _conductance = Work("W/m2/K", size="face_count", doc="Conductance to the node behind the face")
    _temp_behind = Work("degC", size="face_count", doc="Temperature of the node behind the face")
    _absorbed = Work("W/m2", size="face_count", doc="Absorbed sunlight and radiant gains")
    _film = Work("W/m2/K", size="face_count", doc="Convection coefficient to the zone's air")
    _source = Work("W/m2", size="face_count", doc="Heat gain of the face at the air's temperature")
    _temp_surface = Work("degC", size="face_count", doc="Temperature of the face")

    def setup(self) -> None:
        self._zone_names = self.part_names("zones")
        if not self.zones:
            raise ParameterError("zones", "it needs one, as in 'zones: {room: {volume: 130 m3}}'.")
        for name in set(_BOUNDARIES).intersection(self._zone_names):
            raise ParameterError(
                f"zones.{name}", "this word is kept for 'behind'. Rename the zone."
            )
        air = parse_fluid("air")
        self.air_capacity = air.density * air.cp
        self.length = sum(zone.volume for zone in self.zones) ** (1 / 3)  # for the wind
        for name, opening in zip(self.part_names("openings"), self.openings, strict=True):
            opening.home = self._zone_index(opening.zone, f"openings.{name}.zone")
            opening.other = self._zone_index(opening.behind, f"openings.{name}.behind")
            if opening.home == opening.other:
                raise ParameterError(f"openings.{name}.behind", "name another zone than 'zone'.")
        found = sorted(self._faces(), key=lambda each: each[0].zone)
        for index, (_, element, side) in enumerate(found):
            setattr(element, side, index)
        self._set_up_faces([face for face, _, _ in found])

    def _zone_index(self, name: str, key: str, others: tuple[str, ...] = ()) -> int:
        """Return the index of the zone that the deck names at `key`."""
        names = self._zone_names
        if name in names or (not name and len(names) == 1):
            return names.index(name) if name else 0
        problem = f"there is no zone '{name}'" if name else "this is required with several zones"
        raise ParameterError(key, f"{problem}. Give one of: {', '.join([*names, *others])}.")

    def _faces(self) -> Iterator[tuple[Face, Element, str]]:
        """Prepare each element, and yield its indoor faces with the attribute for their index."""
        for kind in ("walls", "storage_walls", "windows"):
            for name, each in zip(self.part_names(kind), getattr(self, kind), strict=True):
                key = f"{kind}.{name}"
                each.home = self._zone_index(each.zone, f"{key}.zone")
                behind = getattr(each, "behind", "outdoors")
                default_tilt = 180.0 if behind == "ground" else 90.0
                each.slope = default_tilt if each.tilt is None else each.tilt
                inner = each.home, each.area, 180 - each.slope
                if isinstance(each, GlazedElement):
                    each._check_g_value(key, self)
                if isinstance(each, Window):
                    each.glaze(key)
                    by_frame = _FRAME_ABSORPTANCE * each.frame_fraction
                    absorptance = each.to_outer[-1] + each.to_inner[-1] + by_frame
                    yield Face(*inner, GLASS_EMITTANCE, absorptance, each.passed[-1]), each, "face"
                else:
                    each.prepare(key, self.resolution)
                    yield Face(*inner, each.inner_emittance, each.inner_absorptance), each, "face"
                if isinstance(each, Wall):
                    each.is_outdoors, each.is_on_ground = behind == "outdoors", behind == "ground"
                if behind == "outdoors":
                    self.require(f"{name}.poa_global", "it faces outdoors")
                elif behind == "ground":
                    self.require("temp_ground", f"'{name}' lies on the ground")
                elif behind != "adiabatic":
                    other = self._zone_index(behind, f"{key}.behind", _BOUNDARIES)
                    face = Face(other, each.area, each.slope, each.emittance, each.absorptance)
                    yield face, each, "outer_face"

    def _set_up_faces(self, faces: list[Face]) -> None:
        """Assign the faces to their zones, and compute how each zone spreads light and heat."""
        zone_indices, areas, _, emittances, absorptances, transmittances = np.reshape(
            faces, (-1, 6)
        ).T
        self.face_count, self.areas = len(faces), areas.copy()
        self.upwards = np.array([face.upwards for face in faces])
        # For each face: its weight in the mean radiant temperature, and its fractions per m2 of the
        # beam and the diffuse light.
        self.star, self.of_beam, self.of_diffuse = (np.zeros(len(faces)) for _ in range(3))
        for index, (name, zone) in enumerate(zip(self._zone_names, self.zones, strict=True)):
            zone._require_set_points(self, f"{name}.")
            zone.index, zone.air_capacity = index, zone.capacity + zone.volume * self.air_capacity
            zone.first_face, zone.last_face = np.searchsorted(
                zone_indices, [index, index + 1]
            ).tolist()
            in_zone = slice(zone.first_face, zone.last_face)
            opaque = areas[in_zone] * (transmittances[in_zone] == 0)
            if not opaque.any():
                raise ParameterError(f"zones.{name}", "no wall bounds it. Add some under 'walls'.")
            floors = opaque * (self.upwards[in_zone] > _MIN_FLOOR_NORMAL)
            beam, diffuse = (
                absorbed_light_fractions(
                    lit, areas[in_zone], absorptances[in_zone], transmittances[in_zone]
                )
                for lit in (floors if floors.any() else opaque, opaque)
            )
            self.of_beam[in_zone], zone.lost_beam = beam[:-1] / areas[in_zone], beam[-1]
            self.of_diffuse[in_zone], zone.lost_diffuse = (
                diffuse[:-1] / areas[in_zone],
                diffuse[-1],
            )
            self.star[in_zone] = mrt_network_factors(areas[in_zone], emittances[in_zone])
            zone.surface_area = areas[in_zone].sum()

    def evaluate(self) -> None:
        air, sky = self.temp_air, self.temp_sky
        wind, ground = wind_coefficient(self.wind_speed, self.length), self.temp_ground
        air_capacity, stored = self.air_capacity * self.pressure / SEA_LEVEL_PRESSURE, 0.0
        for wall in self.walls:
            wall.meet_outside(wall.outdoors(air, sky, wind), air if ground is None else ground)
            self._set_boundary(wall.face, wall.links[-1], wall.temp[-1], 0.0)
            if wall.outer_face != NO_FACE:
                self._set_boundary(wall.outer_face, wall.links[0], wall.temp[0], 0.0)
            stored += wall.stored()
        for opening in self.openings:
            here, there = self._zone_temp(opening.home), self._zone_temp(opening.other)
            area = opening.area * min(max(opening.control, 0.0), 1.0)
            flow = max(opening.volume_flow, 0.0) + doorway_flow(area, opening.height, here, there)
            opening.heat = air_capacity * flow * (there - here)
        for storage_wall in self.storage_walls:
            storage_wall.meet_outside(
                storage_wall.outdoors(air, sky, wind),
                self._zone_temp(storage_wall.home),
                air_capacity,
            )
            self._set_boundary(
                storage_wall.face, storage_wall.links[-1], storage_wall.temp[-1], 0.0
            )
            stored += storage_wall.stored()
        for window in self.windows:
            outdoors = window.outdoors(air, sky, wind)
            conductance, sol_air = window.meet_outside(outdoors, self._zone_temp(window.home))
            self._set_boundary(window.face, conductance, sol_air, window._inner)
        auxiliary = vented = 0.0
        for zone in self.zones:
            loss_per_volume = air_capacity * (zone.temp - air)
            zone.loss_ventilation = zone.ventilation * loss_per_volume
            zone.draughty = zone.ventilation * HOUR > _MAX_AIR_CHANGES * zone.volume
            self._distribute_radiation(zone)
            zone._surplus = self._solve_faces(zone) + self._direct_air_gains(zone)
            zone._hold_set_points(zone.air_capacity, zone._surplus, loss_per_volume)
            auxiliary, vented = auxiliary + zone.auxiliary, vented + zone.vented
            stored += zone.air_capacity * zone.temp
        self.auxiliary, self.vented, self.stored = auxiliary, vented, stored
        self._update_elements()

    def _zone_temp(self, index: int) -> float:
        temp = 0.0
        for zone in self.zones:
            if zone.index == index:
                temp = zone.temp
        return temp

    def _set_boundary(self, face: int, conductance: float, temp: float, absorbed: float) -> None:
        """Record what lies behind a face, and the sunlight that the face has absorbed so far."""
        self._conductance[face], self._temp_behind[face] = conductance, temp
        self._absorbed[face] = absorbed

    def _distribute_radiation(self, zone: Zone) -> None:
        """Distribute the transmitted sunlight and the radiant gains over a zone's faces."""
        beam = light = heat = 0.0
        for window in self.windows:
            if window.home == zone.index:
                beam, light = beam + window._beam, light + window.transmitted
                heat += window.gain
        diffuse, gains = light - beam, zone.radiant_fraction * zone.gains / zone.surface_area
        for face in range(zone.first_face, zone.last_face):
            self._absorbed[face] += (
                beam * self.of_beam[face] + diffuse * self.of_diffuse[face] + gains
            )
        zone.solar_gain, zone.escaped = heat, beam * zone.lost_beam + diffuse * zone.lost_diffuse

    def _solve_faces(self, zone: Zone) -> float:
        """Solve for the temperatures of a zone's faces, and return the W that they give its air."""
        air, fixed, blackbody = (
            zone.temp,
            zone.convection,
            blackbody_radiation_coefficient(zone.temp),
        )
        weighted_source = weighted_conductance = 0.0
        for face in range(zone.first_face, zone.last_face):
            # Temperatures are counted from the air's. Convection is taken at a first guess of them.
            conductance, radiation = self._conductance[face], blackbody * self.star[face]
            source = self._absorbed[face] + conductance * (self._temp_behind[face] - air)
            guess = source / (conductance + INDOOR_FILM_COEFFICIENT)
            film = indoor_convection(guess, self.upwards[face]) if fixed is None else fixed
            self._film[face], self._source[face] = film, source
            weight = self.areas[face] * radiation / (conductance + film + radiation)
            weighted_source, weighted_conductance = (
                weighted_source + weight * source,
                weighted_conductance + weight * (conductance + film),
            )
        radiant, heat = weighted_source / weighted_conductance, 0.0
        for face in range(zone.first_face, zone.last_face):
            film, radiation = self._film[face], blackbody * self.star[face]
            total = self._conductance[face] + film + radiation
            excess = (self._source[face] + radiation * radiant) / total
            self._temp_surface[face] = air + excess
            heat += self.areas[face] * film * excess
        zone.temp_radiant = air + radiant
        return heat

    def _direct_air_gains(self, zone: Zone) -> float:
        """Return the W that a zone's air gains in other ways than from its faces."""
        heat = zone.heat + (1.0 - zone.radiant_fraction) * zone.gains - zone.loss_ventilation
        for storage_wall in self.storage_walls:
            if storage_wall.home == zone.index:
                heat += storage_wall.air_heat
        for window in self.windows:
            if window.home == zone.index:
                heat -= window._bridged
        for opening in self.openings:
            heat += opening.heat * ((opening.home == zone.index) - (opening.other == zone.index))
        return heat

    def _update_elements(self) -> None:
        """Pass the solved temperatures of the faces to the walls and windows."""
        for wall in self.walls:
            wall.take_surface(self._temp_surface[wall.face])
            if wall.outer_face != NO_FACE:
                wall._entering = wall.links[0] * (
                    self._temp_surface[wall.outer_face] - wall.temp[0]
                )
        for storage_wall in self.storage_walls:
            storage_wall.take_surface(self._temp_surface[storage_wall.face])
        for window in self.windows:
            surface = self._temp_surface[window.face]
            conducted = self._conductance[window.face] * (surface - self._temp_behind[window.face])
            window.take_surface(surface, conducted)

    def derivatives(self) -> None:
        for wall in self.walls:
            wall.set_rates()
        for storage_wall in self.storage_walls:
            storage_wall.set_rates()
        for zone in self.zones:
            zone.ddt.temp = (zone._surplus + zone.auxiliary - zone.vented) / zone.air_capacity

    def switch(self) -> None:
        for zone in self.zones:
            zone._switch_holds()
