# The standard solar air heating system, in which two fans are connected to the plenums of a pebble
# bed. When only the solar fan runs, it charges the bed. When only the house fan runs, it discharges
# the bed. When both run, the collector's heat goes straight to the house. A damper sends just
# enough room air through the store to cover the demand, and a furnace (the house's `auxiliary`)
# supplies any shortfall.
trnpy: 1
title: Solar air heating with a pebble bed

variables:
  area: 30 m2
  storage: 0.25 m3/m2
  tilt: 55 deg
  room: 20 degC
  # The air flow that the house needs, as a capacity rate in W/K: first from the collector, and then
  # from the bed. The lower limit on `rise` keeps the damper's equation from having two solutions
  # just before the solar fan stops.
  rise: max(duct_down.outlet.temp, bed.temp_bottom) - room
  direct: min(house.demand / max(rise, 1 K), solar_fan.outlet.flow * room_air.cp)
  from_bed: max(house.demand - direct * rise, 0) / max(bed.temp_top - room, 1 K)

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: tilt}
  collector:
    type: AirCollector
    inputs_from: [roof, weather]
    area: area
    length: 5 m
    channel_depth: 12 mm
    absorptance: 0.95
    emittance: 0.1
    u_back: 0.8 W/m2/K
  duct_up: &duct
    type: Duct
    length: 8 m
    diameter: sqrt(area / 300)
    insulation: 50 mm
    fittings: 1.5
    temp_ambient: weather.temp_air
  duct_down: *duct
  solar_fan:
    type: Fan
    flow: area * 0.0125 kg/s/m2
    pressure_rise: collector.pressure_drop + duct_up.pressure_drop + duct_down.pressure_drop
      + bed.pressure_drop
    control: controller.on
  controller:
    type: DifferentialController
    temp_hot: collector.outlet.temp
    temp_cold: bed.temp_bottom
    on_difference: 25 K
    off_difference: 2 K
    min_run_time: 5 min
    min_off_time: 5 min
    high_limit: 60 degC
  bed:
    type: PackedBed
    volume: area * storage
    height: 1.8 m
    pebble_diameter: 12 mm
    u_value: 0.5 W/m2/K
    temp_ambient: room

  room_air: {type: FluidSource, fluid: air, temp: room, flow: house_fan.outlet.flow}
  house_fan: {type: Fan, volume_flow: 1500 m3/h, control: house.demand > 0 W}
  damper: {type: Damper, position: "min((direct + from_bed) / (house_fan.flow * room_air.cp), 1)"}
  joint: {type: Tee}
  house: {type: SpaceLoad, inputs_from: weather, ua: 250 W/K, gains: 600 W, temp_room: room}
  rooms: {type: FluidSink}

connections:
  - solar_fan -> duct_up -> collector -> duct_down -> bed.charge -> solar_fan
  - room_air -> house_fan -> damper
  - damper.branch -> bed.discharge -> joint.branch
  - damper.main -> joint.main
  - joint -> house -> rooms

record: [collector.gain, collector.outlet.temp, bed.temp_top, bed.temp_bottom, bed.heat,
         house.demand, house.auxiliary]

report:
  solar_fraction: 1 - (auxiliary + fan_energy) / demand  # the fan warms the air too
  collector_gain: {value: total(collector.gain), unit: kWh}
  auxiliary: {value: total(house.auxiliary), unit: kWh}
  demand: {value: total(house.demand), unit: kWh}
  fan_energy: {value: total(solar_fan.power), unit: kWh}
