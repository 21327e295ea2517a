# The array "FHW Arcon South" in Graz, replayed from its measured inlet temperature, flow and weather.
# The data, by SOLID Solar Energy Systems GmbH, are in the package sunpeek-exampledata.
trnpy: 1
title: A measured collector field in Graz
simulation: {start: 2017-01-03, duration: 363 d, step: 1 h}

variables:
  log: the year's CSV file of the package
  fluid_temps: those of its table of the fluid's density
  fluid_densities: likewise
  fluid_cp: from its table of the heat capacity

components:
  volume_flow: &reader {type: DataReader, file: log, column: vf, unit: m3/s, max_gap: 14 d}
  inlet: {<<: *reader, column: te_in, unit: K}
  air: {<<: *reader, column: te_amb, unit: K}
  beam: {<<: *reader, column: rd_bti, unit: W/m2}
  diffuse: {<<: *reader, column: rd_dti, unit: W/m2}

  sun:                        # only its position is used
    type: Sun
    latitude: 47.0472
    longitude: 15.4364
    utc_offset: 1
    interval: 1 min
    global_horizontal: 0
  plane: {type: Surface, inputs_from: sun, tilt: 30 deg, sky: isotropic}
  density:
    type: LookupTable
    unit: kg/m3
    axes: {temp: {unit: degC, points: fluid_temps, at: supply.temp}}
    values: fluid_densities
    outside: extend
  supply:
    type: FluidSource
    cp: fluid_cp
    temp: 0 degC + (inlet.value - 273.15 K)
    flow: max(volume_flow.value, 0) * density.value
  field:                      # the certificate's values, on the gross area
    type: Collector
    area: 515.66 m2
    temp_basis: mean
    eta0: 0.745
    a1: 2.067 W/m2/K
    a2: 0.009 W/m2/K2
    capacity: 7313 J/m2/K
    nodes: 10
    iam_diffuse: 0.93
    iam_angles: [10, 20, 30, 40, 50, 60, 70, 80, 90]
    iam_values: [1, 0.99, 0.97, 0.94, 0.90, 0.82, 0.65, 0.32, 0]
    temp_air: 0 degC + (air.value - 273.15 K)
    aoi: plane.aoi
    surface_tilt: 30 deg
    poa_global: max(beam.value, 0) + max(diffuse.value, 0)
    poa_direct: max(beam.value, 0)
    poa_sky_diffuse: max(diffuse.value, 0)
    poa_ground_diffuse: 0
  return: {type: FluidSink}

connections:
  - supply -> field -> return

record: [field.gain]
