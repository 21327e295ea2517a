# The showers of a sports hall are used at random times, except in the holidays. A PID controller
# varies the speed of the solar pump so that the collector's outlet stays at the set point. A
# thermostat switches two stages of electric backup heating.
trnpy: 1
title: Hot water for a sports hall

variables:
  area: 12 m2
  volume: 1000 L
  set_point: 55 degC
  seed: 0

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: 40 deg}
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
  pump: {type: Pump, flow: area * 30 kg/h/m2, fluid: propylene_glycol 40 %, control: speed.control}
  controller:
    type: DifferentialController
    temp_hot: collector.outlet.temp
    temp_cold: tank.temp_bottom
    on_difference: 10 K
    off_difference: 4 K
    temp_monitored: tank.temp_top
    high_limit: 85 degC
  # The pump stays off while the collector stagnates, since its glycol is steam then.
  liquid: {type: Thermostat, temp: collector.outlet.temp, temp_set: 135 degC, dead_band: 15 K}
  speed:
    type: PIDController
    action: cooling           # more flow lowers the outlet's temperature
    measured: collector.outlet.temp
    set_point: set_point + 5 K
    enabled: controller.on * liquid.on
    band: 30 K
    integral_time: 20 min
    minimum: 0.25

  earlier_air: {type: Delay, unit: degC, signal: weather.temp_air, delay: 12 h, slices: 3}
  cellar:
    type: LookupTable
    unit: degC
    axes: {air: {unit: degC, points: [-20, 10, 40], at: earlier_air.value}}
    values: [8, 15, 26]
  tank:
    type: Tank
    volume: volume
    u_value: 0.5 W/m2/K
    temp_ambient: cellar.value
    initial: {temp: 40 degC}
    coils: {solar: {ua: 800 W/K, inlet_height: 0.6, outlet_height: 0}}
    ports: {draw: {inlet_height: 0, outlet_height: 1}}
    sensors: {upper: {height: 0.75}}
    heaters: {elements: {power: 12 kW, height: 0.65, control: thermostat.stage / 2}}
  thermostat: {type: Thermostat, temp: tank.upper.temp, temp_set: set_point, dead_band: 4 K, stage_gaps: [4 K]}

  showers:
    type: RandomDraws
    mean: 700 kg/d
    seed: seed
    profile: [0, 0, 0, 0, 1, 2, 2, 1, 3, 6, 5, 0]
    flows: [24 kg/min]
    durations: [5 min]
    shares: [1]
  use:
    type: WeeklySchedule
    weekdays: 1
    weekend: 0.5
    holidays: 24 Dec to 2 Jan, 20 Jul to 10 Aug
    on_holidays: 0
  valve: {type: TemperingValve, temp_set: 45 degC}
  taps: {type: HotWaterLoad, flow: showers.flow * use.value, temp_mains: weather.temp_mains, temp_set: 45 degC}

connections:
  - pump -> collector -> tank.solar -> pump
  - taps -> valve.cold -> tank.draw -> valve.hot -> taps

record: [collector.gain, collector.outlet.temp, speed.control, tank.temp_top, thermostat.stage, taps.demand]

report:
  solar_fraction: 1 - (electricity + unmet) / demand
  collector_gain: {value: total(collector.gain), unit: kWh}
  electricity: {value: total(tank.elements.heat), unit: kWh}
  demand: {value: total(taps.demand), unit: kWh}
  unmet: {value: total(taps.unmet), unit: kWh}
