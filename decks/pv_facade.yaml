# An office draws its fresh air through the gap behind a south facade of PV modules. In mild
# weather, a damper vents that air outside, and the office takes its fresh air directly from
# outdoors. For comparison, a twin office has a plain wall instead.
trnpy: 1
title: A PV facade that preheats fresh air

variables:
  area: 65 m2
  fresh_air: 900 m3/h
  u_wall: 0.3 W/m2/K
  other_ua: 250 W/K
  preheat: damper.main.flow * damper.main.cp * (damper.main.temp - weather.temp_air)

components:
  weather: {type: Weather, file: sample:greensboro}
  south: {type: Surface, inputs_from: weather, tilt: 90 deg}
  hours: {type: Schedule, times: ["07:00", "19:00"], values: [1, 0]}
  outdoors: {type: FluidSource, fluid: air, temp: weather.temp_air, flow: fan.outlet.flow}
  facade:
    type: PVFacade
    inputs_from: [south, weather]
    area: area
    height: 6.5 m
    gap: 0.1 m
    u_back: u_wall
    rated_power: area * 180 W/m2
    temp_room: office.temp
  inverter: {type: Inverter, inputs_from: facade, rated_power: area * 180 W/m2, efficiency: [0.96]}
  fan: {type: Fan, volume_flow: fresh_air, control: hours.value}
  damper: {type: Damper, position: "clip((weather.temp_air - 13 degC) / 4 K, 0, 1)"}
  supply: {type: FluidSink}
  blow_off: {type: FluidSink}
  office: &office
    type: Building
    ua: other_ua
    capacity: 50 MJ/K
    temp_air: weather.temp_air
    ventilation: fresh_air * hours.value
    gains: 2 kW * hours.value
    heat: preheat + facade.room_heat
    temp_heating: 20 degC
    temp_venting: 26 degC
  twin: {<<: *office, ua: other_ua + area * u_wall, heat: 0}

connections:
  - outdoors -> facade -> fan -> damper.inlet
  - damper.main -> supply
  - damper.branch -> blow_off

record: [weather.temp_air, south.poa_global, facade.temp_cell, facade.outlet.temp, facade.power_dc,
         office.temp, office.auxiliary]

report:
  heating_saved: 1 - auxiliary / auxiliary_twin
  auxiliary: {value: total(office.auxiliary), unit: kWh}
  auxiliary_twin: {value: total(twin.auxiliary), unit: kWh}
  preheating: {value: total(preheat), unit: kWh}
  air_gain: {value: total(facade.gain), unit: kWh}
  ac_energy: {value: total(inverter.power_ac), unit: kWh}
  plane_irradiation: {value: total(south.poa_global), unit: kWh/m2}
  thermal_efficiency: air_gain / (area * plane_irradiation)
  warmest_cell: max(facade.temp_cell)
