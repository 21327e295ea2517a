"""Conduction in the soil around a pit, reduced to a few first-order modes.

The soil's temperature above that of undisturbed ground obeys `C dx/dt = -K x + B u` on a mesh of
finite elements in radius and depth. Here `u` is the same excess temperature for each layer of
liquid. The steady state is kept exactly. The transient is projected on the few shapes that best
span the responses at time scales of a day and longer, and is split into independent modes. This
Galerkin projection on a rational Krylov space keeps the soil passive: it never returns more heat
than it was given.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.storage.pit import Pit
from trnpy.physics.storage.soil_mesh import Soil, assemble_soil_mesh

_MIN_TIME_CONSTANT = 3 * 3600.0  # s; a shorter one would force short sub-steps
_MIN_TIME_SCALE = 86400.0  # s
_MAX_MODES = 32
_MAX_PROFILES = 10


class SoilResponse(NamedTuple):
    """A reduced model of the heat that the layers of a buried store lose to the soil.

    The layers lose `steady u + transpose(shapes) conductances (shapes u - y)`, where `u` holds
    their temperatures above undisturbed ground. Each mode `y` follows its row of `shapes u` with a
    first-order lag, and is 0 in undisturbed soil.

    Attributes:
        steady: Steady-state conductances, with a row and a column for each layer [W/K].
        shapes: Mode shapes, with a row for each mode and a column for each layer. The magnitudes in
            a row add up to 1 [-].
        conductances: Conductance of each mode [W/K].
        lags: Time constant of each mode [s].
    """

    steady: Floats
    shapes: Floats
    conductances: Floats
    lags: Floats


@lru_cache(maxsize=16)
def soil_response(pit: Pit, layers: int, soil: Soil) -> SoilResponse:
    """Compute a reduced model of the conduction in the soil around a pit.

    Call it in `setup`, since it does not compile. Results are cached and shared, so copy an array
    before changing it.

    Args:
        pit: Shape of the pit.
        layers: Number of layers of equal volume, which are numbered from the top down.
        soil: Properties of the soil and of its boundaries.

    Returns:
        The steady-state conductances and up to 32 modes.

    Source:
        Fourier's equation of heat conduction, solved by finite elements in radius and depth and
        reduced by a Galerkin projection.
    """
    from scipy.sparse import diags_array
    from scipy.sparse.linalg import splu

    conduction, capacities, input_matrix, layer_conductances = assemble_soil_mesh(pit, layers, soil)

    def respond(rate: float, loads: Floats) -> Floats:
        matrix = (conduction + diags_array(rate * capacities)).tocsc()
        return np.asarray(splu(matrix, permc_spec="MMD_AT_PLUS_A").solve(loads))

    steady = np.diag(layer_conductances) - input_matrix.T @ respond(0.0, input_matrix)
    # Smooth profiles over the layers, the uniform one first, and the floor by itself.
    angles = np.outer(np.arange(layers) + 0.5, np.arange(min(layers, _MAX_PROFILES)))
    loads = np.column_stack((input_matrix @ np.cos(np.pi * angles / layers), input_matrix[:, -1]))
    # The soil takes about size^2 / diffusivity to settle, and the far field much longer.
    max_time_scale = max(
        100 * pit.size**2 * soil.capacity / soil.conductivity, 10 * _MIN_TIME_SCALE
    )
    count = math.ceil(math.log10(max_time_scale / _MIN_TIME_SCALE)) + 1
    sqrt_capacities = np.sqrt(capacities)[:, np.newaxis]
    snapshots = []
    for scale in np.geomspace(_MIN_TIME_SCALE, max_time_scale, count):
        response = sqrt_capacities * respond(1 / scale, loads)
        # A uniform change of temperature carries most of the heat, so it has more weight.
        for each, weight in ((response, 1.0), (response[:, :1], 10.0)):
            snapshots.append(weight * each / (np.linalg.norm(each) or 1.0))
    snapshot_matrix = np.hstack(snapshots)
    eigenvalues, eigenvectors = np.linalg.eigh(snapshot_matrix.T @ snapshot_matrix)
    kept = np.flatnonzero(eigenvalues > 1e-8 * eigenvalues[-1])[-_MAX_MODES:]
    basis = snapshot_matrix @ (eigenvectors[:, kept] / np.sqrt(eigenvalues[kept])) / sqrt_capacities
    rates, modes = np.linalg.eigh(basis.T @ (conduction @ basis))
    couplings = (basis @ modes).T @ input_matrix
    sizes = np.abs(couplings).sum(axis=1)
    lags = np.maximum(1 / rates, _MIN_TIME_CONSTANT)
    mode_capacities = (sizes / rates) ** 2  # J/K; kept if a mode's lag is lengthened
    return SoilResponse(steady, couplings / sizes[:, np.newaxis], mode_capacities / lags, lags)
