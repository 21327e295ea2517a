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

_GROWTH_RATIO = 1.25  # from one element to the next
_MIN_ELEMENT_SIZE = 0.01  # m, at the wall and the corners; a small pit has finer ones
_RAY_ANGLE = math.radians(7.5)  # between rays
_MESH_EXTENT = 500.0  # in multiples of the pit's size
_GAUSS_POINTS = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))


class Soil(NamedTuple):
    """Uniform soil, and the heat transfer coefficients at its boundaries.

    Attributes:
        conductivity: Thermal conductivity [W/(m K)].
        capacity: Volumetric heat capacity [J/(m3 K)].
        wall: Coefficient from the liquid through the pit's wall [W/(m2 K)].
        floor: Coefficient from the liquid through the pit's floor [W/(m2 K)].
        surface: Coefficient between the ground's surface and the air [W/(m2 K)].
    """

    conductivity: float
    capacity: float
    wall: float
    floor: float
    surface: float


def assemble_soil_mesh(pit: Pit, layers: int, soil: Soil) -> tuple[Any, Floats, Floats, Floats]:
    """Assemble the system `C dx/dt = -K x + B u` of the soil's mesh.

    Returns the sparse matrix K, the diagonal of C, the matrix B, and the sum of B for each layer.
    """
    from scipy.sparse import coo_array, diags_array

    min_size = min(_MIN_ELEMENT_SIZE, 0.01 * pit.height)
    # Each point of the wall faces one layer only, or it would conduct heat between two layers.
    edges = pit.layer_edges(layers)
    bands = _band_edges(edges, min_size)
    middles = (bands[:-1] + bands[1:]) / 2
    wall = np.concatenate(([0.0], middles[1:-1], [pit.height]))
    floor = pit.floor_radius - _graded_points(pit.floor_radius, min_size, pit.floor_radius / 8)
    distances = _graded_points(_MESH_EXTENT * pit.size, min_size)
    radii, depths, index, wall_points = _mesh_points(pit, wall, floor, distances)

    quarters = (np.s_[:-1, :-1], np.s_[:-1, 1:], np.s_[1:, :-1], np.s_[1:, 1:])
    corners = np.stack([index[each].ravel() for each in quarters], axis=1)
    blocks, volumes = _element_matrices(radii.ravel()[corners], depths.ravel()[corners])
    rows, columns = np.repeat(corners, 4, axis=1).ravel(), np.tile(corners, 4).ravel()
    conduction = coo_array((soil.conductivity * blocks.ravel(), (rows, columns)))
    capacities = soil.capacity * np.bincount(corners.ravel(), volumes.ravel())

    input_matrix = np.zeros((index.size, layers))
    areas = 2 * math.pi * pit.radius(middles) * np.diff(bands) * math.hypot(1.0, pit.flare)
    input_matrix[wall_points[: len(wall)], np.searchsorted(edges, middles) - 1] = soil.wall * areas
    input_matrix[wall_points[len(wall) - 1 :], -1] += soil.floor * _ring_areas(floor)
    boundary = input_matrix.sum(axis=1)
    boundary[index[0]] += soil.surface * _ring_areas(radii[0])

    free = np.unique(index[:, :-1])  # the far field stays undisturbed
    conduction = (conduction + diags_array(boundary)).tocsr()[free][:, free]
    return conduction, capacities[free], input_matrix[free], input_matrix.sum(axis=0)


def _graded_points(length: float, first: float, max_step: float = math.inf) -> Floats:
    """Return points from 0 to `length` whose spacing grows geometrically."""
    points, step = [0.0], first
    while points[-1] < length:
        points.append(points[-1] + min(step, max_step))
        step *= _GROWTH_RATIO
    return np.asarray(np.array(points) * (length / points[-1]))


def _band_edges(edges: Floats, min_size: float) -> Floats:
    """Return the depths that divide each layer into bands, finest at the rim and the floor."""
    half = _graded_points(edges[-1] / 2, min_size, edges[-1] / 20)
    wanted = np.concatenate((half, edges[-1] - half[-2::-1]))
    counts = np.arange(len(wanted))
    marks = np.interp(edges, wanted, counts)
    cuts = [
        np.linspace(upper, lower, math.ceil(lower - upper), endpoint=False)
        for upper, lower in pairwise(marks)
    ]
    return np.append(np.interp(np.concatenate(cuts), counts, wanted), edges[-1])


def _mesh_points(
    pit: Pit, wall: Floats, floor: Floats, distances: Floats
) -> tuple[Any, Any, Any, Any]:
    """Return the radius, depth and index of each point, with a row for each ray.

    The fourth result holds the indices of the points on the wall and the floor, where rays start.
    """
    normal = math.atan(pit.flare)  # below the horizontal
    at_rim = np.linspace(0.0, normal, math.ceil(normal / _RAY_ANGLE - 1e-6) + 1)[:-1]
    at_edge = np.linspace(normal, math.pi / 2, math.ceil((math.pi / 2 - normal) / _RAY_ANGLE) + 1)[
        1:
    ]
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
    wall_points = index[np.cumsum(counts) - 1, 0]
    index[:, 0] = np.repeat(wall_points, counts)
    return radii, depths, index, wall_points


def _element_matrices(radii: Floats, depths: Floats) -> tuple[Floats, Floats]:
    """Return each ring element's conduction matrix at unit conductivity, and its nodal volumes."""
    blocks, volumes = np.zeros((len(radii), 4, 4)), np.zeros(radii.shape)
    for xi in _GAUSS_POINTS:
        for eta in _GAUSS_POINTS:
            shape_values = np.outer([1 - eta, eta], [1 - xi, xi]).ravel()
            along = np.array([eta - 1, 1 - eta, -eta, eta])
            across = np.array([xi - 1, -xi, 1 - xi, xi])
            r_along, r_across, z_along, z_across = (
                (each @ way)[:, np.newaxis] for each in (radii, depths) for way in (along, across)
            )
            jacobian = r_along * z_across - r_across * z_along
            volume = math.pi / 2 * (radii @ shape_values)[:, np.newaxis] * jacobian
            volumes += volume * shape_values
            for gradient in (
                z_across * along - z_along * across,
                r_along * across - r_across * along,
            ):
                blocks += (volume / jacobian**2 * gradient)[:, :, np.newaxis] * gradient[
                    :, np.newaxis, :
                ]
    return blocks, volumes


def _ring_areas(radii: Floats) -> Floats:
    """Return the area of a horizontal surface that belongs to each of its points."""
    first, second, widths = radii[:-1], radii[1:], np.abs(np.diff(radii))
    areas = np.append(widths * (2 * first + second), 0.0)
    areas[1:] += widths * (first + 2 * second)
    return np.asarray(math.pi / 3 * areas)
