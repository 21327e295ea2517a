# Process water for a workshop in Miami is cooled from 20 to 14 degC on working days. Flat-plate
# collectors drive an adsorption chiller, as in Eicker, section 4.2, and an electric chiller covers
# the rest of the load. The two chillers share a cooling tower.
trnpy: 1
title: Solar adsorption cooling

variables:
  area: 120 m2
  volume: area * 60 L/m2
  temp_supply: 14 degC
  fired: open.value * hot_enough.on

components:
  weather: {type: Weather, file: sample:miami}
  roof: {type: Surface, inputs_from: weather, tilt: 20 deg}
  collector:
    type: Collector
    inputs_from: [roof, weather]
    area: area
    temp_basis: mean
    eta0: 0.78
    a1: 3.3 W/m2/K
    a2: 0.012 W/m2/K2
    b0: 0.12
  solar_pump: {type: Pump, flow: area * 40 kg/h/m2, control: controller.on}
  controller:
    type: DifferentialController
    temp_hot: collector.outlet.temp
    temp_cold: tank.temp_bottom
    on_difference: 10 K
    off_difference: 0.5 K
    min_run_time: 5 min
    min_off_time: 5 min
    high_limit: 85 degC
  tank:
    type: Tank
    volume: volume
    nodes: 3
    u_value: 0.4 W/m2/K
    temp_ambient: weather.temp_air
    ports:
      solar: {inlet_height: 1, outlet_height: 0}
      drive: {inlet_height: 0, outlet_height: 1}
  hot_enough: {type: Thermostat, action: cooling, temp: tank.temp_top, temp_set: 62 degC,
               dead_band: 6 K}
  hot_pump: {type: Pump, flow: 1.8 kg/s, control: fired}

  open: {type: WeeklySchedule, times: ["00:00", "08:00", "18:00"], weekdays: [0, 1, 0], weekend: 0}
  process: {type: FluidSource, temp: 20 degC, flow: open.value * 1.2 kg/s}
  chiller: {type: AdsorptionChiller, sorbent_mass: 60 kg, stroke_time: 400 s, temp_set: temp_supply}
  backup:                     # an invented table, with a row for each temperature of the sink
    type: WaterCooledChiller
    chilled_temps: [6, 18]
    sink_temps: [20, 30, 40]
    table_cooling: [31000, 43000, 28000, 39500, 24500, 35000]
    table_power: [5200, 5400, 6500, 6700, 8100, 8400]
    temp_set: temp_supply
  machines: {type: FluidSink}
  tower_pump: {type: Pump, flow: 4.5 kg/s, rated_power: 600 W, control: open.value}
  tower:
    type: CoolingTower
    inputs_from: weather
    rated_heat: 90 kW
    temp_water_rated: [34, 29]
    temp_wet_bulb_rated: 25 degC
    air_flow: 4.5 kg/s
    rated_power: 900 W
    volume: 2 m3
    temp_set: 22 degC

connections:
  - tank.solar -> solar_pump -> collector -> tank.solar
  - tank.drive -> hot_pump -> chiller.hot -> tank.drive
  - process -> chiller.chilled -> backup.chilled -> machines
  - tower -> tower_pump -> chiller.sink -> backup.sink -> tower

record: [tank.temp_top, tower.temp, chiller.cooling, chiller.degassing_width, backup.cooling]

report:
  solar_fraction: solar_cooling / (solar_cooling + backup_cooling)
  solar_cooling: {value: total(chiller.cooling), unit: kWh}
  backup_cooling: {value: total(backup.cooling), unit: kWh}
  thermal_cop: solar_cooling / total(chiller.drive_heat)
  electricity: {value: total(backup.power + tower.power + tower_pump.power), unit: kWh}
  water_use: {value: total(tower.make_up), unit: t}
