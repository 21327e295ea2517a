# A salt-gradient pond preheats the washing water of a cannery, day and night. The pond starts the
# year at about the temperature at which it ends it, as it would after its first few years. The
# report's `stored_change` shows the remaining difference.
trnpy: 1
title: Salt-gradient solar pond for process heat

variables:
  area: 3000 m2
  turbidity: 0.1 /m           # 0 is pure water; let algae grow, and it passes 0.5
  water: 0.5 kg/s
  set_point: 70 degC

components:
  weather: {type: Weather, file: sample:greensboro}
  pond:
    type: SolarPond
    inputs_from: weather
    area: area
    upper_depth: 0.3 m
    gradient_depth: 1.2 m
    storage_depth: 1.5 m
    turbidity: turbidity
    water_table_depth: 10 m
    temp_ground: 14.5 degC
    effectiveness: 0.8
    initial: {temp_upper: 4 degC, temp_storage: 47 degC}
  mains: {type: FluidSource, temp: weather.temp_mains, flow: water}
  heater: {type: InlineHeater, temp_set: set_point}
  cannery: {type: FluidSink}

connections:
  - mains -> pond -> heater -> cannery

record: [weather.temp_air, pond.temp_upper, pond.temp_storage, pond.gain, heater.heat]

report:
  pond_heat: {value: total(pond.gain), unit: MWh}
  auxiliary: {value: total(heater.heat), unit: MWh}
  efficiency: pond_heat / (area * total(weather.ghi))
  ground_loss: {value: total(pond.loss_ground), unit: MWh}
  stored_change: {value: final(pond.stored) - initial(pond.stored), unit: MWh}
  warmest: max(pond.temp_storage)
  coldest: min(pond.temp_storage)
  thickest_ice: max(pond.ice)
  water_use: {value: total(pond.make_up), unit: t}
