"""Inverters, batteries, cables, motors, turbines and power cycles."""

from trnpy.physics.electrical.cable import COPPER_RESISTIVITY, cable_resistance
from trnpy.physics.electrical.hydropower import potential_energy
from trnpy.physics.electrical.inverter import (
    SandiaInverter,
    inverter_curve_tables,
    inverter_loss_table,
    sandia_ac_power,
    sandia_at_voltage,
    sandia_loss,
)
from trnpy.physics.electrical.lead_acid import (
    LEAD_ACID_CHARGE_RESISTANCE,
    LEAD_ACID_DISCHARGE_RESISTANCE,
    lead_acid_charge_factor,
    lead_acid_current,
    lead_acid_discharge_factor,
    lead_acid_energy,
    lead_acid_max_current,
    lead_acid_overvoltage,
    lead_acid_rest_voltage,
    lead_acid_state_of_charge,
)
from trnpy.physics.electrical.motor_pump import (
    MotorPump,
    motor_pump_flow,
    motor_pump_head,
    motor_pump_max_speed,
    motor_pump_terminals,
    motor_pump_torque,
)
from trnpy.physics.electrical.power_cycle import endoreversible_efficiency
from trnpy.physics.electrical.wind import (
    BETZ_LIMIT,
    STANDARD_AIR_DENSITY,
    equivalent_wind_speed,
    hub_air_density,
    wind_power,
    wind_shear_factor,
)

__all__ = [
    "BETZ_LIMIT",
    "COPPER_RESISTIVITY",
    "LEAD_ACID_CHARGE_RESISTANCE",
    "LEAD_ACID_DISCHARGE_RESISTANCE",
    "STANDARD_AIR_DENSITY",
    "MotorPump",
    "SandiaInverter",
    "cable_resistance",
    "endoreversible_efficiency",
    "equivalent_wind_speed",
    "hub_air_density",
    "inverter_curve_tables",
    "inverter_loss_table",
    "lead_acid_charge_factor",
    "lead_acid_current",
    "lead_acid_discharge_factor",
    "lead_acid_energy",
    "lead_acid_max_current",
    "lead_acid_overvoltage",
    "lead_acid_rest_voltage",
    "lead_acid_state_of_charge",
    "motor_pump_flow",
    "motor_pump_head",
    "motor_pump_max_speed",
    "motor_pump_terminals",
    "motor_pump_torque",
    "potential_energy",
    "sandia_ac_power",
    "sandia_at_voltage",
    "sandia_loss",
    "wind_power",
    "wind_shear_factor",
]
