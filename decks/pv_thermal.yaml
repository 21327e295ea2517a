# Unglazed PV-thermal modules with typical coefficients are cooled from behind by glycol, which
# preheats hot water. The same modules stand beside them without cooling, for comparison. For a
# glazed module, give eta0, a1 and a2, and no wind coefficients.
trnpy: 1
title: Hot water and electricity from PV-thermal modules

variables:
  area: 10 m2
  rated_power: area * 190 W/m2
  volume: 300 L
  daily_draw: 200 kg/d
  set_point: 55 degC
  glycol: propylene_glycol 40 %

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: 30 deg}
  modules:
    type: PVThermalCollector
    inputs_from: [roof, weather]
    area: area
    rated_power: rated_power
    test_mode: mpp
    eta0: 0.55
    a1: 9 W/m2/K
    a3: 1.5 J/m3/K
    a4: 0.5
    a6: 0.015 s/m
    b0: 0.05
    wind_basis: absolute
    wind_factor: 0.5
    tau_alpha: 0.9
  uncooled:
    type: RatedPVArray
    inputs_from: [roof, weather]
    rated_power: rated_power
    mounting: close_mount_glass_glass
  inverter: {type: Inverter, inputs_from: modules, rated_power: rated_power, efficiency: [0.96]}

  pump: {type: Pump, flow: area * 30 kg/h/m2, fluid: glycol, control: controller.on}
  controller:
    type: DifferentialController
    temp_hot: modules.outlet.temp
    temp_cold: tank.temp_bottom
    on_difference: 6 K
    off_difference: 1 K
    min_run_time: 5 min
    min_off_time: 5 min
  exchanger: {type: HeatExchanger, effectiveness: 0.75}
  water_pump: {type: Pump, flow: area * 30 kg/h/m2, control: controller.on}
  tank:
    type: Tank
    volume: volume
    nodes: 6
    u_value: 1 W/m2/K
    temp_ambient: 20 degC
    ports:
      solar: {inlet_height: 1, outlet_height: 0}
      draw: {inlet_height: 0, outlet_height: 1}
  valve: {type: TemperingValve, temp_set: set_point}
  heater: {type: InlineHeater, temp_set: set_point}
  taps: {type: HotWaterLoad, flow: draw.value, temp_mains: weather.temp_mains, temp_set: set_point}
  draw:
    type: Schedule
    unit: kg/h
    mean: daily_draw
    times: ["06:00", "09:00", "17:00", "22:00"]
    values: [3, 1, 2, 0]

connections:
  - pump -> modules -> exchanger.hot -> pump
  - tank.solar -> water_pump -> exchanger.cold -> tank.solar
  - taps -> valve.cold -> tank.draw -> valve.hot -> heater -> taps

record: [roof.poa_global, modules.gain, modules.power_dc, modules.temp_cell, uncooled.temp_cell,
         tank.temp_top, heater.heat]

report:
  solar_fraction: 1 - auxiliary / demand
  collector_gain: {value: total(modules.gain), unit: kWh}
  auxiliary: {value: total(heater.heat), unit: kWh}
  demand: {value: total(taps.demand), unit: kWh}
  dc_energy: {value: total(modules.power_dc), unit: kWh}
  dc_energy_uncooled: {value: total(uncooled.power_dc), unit: kWh}
  ac_energy: {value: total(inverter.power_ac), unit: kWh}
  warmest_cell: max(modules.temp_cell)
  warmest_cell_uncooled: max(uncooled.temp_cell)
