# A solar space heating system. The collector has ISO 9806 coefficients and a heat capacity, and
# heats the tank through a coil. The heating circuit bypasses the tank while the tank is too cool to
# contribute.
trnpy: 1
title: Solar space heating

variables:
  modules: 10
  volume: 1.5 m3
  tilt: 55 deg

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: tilt}
  collector:
    type: Collector
    inputs_from: [roof, weather]
    area: 2.5 m2
    series: 2
    parallel: modules / 2
    temp_basis: mean
    eta0: 0.75
    a1: 3.5 W/m2/K
    a2: 0.015 W/m2/K2
    capacity: 7 kJ/m2/K
    iam_angles: [10, 20, 30, 40, 50, 60, 70, 80, 90]
    iam_values: [1, 0.99, 0.98, 0.96, 0.92, 0.85, 0.71, 0.40, 0]
    iam_diffuse: 0.9
  riser:
    type: Pipe
    length: 25 m
    diameter: 22 mm
    insulation: 20 mm
    nodes: 1
    temp_ambient: weather.temp_air
  solar_pump:
    type: Pump
    flow: modules * 50 kg/h
    cp: 3700 J/kg/K
    rated_power: 60 W
    heat_fraction: 0.5
    control: controller.on
  controller:
    type: DifferentialController
    temp_hot: collector.outlet.temp
    temp_cold: tank.low.temp
    on_difference: 8 K
    off_difference: 3 K
    min_run_time: 3 min
    temp_monitored: tank.temp_top
    high_limit: 90 degC
  tank:
    type: Tank
    volume: volume
    nodes: 8
    ua: 4 W/K
    temp_ambient: 15 degC
    coils:
      solar: {ua: 900 W/K, inlet_height: 0.4, outlet_height: 0}
    ports:
      heating: {inlet_height: 0, outlet_height: 1}
    sensors:
      low: {height: 0.2}

  house: {type: SpaceLoad, inputs_from: weather, ua: 180 W/K, gains: 500 W, effectiveness: 0.6}
  heating_pump: {type: Pump, flow: 0.15 kg/s, control: house.demand > 0 W}
  bypass: {type: Diverter, fraction: 1 - useful.on}
  joint: {type: Tee}
  useful:
    type: DifferentialController
    temp_hot: tank.temp_top
    temp_cold: house.temp_room
    on_difference: 4 K
    off_difference: 2 K

connections:
  - solar_pump -> collector -> riser -> tank.solar -> solar_pump
  - joint -> heating_pump -> house -> bypass
  - bypass.main -> tank.heating -> joint.main
  - bypass.branch -> joint.branch

record: [collector.gain, tank.temp, house.demand, house.auxiliary]

report:
  solar_fraction: 1 - auxiliary / demand
  collector_gain: {value: total(collector.gain), unit: kWh}
  auxiliary: {value: total(house.auxiliary), unit: kWh}
  demand: {value: total(house.demand), unit: kWh}
  warmest: max(collector.outlet.temp)
