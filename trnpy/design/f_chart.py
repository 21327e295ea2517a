"""The f-chart, for systems that deliver heat near room temperature. Chapter 20."""

from collections.abc import Callable
from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import Floats
from trnpy.component.fluid_ports import WATER_CP
from trnpy.design.estimate import Estimate, solar_fraction_estimate
from trnpy.design.radiation import MeanDayRadiation, Plane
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
from trnpy.errors import ParameterError
from trnpy.physics.constants import KILOWATT_HOUR
from trnpy.physics.weather import MONTH_DAYS

WATER_PER_AREA: Final = 0.075  # m3/m2, the standard store
_PEBBLES_PER_AREA: Final = 0.25  # m3/m2
_AIR_PER_AREA: Final = 0.010  # m3/s per m2
_MAX_X, _MAX_Y = 18.0, 3.0  # where the charts end
_SIZES: Final = np.linspace(0.5, 1.0, 26)[:, np.newaxis]


class CollectorField(NamedTuple):
    """Collectors, together with their exchanger and pipes."""

    sun: MeanDayRadiation
    area: float
    eta0: Floats
    a1: float

    @property
    def absorbed(self) -> Floats:
        """The heat that the collectors would gain in each month without any loss, in kWh."""
        return self.area * self.eta0 * self.sun.modifier * self.sun.total

    def lost(self, difference: Floats | float) -> Floats:
        """Return the kWh lost in a whole month at a temperature difference to the air."""
        return self.area * self.a1 * difference * MONTH_HOURS / 1000

    def critical(self, difference: Floats) -> Floats:
        """Return the irradiance at which the gain is zero, in W/m2. Equation 21.2.2."""
        return safe_divide(self.a1 * difference, self.eta0 * self.sun.modifier)


def collector_field(
    weather: WeatherLike, plane: Plane, area: float, eta0: Monthly, a1: float
) -> CollectorField:
    """Check a method's arguments, and build the collector field from them."""
    numbers = (
        check_number("area", area),
        check_monthly("eta0", eta0, TINY, 1),
        check_number("a1", a1, TINY, 50),
    )
    return CollectorField(MeanDayRadiation(weather, plane), *numbers)


def f_chart_liquid(
    weather: WeatherLike,
    plane: Plane,
    *,
    area: float,
    eta0: Monthly,
    a1: float,
    demand: Monthly,
    volume: float | None = None,
    exchanger_ratio: float = 2.0,
) -> Estimate:
    """Estimate space heating and hot water from liquid collectors and a mixed tank.

    Args:
        weather: A `MonthlyWeather`, or a weather file or table as a deck takes it.
        plane: The orientation of the collectors.
        area: The area of the collectors [m2].
        eta0: Their zero-loss efficiency on the inlet temperature, with any exchanger's factor [-].
        a1: Their heat loss coefficient on the inlet temperature, with the same factor [W/m2/K].
        demand: The heat demand of each month [kWh].
        volume: The volume of the tank [m3]. The default is 75 L for each m2 of collector.
        exchanger_ratio: The load exchanger's effectiveness times its smaller capacity rate, divided
            by the building's UA [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, section 20.3.
    """
    field, ratio = (
        collector_field(weather, plane, area, eta0, a1),
        check_number("exchanger_ratio", exchanger_ratio),
    )
    field.sun.notes.outside("'exchanger_ratio'", ratio, 0.5, 50)
    # Equation 20.3.3 is 0.996 at the standard size, where the chart needs no correction.
    exchanger = (0.39 + 0.65 * np.exp(-0.139 / ratio)) / (0.39 + 0.65 * np.exp(-0.139 / 2))
    store = _size_ratio(field, "volume", volume, WATER_PER_AREA, 4) ** -0.25
    return _read_chart(_liquid, field, check_monthly("demand", demand), store, exchanger)


def f_chart_air(
    weather: WeatherLike,
    plane: Plane,
    *,
    area: float,
    eta0: Monthly,
    a1: float,
    demand: Monthly,
    volume: float | None = None,
    volume_flow: float | None = None,
) -> Estimate:
    """Estimate space heating and hot water from air collectors and a pebble bed.

    `eta0` and `a1` must hold at the given flow of air.

    Args:
        weather: A `MonthlyWeather`, or a weather file or table as a deck takes it.
        plane: The orientation of the collectors.
        area: The area of the collectors [m2].
        eta0: Their zero-loss efficiency on the inlet temperature, with any exchanger's factor [-].
        a1: Their heat loss coefficient on the inlet temperature, with the same factor [W/m2/K].
        demand: The heat demand of each month [kWh].
        volume: The volume of the bed [m3]. The default is 0.25 m3 for each m2 of collector.
        volume_flow: The flow of air [m3/s]. The default is 0.01 m3/s for each m2 of collector.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, section 20.4.
    """
    field = collector_field(weather, plane, area, eta0, a1)
    store = _size_ratio(field, "volume", volume, _PEBBLES_PER_AREA, 4) ** -0.30
    flow = _size_ratio(field, "volume_flow", volume_flow, _AIR_PER_AREA, 2) ** 0.28
    return _read_chart(_air, field, check_monthly("demand", demand), store * flow)


def f_chart_water(
    weather: WeatherLike,
    plane: Plane,
    *,
    area: float,
    eta0: Monthly,
    a1: float,
    daily_draw: Monthly,
    temp_set: float,
    temp_mains: Monthly | None = None,
    standby_loss: Monthly = 0.0,
    volume: float | None = None,
) -> Estimate:
    """Estimate hot water from collectors and a preheat tank.

    Args:
        weather: A `MonthlyWeather`, or a weather file or table as a deck takes it.
        plane: The orientation of the collectors.
        area: The area of the collectors [m2].
        eta0: Their zero-loss efficiency on the inlet temperature, with any exchanger's factor [-].
        a1: Their heat loss coefficient on the inlet temperature, with the same factor [W/m2/K].
        daily_draw: The hot water that is drawn at `temp_set` [kg/d].
        temp_set: The temperature of the hot water [degC].
        temp_mains: The temperature of the cold water [degC]. The default is the weather's.
        standby_loss: The heat loss of the auxiliary tank, which counts as demand [W].
        volume: The volume of the preheat tank [m3]. The default is 75 L for each m2 of collector.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, section 20.5.
    """
    field, hot = (
        collector_field(weather, plane, area, eta0, a1),
        check_number("temp_set", temp_set, 0, 100),
    )
    means, air = field.sun.weather, field.sun.weather._needed("temp_air")
    cold = (
        means._needed("temp_mains")
        if temp_mains is None
        else check_monthly("temp_mains", temp_mains, *TEMPS)
    )
    if hot <= cold.max():
        raise ParameterError("temp_set", f"the mains reach {cold.max():.1f} degC. Give more.")
    demand = (
        check_monthly("daily_draw", daily_draw)
        * MONTH_DAYS
        * WATER_CP
        * (hot - cold)
        / KILOWATT_HOUR
    )
    demand += check_monthly("standby_loss", standby_loss) * MONTH_HOURS / 1000
    water = np.maximum(11.6 + 1.18 * hot + 3.86 * cold - 2.32 * air, 0.0) / (100 - air)  # 20.5.1
    store = _size_ratio(field, "volume", volume, WATER_PER_AREA, 4) ** -0.25
    return _read_chart(_liquid, field, demand, water * store)


def _size_ratio(
    field: CollectorField, name: str, given: float | None, standard: float, max_ratio: float
) -> float:
    """Return a size as a multiple of the standard one, and warn if the chart lacks it."""
    ratio = 1.0 if given is None else check_number(name, given) / (standard * field.area)
    field.sun.notes.outside(f"'{name}' over the standard one", ratio, 0.5, max_ratio)
    return ratio


def _liquid(x: Floats, y: Floats) -> Floats:
    """Return the solar fraction of a liquid system. Equation 20.3.1."""
    return 1.029 * y - 0.065 * x - 0.245 * y**2 + 0.0018 * x**2 + 0.0215 * y**3


def _air(x: Floats, y: Floats) -> Floats:
    """Return the solar fraction of an air system. Equation 20.4.1."""
    return 1.040 * y - 0.065 * x - 0.159 * y**2 + 0.00187 * x**2 - 0.0095 * y**3


def _read_chart(
    fit: Callable[[Floats, Floats], Floats],
    field: CollectorField,
    demand: Floats,
    x_correction: Floats | float,
    y_correction: float = 1.0,
) -> Estimate:
    sun, notes = field.sun, field.sun.notes
    sun.require_equator(30)
    notes.outside("'tilt'", sun.plane.tilt, 30, 90)
    # Table 20.2.1 bounds U_L and (tau alpha), of which a heat removal factor of 0.7 to 1 is left.
    notes.outside("'a1'", field.a1, 1.5, 8.3)
    notes.outside("'eta0'", field.eta0.mean(), 0.42, 0.9)
    x = (
        x_correction
        * safe_divide(field.lost(100 - sun.weather._needed("temp_air")), demand)
        * (demand > 0)
    )
    y = y_correction * safe_divide(field.absorbed, demand) * (demand > 0)
    edge = ", so the chart is read at its edge, which may be too low"
    notes.outside("X", x, 0, _MAX_X, edge)
    notes.outside("Y", y, 0, _MAX_Y, edge)
    # Near it the fits turn back. A larger system does as well as any smaller one on the chart.
    beyond = np.maximum(np.maximum(x / _MAX_X, y / _MAX_Y), 1.0)
    best = fit(_SIZES * x / beyond, _SIZES * y / beyond).max(axis=0)
    return solar_fraction_estimate(best, demand, {"x": (x, "1"), "y": (y, "1")}, notes)
