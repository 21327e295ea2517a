"""The usual ranges that several families share. They are wide enough for any real system."""

from typing import Final

from trnpy import Alert, Component
from trnpy.physics.constants import KELVIN

Range = tuple[float | None, float | None]

OUTDOOR_TEMP: Final[Range] = (-90, 60)  # degC; the records of the weather
SKY_TEMP: Final[Range] = (-150, 60)  # degC
DEW_POINT: Final[Range] = (None, 45)  # degC
AMBIENT_TEMP: Final[Range] = (-90, 120)  # degC; from a cold store to a sauna
ROOM_TEMP: Final[Range] = (None, 60)  # degC, to which one is heated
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
RATED_HEAT: Final[Range] = (100, 2e9)  # W, of a machine
HEATER_POWER: Final[Range] = (30, None)  # W
MASS_FLOW: Final[Range] = (None, 20_000)  # kg/s
BUILDING_UA: Final[Range] = (2, None)  # W/K, of a building
CARNOT_FRACTION: Final[Range] = (0.1, 0.85)
EXCHANGER_UA: Final[Range] = (5, None)  # W/K
ABSORPTANCE: Final[Range] = (0.3, None)  # of what is made to take up the sun
OPTICAL_EFFICIENCY: Final[Range] = (0.1, None)

_AQUEOUS: Final = 3200.0  # J/(kg K); no oil or salt has so much
_HOTTEST_IN_KELVIN: Final = 430.0  # beyond this, a set point is only meant to be out of reach


def warn_if_unusual_ratio(
    component: Component, name: str, value: float, what: str, usual: tuple[float, float]
) -> None:
    """In `setup`: warn at this parameter of a ratio that shows a slip which no one value does.

    `what` starts with the unit of the ratio, and says what it is.
    """
    if not usual[0] <= value <= usual[1]:
        component.warn(
            f"it makes {float(f'{value:.3g}'):g} {what}, where {usual[0]:g} to {usual[1]:g} is "
            "usual. Check the values and the units of both.",
            about=name,
        )


def collector_flow_alert(least: float | None = 3e-4) -> Alert:
    """For the flow over the area. Real collectors have 0.002 to 0.1 kg/s/m2."""
    return Alert(
        "its flow reaches {value} of its area, but is usually {usual}. Check the units of both",
        usual=(least, 0.5),
        unit="kg/s/m2",
    )


def flow_per_rating_alert(rating: str) -> Alert:
    """For the flow over the kW of a machine. At the limit, it changes water by 0.05 K."""
    return Alert(
        f"its flow reaches {{value}} of {rating}, but is usually {{usual}}. Check the units "
        "of both",
        usual=(None, 5),
        unit="kg/s/kW",
    )


def flow_per_kilowatt(flow: float, rating: float) -> float:
    """What `flow_per_rating_alert` takes, from a rating in W."""
    return 1000.0 * flow / rating


def kelvin_set_point_alert(name: str = "temp_set") -> Alert:
    """A range on the input would not do, since oil and air do get that hot."""
    return Alert(
        f"'{name}' is {{value}}, but for water it is usually {{usual}}. If that is in kelvin, "
        "write it with K",
        usual=HOT_WATER_TEMP,
        unit="degC",
    )


def suspected_kelvin(temp: float, cp: float) -> float:
    """A temperature for water or glycol that looks like a number in kelvin, or else 0."""
    return temp if cp > _AQUEOUS and KELVIN <= temp <= _HOTTEST_IN_KELVIN else 0.0


def dew_point_alert() -> Alert:
    """For `temp_dew` less the air's temperature. Weather data pass zero by a little."""
    return Alert(
        "'temp_dew' is {value} above the air's temperature, but no air holds so much water. Check "
        "both, and whether they are swapped",
        usual=(None, 3),
        unit="K",
    )
