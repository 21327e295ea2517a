# An integral collector-storage (batch) water heater. Mains water runs through eight wide tubes
# under glass on its way to the taps. There is no pump and no tank, so water that has not been drawn
# by the evening cools overnight.
trnpy: 1
title: Integral collector-storage water heater

variables:
  area: 3 m2
  volume: 160 L
  tilt: 30 deg
  daily_draw: 200 kg/d
  set_point: 50 degC

components:
  weather: {type: Weather, file: sample:miami}
  roof: {type: Surface, inputs_from: weather, tilt: tilt}
  collector:
    type: IntegralCollector
    inputs_from: [roof, weather]
    area: area
    volume: volume
    nodes: 8
    eta0: 0.7
    u_value: 4 W/m2/K
    b0: 0.15
  valve: {type: TemperingValve, temp_set: set_point}
  heater: {type: InlineHeater, temp_set: set_point}
  taps: {type: HotWaterLoad, flow: draw.value, temp_mains: weather.temp_mains, temp_set: set_point}
  draw:
    type: Schedule
    unit: kg/h
    mean: daily_draw          # the values give the shape of a day, hour by hour
    values: [5.1, 2.4, 1.1, 0.8, 1.0, 2.0, 6.8, 15.6, 17.4, 15.8, 13.5, 11.2,
             9.4, 8.0, 7.0, 6.4, 6.6, 7.7, 10.2, 12.0, 12.1, 10.9, 9.6, 7.6]

connections:
  - taps -> valve.cold -> collector -> valve.hot -> heater -> taps

record: [weather.temp_air, roof.poa_global, collector.outlet.temp, collector.temp_mean,
         collector.gain, heater.heat, taps.demand]

report:
  solar_fraction: 1 - auxiliary / demand
  plane_irradiation: {value: total(roof.poa_global), unit: kWh/m2}
  collector_gain: {value: total(collector.gain), unit: kWh}
  collector_loss: {value: total(collector.loss), unit: kWh}
  auxiliary: {value: total(heater.heat), unit: kWh}
  demand: {value: total(taps.demand), unit: kWh}
  warmest: max(collector.outlet.temp)
