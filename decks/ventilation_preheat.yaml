# A workshop draws its fresh air through a perforated south wall, and a heater supplies the rest of
# the heat. In mild weather, the air bypasses the wall. The fan's heat is not counted as solar.
trnpy: 1
title: Ventilation air preheated by a transpired wall

variables:
  area: 100 m2
  fresh_air: 12000 m3/h
  set_point: 18 degC
  air_rate: wall.outlet.flow * wall.outlet.cp

components:
  weather: {type: Weather, file: sample:greensboro}
  facade: {type: Surface, inputs_from: weather, tilt: 90 deg}
  shift: {type: Schedule, times: ["07:00", "18:00"], values: [1, 0]}
  wall:
    type: TranspiredCollector
    inputs_from: [facade, weather]
    area: area
    hole_diameter: 1.2 mm
    hole_spacing: 17 mm
    flow: fan.outlet.flow
    bypass: weather.temp_air > set_point
  duct: {type: Duct, length: 15 m, width: 1 m, height: 0.6 m, insulation: 25 mm, fittings: 4,
         temp_ambient: set_point}
  fan:
    type: Fan
    volume_flow: fresh_air
    control: shift.value
    pressure_rise: wall.pressure_drop + duct.pressure_drop
    efficiency: 0.65
  heater: {type: InlineHeater, temp_set: set_point}
  workshop: {type: FluidSink}

connections:
  - wall -> duct -> fan -> heater -> workshop

record: [weather.temp_air, facade.poa_global, wall.outlet.temp, wall.gain, heater.heat]

report:
  solar_fraction: solar / demand
  # Heat that takes the air past the set point saves nothing.
  solar:
    value: total(air_rate * (min(wall.outlet.temp, set_point) - min(weather.temp_air, set_point)))
    unit: kWh
  demand: {value: "total(air_rate * max(set_point - weather.temp_air, 0))", unit: kWh}
  auxiliary: {value: total(heater.heat), unit: kWh}
  fan_energy: {value: total(fan.power), unit: kWh}
  warmest_supply: max(heater.outlet.temp)
