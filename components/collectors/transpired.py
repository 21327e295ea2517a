"""An unglazed, perforated wall that warms outdoor air."""

from typing import Final

from trnpy import Alert, Component, Input, Outlet, Output, Parameter, ParameterError
from trnpy.physics.collectors import (
    hole_nusselt,
    hole_reynolds,
    perforated_plate_pressure_drop,
    perforated_plate_temperature,
    plate_porosity,
    plate_radiation_loss,
)
from trnpy.physics.heat_transfer import (
    isothermal_effectiveness,
    radiant_temperature,
    transfer_units,
)

from ..base.dry_air import air_properties_at, air_table
from ..base.fluid import parse_fluid
from ..base.usual_ranges import ABSORPTANCE, AREA, OUTDOOR_TEMP, SKY_TEMP

_TESTED_PITCHES: Final = (5.0, 40.0)  # in hole diameters
_TESTED_NUSSELT: Final = (2.75 * 0.25, 2.75 * 1.4)
_MIN_SUCTION_VELOCITY: Final = 0.02  # m/s


class TranspiredCollector(Component):
    """A dark, perforated sheet through which outdoor air is drawn. It starts an open circuit.

    Wire `flow` to the `outlet.flow` of the Fan that draws the air. The fraction `bypass` of that
    flow comes straight from outdoors, as in summer. The rest passes the sheet with the
    effectiveness `1 - exp(-h A / (flow cp))`, where `h D / k = 2.75 (pitch / D)^-1.21 Re^0.43` for
    holes of diameter D. The sheet takes the temperature at which `absorptance poa_global` equals
    the air's gain plus the radiation to the sky and the ground. On a clear night, the sheet cools
    the air.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equations 3.16.8, 3.16.9 and 6.14.9 to 6.14.11.

    Limits: the model holds for a large wall with uniform suction, which loses no heat to the wind.
    `temp_plate` is therefore too high while no air is drawn. The absorptance is the same at all
    angles. The sheet has no heat capacity, and no heat passes through the wall behind it. The air
    is dry and at sea level.
    """

    area = Parameter("m2", gt=0, usual=AREA, doc="Area of the sheet")
    hole_diameter = Parameter("m", gt=0, usual=(2e-4, 0.02), doc="Diameter of a hole")
    hole_spacing = Parameter(
        "m",
        gt=0,
        usual=(None, 0.3),
        doc="Distance between the centres of the holes, which form triangles",
    )
    absorptance = Parameter(
        default=0.9,
        ge=0,
        le=1,
        usual=ABSORPTANCE,
        doc="Solar absorptance of the sheet; the default is dark paint",
    )
    emittance = Parameter(
        default=0.9,
        ge=0.01,
        le=1,
        doc="Long-wave emittance of the sheet; the default is dark paint",
    )

    poa_global = Input(
        "W/m2",
        ge=-50,
        le=2500,
        doc="Total irradiance on the plane; a sensor's negative offset counts as 0",
    )
    surface_tilt = Input(
        "deg", default=90.0, ge=0, le=180, doc="Tilt of the sheet from the horizontal"
    )
    temp_air = Input(
        "degC", usual=OUTDOOR_TEMP, doc="Temperature of the ambient air, and of the ground"
    )
    temp_sky = Input("degC", usual=SKY_TEMP, doc="Temperature of the sky as a black body")
    flow = Input("kg/s", ge=0, doc="Mass flow that is drawn, including the bypass")
    bypass = Input(default=0.0, ge=0, le=1, doc="Fraction of `flow` that bypasses the sheet")
    outlet = Outlet()

    gain = Output("W", doc="Heat that the air has taken up")
    absorbed = Output("W", energy="in", doc="Sunlight that the sheet absorbs")
    loss = Output("W", energy="out", doc="Heat that the sheet radiates to the sky and the ground")
    _intake = Output("W", energy="in", doc="Heat that the outdoor air brings, counted from 0 degC")
    temp_plate = Output("degC", doc="Temperature of the sheet")
    pressure_drop = Output(
        "Pa", doc="Pressure drop across the holes; 25 Pa or more keeps the suction uniform"
    )
    weak_suction = Alert(
        "the air approaches the sheet at under 0.02 m/s, so the wind would take heat that the "
        "model delivers. Draw more air, or make 'area' smaller",
        lowest="flow",
    )
    untested_flow = Alert(
        "the flow in the holes is outside the range in which their heat transfer was measured. "
        "Check 'flow', 'hole_diameter' and 'hole_spacing'"
    )

    def setup(self) -> None:
        pitches = self.hole_spacing / self.hole_diameter
        if pitches <= 1.0:
            raise ParameterError(
                "hole_spacing",
                f"holes of {self.hole_diameter:g} m overlap at {self.hole_spacing:g} m between "
                "centres. Check both units.",
            )
        if not _TESTED_PITCHES[0] <= pitches <= _TESTED_PITCHES[1]:
            self.warn(
                f"'hole_spacing' is {pitches:.3g} times 'hole_diameter', and the heat transfer was "
                "measured from 5 to 40."
            )
        self.air, self.cp = air_table(), parse_fluid("air").cp
        # The fraction of the plate that is not holes.
        self.solid = 1 - plate_porosity(self.hole_diameter, self.hole_spacing)

    def evaluate(self) -> None:
        diameter, pitch = self.hole_diameter, self.hole_spacing
        air = air_properties_at(self.air, self.temp_air)
        through_sheet = 1.0 - min(max(self.bypass, 0.0), 1.0)
        mass_flux = through_sheet * max(self.flow, 0.0) / self.area
        reynolds = hole_reynolds(mass_flux, diameter, pitch, air)
        nusselt = hole_nusselt(reynolds, diameter, pitch)
        conductance = self.solid * nusselt * air.conductivity / diameter
        effectiveness = isothermal_effectiveness(transfer_units(conductance, mass_flux * self.cp))

        absorbed = self.absorptance * max(self.poa_global, 0.0)
        temp_radiant = radiant_temperature(self.temp_sky, self.temp_air, self.surface_tilt)
        self.temp_plate = perforated_plate_temperature(
            absorbed,
            effectiveness * mass_flux * self.cp,
            self.temp_air,
            temp_radiant,
            self.emittance,
        )
        rise = through_sheet * effectiveness * (self.temp_plate - self.temp_air)
        self.outlet.temp = self.temp_air + rise
        self.outlet.flow = self.flow
        self.outlet.cp = self.cp

        self.gain = self.flow * self.cp * rise
        self._intake = self.flow * self.cp * self.temp_air
        self.absorbed = self.area * absorbed
        self.loss = self.area * plate_radiation_loss(self.temp_plate, temp_radiant, self.emittance)
        self.pressure_drop = perforated_plate_pressure_drop(mass_flux, diameter, pitch, air)
        self.weak_suction = 0.0 < mass_flux < _MIN_SUCTION_VELOCITY * air.density
        self.untested_flow = (
            mass_flux > 0.0 and not _TESTED_NUSSELT[0] < nusselt < _TESTED_NUSSELT[1]
        )
