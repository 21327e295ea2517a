# Two identical PV arrays lift water from a well with two identical pumps. One motor is coupled
# directly to its array, so the two operate where their I-V curves cross. The other motor is fed
# through a maximum power point tracker.
trnpy: 1
title: PV water pumping, direct-coupled and through a tracker

simulation: {duration: 365 d, step: 1 h}

variables:
  lift: 15 m
  strings: 2

components:
  weather:
    type: Weather
    file: sample:miami
  plane:
    type: Surface
    inputs_from: weather
    tilt: 25 deg
  tracked_array: &array
    type: PVArray
    inputs_from: [plane, weather]
    module: Canadian Solar Inc. CS6K-300MS
    series: 2
    parallel: strings
    soiling: 2 %
  tracked_pump: &pump
    type: DCPump
    inputs_from: tracked_array
    coupling: tracker
    rated_voltage: 64 V
    rated_power: 1200 W
    rated_volume_flow: 9 m3/h
    rated_head: 25 m
    resistance: 0.3 ohm
    no_load_current: 0.8 A
    starting_current: 2.5 A
    static_head: lift
    friction_head: 4 m
  array:
    <<: *array
    operating_voltage: pump.voltage
  pump:
    <<: *pump
    inputs_from: array
    coupling: direct

record: [array.voltage_dc, array.power_dc, array.power_mp, pump.volume_flow, tracked_pump.volume_flow]

report:
  water: {value: total(pump.volume_flow), unit: m3}
  tracked_water: {value: total(tracked_pump.volume_flow), unit: m3}
  available_energy: {value: total(array.power_mp), unit: kWh}
  dc_energy: {value: total(array.power_dc), unit: kWh}
  hydraulic_energy: {value: total(pump.hydraulic_power), unit: kWh}
  tracked_hydraulic_energy: {value: total(tracked_pump.hydraulic_power), unit: kWh}
  tracked_over_direct: tracked_water / water
