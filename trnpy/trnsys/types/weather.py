"""The weather, the sun, the sky, the ground and the air."""

from collections.abc import Callable
from functools import partial
from typing import Final

from trnpy.trnsys.types.base import Entry, Outputs, TypeTranslator
from trnpy.trnsys.values import CONDUCTIVITY, CP, DENSITY, IRRADIANCE, TEMP, ExpressionText, Value

_SKY_MODELS: Final = {1: "isotropic", 2: "hay_davies", 3: "hdkr", 4: "perez", 5: "perez"}
_TRACKING: Final = {1: "fixed", 2: "vertical_axis", 3: "one_axis", 4: "two_axis"}
_IRRADIANCES: Final = {
    "total": "{0}.poa_global",
    "beam": "{0}.poa_direct",
    "sky": "{0}.poa_sky_diffuse",
    "ground": "{0}.poa_ground_diffuse",
    "diffuse": "{0}.poa_sky_diffuse + {0}.poa_ground_diffuse",
}
_ANGLES: Final = {"incidence": "aoi", "slope": "surface_tilt", "azimuth": "surface_azimuth"}


class _RadiationSource(TypeTranslator):
    """The base of the Types that give radiation on surfaces.

    TRNSYS measures the azimuth from the direction of the equator towards the west.
    """

    sun: str  # the component that has the radiation
    sky: int  # the number of the sky model

    def orientation(self, surface: int) -> tuple[int, ExpressionText, ExpressionText]:
        """Return the tracking mode, the slope and the azimuth of a surface."""
        raise NotImplementedError

    def albedo(self) -> str:
        """Return the expression for the albedo of the ground."""
        raise NotImplementedError

    def read_weather(self, position: int) -> None:
        """Add a Weather. Units that read one file share it, so --weather replaces it for all."""
        file = self.file(position)
        self.sun = self.builder.weather_components.setdefault(file, self.name)
        if self.sun == self.name:
            self.add_component("Weather", {"file": file})

    def sun_signal(self, signal: str, unit: str) -> Value:
        """Return a signal of the component that has the radiation."""
        return Value(f"{self.sun}.{signal}", unit)

    def horizontal(self, quantity: str) -> Value:
        """Return a quantity on the horizontal, by its key in `_IRRADIANCES` or `_ANGLES`."""
        if quantity in _ANGLES:
            return self.sun_signal("solar_zenith", "deg") if quantity == "incidence" else Value("0")
        ghi, dhi = f"{self.sun}.ghi", f"{self.sun}.dhi"
        texts = {"total": ghi, "beam": f"max({ghi} - {dhi}, 0)", "sky": dhi, "diffuse": dhi}
        return Value(texts[quantity], IRRADIANCE) if quantity in texts else Value("0")

    def extraterrestrial(self) -> Value:
        """Return the extraterrestrial irradiance on the horizontal."""
        return Value(f"{self.sun}.dni_extra * max(cos({self.sun}.solar_zenith), 0)", IRRADIANCE)

    def from_equator(self, azimuth: str) -> Value:
        """Return TRNSYS's azimuth for an azimuth that runs clockwise from north."""
        south = f"mod(180 deg - {azimuth}, 360 deg)"
        return Value(f"({azimuth} if {self.sun}.latitude >= 0 else {south}) - 180 deg", "deg")

    def on_surface(self, surface: int, quantity: str) -> Value:
        """Return a quantity on a surface. Surfaces count from 1."""
        name = self.extra_component(f"surface_{surface}", "Surface", lambda: self._surface(surface))
        if quantity in _IRRADIANCES:
            return Value(_IRRADIANCES[quantity].format(name), IRRADIANCE)
        angle = f"{name}.{_ANGLES[quantity]}"
        return self.from_equator(angle) if quantity == "azimuth" else Value(angle, "deg")

    def _surface(self, surface: int) -> Entry:
        mode, slope, azimuth = self.orientation(surface)
        entry: Entry = {
            "inputs_from": self.sun,
            "sky": _SKY_MODELS[self.sky],
            "albedo": self.albedo(),
        }
        if mode != 1:
            entry["tracking"] = _TRACKING[mode]
        if mode != 4:
            entry["tilt"] = slope
        if mode in (1, 3) and azimuth != "0 deg":
            turned = f"180 deg + {azimuth} if {self.sun}.latitude >= 0 else -{azimuth}"
            entry["azimuth"] = f"mod({turned}, 360 deg)"
        return entry


class WeatherReader(_RadiationSource):
    """Type 15, the weather reader. The format is found from the file itself."""

    def outputs(self) -> Outputs:
        count = self.structural_count(6)
        self.require_counts(6 + 3 * count)
        self.sky = self.mode(3, "sky model", _SKY_MODELS)
        self.read_weather(2)
        given = {1: ("temp_air", TEMP), 2: ("temp_dew", TEMP), 4: ("temp_sky", TEMP)}
        given |= {5: ("temp_mains", TEMP), 7: ("relative_humidity", "%"), 8: ("wind_speed", "m/s")}
        given |= {10: ("pressure", "atm"), 14: ("ghi", IRRADIANCE), 15: ("dni", IRRADIANCE)}
        given |= {9: ("wind_direction", "deg"), 11: ("total_cover", "%"), 12: ("opaque_cover", "%")}
        found: dict[int, Value | Callable[[], Value]] = {
            **{position: self.sun_signal(*each) for position, each in given.items()},
            3: lambda: Value(f"{self._air()}.temp_wet_bulb", TEMP),
            6: lambda: Value(f"{self._air()}.humidity_ratio"),
            16: self.horizontal("incidence"),
            17: self.from_equator(f"{self.sun}.solar_azimuth"),
            **dict(enumerate(map(self.horizontal, (*_IRRADIANCES, "incidence")), start=18)),
        }
        for block, quantity in enumerate((*_IRRADIANCES, *_ANGLES)):
            for surface in range(1, count + 1):
                found[23 + block * count + surface] = partial(self.on_surface, surface, quantity)
        after = 8 * count
        return found | {
            after + 24: self.sun_signal("latitude", "deg"),
            after + 46: lambda: Value(f"{self.builder.clock}.month"),
            after + 48: lambda: Value(f"{self.builder.clock}.hour_of_day", "h"),
            after + 49: lambda: Value(f"{self.builder.clock}.day_of_year"),
            after + 50: lambda: Value(f"{self.builder.clock}.day_of_month"),
            after + 51: Value(self.albedo()),
        }

    def orientation(self, surface: int) -> tuple[int, ExpressionText, ExpressionText]:
        first = 4 + 3 * surface
        mode = self.mode(first, "tracking mode", _TRACKING)
        return mode, self.parameter(first + 1, "deg"), self.parameter(first + 2, "deg")

    def albedo(self) -> str:
        bare, snowy = self.parameter(4), self.parameter(5)
        return (
            bare
            if bare == snowy
            else ExpressionText(f"{snowy} if {self.sun}.snow_cover else {bare}")
        )

    def _air(self) -> str:
        entry = {"inputs_from": self.sun, "humidity": f"{self.sun}.relative_humidity"}
        return self.extra_component("air", "MoistAir", lambda: entry)


class _SurfacesAsInputs(_RadiationSource):
    """The base of the Types whose inputs give the slope and the azimuth of each surface."""

    albedo_at: int  # the input with the albedo, after which slopes and azimuths alternate
    tracking: int

    def count_surfaces(self, parameters: int) -> int:
        count = max(len(self.unit.sources) - self.albedo_at, 0) // 2
        self.require_counts(parameters, self.albedo_at + 2 * count)
        return count

    def orientation(self, surface: int) -> tuple[int, ExpressionText, ExpressionText]:
        last = self.albedo_at + 2 * surface
        return self.tracking, self.input(last - 1, "deg"), self.input(last, "deg")

    def albedo(self) -> str:
        return self.input(self.albedo_at)


class OlderWeatherReader(_SurfacesAsInputs):
    """Type 109, the weather reader of TRNSYS 16."""

    inferred_outputs = (3, 4, 5, 9, 17)
    albedo_at, parameters = 1, 4

    def outputs(self) -> Outputs:
        count, last = self.count_surfaces(self.parameters), self.parameters
        self.sky = self.mode(last - 1, "sky model", (1, 2, 3, 4))
        self.tracking = self.mode(last, "tracking mode", _TRACKING)
        self.read_weather(last - 2)
        quantities = ("total", "beam", "sky", "ground", "incidence", "slope")
        return {
            1: self.sun_signal("temp_air", TEMP),
            2: self.sun_signal("relative_humidity", "%"),
            3: self.sun_signal("wind_speed", "m/s"),
            4: self.sun_signal("wind_direction", "deg"),
            5: self.sun_signal("pressure", "Pa"),
            9: self.extraterrestrial(),
            10: self.horizontal("incidence"),
            11: self.from_equator(f"{self.sun}.solar_azimuth"),
            **dict(enumerate(map(self.horizontal, quantities), start=12)),
            **{
                12 + 6 * surface + index: partial(self.on_surface, surface, quantity)
                for surface in range(1, count + 1)
                for index, quantity in enumerate(quantities)
            },
        }


class UserWeatherReader(OlderWeatherReader):
    """Type 99, the reader of user-format weather, which has no parameter for the format."""

    parameters = 3


class RadiationProcessor(_SurfacesAsInputs):
    """Type 16, the radiation processor."""

    inferred_outputs = (1, 3, 9, *range(11, 52))
    albedo_at = 5

    def outputs(self) -> Outputs:
        count, self.sun = self.count_surfaces(9), self.name
        self.radiation_mode = self.mode(1, "radiation mode", (3, 5, 6))
        self.tracking = self.mode(2, "tracking mode", _TRACKING)
        self.sky = self.mode(3, "sky model", _SKY_MODELS)
        day = self.builder.peek_value(self.builder.deck.statements.simulation[0]) // 24 + 1
        if self.peek_value(4) != day:
            problem = f"it starts on day {self.peek_value(4):g}, but the run does on day {day:g}."
            raise self.error(f"{problem} Make the two agree.", 4)
        quantities = ("total", "beam", "sky", "incidence", "slope")
        return {
            1: self.extraterrestrial(),
            2: self.horizontal("incidence"),
            3: self.from_equator(f"{self.sun}.solar_azimuth"),
            **dict(enumerate(map(self.horizontal, quantities[:3]), start=4)),
            **{
                2 + 5 * surface + index: partial(self.on_surface, surface, quantity)
                for surface in range(1, min(count, 8) + 1)
                for index, quantity in enumerate(quantities)
            },
        }

    def build(self) -> None:
        first, diffuse = self.input(1, IRRADIANCE), self.input(2, IRRADIANCE)
        entry: Entry = {"latitude": self.parameter(5, "deg"), "clock": "solar"}
        if self.structural_value(9) >= 0:  # the shift is the longitude east of the clock's meridian
            entry |= {"clock": "standard", "longitude": self.parameter(7, "deg"), "utc_offset": 0}
        reader = self.upstream(3)
        if reader and reader.unit.type == 9:
            entry["interval"] = reader.parameter(4, "h")
        name = "direct_normal" if self.radiation_mode == 6 else "global_horizontal"
        entry[name] = f"{first} + {diffuse}" if self.radiation_mode == 3 else first
        self.add_component("Sun", entry | {"diffuse_horizontal": diffuse})


class Psychrometrics(TypeTranslator):
    """Type 33, the properties of moist air."""

    inferred_outputs = (3, 4, 5, 10)

    def outputs(self) -> Outputs:
        self.require_counts(3, 3)
        return {
            1: self.own_signal("humidity_ratio"),
            2: self.own_signal("temp_wet_bulb", TEMP),
            3: self.own_signal("enthalpy", "kJ/kg"),
            4: self.own_signal("density", DENSITY),
            5: self.own_signal("dry_density", DENSITY),
            6: self.own_signal("relative_humidity", "%"),
            7: self.own_signal("temp_air", TEMP),
            8: self.own_signal("temp_dew", TEMP),
            10: self.own_signal("pressure", "atm"),
        }

    def build(self) -> None:
        modes = {2: ("relative_humidity", "%"), 3: ("temp_dew", TEMP), 4: ("humidity_ratio", "")}
        given, unit = modes[self.mode(1, "mode", modes)]
        entry = {"given": given, "temp_air": self.input(1, TEMP), "humidity": self.input(2, unit)}
        self.add_component("MoistAir", entry | {"pressure": self.input(3, "atm")})


class SkyTemperature(TypeTranslator):
    """Type 69, the effective sky temperature."""

    def outputs(self) -> Outputs:
        self.mode(1, "cloud mode", (0,))
        self.require_counts(2, 4)
        return {1: self.own_signal("temp_sky", TEMP), 2: self.own_signal("cloud_cover")}

    def build(self) -> None:
        diffuse = self.input(4, IRRADIANCE)
        entry = {
            "temp_air": self.input(1, TEMP),
            "temp_dew": self.input(2, TEMP),
            "ghi": f"{self.input(3, IRRADIANCE)} + {diffuse}",
            "dhi": diffuse,
            "hour_of_day": f"{self.builder.clock}.hour_of_day",
        }
        self.add_component("SkyTemperature", entry)


class GroundTemperature(TypeTranslator):
    """Type 77, the undisturbed ground temperature."""

    def outputs(self) -> Outputs:
        count = self.structural_count(1, 1)
        self.require_counts(7 + count)
        return {node: partial(self._temp, node) for node in range(1, count + 1)}

    def _temp(self, node: int) -> Value:
        entry = {
            "depth": self.parameter(7 + node, "m"),
            "temp_mean": self.parameter(2, TEMP),
            "amplitude": self.parameter(3, "K"),
            "coldest_day": self.parameter(4, "d"),
            "soil_conductivity": self.parameter(5, CONDUCTIVITY),
            "soil_capacity": f"{self.parameter(6, DENSITY)} * {self.parameter(7, CP)}",
        }
        name = self.extra_component(str(node) * (node > 1), "GroundTemperature", lambda: entry)
        return Value(f"{name}.temp", TEMP)
