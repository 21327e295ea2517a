"""Photovoltaic cells, modules and strings."""

from trnpy.physics.pv.bypass import Breakdown, Cells, String
from trnpy.physics.pv.diode import (
    BOLTZMANN,
    Circuit,
    Drift,
    junction_limit,
    maximum_power_point,
    translate_by_drift,
)
from trnpy.physics.pv.diode_fit import DataSheet, data_sheet, fit, fit_drift, implied_beta_voc
from trnpy.physics.pv.facade import (
    Gap,
    Links,
    gap_temperatures,
    outdoor_convection,
    wall_convection,
)
from trnpy.physics.pv.mismatch import (
    Generator,
    generator,
    highest_peak,
    highest_voltage,
    mean_flows,
    point_at,
)
from trnpy.physics.pv.modules import (
    LOCAL_WIND_SHARE,
    SAPM_MOUNTINGS,
    STANDARD_IRRADIANCE,
    STANDARD_TEMP,
    faiman_temperature,
    noct_temperature,
    rated_output,
    sapm_temperature,
)
from trnpy.physics.pv.spectrum import STANDARD_AIR_MASS, absolute_air_mass, air_mass_modifier
from trnpy.physics.pv.two_diode import TwoDiodes, best_voltage

__all__ = [
    "BOLTZMANN",
    "LOCAL_WIND_SHARE",
    "SAPM_MOUNTINGS",
    "STANDARD_AIR_MASS",
    "STANDARD_IRRADIANCE",
    "STANDARD_TEMP",
    "Breakdown",
    "Cells",
    "Circuit",
    "DataSheet",
    "Drift",
    "Gap",
    "Generator",
    "Links",
    "String",
    "TwoDiodes",
    "absolute_air_mass",
    "air_mass_modifier",
    "best_voltage",
    "data_sheet",
    "faiman_temperature",
    "fit",
    "fit_drift",
    "gap_temperatures",
    "generator",
    "highest_peak",
    "highest_voltage",
    "implied_beta_voc",
    "junction_limit",
    "maximum_power_point",
    "mean_flows",
    "noct_temperature",
    "outdoor_convection",
    "point_at",
    "rated_output",
    "sapm_temperature",
    "translate_by_drift",
    "wall_convection",
]
