# A house with radiators and a condensing boiler, whose supply temperature follows a heating curve.
# Its only solar gains come through the windows, whose blinds close when it gets warm.
trnpy: 1
title: House with a condensing boiler

variables:
  south_glass: 12 m2
  supply: 55 degC             # on the coldest day; the radiators are sized to match
  back: supply - 15 K
  turn: 0 deg if weather.latitude >= 0 else 180 deg   # `south` always faces the equator

components:
  weather: {type: Weather, file: sample:greensboro}
  south: {type: Surface, inputs_from: weather, tilt: 90 deg, azimuth: 180 deg - turn}
  north: {type: Surface, inputs_from: weather, tilt: 90 deg, azimuth: turn}

  house:
    type: Building
    inputs_from: weather
    ua: 180 W/K
    ventilation: 150 m3/h
    gains: 400 W
    capacity: 4 MJ/K
    mass_capacity: 30 MJ/K
    mass_ua: 2 kW/K
    temp_venting: 24 degC
    max_venting: 2000 m3/h
    heat: radiators.heat
    windows:
      front: {area: south_glass, g_value: 0.55, poa_global: south.poa_global, shading: 0.8 * blinds.on}
      rear: {area: 4 m2, g_value: 0.55, poa_global: north.poa_global}
  blinds: {type: Thermostat, action: cooling, temp: house.temp, temp_set: 22 degC, dead_band: 1.5 K}

  thermostat: {type: Thermostat, temp: house.temp, temp_set: 20.5 degC}
  curve:
    type: HeatingCurve
    inputs_from: weather
    temp_air_design: -12 degC
    temp_supply_design: supply
    temp_return_design: back
    temp_min: 30 degC
  pump: {type: Pump, flow: 0.13 kg/s, rated_power: 25 W, control: thermostat.on}
  boiler:
    type: Boiler
    max_heat: 12 kW
    min_modulation: 0.25
    efficiency_temps: [10, 30, 45, 55, 80]
    efficiency_values: [0.98, 0.96, 0.92, 0.88, 0.87]
    ua: 2 W/K
    temp_ambient: 15 degC
    temp_set: curve.temp_supply
    control: thermostat.on
  radiators:
    type: Radiator
    rated_heat: 8 kW
    temp_supply_rated: supply
    temp_return_rated: back
    capacity: 600 kJ/K
    temp_room: house.temp

connections:
  - pump -> boiler -> radiators -> pump

record: [weather.temp_air, house.temp, house.solar_gain, boiler.outlet.temp, boiler.heat]

report:
  heating: {value: total(radiators.heat), unit: kWh}
  solar_gain: {value: total(house.solar_gain), unit: kWh}
  fuel: {value: total(boiler.power), unit: kWh}
  efficiency: heating / fuel
  coldest: min(house.temp)
  warmest: max(house.temp)
