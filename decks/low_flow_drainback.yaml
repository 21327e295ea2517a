# A low-flow water heater. The flow is matched to the radiation, and the tank stays stratified.
#
# While the pump is off, the water in the collector and the outdoor pipes drains back indoors. The
# outdoor pipes then hold no heat and lose none, and the collector's heat capacity is that of the
# dry absorber. Only the indoor pipes stay full, and they cool down. The deck does not model the
# minutes needed for refilling, the warming of the outdoor pipes' walls, or the losses of the
# drainback vessel.
trnpy: 1
title: Low-flow drainback water heater
simulation: {duration: 1 year, step: 1 h}

variables:
  area: 4 m2
  volume: 300 L
  tilt: 36 deg
  specific_flow: 12 kg/h/m2   # at full speed
  daily_draw: 200 kg/d
  set_point: 55 degC
  temp_room: 18 degC

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: tilt}

  collector:
    type: Collector
    inputs_from: [roof, weather]
    area: area
    temp_basis: mean
    eta0: 0.74
    a1: 4 W/m2/K
    b0: 0.1
    capacity: 5 kJ/m2/K
  roof_up: &outdoors
    type: Pipe
    length: 3 m
    diameter: 12 mm
    insulation: 20 mm
    temp_ambient: weather.temp_air
  roof_down: *outdoors
  house_up: &indoors
    type: PlugFlowPipe
    length: 7 m
    diameter: 12 mm
    insulation: 20 mm
    wall_capacity: 140 J/m/K
    temp_ambient: temp_room
  house_down: *indoors
  relief: {type: ReliefValve, temp_set: 95 degC}
  pump:
    type: VariableSpeedPump
    flow: area * specific_flow
    min_flow: 0.5 * area * specific_flow
    rated_pressure: 60 kPa
    static_pressure: 30 kPa   # the lift from the water level to the top of the collector
    efficiency: 0.05
    enabled: controller.on
    control: clip((collector.outlet.temp - set_point) / 15 K, 0, 1)
  controller:
    type: DifferentialController
    temp_hot: collector.outlet.temp
    temp_cold: tank.temp_bottom
    on_difference: 12 K
    off_difference: 4 K
    min_run_time: 5 min
    min_off_time: 5 min
    high_limit: 75 degC

  tank:
    type: PlugFlowTank
    volume: volume
    u_value: 1 W/m2/K
    temp_ambient: temp_room
    initial: {temp: 40 degC}
    ports:
      solar: {inlet_height: 1, outlet_height: 0, entry: seeking}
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
  - tank.solar -> pump -> house_up -> roof_up -> collector
  - collector -> relief -> roof_down -> house_down -> tank.solar
  - taps -> valve.cold -> tank.draw -> valve.hot -> heater -> taps

record: [roof.poa_global, pump.outlet.flow, collector.outlet.temp, collector.gain, tank.temp_top,
         tank.temp_bottom, heater.heat]

report:
  solar_fraction: 1 - auxiliary / demand
  collector_gain: {value: total(collector.gain), unit: kWh}
  auxiliary: {value: total(heater.heat), unit: kWh}
  demand: {value: total(taps.demand), unit: kWh}
  dumped: {value: total(relief.dumped), unit: kWh}
  pump_energy: {value: total(pump.power), unit: kWh}
