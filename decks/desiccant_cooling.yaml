# A seminar building is cooled with fresh air alone, as in Eicker, figure 4.2. The first stage
# humidifies the exhaust air, which then cools the supply air through a heat wheel. The second stage
# also dries the supply air and then cools it by evaporation. Air collectors regenerate the
# desiccant, with an auxiliary heater after them.
trnpy: 1
title: Solar desiccant cooling

variables:
  area: 40 m2
  flow: 1 kg/s
  temp_regeneration: 65 degC
  airing: open.value * thermostat.on
  drying: open.value * (thermostat.stage >= 2)

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: 25 deg}
  south: {type: Surface, inputs_from: weather, tilt: 90 deg}
  open: {type: WeeklySchedule, times: ["00:00", "08:00", "18:00"], weekdays: [0, 1, 0], weekend: 0}
  thermostat: {type: Thermostat, action: cooling, temp: hall.temp, temp_set: 23 degC,
               stage_gaps: [1.5]}
  mild: {type: DifferentialController, temp_hot: weather.temp_air, temp_cold: 18 degC,
         on_difference: 1 K, off_difference: 0 K}   # colder air is blown in as it is

  outdoors: {type: AirSource, inputs_from: weather, flow: supply_fan.outlet.flow}
  supply_fan: {type: Fan, fluid: moist_air, flow: flow, rated_power: 900 W, control: airing}
  desiccant: {type: DesiccantWheel, inputs_from: weather}
  recovery:
    type: HeatRecovery
    inputs_from: weather
    arrangement: rotary
    ua: flow * 4.5 kJ/kg/K
    matrix_rate: 40 kg * 870 J/kg/K * 10 / 1 min
    control: mild.on
  supply_spray:
    type: EvaporativeHumidifier
    inputs_from: weather
    effectiveness: 0.9
    temp_set: 16 degC
    control: drying * mild.on * clip((75 % - room.relative_humidity) / 10 %, 0, 1)
  room:
    type: RoomAir
    inputs_from: weather
    volume: 700 m3
    buffering: 10
    temp_room: hall.temp
    ventilation: hall.ventilation
    moisture_gains: open.value * 20 * 60 g/h
    initial: {humidity_ratio: 0.004}
  exhaust_spray: {type: EvaporativeHumidifier, inputs_from: weather, effectiveness: 0.95,
                  control: mild.on}
  exhaust: {type: FluidSink}

  intake: {type: AirSource, inputs_from: weather, flow: solar_fan.outlet.flow}
  solar_fan: {type: Fan, fluid: moist_air, flow: 0.7 * flow, rated_power: 400 W,
              control: drying * mild.on}
  collector:
    type: AirCollector
    inputs_from: [roof, weather]
    area: area
    length: 6 m
    channel_depth: 20 mm
    absorptance: 0.95
    emittance: 0.1
    u_back: 0.8 W/m2/K
  heater: {type: InlineHeater, temp_set: temp_regeneration}
  waste: {type: FluidSink}

  hall:
    type: Building
    inputs_from: weather
    ua: 220 W/K
    capacity: 40 MJ/K
    ventilation: 250 m3/h
    gains: 200 W + open.value * 3.5 kW
    heat: room.heat
    windows:
      front: {area: 20 m2, g_value: 0.3, poa_global: south.poa_global}
    temp_heating: 20 degC

connections:
  - outdoors -> supply_fan -> desiccant.process -> recovery.supply -> supply_spray -> room
  - room -> exhaust_spray -> recovery.exhaust -> exhaust
  - intake -> solar_fan -> collector -> heater -> desiccant.regeneration -> waste

record: [hall.temp, room.relative_humidity, room.inlet.temp, room.heat, collector.gain, heater.heat]

report:
  cooling: {value: -total(room.heat), unit: kWh}   # sensible, in the room
  solar_fraction: collector_gain / (collector_gain + auxiliary)
  collector_gain: {value: total(collector.gain), unit: kWh}
  auxiliary: {value: total(heater.heat), unit: kWh}
  fan_energy: {value: total(supply_fan.power + solar_fan.power), unit: kWh}
  water_use: {value: total(supply_spray.make_up + exhaust_spray.make_up), unit: t}
  temp_in_use: 25 degC + total(open.value * (hall.temp - 25 degC)) / total(open.value)
