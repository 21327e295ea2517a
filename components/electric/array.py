"""What all flat photovoltaic arrays share: optics, cell temperature and losses."""

from typing import Final

from trnpy import Alert, Choice, Component, Input, Output, Parameter, ParameterError
from trnpy.physics.optics import ashrae_modifier, ground_angle, sky_angle
from trnpy.physics.photovoltaics import (
    LOCAL_WIND_SHARE,
    SAPM_MOUNTINGS,
    faiman_temperature,
    noct_temperature,
    sapm_temperature,
)

from ..common import refuse_unused

_TEMPERATURE_PARAMETERS: Final = {
    "sapm": ("mounting",),
    "faiman": ("u0", "u1"),
    "noct": ("noct", "efficiency"),
}
_SUM_TOLERANCE: Final = 1.0  # W/m2; allows for parts that were rounded in a file


class FlatArray(Component, register=False):
    """The base of the arrays. A subclass sets `rating`, `generated`, `power_dc` and `loss_dc`."""

    reflection = Choice(
        "all",
        "beam",
        "none",
        default="all",
        doc="The light that the incidence modifier acts on. 'beam' is what pvlib's ModelChain "
        "does; 'none' needs no input of irradiance but poa_global",
    )
    b0 = Parameter(default=0.05, ge=0, le=0.5, doc="Coefficient of the incidence modifier")
    temperature_model = Choice(
        *_TEMPERATURE_PARAMETERS, default="sapm", doc="How the cell temperature is found"
    )
    mounting = Choice(
        *SAPM_MOUNTINGS,
        default="open_rack_glass_polymer",
        doc="For 'sapm': the mounting, and the module's front and back",
    )
    u0 = Parameter("W/m2/K", default=25.0, gt=0, doc="For 'faiman': heat loss in still air")
    u1 = Parameter(
        "W*s/m3/K", default=6.84, ge=0, doc="For 'faiman': further heat loss per unit of wind_speed"
    )
    noct = Parameter(
        "degC", default=None, gt=20, le=100, doc="For 'noct': nominal operating cell temperature"
    )
    efficiency = Parameter(default=None, ge=0, le=0.5, doc="For 'noct': the module's efficiency")
    dc_loss = Parameter(
        default=0.0, ge=0, lt=1, doc="Share of the power lost to wiring, mismatch and ageing"
    )

    poa_global = Input(
        "W/m2", ge=-50, le=2500, doc="Irradiance on the array; a sensor's offset below 0 is dark"
    )
    poa_direct = Input("W/m2", default=None, ge=0, doc="Its beam part")
    poa_sky_diffuse = Input("W/m2", default=None, ge=0, doc="Its part from the sky")
    poa_circumsolar = Input(
        "W/m2", default=0.0, ge=0, doc="The part of poa_sky_diffuse that comes from around the sun"
    )
    poa_ground_diffuse = Input("W/m2", default=None, ge=0, doc="Its part from the ground")
    aoi = Input("deg", default=None, ge=0, le=180, doc="Angle of incidence of the beam")
    surface_tilt = Input("deg", default=None, ge=0, le=180, doc="Tilt from the horizontal")
    temp_air = Input("degC", ge=-100, le=100, doc="Temperature of the air")
    wind_speed = Input("m/s", ge=0, doc="Wind at 10 m, as in weather files")
    soiling = Input(default=0.0, ge=0, le=1, doc="Share of the light lost to dirt or snow")

    power_dc = Output("W", energy="out", doc="Power delivered, after dc_loss")
    rating = Output("W", doc="Power at 1000 W/m2 and 25 degC, before any loss")
    temp_cell = Output("degC", doc="Temperature of the cells")
    effective_irradiance = Output("W/m2", doc="Irradiance after reflection and soiling")
    generated = Output("W", energy="in", doc="Electric power that the light sets free in the cells")
    loss_dc = Output("W", energy="out", doc="Power lost to dc_loss")
    parts_missing = Alert(
        "reflection is left out, which overstates the output by a few percent. Wire poa_direct "
        "and aoi, and for 'reflection: all' also poa_sky_diffuse, poa_ground_diffuse and "
        "surface_tilt; or, with poa_global alone, set 'reflection: none'"
    )
    parts_disagree = Alert(
        "poa_direct, poa_sky_diffuse and poa_ground_diffuse do not add up to poa_global. The "
        "output follows poa_global, and the parts only weight the reflection: change them together"
    )

    def setup(self) -> None:
        model = self.temperature_model
        for other, names in _TEMPERATURE_PARAMETERS.items():
            if other != model:
                reason = f"with 'temperature_model: {model}', only with '{other}'"
                refuse_unused(self, reason, *names)
        if self.reflection == "none":
            refuse_unused(self, "with 'reflection: none'", "b0")
        if model == "noct":
            for name in _TEMPERATURE_PARAMETERS[model]:
                if getattr(self, name) is None:
                    raise ParameterError(
                        name, f"'temperature_model: noct' needs it. Add the data sheet's '{name}'."
                    )
        self.sapm_a, self.sapm_b, self.sapm_step = SAPM_MOUNTINGS[self.mounting]
        self.nominal_temp, self.nominal_efficiency = self.noct or 0.0, self.efficiency or 0.0

    def evaluate(self) -> None:
        light = max(self.poa_global, 0.0)
        self.effective_irradiance = light * self.incidence_modifier() * max(1 - self.soiling, 0.0)
        self.temp_cell = self.cell_temperature()
        self.parts_missing = light > 0 and not self._has_parts()
        self.parts_disagree = self._parts_disagree()

    def incidence_modifier(self) -> float:
        """The share of `poa_global` that passes the glass, relative to normal incidence."""
        beam, aoi = self.poa_direct, self.aoi
        if self.reflection == "none" or beam is None or aoi is None or self.poa_global <= 0:
            return 1.0
        modifier = ashrae_modifier(aoi, self.b0)
        if self.reflection == "beam":
            return 1 - (1 - modifier) * min(beam / self.poa_global, 1.0)
        sky, ground, tilt = self.poa_sky_diffuse, self.poa_ground_diffuse, self.surface_tilt
        if sky is None or ground is None or tilt is None or beam + sky + ground <= 0:
            return 1.0
        circumsolar = min(self.poa_circumsolar, sky)
        passed = (
            (beam + circumsolar) * modifier
            + (sky - circumsolar) * ashrae_modifier(sky_angle(tilt), self.b0)
            + ground * ashrae_modifier(ground_angle(tilt), self.b0)
        )
        return passed / (beam + sky + ground)

    def cell_temperature(self) -> float:
        """The temperature of the cells, in degC."""
        light, air, wind = max(self.poa_global, 0.0), self.temp_air, max(self.wind_speed, 0.0)
        if self.temperature_model == "sapm":
            return sapm_temperature(light, air, wind, self.sapm_a, self.sapm_b, self.sapm_step)
        if self.temperature_model == "faiman":
            return faiman_temperature(light, air, wind, self.u0, self.u1)
        return noct_temperature(
            light, air, LOCAL_WIND_SHARE * wind, self.nominal_temp, self.nominal_efficiency
        )

    def _has_parts(self) -> bool:
        if self.reflection == "none":
            return True
        if self.poa_direct is None or self.aoi is None:
            return False
        return self.reflection == "beam" or not (
            self.poa_sky_diffuse is None
            or self.poa_ground_diffuse is None
            or self.surface_tilt is None
        )

    def _parts_disagree(self) -> bool:
        beam, sky, ground = self.poa_direct, self.poa_sky_diffuse, self.poa_ground_diffuse
        if beam is None or sky is None or ground is None:
            return False
        return abs(beam + sky + ground - max(self.poa_global, 0.0)) > _SUM_TOLERANCE
