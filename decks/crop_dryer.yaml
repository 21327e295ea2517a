# During the harvest, an air collector dries shelled maize in a bin. The fan runs while the sun
# shines. Once a batch is dry, it is replaced with a fresh one during working hours.
trnpy: 1
title: Solar dryer for maize
simulation: {start: 15 Aug, duration: 70 d}

variables:
  area: 20 m2
  air: 0.3 kg/s
  batch: 1000 kg

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: 30 deg}
  shift: {type: Schedule, times: ["07:00", "19:00"], values: [1, 0]}
  outdoors: {type: AirSource, inputs_from: weather, flow: fan.outlet.flow}
  fan:
    type: Fan
    fluid: moist_air
    flow: air
    rated_power: 150 W
    control: roof.poa_global > 150 W/m2
  collector:
    type: AirCollector
    inputs_from: [roof, weather]
    area: area
    length: 5 m
    channel_depth: 20 mm
    absorptance: 0.95
    emittance: 0.9
    u_back: 1 W/m2/K
  dryer:
    type: CropDryer
    inputs_from: weather
    mass: batch
    moisture_fresh: 24 %
    moisture_target: 14 %
    drying_constant: 0.26 /h  # typical of shelled maize, as is the next
    activation_energy: 23 kJ/mol
    henderson_k: 8.6541e-5    # yellow dent maize, in ASABE D245
    henderson_n: 1.8634
    henderson_c: 49.81 K
    ua: 10 W/K
    temp_ambient: weather.temp_air
    reload: shift.value
  exhaust: {type: FluidSink}

connections:
  - outdoors -> fan -> collector -> dryer -> exhaust

record: [weather.temp_air, collector.outlet.temp, dryer.outlet.temp, dryer.moisture, dryer.moisture_max]

report:
  water_removed: total(dryer.evaporation)
  batches: final(dryer.batches) - initial(dryer.batches)
  collector_gain: {value: total(collector.gain), unit: kWh}
  fan_energy: {value: total(fan.power), unit: kWh}
  # The air's own dryness does a part of the work.
  efficiency: water_removed * 2.4 MJ/kg / (area * total(roof.poa_global))
  warmest_crop: max(dryer.temp[0])
