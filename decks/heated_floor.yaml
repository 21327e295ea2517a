trnpy: 1
title: A heated floor, with components of its own
plugins: [heated_floor.py]
simulation: {start: 1 Jan, duration: 31 d, step: 1 h}

components:
  weather: {type: Weather, file: sample:sand_point}
  supply: {type: FluidSource, temp: 35 degC, flow: 0.1 kg/s * thermostat.on}
  room: {type: FloorRoom, inputs_from: weather, capacity: 12 MJ/K, ua: 90 W/K, pipe_ua: 300 W/K}
  return: {type: FluidSink}
  thermostat: {type: RoomThermostat, temp: room.temp, temp_set: clock.value}
  clock: {type: Schedule, unit: degC, times: ["05:30", "22:00"], values: [21, 18]}

connections:
  - supply -> room -> return

report:
  heating: {value: total(room.heat), unit: kWh}
  coldest: min(room.temp)
  warmest: max(room.temp)
