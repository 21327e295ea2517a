# Washing water for a food plant that works from Monday to Friday, after Duffie and Beckman, section
# 16.6. Mains water passes through the collectors once, at the flow that heats it to about
# `temp_fill`. It is then stored in a tank, whose level rises over the weekend. A boiler supplies
# the rest of the heat.
trnpy: 1
title: Solar process heat

variables:
  area: 250 m2
  volume: 35 m3
  washing: 2.5 t/h
  temp_wash: 70 degC
  temp_fill: 60 degC
  cp: 4182 J/kg/K
  excess: (temp_fill - weather.temp_air) - (temp_fill - weather.temp_mains) / 2
  expected_gain: area * max(0.72 * roof.poa_global - 4.2 W/m2/K * excess, 0)

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: 30 deg}
  mains:
    type: FluidSource
    temp: weather.temp_mains
    flow: expected_gain / (cp * (temp_fill - weather.temp_mains))
  collector:
    type: Collector
    inputs_from: [roof, weather]
    area: area
    temp_basis: mean
    eta0: 0.76
    a1: 3.5 W/m2/K
    a2: 0.015 W/m2/K2
    b0: 0.12
  tank:
    type: VariableVolumeTank
    volume: volume
    ua: volume * 0.8 W/K/m3
    ua_empty: volume * 0.3 W/K/m3
    temp_ambient: weather.temp_air
    initial: {temp: 50 degC, level: 0.05}
    flow: washer.flow_needed

  workday: {type: Schedule, period: 7 d, values: [1, 1, 1, 1, 1, 0, 0]}
  shift: {type: Schedule, times: ["06:00", "18:00"], values: [1, 0]}
  washer:
    type: ProcessLoad
    demand: workday.value * shift.value * washing * cp * (temp_wash - weather.temp_mains)
    temp_supply: temp_wash
    temp_return: weather.temp_mains
  drain: {type: FluidSink}

connections:
  - mains -> collector -> tank.main -> washer -> drain

record: [collector.gain, tank.level, tank.temp, washer.demand, washer.auxiliary]

report:
  solar_fraction: 1 - auxiliary / demand
  collector_gain: {value: total(collector.gain), unit: kWh}
  auxiliary: {value: total(washer.auxiliary), unit: kWh}
  demand: {value: total(washer.demand), unit: kWh}
  tank_loss: {value: total(tank.loss), unit: kWh}
  spilt: total(tank.overflow.outlet.flow) / total(mains.flow)
