# Hot water for a hotel in a valley. Four rows of flat plates preheat the glycol, and two rows of
# evacuated tubes heat it further. In each field the rows shade one another, and both fields are
# shaded by hills and by a taller neighbouring building.
trnpy: 1
title: Flat plates and tubes in shaded rows

variables:
  tilt: 40 deg
  pitch: 3.2 m
  daily_draw: 3000 kg/d
  loop_flow: 1400 kg/h
  glycol: propylene_glycol 40 %
  set_point: 55 degC

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: tilt}
  horizon:
    type: HorizonShading
    inputs_from: [roof, weather]
    azimuths: [60, 100, 150, 215, 215, 240, 240, 300]
    heights:  [6,  12,  7,   5,   28,  28,  8,   10]
  plate_rows: {type: RowShading, inputs_from: [horizon, weather], rows: 4, pitch: pitch, slant_height: 2 m}
  tube_rows: {type: RowShading, inputs_from: [horizon, weather], rows: 2, pitch: pitch, slant_height: 1.9 m}

  plates:
    type: FlatPlateCollector
    inputs_from: [plate_rows, weather]
    parallel: 16              # modules of 2 m2
    length: 2 m
    tubes: 10
    tube_spacing: 100 mm
    tube_diameter: 8 mm
    sheet_thickness: 0.2 mm
    absorptance: 0.95
    emittance: 0.08
    back_insulation: 50 mm
    edge_insulation: 20 mm
    fluid: glycol
  tubes:
    type: EvacuatedTubeCollector
    inputs_from: [tube_rows, weather]
    parallel: 6
    area: 2.5 m2
    temp_basis: mean
    eta0: 0.55
    a1: 1.2 W/m2/K
    a2: 0.005 W/m2/K2
    capacity: 20 kJ/m2/K
    iam_angles:      [10,   20,   30,   40,   50,   60,   70]
    iam_values:      [1.00, 0.99, 0.98, 0.96, 0.93, 0.87, 0.74]    # along the tubes
    iam_transversal: [1.01, 1.05, 1.12, 1.23, 1.36, 1.42, 1.25]
  pipe_up: &pipe {type: Pipe, length: 25 m, diameter: 28 mm, insulation: 30 mm, temp_ambient: weather.temp_air}
  pipe_down: *pipe
  pump: {type: Pump, flow: loop_flow, fluid: glycol, rated_power: 150 W, control: controller.on * liquid.on}
  controller:
    type: DifferentialController
    temp_hot: tubes.outlet.temp
    temp_cold: tank.temp_bottom
    on_difference: 12 K
    off_difference: 2 K
    min_run_time: 5 min
    min_off_time: 10 min
    temp_monitored: tank.temp_top
    high_limit: 90 degC
  # The pump stays off while the collector stagnates, since its glycol is steam then.
  liquid: {type: Thermostat, temp: tubes.outlet.temp, temp_set: 135 degC, dead_band: 15 K}

  tank:
    type: Tank
    volume: 3 m3
    u_value: 0.5 W/m2/K
    temp_ambient: 18 degC
    initial: {temp: 30 degC}
    ports:
      draw: {inlet_height: 0, outlet_height: 1}
    coils:
      solar: {ua: 4 kW/K, inlet_height: 0.5, outlet_height: 0}
  valve: {type: TemperingValve, temp_set: set_point}
  heater: {type: InlineHeater, temp_set: set_point}
  taps: {type: HotWaterLoad, flow: draw.value, temp_mains: weather.temp_mains, temp_set: set_point}
  draw:
    type: Schedule
    unit: kg/h
    mean: daily_draw          # the values give the shape of a day, hour by hour
    values: [2, 1, 1, 1, 1, 3, 10, 20, 18, 12, 8, 7, 7, 6, 5, 5, 6, 9, 13, 14, 12, 10, 7, 4]

connections:
  - pump -> pipe_up -> plates -> tubes -> pipe_down -> tank.solar -> pump
  - taps -> valve.cold -> tank.draw -> valve.hot -> heater -> taps

record: [roof.poa_global, horizon.poa_global, plate_rows.poa_global, plates.gain, tubes.gain,
         plates.temp_plate, tank.temp_top, heater.heat]

report:
  solar_fraction: 1 - auxiliary / demand
  plane_irradiation: {value: total(roof.poa_global), unit: kWh/m2}
  lost_to_horizon: 1 - total(horizon.poa_global) / total(roof.poa_global)
  lost_to_rows: 1 - total(plate_rows.poa_global) / total(horizon.poa_global)
  plate_gain: {value: total(plates.gain), unit: kWh}
  tube_gain: {value: total(tubes.gain), unit: kWh}
  auxiliary: {value: total(heater.heat), unit: kWh}
  demand: {value: total(taps.demand), unit: kWh}
