"""Released functions that trnpy itself does not call, in terms of those that replaced them."""

from trnpy.arrays import Floats
from trnpy.numerics import interpolate
from trnpy.physics import weather
from trnpy.physics.heat_transfer.convection import gap_nusselt_from_terms, gap_tilt_terms


def sky_temperature(temp_air: Floats, temp_dew: Floats, hour: Floats, cover: Floats) -> Floats:
    """Return Berdahl and Martin's sky, with Clark and Allen's factor for cloud cover in tenths."""
    clear = weather.berdahl_martin_emissivity(temp_dew, hour, 0.0 * cover)
    clouds = 1 + cover * (0.0224 + cover * (-0.0035 + cover * 0.00028))
    return weather.sky_temperature(temp_air, clear * clouds)


def look_up(x: float, xs: Floats, ys: Floats) -> float:
    """Interpolate in a table, and extrapolate beyond its ends."""
    return interpolate(x, xs, ys[: len(xs)], True)


def between_rows(row: float, values: Floats) -> float:
    """Interpolate at a fractional index. Beyond the ends, the end values hold."""
    row = min(max(row, 0.0), len(values) - 1.0)
    index = min(int(row), len(values) - 2)
    value: float = values[index] + (row - index) * (values[index + 1] - values[index])
    return value


def between_curves(curve: float, x: float, xs: Floats, curves: Floats) -> float:
    """Interpolate at a fractional index among curves over `xs`, which lie end to end."""
    size = len(xs)
    index = min(int(curve), len(curves) // size - 2)
    low = look_up(x, xs, curves[index * size : (index + 1) * size])
    high = look_up(x, xs, curves[(index + 1) * size : (index + 2) * size])
    return low + (curve - index) * (high - low)


def gap_nusselt(rayleigh: float, tilt: float) -> float:
    """Return the Nusselt number of an air gap with this tilt in degrees."""
    return gap_nusselt_from_terms(rayleigh, gap_tilt_terms(tilt))
