# An outdoor pool that is open from April to October. It is covered in winter, and also at night
# unless it is warm enough. Its water is pumped through unglazed absorbers whenever they are warmer
# than the pool, and a boiler supplies the rest of the heat.
trnpy: 1
title: Solar-heated swimming pool

variables:
  pool_area: 50 m2
  area: 40 m2
  set_point: 26 degC
  night_cover: 1              # 0 leaves the pool open on summer nights
  in_season: season.value if weather.latitude >= 0 else southern_season.value

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: 20 deg}
  season: {type: Schedule, period: 365 d, times: [90 d, 304 d], values: [1, 0]}
  southern_season: {type: Schedule, period: 365 d, times: [120 d, 273 d], values: [0, 1]}
  night: {type: Schedule, times: ["08:00", "20:00"], values: [0, 1]}

  pool:
    type: Pool
    inputs_from: weather
    area: pool_area
    depth: 1.5 m
    wind_factor: 0.15
    cover: max(night_cover * night.value * (1 - controller.limited), 1 - in_season)
    cover_kind: bubble
    drain: 100 kg/d * in_season
    initial: {temp: 8 degC}
  filter_pump: {type: Pump, flow: 1.5 kg/s}

  valve: {type: Diverter, fraction: controller.on * in_season}
  absorbers:
    type: UnglazedCollector
    inputs_from: [roof, weather]
    area: area
    wind_basis: absolute
    eta0: 0.88
    a1: 11 W/m2/K
    a3: 4 J/m3/K
    a4: 0.75
    a6: 0.025 s/m
    wind_factor: 0.4
  joint: {type: Tee}
  controller:
    type: DifferentialController
    temp_hot: absorbers.temp_stagnation
    temp_cold: pool.temp
    on_difference: 4 K
    off_difference: 2 K
    high_limit: set_point + 3 K
    limit_dead_band: 0.5 K

  boiler: {type: Boiler, max_heat: 30 kW, efficiency: 0.85, temp_set: 40 degC, control: thermostat.on}
  thermostat:                 # in winter it only keeps ice away
    type: Thermostat
    temp: pool.temp
    temp_set: set_point if in_season else 3 degC
    dead_band: 0.5 K

connections:
  - joint -> boiler -> pool -> filter_pump -> valve
  - valve.branch -> absorbers -> joint.branch
  - valve.main -> joint.main

record: [weather.temp_air, pool.temp, pool.demand, absorbers.gain, boiler.heat]

report:
  # This is the solar share of the heat supplied. The absorbers save less than that, because they
  # also warm the pool above its set point.
  solar_fraction: collector_gain / (collector_gain + auxiliary)
  collector_gain: {value: total(absorbers.gain), unit: kWh}
  auxiliary: {value: total(boiler.heat), unit: kWh}
  sun_on_pool: {value: total(pool.absorbed), unit: kWh}
  evaporation: {value: total(pool.loss_evaporation), unit: kWh}
  water_use: total(pool.make_up)
  warmest: max(pool.temp)
