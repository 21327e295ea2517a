# A flat with its own hot-water cylinder. The building's solar circuit preheats it through a coil,
# and an electric element tops it up.
trnpy: 1
title: A flat

variables:
  weather: null               # no default, so each use must give it
  persons: 2
  volume: 160 L
  set_point: 50 degC

ports:
  solar: {inlet: cylinder.solar, outlet: cylinder.solar}

signals:
  demand: taps.demand
  electricity: cylinder.element.heat
  temp_cold: cylinder.temp_bottom

components:
  cylinder:
    type: Tank
    volume: volume
    nodes: 5
    u_value: 0.6 W/m2/K
    temp_ambient: 20 degC
    initial: {temp: set_point}
    coils: {solar: {ua: 250 W/K, inlet_height: 0.35, outlet_height: 0}}
    ports: {draw: {inlet_height: 0, outlet_height: 1}}
    heaters: {element: {power: 3 kW, height: 0.7, temp_set: set_point + 6 K}}
  valve: {type: TemperingValve, temp_set: set_point}
  taps: {type: HotWaterLoad, flow: draw.value, temp_mains: weather.temp_mains, temp_set: set_point}
  draw:
    type: Schedule
    unit: kg/h
    mean: persons * 40 kg/d
    times: ["06:00", "08:00", "18:00", "22:00"]
    values: [8, 1, 4, 0]

connections:
  - taps -> valve.cold -> cylinder.draw -> valve.hot -> taps
