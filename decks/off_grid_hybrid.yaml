# A remote station on a 48 V bus, with PV, a small wind turbine and a lead-acid battery. A generator
# starts when the battery is low. It may not run at night, so some of the load is not met.
trnpy: 1
title: Off the grid with sun, wind and a generator

simulation: {duration: 365 d, step: 1 h}

variables:
  pv_power: 3 kW
  turbines: 1
  strings: 4
  daily_use: 14 kWh
  renewable: array.power_dc + turbine.power

components:
  weather: {type: Weather, file: sample:sand_point}
  rack: {type: Surface, inputs_from: weather, tilt: 55 deg, sky: perez}
  array: {type: RatedPVArray, inputs_from: [rack, weather], rated_power: pv_power, loss_fraction: 5 %}
  turbine:
    type: WindTurbine
    inputs_from: weather
    count: turbines
    hub_height: 15 m
    speeds: [3, 5, 7, 9, 11, 13, 25]
    powers: [0, 140, 420, 880, 1350, 1500, 1500]
  use:
    type: Schedule
    unit: W
    times: ["00:00", "07:00", "17:00", "23:00"]
    values: [3, 5, 8, 3]
    mean: daily_use / 1 d
  daytime: {type: Schedule, times: ["08:00", "18:00"], values: [1, 0]}
  battery:
    type: LeadAcidBattery
    capacity: 100 Ah
    cells_in_series: 24
    parallel: strings
    request: controller.request
  controller:
    type: ChargeController
    power_dc: renewable + generator.power
    demand: use.value
    power_battery: battery.power
    state_of_charge: battery.state_of_charge
    low_charge: 30 %
  generator:
    type: Generator
    rated_power: 2 kW
    start_charge: 60 %  # early, to keep a reserve for the night
    stop_charge: 70 %
    min_run_time: 30 min
    state_of_charge: battery.state_of_charge
    enabled: daytime.value
    request: use.value + battery.charge_limit - renewable

record: [array.power_dc, turbine.power, generator.power, controller.unmet, battery.state_of_charge, battery.voltage]

report:
  pv_energy: {value: total(array.power_dc), unit: kWh}
  wind_energy: {value: total(turbine.power), unit: kWh}
  generator_energy: {value: total(generator.power), unit: kWh}
  fuel: {value: total(generator.fuel), unit: kWh}
  demand: {value: total(use.value), unit: kWh}
  unmet: {value: total(controller.unmet), unit: kWh}
  curtailed: {value: total(controller.curtailed), unit: kWh}
  battery_loss: {value: total(battery.loss), unit: kWh}
  generator_hours: {value: total(generator.on), unit: h}
