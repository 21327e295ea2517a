# A district heating network for about 200 homes, with a water pit that stores summer heat for the
# winter. The pit and the soil start cold, so the first years yield less, as the monthly values of
# the report show.
trnpy: 1
title: Solar district heating with a seasonal pit
simulation: {duration: 4 year}

variables:
  area: 2500 m2
  volume: 10000 m3
  network_flow: 15 kg/s

components:
  weather: {type: Weather, file: sample:greensboro}
  # The soil is that of Greensboro. At a southern site, its coldest day is about 200 d.
  ground: {type: GroundTemperature, depth: 5 m, temp_mean: 14.4 degC, amplitude: 12 K, coldest_day: 16 d}
  field: {type: Surface, inputs_from: weather, tilt: 40 deg}
  collector:
    type: Collector
    inputs_from: [field, weather]
    area: area
    temp_basis: mean
    eta0: 0.75
    a1: 3.5 W/m2/K
    a2: 0.015 W/m2/K2
    b0: 0.12
  exchanger: {type: HeatExchanger, effectiveness: 0.9}
  glycol_pump: {type: Pump, flow: area * 15 kg/h/m2, fluid: propylene_glycol 40 %, control: charging.on}
  water_pump: {type: Pump, flow: area * 14 kg/h/m2, control: charging.on}
  charging:
    type: DifferentialController
    temp_hot: collector.outlet.temp
    temp_cold: pit.temp_bottom
    on_difference: 15 K
    off_difference: 2 K
    min_run_time: 10 min
    min_off_time: 10 min
    temp_monitored: pit.temp_top
    high_limit: 90 degC

  pit:
    type: BuriedTank
    volume: volume
    aspect_ratio: 0.3
    slope: 35 deg
    u_value_top: 0.15 W/m2/K
    u_value: 0.4 W/m2/K
    temp_ambient: weather.temp_air
    temp_ground: ground.temp
    initial: {temp: 14 degC}
    ports:
      solar: {inlet_height: 1, outlet_height: 0, entry: seeking}
      network: {inlet_height: 0, outlet_height: 1, entry: seeking}

  homes: {type: SpaceLoad, inputs_from: weather, ua: 24 kW/K, gains: 80 kW}
  network:                    # 60 kW are for hot water and the losses of the pipes
    type: ProcessLoad
    demand: homes.demand + 60 kW
    temp_supply: 65 degC
    temp_return: 35 degC
  network_pump:
    type: Pump
    flow: network_flow
    control: useful.on * min(network.flow_needed / network_flow, 1)
  useful:
    type: DifferentialController
    temp_hot: pit.temp_top
    temp_cold: network.temp_return
    on_difference: 3 K
    off_difference: 1 K

connections:
  - glycol_pump -> collector -> exchanger.hot -> glycol_pump
  - pit.solar -> water_pump -> exchanger.cold -> pit.solar
  - pit.network -> network -> network_pump -> pit.network

record: [collector.gain, pit.temp_top, pit.temp_bottom, pit.loss_ground, network.demand, network.auxiliary]

report:
  solar_fraction: 1 - auxiliary / demand
  collector_gain: {value: total(collector.gain), unit: MWh}
  auxiliary: {value: total(network.auxiliary), unit: MWh}
  demand: {value: total(network.demand), unit: MWh}
  lid_loss: {value: total(pit.loss_top), unit: MWh}
  ground_loss: {value: total(pit.loss_ground), unit: MWh}
  warmest: max(pit.temp_top)
