"""Buildings that store the sun's heat in their own mass. Chapter 22."""

from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.component.timeline import DAY
from trnpy.design.estimate import Estimate, solar_fraction_estimate
from trnpy.design.f_chart import collector_field
from trnpy.design.radiation import MeanDayRadiation, Plane
from trnpy.design.utilizability import DailyUtilizability
from trnpy.design.values import MONTH_HOURS, TINY, Monthly, check_monthly, check_number, safe_divide
from trnpy.design.weather import WeatherLike
from trnpy.errors import ParameterError
from trnpy.physics.constants import KILOWATT_HOUR
from trnpy.physics.weather import MONTH_DAYS

_MIN_CAPACITY: Final = 1e5  # J/K, which the air of two rooms has
_INNER_FILM: Final = 8.3  # W/(m2 K)
_ROOM_TEMPS: Final = (0.0, 40.0)  # degC
# Balcomb's constants in table 22.2.4: A, B, C, D, R and G, and then C, D, LCR_s and H.
_DIRECT_GAIN: Final = {
    "A1": (0.5650, 1.0090, 1.0440, 0.7175, 0.3931, 53.1),
    "A2": (0.5906, 1.0060, 1.0650, 0.8099, 0.4681, 29.9),
    "A3": (0.5442, 0.9715, 1.1300, 0.9273, 0.7086, 15.0),
    "C1": (0.6344, 0.9887, 1.5270, 1.4380, 0.8632, 54.5),
    "C2": (0.6763, 0.9994, 1.4000, 1.3940, 0.7604, 29.9),
    "C3": (0.6182, 0.9859, 1.5660, 1.4370, 0.8990, 13.6),
}
_BUFFERED: Final = {
    "vented_wall A1": (0.9194, 0.4601, 73.7, 1.11),
    "vented_wall A2": (0.9680, 0.6318, 73.7, 0.92),
    "vented_wall A3": (0.9964, 0.7123, 73.7, 0.85),
    "vented_wall A4": (1.0190, 0.7332, 73.7, 0.79),
    "vented_wall D2": (1.0150, 0.8994, 52.2, 0.80),
    "vented_wall D3": (1.0346, 0.7810, 50.5, 1.08),
    "vented_wall E2": (1.0476, 1.0050, 49.3, 0.66),
    "vented_wall E3": (1.0919, 1.0739, 31.2, 0.61),
    "sunspace A1": (0.9587, 0.4770, 105.5, 0.83),
    "sunspace A2": (0.9982, 0.6614, 59.0, 0.77),
    "sunspace B3": (0.9689, 0.4685, 109.5, 0.82),
    "sunspace B4": (1.0029, 0.6641, 55.0, 0.76),
    "sunspace B5": (0.9408, 0.3866, 92.5, 0.97),
    "sunspace B6": (1.0068, 0.6778, 48.2, 0.84),
    "sunspace E3": (0.9565, 0.4827, 111.2, 0.81),
    "sunspace E4": (1.0214, 0.7694, 61.3, 0.79),
}
_DESIGNS: Final[dict[str, tuple[float, ...]]] = {
    **{f"direct_gain {name}": (*each, 0.0, 0.0) for name, each in _DIRECT_GAIN.items()},
    **{name: (0.0, 1.0, c, d, -9.0, 0.0, *rest) for name, (c, d, *rest) in _BUFFERED.items()},
}


def solar_load_ratio(
    weather: WeatherLike,
    plane: Plane,
    *,
    design: str,
    area: float,
    tau_alpha: Monthly,
    ua: float,
    temp_base: float = 18.3,
    degree_days: Monthly | None = None,
) -> Estimate:
    """One of the standard designs of tables 22.2.2 and 22.2.3, such as "vented_wall D2".

    `area` is the m2 of glazing, and `tau_alpha` the share of its light that is absorbed inside at
    normal incidence. `ua`, in W/K, and so the `demand`, are those of the building without the
    glazing. The `degree_days` follow from the weather and `temp_base` unless they are given. The
    solar fraction is that of savings, and may be negative. Section 22.2.
    """
    if design not in _DESIGNS:
        raise ParameterError("design", f"it is not one of: {', '.join(_DESIGNS)}.")
    a, b, c, d, r, g, aperture, h = _DESIGNS[design]
    sun, area = _aperture(weather, plane), check_number("area", area)
    if not design.startswith("sunspace"):
        sun.notes.outside("'tilt'", plane.tilt, 90, 90)
    days, loss = _degree_days(sun, temp_base, degree_days), 24 * check_number("ua", ua)
    projected = area * max(np.sin(sun.tilt), TINY)
    absorbed, ratio = _absorbed(sun, area, tau_alpha), loss / projected
    k = 1 + g / ratio
    x = (safe_divide(1000 * absorbed / projected, days) - aperture * h) / (ratio * k)
    saved = np.minimum(np.where(x > r, b - c * np.exp(-d * x), a * x), 1.0)
    more = {"absorbed": (absorbed, "kWh")}
    return solar_fraction_estimate(
        1 - (1 - saved) * k, loss * days / 1000, more, sun.notes, least=-np.inf
    )


def direct_gain(
    weather: WeatherLike,
    plane: Plane,
    *,
    area: float,
    tau_alpha: Monthly,
    u_value: float,
    ua: float,
    capacity: float,
    swing: float,
    temp_base: float = 18.3,
    degree_days: Monthly | None = None,
) -> Estimate:
    """Windows of `u_value`, in W/m2/K and as a mean with any shutters. Section 22.3.

    The building has `capacity`, in J/K, and may warm by `swing`, in K. `demand` includes the
    windows' loss, so compare sizes by `auxiliary`. The rest is as for `solar_load_ratio`.
    """
    sun, area = _aperture(weather, plane), check_number("area", area)
    whole = check_number("ua", ua) + area * check_number("u_value", u_value)
    demand = whole * 24 / 1000 * _degree_days(sun, temp_base, degree_days)
    absorbed, lack = _absorbed(sun, area, tau_alpha), temp_base - sun.weather._needed("temp_air")
    dumped = DailyUtilizability(sun).above(safe_divide(whole * lack * sun.total, absorbed))
    ratio, y = (
        safe_divide(absorbed, demand),
        safe_divide(_storage_capacity(capacity, swing), absorbed * dumped),
    )
    fraction = _between_limits(ratio, ratio, dumped, y)
    return solar_fraction_estimate(fraction, demand, {"absorbed": (absorbed, "kWh")}, sun.notes)


def storage_wall(
    weather: WeatherLike,
    plane: Plane,
    *,
    area: float,
    tau_alpha: Monthly,
    u_value: float,
    thickness: float,
    conductivity: float,
    density: float,
    cp: float,
    ua: float,
    capacity: float,
    swing: float,
    temp_base: float = 18.3,
    temp_room: float = 18.3,
    degree_days: Monthly | None = None,
) -> Estimate:
    """A wall, vented or not, whose face loses `u_value` through its glazing. Section 22.4.

    Its `thickness`, `conductivity`, `density` and `cp` are in SI units. The room is held at
    `temp_room`, which gains put above `temp_base`. The rest is as for `direct_gain`.
    """
    sun, area = _aperture(weather, plane), check_number("area", area)
    outwards, ua = check_number("u_value", u_value), check_number("ua", ua)
    resistance = check_number("thickness", thickness, TINY, 2) / check_number(
        "conductivity", conductivity
    )
    inwards, air = 1 / (resistance + 1 / _INNER_FILM), sun.weather._needed("temp_air")
    share, excess = (
        inwards / (inwards + outwards),
        check_number("temp_room", temp_room, *_ROOM_TEMPS) - air,
    )
    per_kelvin = 24 / 1000 * _degree_days(sun, temp_base, degree_days)
    through_wall, absorbed = area * outwards * share * per_kelvin, _absorbed(sun, area, tau_alpha)
    demand = ua * per_kelvin + through_wall
    net = share * (absorbed - area * outwards * excess * MONTH_HOURS / 1000)  # equation 22.4.7
    needed = ua * (temp_base - air) / share + area * outwards * excess  # 22.4.15
    dumped = (
        share * absorbed * DailyUtilizability(sun).above(safe_divide(needed * sun.total, absorbed))
    )
    lag = (
        check_number("density", density)
        * check_number("cp", cp)
        * thickness
        * resistance
        / (2 * DAY)
    )
    y = safe_divide(_storage_capacity(capacity, swing) + 0.047 * lag * np.maximum(net, 0.0), dumped)
    weight, most = (
        (-np.expm1(-0.144 * y)) ** 0.53,
        np.maximum(safe_divide(through_wall + net, demand), 0.0),
    )
    fraction = weight * most + 0.88 * (1 - weight) * -np.expm1(-1.26 * most)  # 22.4.25
    return solar_fraction_estimate(fraction, demand, {"absorbed": (absorbed, "kWh")}, sun.notes)


def active_passive(
    weather: WeatherLike,
    plane: Plane,
    *,
    area: float,
    eta0: Monthly,
    a1: float,
    ua: float,
    capacity: float,
    swing: float,
    temp_base: float = 18.3,
    temp_room: float = 18.3,
    degree_days: Monthly | None = None,
) -> Estimate:
    """Collectors that heat the room's air, with no store but the building. Section 22.5.

    The collectors are as for `f_chart_air`, and the building as for `storage_wall`.
    """
    field, ua = collector_field(weather, plane, area, eta0, a1), check_number("ua", ua)
    sun, air = field.sun, field.sun.weather._needed("temp_air")
    demand = ua * 24 / 1000 * _degree_days(sun, temp_base, degree_days)
    days, excess = DailyUtilizability(sun), check_number("temp_room", temp_room, *_ROOM_TEMPS) - air
    collected = days.above(field.critical(excess))
    dumped = days.above(field.critical(excess + ua * (temp_base - air) / (area * a1)))
    ratio, y = (
        safe_divide(field.absorbed, demand),
        safe_divide(_storage_capacity(capacity, swing), field.absorbed * dumped),
    )
    fraction = _between_limits(ratio * collected, ratio, 1 - collected + dumped, y)
    return solar_fraction_estimate(
        fraction, demand, {"collected": (field.absorbed * collected, "kWh")}, sun.notes
    )


def _aperture(weather: WeatherLike, plane: Plane) -> MeanDayRadiation:
    sun = MeanDayRadiation(weather, plane)
    sun.require_equator(15)
    return sun


def _absorbed(sun: MeanDayRadiation, area: float, tau_alpha: Monthly) -> Floats:
    return area * check_monthly("tau_alpha", tau_alpha, TINY, 1) * sun.modifier * sun.total


def _degree_days(sun: MeanDayRadiation, temp_base: float, given: Monthly | None) -> Floats:
    base = check_number("temp_base", temp_base, *_ROOM_TEMPS)
    return sun.weather.degree_days(base) if given is None else check_monthly("degree_days", given)


def _storage_capacity(capacity: float, swing: float) -> Floats:
    """The kWh that a building can take up in a month. Equation 22.4.20."""
    if 0 < check_number("capacity", capacity, 0) < _MIN_CAPACITY:
        raise ParameterError("capacity", f"{capacity:g} J/K is no building. 25 MJ/K is 25e6.")
    daily = capacity * check_number("swing", swing, 0, 30) / KILOWATT_HOUR
    return np.asarray(daily * MONTH_DAYS)


def _between_limits(most: Floats, ratio: Floats, wasted: Floats, y: Floats) -> Floats:
    """Between a building of endless mass and one of none. Equations 22.3.13 and 22.5.10."""
    weight = (-np.expm1(-0.294 * y)) ** 0.652
    return weight * most + (1 - weight) * (3.082 - 3.142 * wasted) * -np.expm1(-0.329 * ratio)
