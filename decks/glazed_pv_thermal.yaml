# A glazed PV-thermal collector and the coil in its tank are both modelled from their construction.
# The sky temperature is estimated from the radiation and the humidity, as is necessary with weather
# data that have no cloud cover. A meter sends the first 1.5 kWh of each day's electricity to the
# house, and the rest to a heater in the tank.
trnpy: 1
title: A glazed PV-thermal water heater, from its construction

variables:
  area: 6 m2
  set_point: 55 degC
  for_the_house: 1.5 kWh

components:
  weather: {type: Weather, file: sample:greensboro}
  clock: {type: Clock}
  air: {type: MoistAir, inputs_from: weather, given: temp_dew, humidity: weather.temp_dew}
  sky: {type: SkyTemperature, inputs_from: [weather, clock], temp_dew: air.temp_dew}
  roof: {type: Surface, inputs_from: weather, tilt: 35 deg, albedo: 0.2 + 0.5 * weather.snow_cover}
  modules:
    type: CoveredPVThermalCollector
    inputs_from: [roof, weather]
    temp_sky: sky.temp_sky
    area: area
    absorptance: 0.9
    emittance: 0.85
    efficiency_factor: 0.9
    u_back: 1 W/m2/K
    efficiency: 0.2
    packing: 0.85
  meter: {type: Integrator, unit: kWh, rate: modules.power_dc, period: clock.days}

  pump: {type: Pump, flow: area * 40 kg/h/m2, cp: 3700 J/kg/K, control: controller.on}
  controller:
    type: DifferentialController
    temp_hot: modules.outlet.temp
    temp_cold: tank.temp_bottom
    on_difference: 8 K
    off_difference: 1 K
    min_run_time: 5 min
    min_off_time: 5 min
  helix:
    type: HelicalCoil
    inner_diameter: 22 mm
    outer_diameter: 25 mm
    length: 15 m
    coil_diameter: 0.4 m
    cp: 3700 J/kg/K
    conductivity: 0.42 W/m/K
    viscosity: 2.2 mPa*s
    temp_inlet: tank.solar.inlet.temp
    flow: tank.solar.inlet.flow
    temp_tank: tank.temp_bottom
  tank:
    type: Tank
    volume: 300 L
    nodes: 4
    u_value: 1 W/m2/K
    temp_ambient: 20 degC
    coils:
      solar: {ua: helix.ua, inlet_height: 0.25, outlet_height: 0}
    ports:
      draw: {inlet_height: 0, outlet_height: 1}
    heaters:
      surplus: {height: 0.6, temp_set: 80 degC, power: modules.power_dc * (meter.total > for_the_house)}
  valve: {type: TemperingValve, temp_set: set_point}
  heater: {type: InlineHeater, temp_set: set_point}
  taps: {type: HotWaterLoad, flow: draw.value, temp_mains: weather.temp_mains, temp_set: set_point}
  draw:
    type: Schedule
    unit: kg/h
    mean: 200 kg/d
    times: ["06:00", "09:00", "17:00", "22:00"]
    values: [3, 1, 2, 0]

connections:
  - pump -> modules -> tank.solar -> pump
  - taps -> valve.cold -> tank.draw -> valve.hot -> heater -> taps

record: [modules.gain, modules.power_dc, modules.temp_cell, helix.ua, meter.total, tank.temp_top]

report:
  solar_fraction: 1 - auxiliary / demand
  collector_gain: {value: total(modules.gain), unit: kWh}
  auxiliary: {value: total(heater.heat), unit: kWh}
  demand: {value: total(taps.demand), unit: kWh}
  dc_energy: {value: total(modules.power_dc), unit: kWh}
  dc_into_tank: {value: total(tank.surplus.heat), unit: kWh}
