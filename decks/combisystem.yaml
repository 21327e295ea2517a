# Hot water and space heating from one tank, with the defaults of the CombiSys program in Duffie,
# Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind. The book's site
# is Pueblo, Colorado; to use it, give its TMY2 file with --weather. Values that the book does not
# specify are marked "chosen".
trnpy: 1
title: Solar combisystem

variables:
  area: 30 m2
  tilt: 60 deg
  storage: 75 L/m2
  nodes: 3                    # chosen from its 1, 3 and 5
  people: 5
  house_ua: 350 W/K
  set_point: 45 degC          # chosen
  loop_flow: area * 40 kg/h/m2
  heating_flow: 0.4 kg/s      # chosen: the most that the heating draws from the tank
  spare: tank.temp_top - house.temp_room

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: tilt, sky: hdkr}  # chosen from its four skies
  collector:                  # the book's figures for a collector that is entered by hand
    type: Collector
    inputs_from: [roof, weather]
    area: area
    temp_basis: inlet
    eta0: 0.8
    a1: 3.5 W/m2/K
    a2: 0.013 W/m2/K2
    b0: 0.2
    test_flow: 40 kg/h/m2
  exchanger: {type: HeatExchanger, effectiveness: 0.8}
  glycol_pump:                # the fluid is chosen
    {type: Pump, flow: loop_flow, fluid: propylene_glycol 40 %, control: controller.on}
  water_pump: {type: Pump, flow: loop_flow, control: controller.on}
  controller:                 # all chosen but the limit
    type: DifferentialController
    temp_hot: collector.outlet.temp
    temp_cold: tank.temp_bottom
    on_difference: 10 K
    off_difference: 0.5 K
    min_run_time: 5 min
    min_off_time: 5 min
    temp_monitored: tank.temp_top
    high_limit: 100 degC

  tank:                       # chosen: twice as high as wide, at 15 degC, under pressure, fixed inlets
    type: Tank
    volume: area * storage
    nodes: nodes
    u_value: 1 W/m2/K
    temp_ambient: 15 degC
    temp_boiling: 120 degC
    initial: {temp: 30 degC}
    ports:                    # the book's exchangers for both loads are perfect, as a port is
      solar: {inlet_height: 1, outlet_height: 0}
      draw: {inlet_height: 0, outlet_height: 1}
      heating: {inlet_height: 0, outlet_height: 1}

  valve: {type: TemperingValve, temp_set: set_point}
  heater: {type: InlineHeater, temp_set: set_point}
  taps: {type: HotWaterLoad, flow: draw.value, temp_mains: 10 degC, temp_set: set_point}
  draw:                       # the shape of the day is chosen
    type: Schedule
    unit: kg/h
    mean: people * 60 kg/d
    times: ["06:00", "09:00", "18:00", "22:00"]
    values: [4, 1, 3, 0]

  house: {type: SpaceLoad, inputs_from: weather, ua: house_ua, temp_room: 20 degC}
  heating_pump:               # just the flow that meets the demand and comes back at 20 degC
    type: Pump
    flow: heating_flow
    control: clip(min(house.demand / (heating_flow * 4182 J/kg/K * max(spare, 1 K)), spare / 1 K), 0, 1)

connections:
  - glycol_pump -> collector -> exchanger.hot -> glycol_pump
  - tank.solar -> water_pump -> exchanger.cold -> tank.solar
  - taps -> valve.cold -> tank.draw -> valve.hot -> heater -> taps
  - tank.heating -> heating_pump -> house -> tank.heating

record: [collector.gain, collector.outlet.temp, tank.temp, house.demand, house.auxiliary, heater.heat]

report:
  solar_fraction: 1 - auxiliary / demand
  collector_efficiency: total(collector.gain) / (area * total(roof.poa_global))
  auxiliary: {value: total(heater.heat + house.auxiliary), unit: kWh}
  demand: {value: total(taps.demand + house.demand), unit: kWh}
  tank_loss: {value: total(tank.loss), unit: kWh}
