# A flat is defined once, as a subsystem in parts/flat.yaml, and is used three times. A collector
# field on the roof feeds the three hot water cylinders in parallel.
trnpy: 1
title: Solar hot water for a block of flats

variables:
  area: 9 m2
  tilt: 40 deg

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: tilt}
  collector:
    type: Collector
    inputs_from: [roof, weather]
    area: area
    temp_basis: mean
    eta0: 0.75
    a1: 3.5 W/m2/K
    a2: 0.015 W/m2/K2
    capacity: 7 kJ/m2/K
    b0: 0.15
  pump: {type: Pump, flow: area * 30 kg/h/m2, cp: 3700 J/kg/K, rated_power: 45 W, control: controller.on}
  controller:
    type: DifferentialController
    temp_hot: collector.outlet.temp
    temp_cold: (top.temp_cold + middle.temp_cold + ground.temp_cold) / 3
    on_difference: 10 K
    off_difference: 3 K
    min_run_time: 5 min
    temp_monitored: max(top.temp_cold, middle.temp_cold, ground.temp_cold)
    high_limit: 80 degC

  top: {type: parts/flat.yaml, weather: weather}
  middle: {type: parts/flat.yaml, weather: weather, persons: 3}
  ground: {type: parts/flat.yaml, weather: weather, persons: 4, volume: 240 L}

  upper_split: {type: Diverter, fraction: 1 / 3}
  lower_split: {type: Diverter, fraction: 1 / 2}
  upper_joint: {type: Tee}
  lower_joint: {type: Tee}

connections:
  - lower_joint -> pump -> collector -> upper_split
  - upper_split.branch -> top -> upper_joint.branch
  - upper_split.main -> lower_split
  - lower_split.branch -> middle -> upper_joint.main
  - lower_split.main -> ground -> lower_joint.branch
  - upper_joint -> lower_joint.main

record: [roof.poa_global, collector.gain, collector.outlet.temp, controller.on,
         top.temp_cold, middle.temp_cold, ground.temp_cold,
         top.electricity, middle.electricity, ground.electricity]

report:
  solar_fraction: 1 - electricity / demand
  collector_gain: {value: total(collector.gain), unit: kWh}
  demand: {value: total(top.demand + middle.demand + ground.demand), unit: kWh}
  electricity: {value: total(top.electricity + middle.electricity + ground.electricity), unit: kWh}
