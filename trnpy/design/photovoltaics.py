"""An array at its greatest power, with a load and a battery. Section 23.7."""

import numpy as np

from trnpy.design.estimate import Estimate, solar_fraction_estimate
from trnpy.design.radiation import HOUR_ANGLES, MeanDayRadiation, Plane
from trnpy.design.utilizability import HourlyUtilizability, monthly_energy
from trnpy.design.values import TINY, Hourly, check_hourly, check_number, safe_divide
from trnpy.design.weather import WeatherLike
from trnpy.errors import ParameterError
from trnpy.physics.solar import mean_square_radiation_ratio
from trnpy.physics.weather import MONTH_DAYS


def pv_battery(
    weather: WeatherLike,
    plane: Plane,
    *,
    area: float,
    efficiency: float,
    hourly_demand: Hourly,
    capacity: float = 0.0,
    gamma_pmp: float = -0.37,
    noct: float = 45.0,
    converter_efficiency: float = 0.95,
    battery_efficiency: float = 0.85,
    temp_air: Hourly | None = None,
) -> Estimate:
    """The method of Clark, Klein and Beckman.

    The modules have `area` in m2, `efficiency` at 25 degC, `gamma_pmp` in %/K and `noct` in degC.
    `hourly_demand` is in W, for all hours or for each of 24 in solar time. `capacity` is the kWh of
    the battery that can be used. `temp_air` by the hour takes the place of the month's mean.
    `surplus` is what the load cannot take at once.
    """
    sun = MeanDayRadiation(weather, plane)
    hours, load = HourlyUtilizability(sun), check_hourly("hourly_demand", hourly_demand)
    air = (
        sun.weather._needed("temp_air")[:, np.newaxis]
        if temp_air is None
        else check_hourly("temp_air", temp_air, -70, 60)
    )
    rated = check_number("efficiency", efficiency, TINY, 0.5)
    squares = mean_square_radiation_ratio(
        hours.clearness, sun.angles(HOUR_ANGLES)[0], sun.tilt, sun.albedo[:, np.newaxis]
    )
    # The mean square is at least the square of the mean, which the fit misses on odd planes.
    weighted = np.maximum(
        safe_divide(squares * (hours.level / hours.clearness) ** 2, hours.mean), hours.mean
    )
    warming = (check_number("noct", noct, 20, 90) - 20) / 800 * (1 - rated) * weighted
    if 0 < -check_number("gamma_pmp", gamma_pmp, -1, 0) < 0.05:
        raise ParameterError("gamma_pmp", f"it is in %/K. Did you mean {100 * gamma_pmp:g}?")
    derating = 1 + gamma_pmp / 100 * (air + warming - 25)  # 23.7.4
    peak = (
        check_number("area", area)
        * rated
        * check_number("converter_efficiency", converter_efficiency, TINY, 1)
    )
    power = peak * np.maximum(derating, 0.0) * hours.modified
    generated, surplus = (
        monthly_energy(power),
        monthly_energy(power * hours.above(safe_divide(load, power))),
    )
    needed = monthly_energy(load)
    direct = np.minimum(safe_divide(generated - surplus, needed), 1.0)
    days = safe_divide(check_number("capacity", capacity, 0) * MONTH_DAYS, needed) * (needed > 0)
    sun.notes.outside("'capacity' over a day's demand", days, 0, 2)
    offered = safe_divide(
        check_number("battery_efficiency", battery_efficiency, TINY, 1) * surplus, needed
    )
    most = np.minimum(1 - direct, days)
    shape = np.minimum(
        1.315 - 0.1059 * safe_divide(direct, days) - 0.1847 / np.maximum(sun.clearness, 0.1), 1.0
    )
    # Equation 23.7.15, multiplied out so that it holds where P is 0 as well.
    root = np.sqrt(np.maximum((offered + most) ** 2 - 4 * shape * offered * most, 0.0))
    more = {"generated": (generated, "kWh"), "surplus": (surplus, "kWh")}
    stored = safe_divide(2 * offered * most, offered + most + root)
    return solar_fraction_estimate(direct + stored, needed, more, sun.notes)
