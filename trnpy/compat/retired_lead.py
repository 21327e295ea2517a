from trnpy.arrays import Floats
from trnpy.physics import weather


def sky_temperature(temp_air: Floats, temp_dew: Floats, hour: Floats, cover: Floats) -> Floats:
    """Berdahl and Martin's clear sky with Clark and Allen's factor for cloud cover in tenths."""
    clear = weather.berdahl_martin_emissivity(temp_dew, hour, 0.0 * cover)
    clouds = 1 + cover * (0.0224 + cover * (-0.0035 + cover * 0.00028))
    return weather.sky_temperature(temp_air, clear * clouds)
