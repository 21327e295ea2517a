"""Inverters, batteries, cables, motors, turbines and power cycles."""

from trnpy.physics.electrical.cable import COPPER_RESISTIVITY, line_resistance
from trnpy.physics.electrical.hydropower import potential_energy
from trnpy.physics.electrical.inverter import (
    Sandia,
    curve_tables,
    loss_table,
    sandia_at,
    sandia_loss,
    sandia_output,
)
from trnpy.physics.electrical.lead_acid import (
    charge_factor,
    charge_held,
    current_at_power,
    discharge_factor,
    energy_held,
    greatest_current,
    overvoltage,
    rest_voltage,
)
from trnpy.physics.electrical.motor_pump import (
    Drive,
    flow_at,
    pump_head,
    pump_torque,
    terminals,
    top_speed,
)
from trnpy.physics.electrical.power_cycle import endoreversible_efficiency

__all__ = [
    "COPPER_RESISTIVITY",
    "Drive",
    "Sandia",
    "charge_factor",
    "charge_held",
    "current_at_power",
    "curve_tables",
    "discharge_factor",
    "endoreversible_efficiency",
    "energy_held",
    "flow_at",
    "greatest_current",
    "line_resistance",
    "loss_table",
    "overvoltage",
    "potential_energy",
    "pump_head",
    "pump_torque",
    "rest_voltage",
    "sandia_at",
    "sandia_loss",
    "sandia_output",
    "terminals",
    "top_speed",
]
