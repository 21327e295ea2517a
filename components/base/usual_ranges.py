"""Usual ranges of values, and alerts for unusual ones. The ranges cover any real system."""

from typing import Final

from trnpy import Alert, Component
from trnpy.physics.constants import KELVIN

Range = tuple[float | None, float | None]

OUTDOOR_TEMP: Final[Range] = (-90, 60)  # degC; the weather's records
SKY_TEMP: Final[Range] = (-150, 60)  # degC
DEW_POINT: Final[Range] = (None, 45)  # degC
AMBIENT_TEMP: Final[Range] = (-90, 120)  # degC; from a cold store to a sauna
ROOM_TEMP: Final[Range] = (None, 60)  # degC; the set point of a heated room
MAINS_TEMP: Final[Range] = (None, 70)  # degC; the water may be preheated
CHILLED_TEMP: Final[Range] = (-80, 60)  # degC
GROUND_TEMP: Final[Range] = (-30, 60)  # degC
HOT_WATER_TEMP: Final[Range] = (None, 200)  # degC; under pressure
AIR_PRESSURE: Final[Range] = (40_000, 150_000)  # Pa
WIND_SPEED: Final[Range] = (None, 75)  # m/s
BEAM_IRRADIANCE: Final[Range] = (None, 1450)  # W/m2; a little more than above the atmosphere
WIND_FACTOR: Final[Range] = (None, 2)

SPECIFIC_HEAT: Final[Range] = (100, 20_000)  # J/(kg K); from lead to hydrogen
DENSITY: Final[Range] = (300, 14_000)  # kg/m3, of a liquid or a rock
VISCOSITY: Final[Range] = (5e-5, 0.2)  # Pa s, of a liquid
CONDUCTIVITY: Final[Range] = (0.002, 500)  # W/(m K); from vacuum panels to silver
INSULATION_CONDUCTIVITY: Final[Range] = (0.002, 5)  # W/(m K), with soil as the worst
INSULATION_THICKNESS: Final[Range] = (0.001, 1)  # m
FILM_COEFFICIENT: Final[Range] = (0.5, 1000)  # W/(m2 K), to air
U_VALUE: Final[Range] = (None, 100)  # W/(m2 K)
TUBE_DIAMETER: Final[Range] = (0.001, 0.3)  # m, inside an appliance
AREA: Final[Range] = (0.01, 1e7)  # m2
VOLUME: Final[Range] = (1e-4, 2e6)  # m3
RATED_HEAT: Final[Range] = (100, 2e9)  # W, of a boiler, a heat pump or a chiller
HEATER_POWER: Final[Range] = (30, None)  # W
MASS_FLOW: Final[Range] = (None, 20_000)  # kg/s
BUILDING_UA: Final[Range] = (2, None)  # W/K, of a building
CARNOT_FRACTION: Final[Range] = (0.1, 0.85)
EXCHANGER_UA: Final[Range] = (5, None)  # W/K
ABSORPTANCE: Final[Range] = (0.3, None)  # of a surface that is made to absorb sunlight
OPTICAL_EFFICIENCY: Final[Range] = (0.1, None)

_MIN_AQUEOUS_CP: Final = 3200.0  # J/(kg K); no oil or salt has so much
_MAX_SUSPECTED_KELVIN: Final = 430.0  # a higher set point is meant to be out of reach


def warn_if_unusual_ratio(
    component: Component, name: str, value: float, description: str, usual: tuple[float, float]
) -> None:
    """Warn about the parameter `name` if a ratio of two values lies outside its usual range.

    Call it in `setup`. A ratio can show a mistake that neither value shows alone. `description`
    starts with the unit of the ratio, and says what the ratio is.
    """
    if not usual[0] <= value <= usual[1]:
        component.warn(
            f"it makes {float(f'{value:.3g}'):g} {description}, where {usual[0]:g} to "
            f"{usual[1]:g} is usual. Check the values and the units of both.",
            about=name,
        )


def collector_flow_alert(min_flow: float | None = 3e-4) -> Alert:
    """Declare an alert on a collector's flow per area. Real ones have 0.002 to 0.1 kg/s/m2."""
    return Alert(
        "its flow reaches {value} of its area, but is usually {usual}. Check the units of both",
        usual=(min_flow, 0.5),
        unit="kg/s/m2",
    )


def flow_per_rating_alert(rating: str) -> Alert:
    """Declare an alert on a machine's flow per kW. At its limit, water changes by only 0.05 K."""
    return Alert(
        f"its flow reaches {{value}} of {rating}, but is usually {{usual}}. Check the units "
        "of both",
        usual=(None, 5),
        unit="kg/s/kW",
    )


def flow_per_kilowatt(flow: float, rating: float) -> float:
    """Return the value for `flow_per_rating_alert`, from a flow in kg/s and a rating in W."""
    return 1000.0 * flow / rating


def kelvin_set_point_alert(name: str = "temp_set") -> Alert:
    """Declare an alert on a set point for water that seems to be in kelvin.

    Set it with `suspected_kelvin`. A usual range on the input would not do, because oil and air do
    get that hot.
    """
    return Alert(
        f"'{name}' is {{value}}, but for water it is usually {{usual}}. If that is in kelvin, "
        "write it with K",
        usual=HOT_WATER_TEMP,
        unit="degC",
    )


def suspected_kelvin(temp: float, cp: float) -> float:
    """Return `temp` if the fluid is water or glycol and `temp` looks like kelvin, or else 0."""
    return temp if cp > _MIN_AQUEOUS_CP and KELVIN <= temp <= _MAX_SUSPECTED_KELVIN else 0.0


def dew_point_alert() -> Alert:
    """Declare an alert on `temp_dew` less the air's temperature. It allows for weather data."""
    return Alert(
        "'temp_dew' is {value} above the air's temperature, but no air holds so much water. Check "
        "both, and whether they are swapped",
        usual=(None, 3),  # weather data exceed zero by a little
        unit="K",
    )
