# A water heater without a pump. The tank is above the collector, and buoyancy drives the flow. The
# collector is filled with tap water, so the system suits only a climate without frost.
trnpy: 1
title: Thermosiphon water heater
simulation: {duration: 1 year, step: 1 h}

variables:
  area: 3 m2
  volume: 250 L
  tilt: 30 deg
  clearance: 0.3 m            # from the top of the collector up to the base of the tank
  bore: 20 mm
  daily_draw: 200 kg/d
  set_point: 55 degC
  collector_height: 2 m * sin(tilt)
  tank_height: 1 m
  entry: 0.7                  # of the hot pipe, as a share of that height
  nodes: 10
  leg: 2.5 m + clearance      # the length of each pipe

components:
  weather: {type: Weather, file: sample:miami}
  roof: {type: Surface, inputs_from: weather, tilt: tilt}

  collector:
    type: Collector
    inputs_from: [roof, weather]
    area: area
    temp_basis: mean
    eta0: 0.74
    a1: 4.5 W/m2/K
    b0: 0.1
  cold_pipe: &pipe
    type: Pipe
    length: leg
    diameter: bore
    insulation: 20 mm
    temp_ambient: weather.temp_air
  hot_pipe: *pipe
  siphon:
    type: Thermosiphon
    collector_height: collector_height
    tank_elevation: collector_height + clearance
    tank_height: tank_height
    inlet_height: entry
    nodes: nodes
    pipe_length: 2 * leg
    pipe_diameter: bore
    fittings: 6
    risers: 12
    riser_length: 2 m
    riser_diameter: 10 mm
    header_length: 1.5 m
    temp_collector: collector.outlet.temp
    temp_tank: tank.temp

  tank:
    type: Tank
    volume: volume
    height: tank_height
    nodes: nodes
    u_value: 1 W/m2/K
    temp_ambient: weather.temp_air
    initial: {temp: 40 degC}
    ports:
      solar: {inlet_height: entry, outlet_height: 0}
      draw: {inlet_height: 0, outlet_height: 1}
  valve: {type: TemperingValve, temp_set: set_point}
  heater: {type: InlineHeater, temp_set: set_point}
  taps: {type: HotWaterLoad, flow: draw.value, temp_mains: weather.temp_mains, temp_set: set_point}
  draw:
    type: Schedule
    unit: kg/h
    mean: daily_draw
    times: ["06:00", "09:00", "17:00", "22:00"]
    values: [4, 1, 3, 0]

connections:
  - tank.solar -> siphon -> cold_pipe -> collector -> hot_pipe -> tank.solar
  - taps -> valve.cold -> tank.draw -> valve.hot -> heater -> taps

record: [roof.poa_global, siphon.outlet.flow, siphon.buoyancy, collector.inlet.temp,
         collector.outlet.temp, collector.gain, tank.temp_top, tank.temp_bottom, heater.heat]

report:
  solar_fraction: 1 - auxiliary / demand
  collector_gain: {value: total(collector.gain), unit: kWh}
  auxiliary: {value: total(heater.heat), unit: kWh}
  demand: {value: total(taps.demand), unit: kWh}
  mean_rise: {value: total(collector.gain) / total(siphon.outlet.flow) / tank.cp, unit: K}
  highest_flow: {value: max(siphon.outlet.flow), unit: kg/h}
