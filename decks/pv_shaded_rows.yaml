# Two identical fields of one-axis trackers. The first always turns towards the sun, so its rows
# shade each other, and a string then loses far more power than its shaded fraction. The second
# field backtracks, and feeds an inverter.
trnpy: 1
title: Tracking PV rows, with and without backtracking

simulation: {duration: 365 d, step: 1 h}

variables:
  rows: 10
  pitch: 4 m
  width: 1.65 m  # of a row: one module in portrait

components:
  weather:
    type: Weather
    file: sample:greensboro

  facing_plane: &plane
    type: Surface
    inputs_from: weather
    tracking: one_axis
    max_rotation: 60 deg
  facing_rows: &rows
    type: RowShading
    inputs_from: [facing_plane, weather]
    rows: rows
    pitch: pitch
    slant_height: width
  facing_array: &array
    type: ShadedPVArray
    inputs_from: [facing_rows, weather]
    module: Canadian Solar Inc. CS6K-300MS
    series: 20
    parallel: rows
    rows: rows
    orientation: portrait
    soiling: 2 %

  plane:
    <<: *plane
    ground_cover_ratio: width / pitch
  shading:
    <<: *rows
    inputs_from: [plane, weather]
  array:
    <<: *array
    inputs_from: [shading, weather]
  cable:
    type: Cable
    inputs_from: array
    length: 80 m
    cross_section: 50 mm2
  inverter:
    type: Inverter
    inputs_from: cable
    rated_power: rows * 6 kW
    efficiency: [0.975]

record: [facing_rows.shaded_fraction, facing_array.power_dc, array.power_dc, inverter.power_ac]

report:
  facing_irradiation: {value: total(facing_rows.poa_global), unit: kWh/m2}
  backtracking_irradiation: {value: total(shading.poa_global), unit: kWh/m2}
  facing_energy: {value: total(facing_array.power_dc), unit: kWh}
  backtracking_energy: {value: total(array.power_dc), unit: kWh}
  cable_loss: {value: total(cable.loss), unit: kWh}
  ac_energy: {value: total(inverter.power_ac), unit: kWh}
  backtracking_over_facing: backtracking_energy / facing_energy
