# A house is heated from a store of Glauber's salt, after Duffie and Beckman, section 13.7 and Table
# 13.7.1. Glycol from the collectors melts the salt from the top, and the heating water freezes it
# from below.
trnpy: 1
title: Solar heating with a phase-change store

variables:
  area: 30 m2
  volume: 0.6 m3

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: 55 deg}
  collector:
    type: Collector
    inputs_from: [roof, weather]
    area: area
    temp_basis: mean
    eta0: 0.75
    a1: 3.5 W/m2/K
    a2: 0.015 W/m2/K2
    b0: 0.12
  solar_pump: {type: Pump, flow: area * 35 kg/h/m2, fluid: propylene_glycol 40 %, control: charging.on}
  charging:
    type: DifferentialController
    temp_hot: collector.outlet.temp
    temp_cold: store.temp_bottom
    on_difference: 10 K
    off_difference: 0.5 K
    min_run_time: 5 min
    min_off_time: 5 min
    temp_monitored: store.temp_top
    high_limit: 70 degC

  store:
    type: PhaseChangeStore
    mass: volume * 1460 kg/m3
    temp_melting: 32 degC
    latent_heat: 251 kJ/kg
    cp_solid: 1920 J/kg/K
    cp_liquid: 3260 J/kg/K
    ua: 3 W/K
    temp_ambient: 18 degC
    charge: {ua: 3 kW/K}
    discharge: {ua: 3 kW/K}

  house: {type: SpaceLoad, inputs_from: weather, ua: 180 W/K, gains: 500 W, effectiveness: 0.7}
  heating_pump: {type: Pump, flow: 0.15 kg/s, control: useful.on and house.demand > 0 W}
  useful:
    type: DifferentialController
    temp_hot: store.temp_top
    temp_cold: house.temp_room
    on_difference: 4 K
    off_difference: 2 K

connections:
  - solar_pump -> collector -> store.charge -> solar_pump
  - heating_pump -> house -> store.discharge -> heating_pump

record: [collector.gain, store.temp, store.melted, house.demand, house.auxiliary]

report:
  solar_fraction: 1 - auxiliary / demand
  collector_gain: {value: total(collector.gain), unit: kWh}
  auxiliary: {value: total(house.auxiliary), unit: kWh}
  demand: {value: total(house.demand), unit: kWh}
  melted: mean(store.melted)
