"""A PV array at its maximum power point, with a load and a battery. Section 23.7."""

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
    """Estimate a PV system with a battery by the method of Clark, Klein and Beckman.

    Args:
        weather: A `MonthlyWeather`, or a weather file or table as a deck takes it.
        plane: The orientation of the modules.
        area: The area of the modules [m2].
        efficiency: Their efficiency at 25 degC [-].
        hourly_demand: The load, for all hours or for each of 24 in solar time [W].
        capacity: The usable capacity of the battery [kWh].
        gamma_pmp: The temperature coefficient of the maximum power [%/K].
        noct: The nominal operating cell temperature [degC].
        converter_efficiency: The efficiency of the power conditioning [-].
        battery_efficiency: The round-trip efficiency of the battery [-].
        temp_air: Air temperatures by the hour, in place of the monthly means [degC].

    Returns:
        An estimate in which `surplus` is the energy that the load cannot take at once.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, section 23.7.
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
        safe_divide(squares * (hours.horizontal / hours.clearness) ** 2, hours.mean), hours.mean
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
    max_stored = np.minimum(1 - direct, days)
    shape = np.minimum(
        1.315 - 0.1059 * safe_divide(direct, days) - 0.1847 / np.maximum(sun.clearness, 0.1), 1.0
    )
    # Equation 23.7.15, multiplied out so that it holds where P is 0 as well.
    root = np.sqrt(np.maximum((offered + max_stored) ** 2 - 4 * shape * offered * max_stored, 0.0))
    more = {"generated": (generated, "kWh"), "surplus": (surplus, "kWh")}
    stored = safe_divide(2 * offered * max_stored, offered + max_stored + root)
    return solar_fraction_estimate(direct + stored, needed, more, sun.notes)
