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
    """Estimate a standard passive design by the solar load ratio method.

    The `demand` is that of the building without the glazing. The solar fraction is the solar
    savings fraction, which may be negative.

    Args:
        weather: A `MonthlyWeather`, or a weather file or table as a deck takes it.
        plane: The orientation of the glazing.
        design: A design of tables 22.2.2 and 22.2.3 of the source, such as "vented_wall D2".
        area: The area of the glazing [m2].
        tau_alpha: The fraction of the light that is absorbed inside, at normal incidence [-].
        ua: The heat loss coefficient of the building without the glazing [W/K].
        temp_base: The base temperature of the degree days [degC].
        degree_days: The degree days of each month [K d]. By default they follow from the weather.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, section 22.2.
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
        1 - (1 - saved) * k, loss * days / 1000, more, sun.notes, min_fraction=-np.inf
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
    """Estimate the heating of a building through its windows.

    The `demand` includes the loss through the windows, so compare sizes by `auxiliary`.

    Args:
        weather: A `MonthlyWeather`, or a weather file or table as a deck takes it.
        plane: The orientation of the windows.
        area: The area of the glazing [m2].
        tau_alpha: The fraction of the light that is absorbed inside, at normal incidence [-].
        u_value: The mean loss coefficient of the windows, with any shutters [W/m2/K].
        ua: The heat loss coefficient of the building without the glazing [W/K].
        capacity: The heat capacity of the building [J/K].
        swing: The temperature by which the building may warm up [K].
        temp_base: The base temperature of the degree days [degC].
        degree_days: The degree days of each month [K d]. By default they follow from the weather.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, section 22.3.
    """
    sun, area = _aperture(weather, plane), check_number("area", area)
    whole = check_number("ua", ua) + area * check_number("u_value", u_value)
    demand = whole * 24 / 1000 * _degree_days(sun, temp_base, degree_days)
    absorbed, deficit = _absorbed(sun, area, tau_alpha), temp_base - sun.weather._needed("temp_air")
    dumped = DailyUtilizability(sun).above(safe_divide(whole * deficit * sun.total, absorbed))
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
    """Estimate the heating of a building by a glazed storage wall, vented or not.

    The `demand` includes the loss through the wall, so compare sizes by `auxiliary`.

    Args:
        weather: A `MonthlyWeather`, or a weather file or table as a deck takes it.
        plane: The orientation of the wall.
        area: The area of the glazing [m2].
        tau_alpha: The fraction of the light that is absorbed inside, at normal incidence [-].
        u_value: The loss coefficient from the wall's outer face through its glazing [W/m2/K].
        thickness: The thickness of the wall [m].
        conductivity: The thermal conductivity of the wall [W/m/K].
        density: The density of the wall [kg/m3].
        cp: The specific heat of the wall [J/kg/K].
        ua: The heat loss coefficient of the building without the glazing [W/K].
        capacity: The heat capacity of the building [J/K].
        swing: The temperature by which the building may warm up [K].
        temp_base: The base temperature of the degree days [degC].
        temp_room: The temperature of the room, which internal gains put above the base [degC].
        degree_days: The degree days of each month [K d]. By default they follow from the weather.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, section 22.4.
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
    weight, max_fraction = (
        (-np.expm1(-0.144 * y)) ** 0.53,
        np.maximum(safe_divide(through_wall + net, demand), 0.0),
    )
    fraction = weight * max_fraction + 0.88 * (1 - weight) * -np.expm1(
        -1.26 * max_fraction
    )  # 22.4.25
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
    """Estimate collectors that heat the room's air, with no store but the building.

    Args:
        weather: A `MonthlyWeather`, or a weather file or table as a deck takes it.
        plane: The orientation of the collectors.
        area: The area of the collectors [m2].
        eta0: Their zero-loss efficiency on the inlet temperature, with any exchanger's factor [-].
        a1: Their heat loss coefficient on the inlet temperature, with the same factor [W/m2/K].
        ua: The heat loss coefficient of the building [W/K].
        capacity: The heat capacity of the building [J/K].
        swing: The temperature by which the building may warm up [K].
        temp_base: The base temperature of the degree days [degC].
        temp_room: The temperature of the room, which internal gains put above the base [degC].
        degree_days: The degree days of each month [K d]. By default they follow from the weather.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, section 22.5.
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
    """Return the kWh that a building can store in a month. Equation 22.4.20."""
    if 0 < check_number("capacity", capacity, 0) < _MIN_CAPACITY:
        raise ParameterError("capacity", f"{capacity:g} J/K is no building. 25 MJ/K is 25e6.")
    daily = capacity * check_number("swing", swing, 0, 30) / KILOWATT_HOUR
    return np.asarray(daily * MONTH_DAYS)


def _between_limits(max_fraction: Floats, ratio: Floats, wasted: Floats, y: Floats) -> Floats:
    """Interpolate between infinite and zero thermal mass. Equations 22.3.13 and 22.5.10."""
    weight = (-np.expm1(-0.294 * y)) ** 0.652
    return weight * max_fraction + (1 - weight) * (3.082 - 3.142 * wasted) * -np.expm1(
        -0.329 * ratio
    )
