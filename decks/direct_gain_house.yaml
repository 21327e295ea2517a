# The south windows of this house warm a concrete floor. Shutters close on cold nights. In summer,
# an overhang shades the glass and night ventilation cools the floor. The lamps are dimmed when
# there is daylight.
trnpy: 1
title: A direct-gain house

variables:
  glass: 14 m2
  overhang: 0.7 m
  slab: 12 cm
  night: weather.solar_zenith > 90 deg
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
  shade:
    type: OverhangShading
    inputs_from: [south, weather]
    width: glass / (1.75 m)
    height: 1.75 m
    projection: overhang
    gap: 0.4 m
    extension: 0.5 m

  house:
    type: ZonedBuilding
    inputs_from: weather
    temp_ground: soil.temp
    zones:
      room:
        volume: 250 m3
        capacity: 1 MJ/K
        gains: 300 W + lamps.power
        ventilation: 125 m3/h + 1500 m3/h * night * too_warm.on * cooler_outside.on
        temp_heating: 20 degC
        temp_venting: 26 degC
    windows:
      front:
        inputs_from: shade
        area: glass
        u_value: 1.8 W/m2K
        g_value: 0.68
        frame_fraction: 0.15
        insulation: 0.5 m2K/W
        closed: night and weather.temp_air < 12 degC
      rear: {inputs_from: north, area: 4 m2, u_value: 1.4 W/m2K, g_value: 0.55, frame_fraction: 0.25}
    walls:
      south:
        inputs_from: south
        area: 31 m2 - glass
        layers: &masonry        # from the outside in
          insulation: {thickness: 10 cm, conductivity: 0.035 W/mK, density: 20 kg/m3, cp: 1400}
          brick: {thickness: 15 cm, conductivity: 0.8 W/mK, density: 1700 kg/m3}
      west: {inputs_from: west, area: 20 m2, layers: *masonry}
      north: {inputs_from: north, area: 27 m2, layers: *masonry}
      east: {inputs_from: east, area: 20 m2, layers: *masonry}
      roof:
        inputs_from: level
        area: 100 m2
        tilt: 0 deg
        layers:
          deck: {thickness: 2 cm, conductivity: 0.13 W/mK, density: 500 kg/m3, cp: 1600}
          insulation: {thickness: 18 cm, conductivity: 0.04 W/mK, density: 20 kg/m3}
          plaster: {thickness: 12 mm, conductivity: 0.25 W/mK, density: 900 kg/m3}
      floor:
        behind: ground
        area: 100 m2
        tilt: 180 deg
        layers:
          insulation: {thickness: 8 cm, conductivity: 0.035 W/mK, density: 30 kg/m3, cp: 1400}
          concrete: {thickness: slab, conductivity: 1.7 W/mK, density: 2300 kg/m3, cp: 900}

  too_warm: {type: Thermostat, action: cooling, temp: house.room.temp_radiant, temp_set: 23.5 degC}
  cooler_outside:
    type: DifferentialController
    temp_hot: house.room.temp
    temp_cold: weather.temp_air
    on_difference: 3 K
    off_difference: 0.5 K

  desk:
    type: Daylight
    inputs_from: weather
    width: 12.5 m
    depth: 8 m
    height: 2.5 m
    window_width: glass / (1.75 m)
    sill_height: 0.45 m
    head_height: 2.2 m
    distance: 3 m
    transmittance: 0.5
  awake: {type: Schedule, times: ["07:00", "23:00"], values: [1, 0]}
  lamps: {type: Lighting, inputs_from: desk, rated_power: 250 W, set_point: 300 lx, control: awake.value}

record: [weather.temp_air, house.room.temp, house.floor.temp_surface, house.room.solar_gain,
         house.auxiliary, house.vented]

report:
  auxiliary: {value: total(house.auxiliary), unit: kWh}
  cooling_load: {value: total(house.vented), unit: kWh}
  solar_gain: {value: total(house.room.solar_gain), unit: kWh}
  lighting: {value: total(lamps.power), unit: kWh}
  warmest_floor: max(house.floor.temp_surface)
