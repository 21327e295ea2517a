# Three concentrating collectors of 500 m2 each are compared side by side. Each heats oil that
# returns from a process at `temp_return`, and runs only while it can deliver a useful gain.
trnpy: 1
title: A CPC, a linear Fresnel and dishes
simulation: {tolerance: 0.1 K}

variables:
  temp_return: 120 degC
  temp_supply: 160 degC

components:
  weather: {type: Weather, file: sample:greensboro}
  plane: {type: Surface, inputs_from: weather, tilt: 36 deg}
  cpc:
    type: CPCCollector
    inputs_from: [plane, weather]
    area: 500 m2
    half_angle: 30 deg
    concentration: 1.8
    u_value: 4 W/m2/K
    outlet: open
  fresnel:
    type: LinearFresnel
    inputs_from: weather
    length: 62.5 m
    mirrors: 16
    mirror_width: 0.5 m
    pitch: 0.65 m
    height: 5 m
    eta0: 0.7
    iam_angles: [20,   40,   60,   75]
    iam_values: [0.99, 0.94, 0.78, 0.4]
    emittance: 0.08
    capacity: 8 kJ/m/K
    nodes: 2
    temp_set: temp_supply
    temp_max: 200 degC
    outlet: open
  dishes:
    type: ParabolicDish
    inputs_from: weather
    parallel: 10
    area: 50 m2
    eta0: 0.85
    receiver_area: 0.05 m2
    emittance: 1
    wall_coefficient: 20 kW/m2/K
    convection: 40 W/m2/K + 10 J/m3/K * weather.wind_speed
    temp_max: temp_supply
    outlet: open

  cpc_oil:
    <<: &oil {type: FluidSource, fluid: oil, temp: temp_return}
    flow: 4 kg/s if cpc.temp_stagnation > temp_return else 0
  fresnel_oil: {<<: *oil, flow: fresnel.flow_needed}
  dish_oil: {<<: *oil, flow: dishes.flow_needed}

connections:
  - cpc_oil -> cpc
  - fresnel_oil -> fresnel
  - dish_oil -> dishes

record: [cpc.gain, fresnel.gain, dishes.gain]

report:
  heat: {value: cpc_heat + fresnel_heat + dish_heat, unit: MWh}
  cpc_heat: {value: total(cpc.gain), unit: MWh}
  fresnel_heat: {value: total(fresnel.gain), unit: MWh}
  dish_heat: {value: total(dishes.gain), unit: MWh}
