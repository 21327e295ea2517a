"""The phi-bar f-chart, for loads that need a minimum temperature. Section 21.3."""

from collections.abc import Callable
from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.component.fluid_ports import WATER_CP
from trnpy.design.estimate import Estimate, solar_fraction_estimate
from trnpy.design.f_chart import collector_field
from trnpy.design.radiation import Plane
from trnpy.design.utilizability import DailyUtilizability
from trnpy.design.values import (
    MONTH_HOURS,
    TEMPS,
    TINY,
    Monthly,
    check_monthly,
    check_number,
    safe_divide,
)
from trnpy.design.weather import WeatherLike

_STANDARD_STORE: Final = 350e3  # J/K for each m2
_MAX_TANK_RISE: Final = 300.0  # K, of the tank above `temp_min`


def phi_f_chart(
    weather: WeatherLike,
    plane: Plane,
    *,
    area: float,
    eta0: Monthly,
    a1: float,
    demand: Monthly,
    temp_min: Monthly,
    volume: float,
    ua: float = 0.0,
    temp_ambient: Monthly = 20.0,
    exchanger_rate: float | None = None,
    daily_hours: float = 24.0,
) -> Estimate:
    """Estimate a closed loop whose load is the same each day and needs a minimum temperature.

    Args:
        weather: A `MonthlyWeather`, or a weather file or table as a deck takes it.
        plane: The orientation of the collectors.
        area: The area of the collectors [m2].
        eta0: Their zero-loss efficiency on the inlet temperature, with any exchanger's factor [-].
        a1: Their heat loss coefficient on the inlet temperature, with the same factor [W/m2/K].
        demand: The heat demand of each month [kWh].
        temp_min: The lowest temperature at which the load takes heat [degC].
        volume: The volume of the water tank [m3].
        ua: The heat loss coefficient of the tank [W/K].
        temp_ambient: The temperature around the tank [degC].
        exchanger_rate: The load exchanger's effectiveness times its smaller capacity rate [W/K].
            The default is an ideal exchanger.
        daily_hours: The time for which the load runs each day [h].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, section 21.3.
    """
    field, load = collector_field(weather, plane, area, eta0, a1), check_monthly("demand", demand)
    days, air = DailyUtilizability(field.sun), field.sun.weather._needed("temp_air")
    minimum, ambient = (
        check_monthly("temp_min", temp_min, *TEMPS),
        check_monthly("temp_ambient", temp_ambient, *TEMPS),
    )
    store = check_number("volume", volume) * 1000 * WATER_CP / (field.area * _STANDARD_STORE)
    field.sun.notes.outside("the store's capacity over the standard one", store, 0.5, 4)
    per_kelvin = check_number("ua", ua, 0) * MONTH_HOURS / 1000
    power = 1000 * load / (MONTH_HOURS * check_number("daily_hours", daily_hours, TINY, 24) / 24)
    full_drop = power / (
        np.inf if exchanger_rate is None else check_number("exchanger_rate", exchanger_rate)
    )

    def solve_month(temp_useful: Floats, temp_tank: Floats) -> tuple[Floats, Floats, Floats]:
        """Return the kWh that reach the load, the tank's loss, and the implied temperature."""
        loss = per_kelvin * np.maximum(temp_tank - ambient, 0.0)
        limit = safe_divide(
            days.above(field.critical(temp_useful - air)) * field.absorbed, load + loss
        )
        weight = 0.015 * -np.expm1(-0.15 * safe_divide(field.lost(100), load + loss)) * store**-0.76
        fraction = _bisect_months(
            lambda f: f + weight * np.expm1(3.85 * f) - limit, 1.0
        )  # equation 21.3.5
        collected = fraction * (load + loss)
        critical = days.critical_for(safe_divide(collected, field.absorbed))
        inlet = np.maximum(air + critical / field.critical(np.ones(12)), temp_useful)
        return collected - loss, loss, (inlet + temp_useful) / 2

    def with_exchanger(fraction: Floats) -> tuple[Floats, Floats, Floats]:
        useful = minimum + fraction * full_drop  # equation 21.3.11
        rise = _bisect_months(
            lambda k: useful + k - solve_month(useful, useful + k)[2], _MAX_TANK_RISE * (ua > 0)
        )
        return solve_month(useful, useful + rise)

    def residual(fraction: Floats) -> Floats:
        return fraction - safe_divide(with_exchanger(fraction)[0], load)

    solar, loss, _ = with_exchanger(_bisect_months(residual, float(exchanger_rate is not None)))
    return solar_fraction_estimate(
        safe_divide(solar, load), load, {"tank_loss": (loss, "kWh")}, field.sun.notes
    )


def _bisect_months(rising: Callable[[Floats], Floats], limit: float) -> Floats:
    """Return each month's root between 0 and `limit`, or the nearer bound if there is none.

    `find_root` takes one unknown, but these solves are nested and need all months in one array.
    Bisection cannot fail to converge: 18 halvings leave an error of 4e-6 of `limit`.
    """
    low, high = np.zeros(12), np.full(12, limit)
    for _ in range(18 if limit else 0):
        middle = (low + high) / 2
        is_past = rising(middle) > 0
        low, high = np.where(is_past, low, middle), np.where(is_past, middle, high)
    return np.where(high == limit, high, low)
