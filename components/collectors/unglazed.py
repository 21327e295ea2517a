"""An absorber without a cover, described by its test report."""

from typing import Final

from trnpy import Alert, Choice, Inlet, Input, Outlet, Output, Parameter, ParameterError
from trnpy.physics.heat_transfer import (
    flow_factor,
    isothermal_effectiveness,
    net_radiation,
    transfer_units,
)
from trnpy.physics.solar import sky_view_factor

from ..base.streams import pass_through
from ..base.usual_ranges import (
    AREA,
    OPTICAL_EFFICIENCY,
    OUTDOOR_TEMP,
    SKY_TEMP,
    WIND_FACTOR,
    WIND_SPEED,
    collector_flow_alert,
)
from .incidence_modifier import IncidenceModifier

_WIND_REDUCTION: Final = 3.0  # m/s, which ISO 9806:2017 subtracts from the wind speed


class UnglazedCollector(IncidenceModifier):
    """A field of bare absorbers, for a pool or as the source of a heat pump.

    A square metre gains `eta0 K G - a6 u G - (a1 + a3 u) dT + (a4 - a7 u) (E_L - sigma
    T_air^4)`. `K` is the incidence angle modifier, `u` the wind speed, and `dT` the fluid
    temperature less the air temperature. A fluid that is colder than the air gains heat from it,
    also at night. The long-wave irradiance `E_L` comes from the sky and from the ground at the
    air's temperature, each weighted by its view factor. The fluid approaches the stagnation
    temperature exponentially, and without flow the outlet shows that temperature.

    For an older data sheet with `eta0 (1 - bu u) G'' - (b1 + b2 u) dT`, take
    `wind_basis: absolute`, `a1 = b1`, `a3 = b2`, `a6 = eta0 bu`, `a4 = eta0 r` and `a7 = a6 r`.
    Here `r` is the absorber's emittance over its absorptance, or 0.85 if that is unknown.

    Source: ISO 9806, Solar Thermal Collectors, Test Methods, in the editions of 2013 and 2017;
    Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
    section 6.6, for the temperature profile along the absorber.

    Limits: there is no heat capacity and no second-order loss. Dew, frost and rain are left out, so
    below the dew point the gain is less than a real absorber's. Tests cover winds up to about 4
    m/s, and stronger winds are extrapolated. The fluid does not freeze.
    """

    area = Parameter(
        "m2", gt=0, usual=AREA, doc="Area of the field, on the same basis as the data sheet"
    )
    eta0 = Parameter(
        gt=0, le=1, usual=OPTICAL_EFFICIENCY, doc="Zero-loss efficiency at normal incidence"
    )
    a1 = Parameter(
        "W/m2/K", gt=0, usual=(0.5, 200), doc="Loss coefficient, on the mean fluid temperature"
    )
    a3 = Parameter(
        "J/m3/K", ge=0, usual=(None, 30), doc="Wind dependence of the loss coefficient `a1`"
    )
    a4 = Parameter(ge=0, le=2, doc="Coefficient of the long-wave irradiance")
    a6 = Parameter(
        "s/m",
        default=0.0,
        ge=0,
        usual=(None, 0.3),
        doc="Wind dependence of the zero-loss efficiency `eta0`",
    )
    a7 = Parameter(
        "s/m",
        default=0.0,
        ge=0,
        usual=(None, 0.3),
        doc="Wind dependence of the long-wave coefficient `a4`",
    )
    wind_basis = Choice(
        "absolute",
        "reduced",
        doc="Wind speed u of the data sheet: absolute, or since 2017 reduced by 3 m/s",
    )
    wind_factor = Parameter(
        ge=0,
        usual=WIND_FACTOR,
        doc="Ratio of the wind at the absorber to `wind_speed`; about 0.3 to 0.5 for the wind of "
        "a weather station",
    )

    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the ambient air")
    temp_sky = Input("degC", usual=SKY_TEMP, doc="Temperature of the sky as a black body")
    wind_speed = Input(
        "m/s", ge=0, usual=WIND_SPEED, doc="Wind speed, before `wind_factor` is applied"
    )
    inlet = Inlet()
    outlet = Outlet()

    gain = Output("W", doc="Heat that the fluid carries away")
    absorbed = Output("W", energy="in", doc="Heat that the field would gain without any loss")
    loss = Output(
        "W",
        energy="out",
        doc="Heat lost to the air; negative while the fluid is colder than the air",
    )
    loss_sky = Output("W", energy="out", doc="Heat lost because the sky is colder than the air")
    temp_stagnation = Output(
        "degC", doc="Stagnation temperature, which the fluid reaches without flow"
    )
    _flow_per_area = collector_flow_alert()
    too_windy = Alert(
        "the wind is so far beyond that of the test that 'a6' or 'a7' cancels its whole term. "
        "Check them and 'wind_factor'",
        highest="wind_speed",
    )

    def setup(self) -> None:
        super().setup()
        self.require("surface_tilt", "the view of the sky needs it")
        self.reduction = _WIND_REDUCTION if self.wind_basis == "reduced" else 0.0
        if self.a1 <= self.a3 * self.reduction:
            raise ParameterError(
                "wind_basis",
                "with the wind less 3 m/s, 'a1' and 'a3' give no loss in still air. "
                "A sheet from before 2017 needs 'absolute'.",
            )

    def evaluate(self) -> None:
        super().evaluate()
        tilt = self.surface_tilt
        assert tilt is not None
        wind = self.wind_factor * max(self.wind_speed, 0.0) - self.reduction
        absorbed = self.eta0 * self.effective_irradiance() - self.a6 * wind * max(
            self.poa_global, 0.0
        )
        to_sky = sky_view_factor(tilt) * net_radiation(self.temp_air, self.temp_sky)
        self.absorbed = self.area * max(absorbed, 0.0)
        self.loss_sky = self.area * max(self.a4 - self.a7 * wind, 0.0) * to_sky
        self.too_windy = self.a6 * wind > self.eta0 or self.a7 * wind > self.a4

        ua, capacity_rate = self.area * (self.a1 + self.a3 * wind), self.inlet.flow * self.inlet.cp
        self.temp_stagnation = self.temp_air + (self.absorbed - self.loss_sky) / ua
        ntu, max_rise = transfer_units(ua, capacity_rate), self.temp_stagnation - self.inlet.temp
        self.loss = ua * (self.temp_stagnation - max_rise * flow_factor(ntu) - self.temp_air)
        rise = max_rise * isothermal_effectiveness(ntu)
        pass_through(self.inlet, self.outlet, self.inlet.temp + rise)
        self.gain = capacity_rate * (self.outlet.temp - self.inlet.temp)
        self._flow_per_area = self.inlet.flow / self.area
