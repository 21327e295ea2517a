# A house with an unheated sunspace in front of it. Heat from the sunspace reaches the house through
# a masonry wall and through a door. The door is open while the sunspace is warmer than the house
# and the house can use the heat.
trnpy: 1
title: A house with an attached sunspace

variables:
  glass: 16 m2
  door: 1.8 m2
  turn: 0 deg if weather.latitude >= 0 else 180 deg   # `south` always faces the equator

components:
  weather: {type: Weather, file: sample:greensboro}
  south: {type: Surface, inputs_from: weather, tilt: 90 deg, azimuth: 180 deg - turn}
  west: {type: Surface, inputs_from: weather, tilt: 90 deg, azimuth: 270 deg}
  north: {type: Surface, inputs_from: weather, tilt: 90 deg, azimuth: turn}
  east: {type: Surface, inputs_from: weather, tilt: 90 deg, azimuth: 90 deg}
  level: {type: Surface, inputs_from: weather, tilt: 0 deg}
  # The soil is that of Greensboro. At a southern site, its coldest day is about 200 d.
  soil: {type: GroundTemperature, temp_mean: 14.5 degC, amplitude: 11 K, coldest_day: 20 d, depth: 1 m}

  house:
    type: ZonedBuilding
    inputs_from: weather
    temp_ground: soil.temp
    zones:
      living:
        volume: 160 m3
        capacity: 600 kJ/K
        gains: 250 W
        ventilation: 80 m3/h
        temp_heating: 20 degC
        temp_venting: 26 degC
        max_venting: 1500 m3/h
      sunspace:
        volume: 50 m3
        capacity: 300 kJ/K
        ventilation: 25 m3/h
        temp_venting: 32 degC
        max_venting: 2000 m3/h
    openings:
      doorway: {zone: living, behind: sunspace, area: door, control: warmer.on * wanted.on}
    windows:
      front: {zone: sunspace, inputs_from: south, area: glass, u_value: 2.8 W/m2K, g_value: 0.76,
              frame_fraction: 0.1}
      side: {zone: living, inputs_from: east, area: 3 m2, u_value: 1.8 W/m2K, g_value: 0.6}
    walls:
      common:
        zone: living
        behind: sunspace
        area: 20 m2
        layers:
          brick: {thickness: 20 cm, conductivity: 0.8 W/mK, density: 1700 kg/m3}
      west:
        zone: living
        inputs_from: west
        area: 20 m2
        layers: &timber         # from the outside in
          boards: {thickness: 2 cm, conductivity: 0.13 W/mK, density: 500 kg/m3, cp: 1600}
          insulation: {thickness: 12 cm, conductivity: 0.045 W/mK, density: 30 kg/m3}
          lining: {thickness: 15 mm, conductivity: 0.13 W/mK, density: 500 kg/m3, cp: 1600}
      north: {zone: living, inputs_from: north, area: 20 m2, layers: *timber}
      east: {zone: living, inputs_from: east, area: 17 m2, layers: *timber}
      roof: {zone: living, inputs_from: level, area: 64 m2, tilt: 0 deg, layers: *timber}
      floor:
        zone: living
        behind: ground
        area: 64 m2
        tilt: 180 deg
        layers: &slab
          insulation: {thickness: 8 cm, conductivity: 0.035 W/mK, density: 30 kg/m3, cp: 1400}
          concrete: {thickness: 10 cm, conductivity: 1.7 W/mK, density: 2300 kg/m3, cp: 900}
      west_end: {zone: sunspace, inputs_from: west, area: 6 m2, layers: *timber}
      east_end: {zone: sunspace, inputs_from: east, area: 6 m2, layers: *timber}
      canopy: {zone: sunspace, inputs_from: level, area: 20 m2, tilt: 0 deg, layers: *timber}
      tiles: {zone: sunspace, behind: ground, area: 20 m2, tilt: 180 deg, layers: *slab}

  warmer:
    type: DifferentialController
    temp_hot: house.sunspace.temp
    temp_cold: house.living.temp
    on_difference: 3 K
    off_difference: 0.5 K
  wanted: {type: Thermostat, temp: house.living.temp, temp_set: 23 degC, dead_band: 2 K}

record: [weather.temp_air, house.living.temp, house.sunspace.temp, house.doorway.heat,
         house.common.heat, house.auxiliary]

report:
  auxiliary: {value: total(house.auxiliary), unit: kWh}
  through_the_wall: {value: total(house.common.heat), unit: kWh}
  through_the_door: {value: total(house.doorway.heat), unit: kWh}
  coldest_sunspace: min(house.sunspace.temp)
  warmest_sunspace: max(house.sunspace.temp)
