"""Conduction in the soil around a pit, reduced to a few lags.

The soil's temperature above that of undisturbed ground obeys `C dx/dt = -K x + B u` on a mesh of
finite elements in radius and depth, where `u` is the same excess for each layer of liquid. The
steady state is kept as it is. The way there is projected on the few shapes that best span the
responses at time scales from a day up, and split into independent modes (a Galerkin projection on
a rational Krylov space). That keeps the soil passive: it never returns more than it was given.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.storage.pit import Pit
from trnpy.physics.storage.soil_mesh import Soil, assemble_soil_mesh

_SHORTEST_LAG = 3 * 3600.0  # s; a shorter one would hold the solver back
_SHORTEST_SCALE = 86400.0  # s
_MOST_MODES = 32
_MOST_PROFILES = 10


class SoilResponse(NamedTuple):
    """The layers lose `steady u + shapes' conductances (shapes u - y)`.

    Each `y` follows its row of `shapes u` with its lag, and is 0 in undisturbed soil.
    """

    steady: Floats  # W/K, layers by layers
    shapes: Floats  # modes by layers; the magnitudes in a row add up to 1
    conductances: Floats  # W/K
    lags: Floats  # s


@lru_cache(maxsize=16)
def soil_response(pit: Pit, layers: int, soil: Soil) -> SoilResponse:
    """For layers of equal volume, from the top down."""
    from scipy.sparse import diags_array
    from scipy.sparse.linalg import splu

    conduction, capacities, feeds, direct = assemble_soil_mesh(pit, layers, soil)

    def respond(rate: float, loads: Floats) -> Floats:
        matrix = (conduction + diags_array(rate * capacities)).tocsc()
        return np.asarray(splu(matrix, permc_spec="MMD_AT_PLUS_A").solve(loads))

    steady = np.diag(direct) - feeds.T @ respond(0.0, feeds)
    # Smooth profiles over the layers, the uniform one first, and the floor by itself.
    angles = np.outer(np.arange(layers) + 0.5, np.arange(min(layers, _MOST_PROFILES)))
    loads = np.column_stack((feeds @ np.cos(np.pi * angles / layers), feeds[:, -1]))
    # The soil takes about size^2 / diffusivity to settle, and the far field much longer.
    longest = max(100 * pit.size**2 * soil.capacity / soil.conductivity, 10 * _SHORTEST_SCALE)
    count = math.ceil(math.log10(longest / _SHORTEST_SCALE)) + 1
    root = np.sqrt(capacities)[:, np.newaxis]
    snapshots = []
    for scale in np.geomspace(_SHORTEST_SCALE, longest, count):
        response = root * respond(1 / scale, loads)
        # Whole-pit swings carry most of the heat, so they weigh more than those of one layer.
        for each, weight in ((response, 1.0), (response[:, :1], 10.0)):
            snapshots.append(weight * each / (np.linalg.norm(each) or 1.0))
    spanning = np.hstack(snapshots)
    weights, mixes = np.linalg.eigh(spanning.T @ spanning)
    kept = np.flatnonzero(weights > 1e-8 * weights[-1])[-_MOST_MODES:]
    basis = spanning @ (mixes[:, kept] / np.sqrt(weights[kept])) / root
    rates, modes = np.linalg.eigh(basis.T @ (conduction @ basis))
    couplings = (basis @ modes).T @ feeds
    sizes = np.abs(couplings).sum(axis=1)
    lags = np.maximum(1 / rates, _SHORTEST_LAG)
    held = (sizes / rates) ** 2  # J/K, which a mode keeps if its lag is lengthened
    return SoilResponse(steady, couplings / sizes[:, np.newaxis], held / lags, lags)
