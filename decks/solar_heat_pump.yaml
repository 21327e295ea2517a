# A heated floor with a dual-source heat pump system, as in Duffie, Beckman and Blair, section 13.6.
# While the solar tank is warm, it feeds the floor directly. When it is cooler, it is the source of
# a water-source heat pump. When it is cold, an air-source heat pump takes over. Set `series` to 0
# for the book's parallel system, or `parallel` to 0 for its series system.
trnpy: 1
title: Solar heating with heat pumps

variables:
  area: 15 m2
  volume: area * 75 L/m2
  series: 1                   # the heat pump on the tank
  parallel: 1                 # the heat pump on the air
  direct: thermostat.on * warm.on
  from_tank: thermostat.on * (1 - warm.on) * usable.on * series
  from_air: (thermostat.on - direct - from_tank) * parallel
  pumped: water_unit.heat + air_unit.heat

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: 55 deg}
  south: {type: Surface, inputs_from: weather, tilt: 90 deg}
  collector:
    type: Collector
    inputs_from: [roof, weather]
    area: area
    temp_basis: mean
    eta0: 0.75
    a1: 3.5 W/m2/K
    a2: 0.015 W/m2/K2
    b0: 0.15
  solar_pump: {type: Pump, flow: area * 40 kg/h/m2, control: controller.on}  # it drains back
  controller:
    type: DifferentialController
    temp_hot: collector.outlet.temp
    temp_cold: tank.temp_bottom
    on_difference: 10 K
    off_difference: 0.5 K
    min_run_time: 5 min
    min_off_time: 5 min
    temp_monitored: tank.temp_top
    high_limit: 90 degC
  tank:
    type: Tank
    volume: volume
    nodes: 3
    u_value: 0.5 W/m2/K
    temp_ambient: 12 degC
    ports:
      solar: {inlet_height: 1, outlet_height: 0}
      floor: {inlet_height: 0, outlet_height: 1}
      source: {inlet_height: 0, outlet_height: 1}
  warm: {type: DifferentialController, temp_hot: tank.temp_top, temp_cold: house.temp,
         on_difference: 12 K, off_difference: 8 K}
  usable: {type: DifferentialController, temp_hot: tank.temp_top, temp_cold: 8 degC,
           on_difference: 5 K, off_difference: 0 K}

  source_pump: {type: Pump, flow: 0.35 kg/s, control: from_tank}
  water_unit:
    type: WaterSourceHeatPump
    rated_heat: 8 kW
    carnot_fraction: 0.42
    temp_source_min: 3 degC
    temp_sink_max: 45 degC
  air_unit:                   # an invented table, with a row for each temperature of the water
    type: AirSourceHeatPump
    inputs_from: weather
    source_temps: [-25, -7, 2, 7, 30]
    sink_temps: [20, 35, 45]
    table_heat: [4100, 6400, 7400, 9000, 12800,
                 3700, 5900, 6900, 8400, 12000,
                 3400, 5500, 6500, 7900, 11400]
    table_power: [1600, 1650, 1600, 1550, 1450,
                  2050, 2150, 2100, 2000, 1900,
                  2350, 2500, 2500, 2450, 2350]
    temp_source_min: -20 degC
    temp_sink_max: 45 degC
    control: from_air

  floor_pump: {type: Pump, flow: 0.3 kg/s, control: thermostat.on}
  mixer:                      # takes from the tank what brings the supply to about 35 degC
    type: Diverter
    fraction: direct * 8 K / max(tank.temp_top - 27 degC, 8 K)
  joint: {type: Tee}
  floor: {type: FloorHeating, area: 150 m2, covering: 0.03 m2*K/W, temp_room: house.temp}
  thermostat: {type: Thermostat, temp: house.temp, temp_set: 20.5 degC, dead_band: 0.5 K}
  house:
    type: Building
    inputs_from: weather
    ua: 200 W/K
    ventilation: 150 m3/h
    capacity: 25 MJ/K
    gains: 400 W
    heat: floor.heat
    windows:
      front: {area: 6 m2, g_value: 0.55, poa_global: south.poa_global}
    temp_heating: 19 degC     # electric heaters make up what is missing
    temp_venting: 25 degC

connections:
  - tank.solar -> solar_pump -> collector -> tank.solar
  - tank.source -> source_pump -> water_unit.source -> tank.source
  - joint -> water_unit.sink -> air_unit -> floor -> floor_pump -> mixer
  - mixer.branch -> tank.floor -> joint.branch
  - mixer.main -> joint.main

record: [house.temp, tank.temp, collector.gain, floor.heat, water_unit.power, air_unit.power]

report:
  solar_fraction: solar / demand
  free_fraction: (solar + from_the_air) / demand   # the book's F', equation 13.6.2
  demand: {value: total(pumped - tank.floor.heat + house.auxiliary), unit: kWh}
  solar: {value: total(water_unit.source_heat - tank.floor.heat), unit: kWh}
  from_the_air: {value: total(air_unit.source_heat), unit: kWh}
  compressor_energy: {value: total(water_unit.power + air_unit.power), unit: kWh}
  auxiliary: {value: total(house.auxiliary), unit: kWh}
  cop: total(pumped) / compressor_energy
