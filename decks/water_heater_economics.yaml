# This deck asks whether a solar water heater pays, and at what size. The tank grows with the
# collector area, and the system saves electricity. The prices are invented, and are in no
# particular currency.
trnpy: 1
title: The economics of a solar water heater

variables:
  area: 4 m2
  storage: 60 L/m2
  daily_draw: 200 kg/d
  set_point: 55 degC
  price: 0.22/kWh
  volume: area * storage

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: 35 deg}
  collector: {type: Collector, inputs_from: [roof, weather], area: area, temp_basis: inlet,
              eta0: 0.72, a1: 4 W/m2/K, b0: 0.15, test_flow: 55 kg/h/m2}
  pump: {type: Pump, flow: area * 30 kg/h/m2, rated_power: 30 W, control: controller.on}
  controller:
    type: DifferentialController
    temp_hot: collector.outlet.temp
    temp_cold: tank.temp_bottom
    on_difference: 10 K
    off_difference: 1 K
    min_run_time: 5 min
    min_off_time: 5 min
    temp_monitored: tank.temp_top
    high_limit: 90 degC
  tank:
    type: Tank
    volume: volume
    nodes: 4
    u_value: 0.8 W/m2/K
    temp_ambient: 18 degC
    ports:
      solar: {inlet_height: 1, outlet_height: 0}
      draw: {inlet_height: 0, outlet_height: 1}
  valve: {type: TemperingValve, temp_set: set_point}
  heater: {type: InlineHeater, temp_set: set_point}
  taps: {type: HotWaterLoad, flow: draw.value, temp_mains: weather.temp_mains, temp_set: set_point}
  draw: {type: Schedule, unit: kg/h, mean: daily_draw, values: [4, 1, 3, 0],
         times: ["06:00", "09:00", "18:00", "22:00"]}

connections:
  - tank.solar -> pump -> collector -> tank.solar
  - taps -> valve.cold -> tank.draw -> valve.hot -> heater -> taps

record: [collector.gain, tank.temp_top, heater.heat]

report:
  solar_fraction: 1 - auxiliary / demand
  auxiliary: {value: total(heater.heat), unit: kWh}
  demand: {value: total(taps.demand), unit: kWh}
  pump_energy: {value: total(pump.power), unit: kWh}

economics:
  investment: 1500 + area * 350/m2 + volume * 2/L
  energy: demand - auxiliary
  fuel_savings: price * (demand - auxiliary)
  running_cost: 40 + price * pump_energy
  years: 20
  discount_rate: 5 %
  fuel_inflation: 3 %
  inflation: 2 %
  degradation: 0.5 %
