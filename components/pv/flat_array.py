"""The optics, cell temperature and losses that all flat photovoltaic arrays share."""

from typing import Final

from trnpy import Choice, Input, Output, Parameter, ParameterError
from trnpy.physics.optics import ashrae_modifier
from trnpy.physics.pv import (
    LOCAL_WIND_FRACTION,
    SAPM_MOUNTINGS,
    faiman_temperature,
    noct_temperature,
    sapm_temperature,
)

from ..base.checks import refuse_unused
from ..base.electric_ranges import CELL_TEMP, LOSS_FRACTION
from ..base.plane_of_array import POA_PARTS, PlaneOfArray
from ..base.usual_ranges import WIND_SPEED

_TEMPERATURE_PARAMETERS: Final = {
    "sapm": ("mounting",),
    "faiman": ("u0", "u1"),
    "noct": ("noct", "efficiency"),
}
_REQUIRED_POA_PARTS: Final = {"all": POA_PARTS, "beam": ("poa_direct", "aoi"), "none": ()}


class FlatArray(PlaneOfArray, register=False):
    """The base class of flat PV arrays.

    A subclass sets `rating`, `generated`, `power_dc` and `loss_dc`.
    """

    reflection = Choice(
        "all",
        "beam",
        "none",
        default="all",
        doc="Parts of the light that the incidence angle modifier acts on. 'beam' is what pvlib's "
        "ModelChain does; 'none' needs no input of irradiance but poa_global",
    )
    b0 = Parameter(
        default=0.05, ge=0, le=0.5, doc="Coefficient of the ASHRAE incidence angle modifier"
    )
    temperature_model = Choice(
        *_TEMPERATURE_PARAMETERS, default="sapm", doc="Model of the cell temperature"
    )
    mounting = Choice(
        *SAPM_MOUNTINGS,
        default="open_rack_glass_polymer",
        doc="Mounting, and the materials of the module's front and back, for the 'sapm' model",
    )
    u0 = Parameter(
        "W/m2/K",
        default=25.0,
        gt=0,
        usual=(5, None),
        doc="Heat loss coefficient in still air, for the 'faiman' model",
    )
    u1 = Parameter(
        "W*s/m3/K",
        default=6.84,
        ge=0,
        usual=(None, 30),
        doc="Increase of the heat loss coefficient with wind_speed, for the 'faiman' model",
    )
    noct = Parameter(
        "degC",
        default=None,
        gt=20,
        le=100,
        usual=(35, 80),
        doc="Nominal operating cell temperature, for the 'noct' model",
    )
    efficiency = Parameter(
        default=None,
        ge=0,
        le=0.5,
        usual=(0.03, 0.35),
        doc="Efficiency of the module, for the 'noct' model",
    )
    loss_fraction = Parameter(
        default=0.0,
        ge=0,
        lt=1,
        usual=LOSS_FRACTION,
        doc="Fraction of the power lost to wiring, mismatch and ageing",
    )

    # Modules are qualified up to 85 degC, and a test of one may set the air to that.
    temp_air = Input("degC", ge=-100, le=100, usual=(-90, 85), doc="Temperature of the air")
    wind_speed = Input("m/s", ge=0, usual=WIND_SPEED, doc="Wind speed at 10 m, as in weather files")
    soiling = Input(default=0.0, ge=0, le=1, doc="Fraction of the light lost to dirt or snow")

    power_dc = Output("W", energy="out", doc="DC power delivered, after loss_fraction")
    rating = Output("W", doc="Power at 1000 W/m2 and 25 degC, before any loss")
    temp_cell = Output("degC", usual=CELL_TEMP, doc="Temperature of the cells")
    effective_irradiance = Output("W/m2", doc="Irradiance after reflection and soiling")
    generated = Output(
        "W",
        energy="in",
        doc="Electric power that the light generates in the cells, before any loss",
    )
    loss_dc = Output("W", energy="out", doc="Power lost to loss_fraction")

    def setup(self) -> None:
        model = self.temperature_model
        for other, names in _TEMPERATURE_PARAMETERS.items():
            if other != model:
                reason = f"with 'temperature_model: {model}', only with '{other}'"
                refuse_unused(self, reason, *names)
        if self.reflection == "none":
            refuse_unused(self, "with 'reflection: none'", "b0")
        for name in _REQUIRED_POA_PARTS[self.reflection]:
            self.require(name, "reflection needs it unless 'reflection: none' is set")
        if model == "noct":
            for name in _TEMPERATURE_PARAMETERS[model]:
                if getattr(self, name) is None:
                    raise ParameterError(
                        name, f"'temperature_model: noct' needs it. Add the data sheet's '{name}'."
                    )
        self.sapm_a, self.sapm_b, self.sapm_step = SAPM_MOUNTINGS[self.mounting]
        self.nominal_temp, self.nominal_efficiency = self.noct or 0.0, self.efficiency or 0.0

    def evaluate(self) -> None:
        super().evaluate()
        light = max(self.poa_global, 0.0)
        self.effective_irradiance = light * self.incidence_modifier() * max(1 - self.soiling, 0.0)
        self.temp_cell = self.cell_temperature()

    def modifier(self, angle: float) -> float:
        return ashrae_modifier(angle, self.b0)

    def incidence_modifier(self) -> float:
        """Return the transmittance of the glass for `poa_global`, relative to normal incidence."""
        if self.reflection == "none" or self.poa_global <= 0:
            return 1.0
        if self.reflection == "all":
            return self.mean_modifier(None)
        beam, aoi = self.poa_direct, self.aoi
        assert beam is not None and aoi is not None
        return 1 - (1 - self.modifier(aoi)) * min(beam / self.poa_global, 1.0)

    def cell_temperature(self) -> float:
        """Return the temperature of the cells, in degC."""
        light, air, wind = max(self.poa_global, 0.0), self.temp_air, max(self.wind_speed, 0.0)
        if self.temperature_model == "sapm":
            return sapm_temperature(light, air, wind, self.sapm_a, self.sapm_b, self.sapm_step)
        if self.temperature_model == "faiman":
            return faiman_temperature(light, air, wind, self.u0, self.u1)
        return noct_temperature(
            light, air, LOCAL_WIND_FRACTION * wind, self.nominal_temp, self.nominal_efficiency
        )
