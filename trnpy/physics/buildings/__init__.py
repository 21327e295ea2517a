"""Walls, windows, rooms, shading and daylight."""

from trnpy.physics.buildings.daylight import direct_factor, reflected_factor
from trnpy.physics.buildings.overhangs import LEVEL, Front, hidden_shares, shaded_share
from trnpy.physics.buildings.rooms import Outdoors, outdoor_film
from trnpy.physics.buildings.storage_wall import gap_velocity, vented_convection
from trnpy.physics.buildings.walls import Slab, cell_count, conduct, mesh

__all__ = [
    "LEVEL",
    "Front",
    "Outdoors",
    "Slab",
    "cell_count",
    "conduct",
    "direct_factor",
    "gap_velocity",
    "hidden_shares",
    "mesh",
    "outdoor_film",
    "reflected_factor",
    "shaded_share",
    "vented_convection",
]
