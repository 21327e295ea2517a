"""The state of moist air."""

from typing import Final

from trnpy import Alert, Choice, Component, Input, Output, ParameterError, Wiring
from trnpy.physics.fluids import (
    boiling_point,
    dew_point,
    dry_air_density,
    humidity_ratio_from_vapour_pressure,
    moist_air_enthalpy,
    saturation_pressure,
    vapour_pressure,
    wet_bulb_temperature,
)

from ..base.moist_air import FOG_THRESHOLD
from ..base.streams import air_pressure_input

_UNITS: Final = {"relative_humidity": "%", "temp_dew": "degC", "humidity_ratio": "1"}
_MIN_DRYING_TEMP: Final = 50.0  # degC; heated air may well be below 1 %
_ROUNDING: Final = 1e-9


class MoistAir(Component):
    """The properties of air, from its temperature, its pressure and one measure of its humidity.

    Air and vapour are ideal gases. Below 0 degC, saturation is over ice.

    Source: ASHRAE Handbook, Fundamentals, chapter 1, as cited by PsychroLib.

    Limits: no fog, so air that is given as more than saturated is taken as saturated. Vapour
    cannot have more pressure than the air that it is part of: such constants are refused, and such
    signals give a warning. Weather stations state frosty air's relative humidity over water, so
    prefer their dew point.
    """

    given = Choice(
        *_UNITS,
        default="relative_humidity",
        doc="The measure of humidity that the input `humidity` gives",
    )

    temp_air = Input("degC", ge=-100, le=200, doc="Dry-bulb temperature")
    humidity = Input(
        "{unit_of_humidity}",
        doc="Humidity in the measure that `given` names: %, degC or kg per kg of dry air",
    )
    pressure = air_pressure_input()

    humidity_ratio = Output(doc="Mass of vapour per mass of dry air")
    relative_humidity = Output("%", doc="Vapour pressure divided by the saturation pressure")
    temp_dew = Output("degC", doc="Dew point")
    temp_wet_bulb = Output("degC", doc="Wet-bulb temperature")
    enthalpy = Output(
        "J/kg", doc="Enthalpy per kg of dry air, counted from dry air and water at 0 degC"
    )
    density = Output("kg/m3", doc="Density of the dry air and the vapour together")
    dry_density = Output("kg/m3", doc="Mass of dry air per volume of moist air")
    foggy = Alert("'humidity' is more than the air can hold, so it is taken as saturated")
    boiling = Alert(
        "'humidity' gives the vapour more pressure than all the air has, which cannot be. It is "
        "taken as almost pure steam, so the outputs mean little",
        highest="temp_air",
    )
    below_dry = Alert("'humidity' is below zero, so the air is taken as dry", lowest="humidity")

    @property
    def unit_of_humidity(self) -> str:
        """The unit of the input `humidity`, which depends on `given`."""
        return _UNITS.get(str(self.given), "1")

    def after_wiring(self, wiring: Wiring) -> None:
        temp, humidity, pressure = map(wiring.constant, ("temp_air", "humidity", "pressure"))
        if humidity is None:
            return
        value = f"{humidity:g} {self.unit_of_humidity}".removesuffix(" 1")
        if humidity < 0 and self.given != "temp_dew":
            raise ParameterError("humidity", f"{value} is less than dry air has, which is 0.")
        if temp is None or pressure is None:
            return
        saturated = saturation_pressure(temp)
        vapour = min(self._vapour(humidity, saturated, pressure), saturated)
        if vapour >= pressure:
            limit = f"{boiling_point(pressure):.1f} degC"
            if self.given == "relative_humidity":
                limit = f"{100 * pressure / saturated:.3g} %"
            raise ParameterError(
                "humidity",
                f"{value} at {temp:g} degC would give the vapour {vapour / 1000:.4g} kPa, in air "
                f"of only {pressure / 1000:.4g} kPa. It must be below {limit}, or 'pressure' "
                "higher.",
            )
        if self.given == "relative_humidity" and 0 < humidity <= 1 and temp < _MIN_DRYING_TEMP:
            self.warn(
                f"{value} is drier than a desert. A number without a unit is read in %. Did you "
                f"mean {100 * humidity:g} %?",
                about="humidity",
            )

    def _vapour(self, humidity: float, saturated: float, pressure: float) -> float:
        if self.given == "relative_humidity":
            return 0.01 * humidity * saturated
        if self.given == "temp_dew":
            return saturation_pressure(humidity)
        return vapour_pressure(max(humidity, 0.0), pressure)

    def evaluate(self) -> None:
        temp, pressure = self.temp_air, self.pressure
        saturated = saturation_pressure(temp)
        vapour = self._vapour(self.humidity, saturated, pressure)
        self.foggy = vapour > FOG_THRESHOLD * saturated
        self.boiling = min(vapour, saturated) >= pressure
        self.below_dry = self.humidity < -_ROUNDING and self.given != "temp_dew"
        vapour = min(max(vapour, 0.0), saturated, pressure)
        self.humidity_ratio = ratio = humidity_ratio_from_vapour_pressure(vapour, pressure)
        self.relative_humidity = 100.0 * vapour / saturated
        self.temp_dew = dew_point(vapour, temp)
        self.temp_wet_bulb = wet_bulb_temperature(temp, self.temp_dew, ratio, pressure)
        self.enthalpy = moist_air_enthalpy(temp, ratio)
        self.dry_density = dry_air_density(temp, ratio, pressure)
        self.density = self.dry_density * (1.0 + ratio)
