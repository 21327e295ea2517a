"""The strings and the operating voltage of the arrays that have a current-voltage curve."""

from typing import Final

from trnpy import Input, Output, Parameter, ParameterError
from trnpy.arrays import Floats
from trnpy.physics.constants import SEA_LEVEL_PRESSURE
from trnpy.physics.pv import STANDARD_AIR_MASS, absolute_air_mass, air_mass_modifier

from ..base.electric_ranges import DC_VOLTAGE
from .flat_array import FlatArray

_STANDARD_MODIFIER_RANGE: Final = (0.9, 1.1)


def check_air_mass_coefficients(coefficients: Floats) -> None:
    """Check in `setup` that the modifier is about 1 at the air mass at which modules are rated."""
    modifier = air_mass_modifier(STANDARD_AIR_MASS, coefficients)
    if not _STANDARD_MODIFIER_RANGE[0] <= modifier <= _STANDARD_MODIFIER_RANGE[1]:
        raise ParameterError(
            "air_mass_coefficients",
            f"they give {modifier:.3g} at an air mass of 1.5, where it should be about 1. "
            "List them from the constant term up.",
        )


class StringArray(FlatArray, register=False):
    """The base class of arrays of strings that have a current-voltage curve.

    A subclass sets `module_rating` in `setup`, and finds its operating point in `operate`.
    """

    series = Parameter(integer=True, default=1, ge=1, doc="Number of modules in each string")
    parallel = Parameter(integer=True, default=1, ge=1, doc="Number of strings in parallel")
    air_mass_coefficients = Parameter(
        size="*",
        default=None,
        doc="Coefficients of the polynomial in the air mass that corrects the irradiance for the "
        "spectrum, from the constant term up",
    )

    operating_voltage = Input(
        "V",
        default=None,
        ge=0,
        doc="Voltage that a load imposes; without it, the array is at its maximum power point",
    )
    solar_zenith = Input(
        "deg", default=None, ge=0, le=180, doc="Zenith angle of the sun, for air_mass_coefficients"
    )
    pressure = Input(
        "Pa",
        default=SEA_LEVEL_PRESSURE,
        gt=0,
        usual=(40_000, 150_000),
        doc="Air pressure, for air_mass_coefficients",
    )

    voltage_dc = Output("V", doc="Voltage of the strings")
    current_dc = Output("A", doc="Current of all strings together")
    open_circuit_voltage = Output(
        "V", usual=DC_VOLTAGE, doc="Voltage that the strings would have with no load"
    )
    short_circuit_current = Output(
        "A", doc="Current of all strings at zero voltage, after loss_fraction"
    )
    power_mp = Output("W", doc="Power at the maximum power point, after loss_fraction")
    loss_internal = Output(
        "W", energy="out", doc="Heat dissipated in the diodes and the resistances"
    )

    module_rating: float

    def setup(self) -> None:
        super().setup()
        if self.air_mass_coefficients.size:
            check_air_mass_coefficients(self.air_mass_coefficients)
            self.require("solar_zenith", "air_mass_coefficients need it")

    def evaluate(self) -> None:
        super().evaluate()
        zenith = self.solar_zenith
        if zenith is not None and self.air_mass_coefficients.size:
            air_mass = absolute_air_mass(zenith, self.pressure)
            self.effective_irradiance *= air_mass_modifier(air_mass, self.air_mass_coefficients)
        self.rating = self.series * self.parallel * self.module_rating
        self.operate()

    def operate(self) -> None:
        """Call `set_curve` and `set_point`, given `effective_irradiance` and `temp_cell`."""

    def module_voltage(self, best: float, v_open: float) -> float:
        """Return a module's part of `operating_voltage` if it is given, or else `best`."""
        load_voltage = self.operating_voltage
        if load_voltage is None:
            return best
        return min(max(load_voltage / self.series, 0.0), v_open)

    def set_curve(self, v_open: float, i_short: float, power: float) -> None:
        """Set the outputs for the ends and the maximum power of a mean module's curve."""
        strings = self.parallel * (1 - self.loss_fraction)
        self.open_circuit_voltage = self.series * v_open
        self.short_circuit_current = strings * i_short
        self.power_mp = self.series * strings * power

    def set_point(self, voltage: float, current: float, source: float, heat: float) -> None:
        """Set the outputs for a mean module's operating point and energy balance."""
        modules = self.series * self.parallel
        self.voltage_dc = self.series * voltage
        self.current_dc = self.parallel * current * (1 - self.loss_fraction)
        self.power_dc = self.voltage_dc * self.current_dc
        self.generated = modules * source
        self.loss_internal = modules * heat
        self.loss_dc = modules * voltage * current * self.loss_fraction
