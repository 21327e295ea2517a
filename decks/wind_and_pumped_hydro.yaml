# A village has two wind turbines and a weak connection to the grid. A pumped hydro reservoir stores
# the surplus, and covers calm periods as far as it can.
trnpy: 1
title: Wind turbines with pumped hydro

variables:
  reservoir: 60000 m3
  mean_demand: 400 kW

components:
  weather: {type: Weather, file: sample:sand_point}
  turbines:
    type: WindTurbine
    inputs_from: weather
    count: 2
    hub_height: 60 m
    diameter: 53 m
    speeds: [3, 5, 7, 9, 11, 13, 25]
    powers: [0 kW, 70 kW, 210 kW, 450 kW, 700 kW, 800 kW, 800 kW]
    efficiency: 0.92
  profile:
    type: Schedule
    unit: kW
    mean: mean_demand
    times: ["06:00", "09:00", "17:00", "22:00"]
    values: [5, 4, 6, 3]
  village: {type: ElectricLoad, demand: profile.value}
  store:
    type: BulkStore
    request: village.power - turbines.power
    volume: reservoir
    head: 150 m
    max_charge_power: 800 kW
    max_discharge_power: 600 kW
    charge_efficiency: 0.86
    discharge_efficiency: 0.88
    min_load: 15 %
    self_discharge: 2 %
  grid:
    type: Grid
    generation: turbines.power + store.power
    demand: village.power
    max_export: 500 kW

record: [turbines.power, village.power, store.power, store.state_of_charge, grid.imported]

report:
  self_sufficiency: 1 - imported / demand
  wind_energy: {value: total(turbines.power), unit: kWh}
  demand: {value: total(village.power), unit: kWh}
  pumped: {value: "total(max(-store.power, 0))", unit: kWh}
  recovered: {value: "total(max(store.power, 0))", unit: kWh}
  imported: {value: total(grid.imported), unit: kWh}
  exported: {value: total(grid.exported), unit: kWh}
  curtailed: {value: total(grid.curtailed), unit: kWh}
  round_trip: recovered / pumped
  mean_charge: mean(store.state_of_charge)
