"""Bilinear finite elements for the soil around a pit, in radius and depth.

The points lie on rays that leave wall and floor at right angles, and fan out at the rim and at the
edge of the floor, so no element is skewed. The first ray is the surface and the last the axis.
"""

import math
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.storage.pit import Pit

_GROWTH = 1.25  # from one element to the next
_FINEST = 0.01  # m, at the wall and the corners; a small pit has finer ones
_FAN = math.radians(7.5)  # between rays
_REACH = 500.0  # of the mesh, in sizes of the pit
_GAUSS = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))


class Soil(NamedTuple):
    """Uniform soil, and the coefficients in W/(m2 K) at its boundaries."""

    conductivity: float
    capacity: float  # J/(m3 K)
    wall: float
    floor: float
    surface: float


def assemble_soil_mesh(pit: Pit, layers: int, soil: Soil) -> tuple[Any, Floats, Floats, Floats]:
    """K (sparse), the diagonal of C, and B of `C dx/dt = -K x + B u`, and B summed by layer."""
    from scipy.sparse import coo_array, diags_array

    finest = min(_FINEST, 0.01 * pit.height)
    # Each point of the wall faces one layer only, or it would short the two together.
    edges = pit.layer_edges(layers)
    bands = _bands(edges, finest)
    middles = (bands[:-1] + bands[1:]) / 2
    wall = np.concatenate(([0.0], middles[1:-1], [pit.height]))
    floor = pit.floor_radius - _graded(pit.floor_radius, finest, pit.floor_radius / 8)
    distances = _graded(_REACH * pit.size, finest)
    radii, depths, index, feet = _rays(pit, wall, floor, distances)

    quarters = (np.s_[:-1, :-1], np.s_[:-1, 1:], np.s_[1:, :-1], np.s_[1:, 1:])
    corners = np.stack([index[each].ravel() for each in quarters], axis=1)
    blocks, volumes = _elements(radii.ravel()[corners], depths.ravel()[corners])
    rows, columns = np.repeat(corners, 4, axis=1).ravel(), np.tile(corners, 4).ravel()
    conduction = coo_array((soil.conductivity * blocks.ravel(), (rows, columns)))
    capacities = soil.capacity * np.bincount(corners.ravel(), volumes.ravel())

    feeds = np.zeros((index.size, layers))
    areas = 2 * math.pi * pit.radius(middles) * np.diff(bands) * math.hypot(1.0, pit.flare)
    feeds[feet[: len(wall)], np.searchsorted(edges, middles) - 1] = soil.wall * areas
    feeds[feet[len(wall) - 1 :], -1] += soil.floor * _ring_areas(floor)
    boundary = feeds.sum(axis=1)
    boundary[index[0]] += soil.surface * _ring_areas(radii[0])

    free = np.unique(index[:, :-1])  # the far field stays undisturbed
    conduction = (conduction + diags_array(boundary)).tocsr()[free][:, free]
    return conduction, capacities[free], feeds[free], feeds.sum(axis=0)


def _graded(length: float, first: float, largest: float = math.inf) -> Floats:
    """Points from 0 to `length`, ever further apart."""
    points, step = [0.0], first
    while points[-1] < length:
        points.append(points[-1] + min(step, largest))
        step *= _GROWTH
    return np.asarray(np.array(points) * (length / points[-1]))


def _bands(edges: Floats, finest: float) -> Floats:
    """Depths that cut each layer into bands, which are finest at the rim and the floor."""
    half = _graded(edges[-1] / 2, finest, edges[-1] / 20)
    wanted = np.concatenate((half, edges[-1] - half[-2::-1]))
    counts = np.arange(len(wanted))
    marks = np.interp(edges, wanted, counts)
    cuts = [
        np.linspace(upper, lower, math.ceil(lower - upper), endpoint=False)
        for upper, lower in pairwise(marks)
    ]
    return np.append(np.interp(np.concatenate(cuts), counts, wanted), edges[-1])


def _rays(pit: Pit, wall: Floats, floor: Floats, distances: Floats) -> tuple[Any, Any, Any, Any]:
    """Radius, depth and number of each point, by ray and distance; and the numbers of the feet."""
    normal = math.atan(pit.flare)  # below the horizontal
    at_rim = np.linspace(0.0, normal, math.ceil(normal / _FAN - 1e-6) + 1)[:-1]
    at_edge = np.linspace(normal, math.pi / 2, math.ceil((math.pi / 2 - normal) / _FAN) + 1)[1:]
    foot_radii = np.concatenate((pit.radius(wall), floor[1:]))
    foot_depths = np.concatenate((wall, np.full(len(floor) - 1, pit.height)))
    counts = np.ones(len(foot_radii), dtype=int)  # of the rays from each foot
    counts[0] += len(at_rim)
    counts[len(wall) - 1] += len(at_edge)
    angles = np.concatenate(
        (at_rim, np.full(len(wall), normal), at_edge, np.full(len(floor) - 1, math.pi / 2))
    )
    radii = np.repeat(foot_radii, counts)[:, np.newaxis] + np.outer(np.cos(angles), distances)
    depths = np.repeat(foot_depths, counts)[:, np.newaxis] + np.outer(np.sin(angles), distances)
    index = np.arange(radii.size).reshape(radii.shape)
    feet = index[np.cumsum(counts) - 1, 0]
    index[:, 0] = np.repeat(feet, counts)
    return radii, depths, index, feet


def _elements(radii: Floats, depths: Floats) -> tuple[Floats, Floats]:
    """The conduction matrix of each ring at unit conductivity, and its corners' volumes."""
    blocks, volumes = np.zeros((len(radii), 4, 4)), np.zeros(radii.shape)
    for out in _GAUSS:
        for on in _GAUSS:
            shares = np.outer([1 - on, on], [1 - out, out]).ravel()
            along = np.array([on - 1, 1 - on, -on, on])
            across = np.array([out - 1, -out, 1 - out, out])
            r_along, r_across, z_along, z_across = (
                (each @ way)[:, np.newaxis] for each in (radii, depths) for way in (along, across)
            )
            area = r_along * z_across - r_across * z_along
            volume = math.pi / 2 * (radii @ shares)[:, np.newaxis] * area
            volumes += volume * shares
            for slope in (z_across * along - z_along * across, r_along * across - r_across * along):
                blocks += (volume / area**2 * slope)[:, :, np.newaxis] * slope[:, np.newaxis, :]
    return blocks, volumes


def _ring_areas(radii: Floats) -> Floats:
    """The area of a level surface that falls to each of its points."""
    first, second, widths = radii[:-1], radii[1:], np.abs(np.diff(radii))
    areas = np.append(widths * (2 * first + second), 0.0)
    areas[1:] += widths * (first + 2 * second)
    return np.asarray(math.pi / 3 * areas)
