# A parabolic trough plant of 100 MW, with the default values of SAM's physical trough model. Oil
# from the solar field drives the power block, and the surplus charges a molten salt store that
# holds six hours of full load. At night, the oil circulates slowly through the field. The sample
# weather is far cloudier than any site where such a plant would be built.
trnpy: 1
title: Parabolic trough plant
simulation: {tolerance: 0.1 K}

variables:
  loops: 184
  salt_volume: 29689 m3
  oil: therminol_vp1 at 342 degC
  temp_cold: 293 degC
  temp_hot: 391 degC

components:
  weather: {type: Weather, file: sample:greensboro}
  field:
    type: ParabolicTrough
    inputs_from: weather
    parallel: loops
    series: 8
    length: 115 m
    width: 6 m
    focal_length: 1.71 m
    rows: loops
    pitch: 15 m
    max_rotation: 80 deg
    eta0: 0.686
    iam_angles: [10, 20,    30,    40,    50,    60,    70,    80]
    iam_values: [1,  0.995, 0.977, 0.944, 0.884, 0.772, 0.527, 0]
    tube_diameter: 80 mm
    glass_diameter: 120 mm
    glass_thickness: 2.5 mm
    emittance: 0.0855
    support_loss: 0.05 W/m/K
    capacity: 24.6 kJ/m/K
    temp_set: temp_hot
    temp_max: 397 degC
    initial: {temp: 200 degC}
  cold_header: &header
    type: Pipe
    length: loops * 20 m
    diameter: 0.63 m
    loss_coefficient: 0.85 W/m/K
    wall_capacity: 122 kJ/m/K
    nodes: 1
    fluid: oil
    temp_ambient: weather.temp_air
    initial: {temp: 200 degC}
  hot_header: *header
  freeze_guard: {type: InlineHeater, temp_set: 150 degC}

  store:
    type: TwoTankStore
    volume: salt_volume
    min_level: 0.0833
    ua: 1.84 kW/K
    circuit_fluid: oil
    temp_charge: 325 degC
    temp_min: 250 degC
    temp_ambient: weather.temp_air
    source_flow: clip(field.flow_needed, loops * 1 kg/s, loops * 12 kg/s)
    load_flow: block.flow_needed
    initial: {level: 0.0833}
  block:
    type: PowerBlock
    inputs_from: weather
    rated_power: 111 MW
    efficiency: 0.356
    temp_supply_rated: temp_hot
    temp_return: temp_cold
    temp_air_rated: 42 degC
    loads:     [0.2,   0.3,   0.5,   0.75,  1]
    efficiency_ratios: [0.831, 0.899, 0.958, 0.988, 1]
    min_load: 0.2
    startup_time: 30 min
    startup_heat: 62.4 MWh
    own_use: 10 %
    control: min(store.supply / block.rated_flow, 1) if store.empty else 1

connections:
  - store.source -> freeze_guard -> cold_header -> field -> hot_header -> store.source
  - store.load -> block -> store.load

record: [field.gain, field.outlet.temp, store.level, store.temp_hot, block.power]

report:
  net_electricity: {value: gross_electricity - own_use - heaters, unit: GWh}
  gross_electricity: {value: total(block.gross_power), unit: GWh}
  own_use: {value: total(block.gross_power - block.power), unit: GWh}
  heaters: {value: total(freeze_guard.power + store.power), unit: GWh}
  absorbed: {value: total(field.absorbed), unit: GWh}
  defocused: {value: total(field.defocused), unit: GWh}
  receiver_loss: {value: total(field.loss), unit: GWh}
  block_heat: {value: total(block.heat), unit: GWh}
  capacity_factor: mean(block.gross_power) / block.rated_power
