"""The yield of a turbine, from Weibull's distribution of the wind. Sections 24.2 and 24.4."""

import math
from collections.abc import Sequence
from typing import Final

import numpy as np
from scipy.special import gammainc

from trnpy.arrays import Floats
from trnpy.design.estimate import Estimate, RangeWarnings, make_estimate
from trnpy.design.values import MONTH_HOURS, TINY, check_number, safe_divide
from trnpy.design.weather import MonthlyWeather, WeatherLike, as_monthly
from trnpy.errors import ParameterError
from trnpy.numerics import find_root
from trnpy.physics.electrical import (
    BETZ_LIMIT,
    STANDARD_AIR_DENSITY,
    equivalent_wind_speed,
    hub_air_density,
    wind_power,
    wind_shear_factor,
)
from trnpy.weather.wind import STANDARD_WIND_HEIGHT

_SHAPES: Final = (0.5, 50.0)
_MIN_POWER_COEFFICIENT: Final = 0.02  # a power coefficient
_RAYLEIGH: Final = 2.0
_EDGES: Final = np.linspace(0.0, 100.0, 10_001)  # m/s


class _Default(float):
    """A number that the caller did not give."""


_FROM_WEATHER: Final = _Default(STANDARD_WIND_HEIGHT)


def wind_yield(
    weather: WeatherLike,
    *,
    hub_height: float,
    speeds: Sequence[float] = (),
    powers: Sequence[float] = (),
    diameter: float | None = None,
    power_coefficient: float | None = None,
    rated_power: float | None = None,
    efficiency: float = 1.0,
    wind_height: float = _FROM_WEATHER,
    shear_exponent: float = 1 / 7,
    density: float | None = None,
) -> Estimate:
    """Estimate the energy of a pitch-regulated wind turbine, from its power curve or its rotor.

    The wind has a Weibull distribution, or Rayleigh's if the weather has no `wind_deviation`.

    Args:
        weather: A `MonthlyWeather`, or a weather file or table as a deck takes it.
        hub_height: The height of the hub [m].
        speeds: The wind speeds of the power curve [m/s].
        powers: The power at each of these speeds [W].
        diameter: The diameter of the rotor [m]. Beside a curve, it only checks the curve.
        power_coefficient: The fraction of the wind's power that is won, in place of a curve [-].
        rated_power: The upper limit of the power, with a `power_coefficient` [W].
        efficiency: A factor on the output, for further losses [-].
        wind_height: The height at which the weather's wind holds [m]. The default is the weather's.
        shear_exponent: The exponent of the power law for the wind's rise with height [-].
        density: The density of the air [kg/m3]. By default it follows from the weather's pressure
            and temperature, or else is 1.225.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, sections 24.2 and 24.4.
    """
    means, height = as_monthly(weather), check_number("hub_height", hub_height, TINY, 500)
    exponent, notes = (
        check_number("shear_exponent", shear_exponent, 0, 0.6),
        RangeWarnings(means.warnings),
    )
    if isinstance(wind_height, _Default):
        wind_height = means.wind_height
    shear = wind_shear_factor(height, check_number("wind_height", wind_height), exponent)
    mean, shapes = means._needed("wind_speed"), np.full(12, _RAYLEIGH)
    if means.wind_deviation is not None:
        shapes = np.array([_shape(each) for each in means.wind_deviation / np.maximum(mean, TINY)])
    notes.outside("Weibull's shape", shapes, 1, 10)
    scales = shear * mean / [math.gamma(1 + 1 / each) for each in shapes]  # equation 24.2.9
    densities = (
        _densities(means, height - wind_height)
        if density is None
        else np.full(12, check_number("density", density, 0.5, 2))
    )
    if power_coefficient is None:
        if rated_power is not None:
            raise ParameterError("rated_power", "it has no effect beside a curve. Remove it.")
        curve = _checked_curve(speeds, powers)
        if diameter is not None:
            _check_rotor(*curve, check_number("diameter", diameter))
        power = [_from_curve(*each, *curve) for each in zip(shapes, scales, densities, strict=True)]
    elif len(speeds) or len(powers):
        raise ParameterError("power_coefficient", "give it or a curve, but only one.")
    else:  # equation 24.4.5
        area = math.pi / 4 * check_number("diameter", diameter) ** 2
        area *= check_number("power_coefficient", power_coefficient, TINY, 0.593)
        months = zip(shapes, scales, densities, strict=True)
        ceiling = None if rated_power is None else check_number("rated_power", rated_power)
        power = [_from_rotor(wind_power(c, rho, area), k, ceiling) for k, c, rho in months]
    watts = check_number("efficiency", efficiency, TINY, 1) * np.array(power)
    columns = {"generated": (watts * MONTH_HOURS / 1000, "kWh"), "power": (watts, "W")}
    columns |= {"shape": (shapes, "1"), "scale": (scales, "m/s"), "density": (densities, "kg/m3")}
    return make_estimate(columns, notes, power=float(np.average(watts, weights=MONTH_HOURS)))


def _shape(variation: float) -> float:
    """Solve for Weibull's shape from the coefficient of variation. Equation 24.2.10."""

    def at(shape: float) -> float:
        return math.sqrt(math.gamma(1 + 2 / shape) / math.gamma(1 + 1 / shape) ** 2 - 1)

    wanted = min(max(variation, at(_SHAPES[1])), at(_SHAPES[0]))
    return find_root(lambda shape: at(shape) - wanted, *_SHAPES, tolerance=1e-12)


def _densities(means: MonthlyWeather, above: float) -> Floats:
    if means.pressure is None or means.temp_air is None:
        return np.full(12, STANDARD_AIR_DENSITY)
    months = zip(means._needed("temp_air"), means._needed("pressure"), strict=True)
    return np.array([hub_air_density(temp, pressure, above) for temp, pressure in months])


def _checked_curve(speeds: Sequence[float], powers: Sequence[float]) -> tuple[Floats, Floats]:
    if len(speeds) != len(powers) or len(speeds) < 2:
        advice = "or give a 'diameter' and a 'power_coefficient'."
        raise ParameterError("powers", f"give one at each of two or more 'speeds', {advice}")
    points = np.array([check_number("speeds", each, 0, _EDGES[-1]) for each in speeds])
    if (np.diff(points) <= 0).any():
        raise ParameterError("speeds", "each must be higher than the one before.")
    return points, np.array([check_number("powers", each, 0) for each in powers])


def _check_rotor(speeds: Floats, powers: Floats, diameter: float) -> None:
    offered = wind_power(1.0, STANDARD_AIR_DENSITY, math.pi / 4 * diameter**2) * speeds**3
    if not _MIN_POWER_COEFFICIENT < (best := safe_divide(powers, offered).max()) <= BETZ_LIMIT:
        message = f"at best they are {best:.2g} of the wind's power on this 'diameter'."
        raise ParameterError("powers", f"{message} Give them in W, and the diameter in m.")


def _from_rotor(at_scale: float, shape: float, ceiling: float | None) -> float:
    """Return the mean of a power that follows the cube of the wind, up to a ceiling."""
    order = 1 + 3 / shape
    mean = at_scale * math.gamma(order)
    if ceiling is None or at_scale == 0:
        return mean
    reached = min(ceiling / at_scale, 1e9) ** (shape / 3)
    return float(mean * gammainc(order, reached) + ceiling * math.exp(-reached))


def _from_curve(
    shape: float, scale: float, density: float, speeds: Floats, powers: Floats
) -> float:
    """Integrate a power curve over the wind in narrow bins. Equations 24.2.8 and 24.4.4."""
    probabilities = -np.diff(np.exp(-(np.minimum(_EDGES / max(scale, TINY), 1e3) ** shape)))
    middles = (_EDGES[1:] + _EDGES[:-1]) / 2
    equivalent_speeds = middles * equivalent_wind_speed(1.0, density, STANDARD_AIR_DENSITY)
    return float(
        probabilities
        @ (np.interp(equivalent_speeds, speeds, powers, left=0.0) * (middles <= speeds[-1]))
    )
