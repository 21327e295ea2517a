# A solar tower plant of 20 MW. Molten salt flows from a cold tank through the receiver to a hot
# tank, and returns through the power block. The field's efficiency table is a rough one, for a ring
# of heliostats that extends further to the north. For a real plant, take the table from a field
# layout program.
trnpy: 1
title: Solar tower plant
simulation: {tolerance: 0.1 K}

variables:
  mirrors: 250000 m2
  salt_volume: 2600 m3
  salt: solar_salt at 430 degC
  temp_cold: 290 degC
  temp_hot: 565 degC
  receiver_flow: mirrors * 1.2 g/s/m2
  room: block.flow_needed if hot_tank.level > 0.97 else receiver_flow

components:
  weather: {type: Weather, file: sample:greensboro}
  field:
    type: HeliostatField
    inputs_from: weather
    area: mirrors
    reflectance: 0.9
    # The table favours a sun in the south, so a southern site turns it round.
    solar_azimuth: weather.solar_azimuth if weather.latitude >= 0 else mod(weather.solar_azimuth + 180 deg, 360 deg)
    zeniths: [0, 20, 40, 60, 70, 80, 85]
    azimuths: [0, 60, 120, 180, 240, 300, 360]
    efficiencies: [
      0.67, 0.67, 0.67, 0.67, 0.67, 0.67, 0.67,
      0.65, 0.66, 0.67, 0.68, 0.67, 0.66, 0.65,
      0.62, 0.63, 0.66, 0.67, 0.66, 0.63, 0.62,
      0.56, 0.58, 0.62, 0.64, 0.62, 0.58, 0.56,
      0.50, 0.52, 0.56, 0.59, 0.56, 0.52, 0.50,
      0.36, 0.38, 0.42, 0.43, 0.42, 0.38, 0.36,
      0.23, 0.24, 0.26, 0.27, 0.26, 0.24, 0.23]
  receiver:
    type: CentralReceiver
    inputs_from: [field, weather]
    receiver_area: 0.00108 * mirrors
    convection: 10 W/m2/K + 3 J/m3/K * weather.wind_speed
    temp_max: temp_hot

  cold_tank:
    <<: &tank
      type: VariableVolumeTank
      volume: salt_volume
      fluid: salt
      temp_freezing: 240 degC
      ua: 400 W/K
      temp_ambient: weather.temp_air
    # The pump runs only above a fifth of its rated flow. When the hot tank is full, it delivers
    # only as much as the power block takes.
    flow: min(receiver.flow_needed, room) if receiver.flow_needed > receiver_flow / 5 else 0
    heat: clip((280 degC - cold_tank.temp) * 20 kW/K, 0, 1 MW)
    initial: {level: 0.94, temp: temp_cold}
  hot_tank:
    <<: *tank
    flow: block.flow_needed
    heat: clip((500 degC - hot_tank.temp) * 20 kW/K, 0, 1 MW)
    initial: {level: 0.1, temp: 550 degC}
  block:
    type: PowerBlock
    inputs_from: weather
    rated_power: 20 MW
    efficiency: 0.41
    temp_supply_rated: temp_hot
    temp_return: temp_cold
    temp_air_rated: 35 degC
    loads:     [0.2,   0.3,   0.5,   0.75,  1]
    efficiency_ratios: [0.831, 0.899, 0.958, 0.988, 1]
    startup_heat: 25 MWh
    own_use: 10 %
    control: hot_tank.level > (0.1 if block.on else 0.25)

connections:
  - cold_tank.main -> receiver -> hot_tank.main -> block -> cold_tank.main

record: [field.incident, receiver.gain, hot_tank.level, hot_tank.temp, block.power]

report:
  net_electricity: {value: total(block.power) - heaters, unit: GWh}
  heaters: {value: total(hot_tank.heat + cold_tank.heat), unit: GWh}
  incident: {value: total(field.incident), unit: GWh}
  defocused: {value: total(receiver.defocused), unit: GWh}
  receiver_loss: {value: total(receiver.loss), unit: GWh}
  block_heat: {value: total(block.heat), unit: GWh}
  capacity_factor: mean(block.gross_power) / block.rated_power
