"""A building from its walls and windows."""

from collections.abc import Iterator
from typing import Final

import numpy as np

from trnpy import Component, Input, Output, Parameter, ParameterError, Parts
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
from .envelope import GLASS_EMITTANCE, NO_FACE, Element, GlazedElement, StorageWall, Wall, Window
from .zones import Face, Opening, Zone

_OUTSIDES: Final = ("outdoors", "ground", "adiabatic")
_MOST_AIR_CHANGES: Final = 100.0  # an hour
_FLOOR: Final = 0.7  # the least upward part of a floor's normal


class ZonedBuilding(Component):
    """Zones with layered walls, windows and storage walls, for passive heating and cooling.

    Give it `inputs_from: weather`, and each element that faces outdoors the `inputs_from` of its
    Surface. A zone's air is mixed, and has the set points and ventilation of a Building.

    A wall is cut into cells, each with `C dT/dt = G (T_before - T) + G (T_after - T)`. Outdoors,
    its face takes up sun, and loses heat to wind and sky. Indoors, it exchanges heat with the air
    by free convection, and with the other faces through one radiant node. A wall with a zone
    `behind` it joins the two, and so does an opening.

    A window has equal panes, as dark as its `g_value` demands, so its gain falls with the angle.
    Where black panes would still let in more, a coating reflects the rest. What a `u_value` has
    above the 5.9 W/m2/K of a bare pane, as with a metal frame, goes straight to the outdoor air.
    The beam falls on the floors, and diffuse light on all walls. What they reflect is spread
    evenly, and part of it escapes. A shutter adds its `insulation` and keeps out the light.

    A storage wall absorbs `absorptance g G` behind its glazing. For transparent insulation, give
    that material's `u_value` and `g_value`, and a `gap` of 0. Through open vents, the zone's air
    rises in the gap at `sqrt(2 g height (dT / T) / (8 (A_gap / A_vent)^2 + 2))`.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 3.15, 5.3, 5.11, 8.6 and 14.5; Eicker, Solar Technologies for Buildings, chapter
    7; Walton, Thermal Analysis Research Program Reference Manual; Carroll, An MRT Method of
    Computing Radiant Energy Exchange in Rooms; Brown and Solvason, Natural Convection Through
    Rectangular Openings in Partitions.

    Limits: heat flows straight through a wall, so there are no thermal bridges. There is no
    moisture, and no air flow from wind. A glazing's resistance is constant, it holds no heat, and
    coated glass is taken to absorb what it keeps out. No window lies between two zones. Air in a
    storage wall's gap never flows backwards.
    """

    resolution = Parameter(
        "s", default=1800.0, ge=10, doc="Most resistance times capacity of a cell; less is finer"
    )
    zones = Parts(Zone, doc="Named zones")
    walls = Parts(Wall, doc="Named walls, roofs and floors")
    windows = Parts(Window, doc="Named windows")
    storage_walls = Parts(StorageWall, doc="Named walls behind glazing")
    openings = Parts(Opening, doc="Named doorways and fans between zones")

    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature outdoors")
    temp_sky = Input("degC", usual=SKY_TEMP, doc="Temperature of the sky as a black body")
    temp_ground = Input(
        "degC", default=None, usual=GROUND_TEMP, doc="For walls with the ground behind them"
    )
    wind_speed = Input("m/s", ge=0, usual=WIND_SPEED, doc="Wind speed")
    pressure = air_pressure_input("It sets the density of air that flows")

    auxiliary = Output("W", doc="Heat from the ideal heaters of all zones")
    vented = Output("W", doc="Heat taken away to hold their `temp_venting`")
    stored = Output("J", energy="stored", doc="Heat held, counted from 0 degC")
    # For each face: what lies behind it, the light that it absorbs, its film and its temperature.
    _link = Output("W/m2/K", size="face_count", doc="Conductance behind the face")
    _behind = Output("degC", size="face_count", doc="Temperature at the far end of that")
    _absorbed = Output("W/m2", size="face_count", doc="Light, and radiant gains")
    _film = Output("W/m2/K", size="face_count", doc="Convection to the air")
    _surface = Output("degC", size="face_count", doc="Temperature of the face")

    def setup(self) -> None:
        self._zone_names = self.part_names("zones")
        if not self.zones:
            raise ParameterError("zones", "it needs one, as in 'zones: {room: {volume: 130 m3}}'.")
        for name in set(_OUTSIDES).intersection(self._zone_names):
            raise ParameterError(
                f"zones.{name}", "this word is kept for 'behind'. Rename the zone."
            )
        air = parse_fluid("air")
        self.air_capacity = air.density * air.cp
        self.length = sum(zone.volume for zone in self.zones) ** (1 / 3)
        for name, opening in zip(self.part_names("openings"), self.openings, strict=True):
            opening.home = self._zone(opening.zone, f"openings.{name}.zone")
            opening.other = self._zone(opening.behind, f"openings.{name}.behind")
            if opening.home == opening.other:
                raise ParameterError(f"openings.{name}.behind", "name another zone than 'zone'.")
        found = sorted(self._faces(), key=lambda each: each[0].zone)
        for index, (_, element, side) in enumerate(found):
            setattr(element, side, index)
        self._lay_out([face for face, _, _ in found])

    def _zone(self, name: str, key: str, others: tuple[str, ...] = ()) -> int:
        names = self._zone_names
        if name in names or (not name and len(names) == 1):
            return names.index(name) if name else 0
        problem = f"there is no zone '{name}'" if name else "this is required with several zones"
        raise ParameterError(key, f"{problem}. Give one of: {', '.join([*names, *others])}.")

    def _faces(self) -> Iterator[tuple[Face, Element, str]]:
        """Prepare each element. With each face comes the attribute that is to hold its place."""
        for kind in ("walls", "storage_walls", "windows"):
            for name, each in zip(self.part_names(kind), getattr(self, kind), strict=True):
                key = f"{kind}.{name}"
                each.home = self._zone(each.zone, f"{key}.zone")
                behind = getattr(each, "behind", "outdoors")
                usual = 180.0 if behind == "ground" else 90.0
                each.slope = usual if each.tilt is None else each.tilt
                inner = each.home, each.area, 180 - each.slope
                if isinstance(each, GlazedElement):
                    each.glaze(key, self)
                if isinstance(each, Window):
                    absorptance = each.to_outer[-1] + each.to_inner[-1] + 0.6 * each.frame_fraction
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
                    other = self._zone(behind, f"{key}.behind", _OUTSIDES)
                    face = Face(other, each.area, each.slope, each.emittance, each.absorptance)
                    yield face, each, "outer_face"

    def _lay_out(self, faces: list[Face]) -> None:
        homes, areas, _, emittances, absorptances, passed = np.reshape(faces, (-1, 6)).T
        self.face_count, self.areas = len(faces), areas.copy()
        self.upwards = np.array([face.upwards for face in faces])
        self.star, self.of_beam, self.of_diffuse = (np.zeros(len(faces)) for _ in range(3))
        for index, (name, zone) in enumerate(zip(self._zone_names, self.zones, strict=True)):
            zone._require_set_points(self, f"{name}.")
            zone.index, zone.air_capacity = index, zone.capacity + zone.volume * self.air_capacity
            zone.first_face, zone.last_face = np.searchsorted(homes, [index, index + 1]).tolist()
            own = slice(zone.first_face, zone.last_face)
            opaque = areas[own] * (passed[own] == 0)
            if not opaque.any():
                raise ParameterError(f"zones.{name}", "no wall bounds it. Add some under 'walls'.")
            floors = opaque * (self.upwards[own] > _FLOOR)
            beam, diffuse = (
                absorbed_light_fractions(hit, areas[own], absorptances[own], passed[own])
                for hit in (floors if floors.any() else opaque, opaque)
            )
            self.of_beam[own], zone.lost_beam = beam[:-1] / areas[own], beam[-1]
            self.of_diffuse[own], zone.lost_diffuse = diffuse[:-1] / areas[own], diffuse[-1]
            self.star[own] = mrt_network_factors(areas[own], emittances[own])
            zone.surface_area = areas[own].sum()

    def evaluate(self) -> None:
        air, sky = self.temp_air, self.temp_sky
        wind, ground = wind_coefficient(self.wind_speed, self.length), self.temp_ground
        per_volume, stored = self.air_capacity * self.pressure / SEA_LEVEL_PRESSURE, 0.0
        for wall in self.walls:
            wall.meet_outside(wall.outdoors(air, sky, wind), air if ground is None else ground)
            self._back(wall.face, wall.links[-1], wall.temp[-1], 0.0)
            if wall.outer_face != NO_FACE:
                self._back(wall.outer_face, wall.links[0], wall.temp[0], 0.0)
            stored += wall.stored()
        for opening in self.openings:
            here, there = self._temp_of(opening.home), self._temp_of(opening.other)
            area = opening.area * min(max(opening.control, 0.0), 1.0)
            flow = max(opening.volume_flow, 0.0) + doorway_flow(area, opening.height, here, there)
            opening.heat = per_volume * flow * (there - here)
        for store in self.storage_walls:
            store.meet_outside(
                store.outdoors(air, sky, wind), self._temp_of(store.home), per_volume
            )
            self._back(store.face, store.links[-1], store.temp[-1], 0.0)
            stored += store.stored()
        for window in self.windows:
            outdoors = window.outdoors(air, sky, wind)
            link, sol_air = window.meet_outside(outdoors, self._temp_of(window.home))
            self._back(window.face, link, sol_air, window._inner)
        auxiliary = vented = 0.0
        for zone in self.zones:
            relief = per_volume * (zone.temp - air)
            zone.loss_ventilation = zone.ventilation * relief
            zone.draughty = zone.ventilation * HOUR > _MOST_AIR_CHANGES * zone.volume
            self._spread_light(zone)
            zone._surplus = self._settle_faces(zone) + self._brought_by_air(zone)
            zone._hold_set_points(zone.air_capacity, zone._surplus, relief)
            auxiliary, vented = auxiliary + zone.auxiliary, vented + zone.vented
            stored += zone.air_capacity * zone.temp
        self.auxiliary, self.vented, self.stored = auxiliary, vented, stored
        self._hand_back_surfaces()

    def _temp_of(self, index: int) -> float:
        temp = 0.0
        for zone in self.zones:
            if zone.index == index:
                temp = zone.temp
        return temp

    def _back(self, face: int, link: float, temp: float, absorbed: float) -> None:
        self._link[face], self._behind[face], self._absorbed[face] = link, temp, absorbed

    def _spread_light(self, zone: Zone) -> None:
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

    def _settle_faces(self, zone: Zone) -> float:
        """Find the temperatures of its faces, and return the heat that they give its air."""
        air, fixed, black = zone.temp, zone.convection, blackbody_radiation_coefficient(zone.temp)
        pull = weight = 0.0
        for face in range(zone.first_face, zone.last_face):
            # Temperatures count from the air's. Convection is taken at a first guess.
            link, radiation = self._link[face], black * self.star[face]
            source = self._absorbed[face] + link * (self._behind[face] - air)
            guess = source / (link + INDOOR_FILM_COEFFICIENT)
            film = indoor_convection(guess, self.upwards[face]) if fixed is None else fixed
            self._film[face], self._surface[face] = film, source
            share = self.areas[face] * radiation / (link + film + radiation)
            pull, weight = pull + share * source, weight + share * (link + film)
        radiant, heat = pull / weight, 0.0
        for face in range(zone.first_face, zone.last_face):
            film, radiation = self._film[face], black * self.star[face]
            excess = (self._surface[face] + radiation * radiant) / (
                self._link[face] + film + radiation
            )
            self._surface[face] = air + excess
            heat += self.areas[face] * film * excess
        zone.temp_radiant = air + radiant
        return heat

    def _brought_by_air(self, zone: Zone) -> float:
        heat = zone.heat + (1.0 - zone.radiant_fraction) * zone.gains - zone.loss_ventilation
        for store in self.storage_walls:
            if store.home == zone.index:
                heat += store.air_heat
        for window in self.windows:
            if window.home == zone.index:
                heat -= window._bridged
        for opening in self.openings:
            heat += opening.heat * ((opening.home == zone.index) - (opening.other == zone.index))
        return heat

    def _hand_back_surfaces(self) -> None:
        for wall in self.walls:
            wall.take_surface(self._surface[wall.face])
            if wall.outer_face != NO_FACE:
                wall._entering = wall.links[0] * (self._surface[wall.outer_face] - wall.temp[0])
        for store in self.storage_walls:
            store.take_surface(self._surface[store.face])
        for window in self.windows:
            surface = self._surface[window.face]
            conducted = self._link[window.face] * (surface - self._behind[window.face])
            window.take_surface(surface, conducted)

    def derivatives(self) -> None:
        for wall in self.walls:
            wall.set_rates()
        for store in self.storage_walls:
            store.set_rates()
        for zone in self.zones:
            zone.ddt.temp = (zone._surplus + zone.auxiliary - zone.vented) / zone.air_capacity

    def switch(self) -> None:
        for zone in self.zones:
            zone._switch_holds()
