# Solar cooling of an office, after Duffie and Beckman, sections 15.2 to 15.4. The collectors drive
# an absorption chiller while their tank is hot. An electric chiller takes over when the cold store
# gets too warm. A coil cools and dehumidifies a mixture of return air and fresh air.
trnpy: 1
title: Solar absorption cooling

variables:
  area: 45 m2
  volume: area * 50 L/m2
  fired: hot_enough.on * cold_call.on
  air_share: open.value * clip((office.temp - 24 degC) / 2 K, 0, 1)

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: 20 deg}
  south: {type: Surface, inputs_from: weather, tilt: 90 deg}
  collector:
    type: Collector
    inputs_from: [roof, weather]
    area: area
    temp_basis: mean
    eta0: 0.72
    a1: 1.5 W/m2/K
    a2: 0.008 W/m2/K2
    b0: 0.1
  solar_pump: {type: Pump, flow: area * 40 kg/h/m2, control: controller.on}  # it drains back
  controller:
    type: DifferentialController
    temp_hot: collector.outlet.temp
    temp_cold: hot_tank.temp_bottom
    on_difference: 25 K
    off_difference: 0.5 K
    min_run_time: 5 min
    min_off_time: 5 min
    high_limit: 88 degC
  hot_tank:
    type: Tank
    volume: volume
    nodes: 2
    u_value: 0.4 W/m2/K
    temp_ambient: 20 degC
    ports:
      solar: {inlet_height: 1, outlet_height: 0}
      drive: {inlet_height: 0, outlet_height: 1}

  hot_enough: {type: Thermostat, action: cooling, temp: hot_tank.temp_top, temp_set: 72 degC,
               dead_band: 8 K}
  cold_call: {type: Thermostat, action: cooling, temp: cold_tank.temp_top, temp_set: 7 degC,
              dead_band: 3 K}
  backup_call: {type: Thermostat, action: cooling, temp: cold_tank.temp_top, temp_set: 10 degC,
                dead_band: 3 K}
  hot_pump: {type: Pump, flow: 0.7 kg/s, control: fired}
  chiller:                    # an invented data sheet
    type: AbsorptionChiller
    rated_cooling: 12 kW
    rated_cop: 0.7
    temp_hot_rated: [88, 82]
    temp_sink_rated: [30, 35]
    temp_chilled_rated: [12, 7]
    temp_set: 5 degC
  tower_pump: {type: Pump, flow: 1.4 kg/s, rated_power: 200 W, control: fired}
  tower:
    type: CoolingTower
    inputs_from: weather
    rated_heat: 30 kW
    temp_water_rated: [35, 30]
    temp_wet_bulb_rated: 25 degC
    air_flow: 1.3 kg/s
    rated_power: 350 W
    volume: 600 L
    temp_set: 27 degC
  chilled_pump: {type: Pump, flow: 0.6 kg/s, control: "max(fired, backup_call.on)"}
  backup:
    type: AirCooledChiller
    inputs_from: weather
    rated_cooling: 15 kW
    carnot_fraction: 0.3
    temp_set: 6 degC
    control: backup_call.on
  cold_tank:
    type: Tank
    volume: 2 m3
    nodes: 1
    u_value: 0.4 W/m2/K
    temp_ambient: 20 degC
    initial: {temp: 8 degC}
    ports:
      chillers: {inlet_height: 0, outlet_height: 1}
      load: {inlet_height: 1, outlet_height: 0}

  coil_pump: {type: Pump, flow: 0.6 kg/s, control: air_share}
  coil: {type: CoolingCoil, inputs_from: weather, ua: 2200 W/K * air_share}
  outdoors: {type: AirSource, inputs_from: weather, flow: relief.branch.flow}
  mixer: {type: AirTee}
  fan: {type: Fan, fluid: moist_air, flow: 1.1 kg/s, rated_power: 600 W, control: air_share}
  room:
    type: RoomAir
    inputs_from: weather
    volume: 900 m3
    buffering: 10
    temp_room: office.temp
    ventilation: office.ventilation
    moisture_gains: open.value * 20 * 60 g/h
    initial: {humidity_ratio: 0.004}
  relief: {type: Diverter, fraction: 0.15}
  exhaust: {type: FluidSink}
  open: {type: WeeklySchedule, times: ["00:00", "08:00", "18:00"], weekdays: [0, 1, 0], weekend: 0}
  office:
    type: Building
    inputs_from: weather
    ua: 300 W/K
    capacity: 50 MJ/K
    ventilation: 200 m3/h + open.value * 300 m3/h
    gains: 500 W + open.value * 5 kW
    heat: room.heat
    windows:
      front: {area: 30 m2, g_value: 0.3, poa_global: south.poa_global}
    temp_heating: 20 degC

connections:
  - hot_tank.solar -> solar_pump -> collector -> hot_tank.solar
  - hot_tank.drive -> hot_pump -> chiller.hot -> hot_tank.drive
  - tower -> tower_pump -> chiller.sink -> tower
  - cold_tank.chillers -> chilled_pump -> chiller.chilled -> backup.chilled -> cold_tank.chillers
  - cold_tank.load -> coil_pump -> coil.water -> cold_tank.load
  - outdoors -> mixer.branch
  - mixer -> fan -> coil.air -> room -> relief
  - relief.main -> mixer.main
  - relief.branch -> exhaust

record: [office.temp, room.relative_humidity, hot_tank.temp_top, cold_tank.temp_top,
         chiller.cooling, backup.cooling]

report:
  solar_fraction: solar_cooling / (solar_cooling + backup_cooling)
  solar_cooling: {value: total(chiller.cooling), unit: kWh}
  backup_cooling: {value: total(backup.cooling), unit: kWh}
  thermal_cop: solar_cooling / total(chiller.drive_heat)
  electricity: {value: total(backup.power + tower.power + tower_pump.power + fan.power), unit: kWh}
  water_use: {value: total(tower.make_up), unit: t}
  condensate: {value: total(coil.condensate), unit: t}
