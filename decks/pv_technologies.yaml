# Flat silicon modules, with the two-diode model, are compared with concentrating PV of about the
# same rating. Both are on two-axis trackers. The concentrators cannot use diffuse radiation, but
# they lose less efficiency to high cell temperatures.
trnpy: 1
title: Flat and concentrating PV side by side

simulation: {duration: 365 d, step: 1 h}

variables:
  aperture: 17 m2

components:
  weather:
    type: Weather
    file: sample:greensboro
  tracker:
    type: Surface
    inputs_from: weather
    tracking: two_axis
  flat:
    type: TwoDiodePVArray
    inputs_from: [tracker, weather]
    series: 25
    parallel: 4
    cells_in_series: 36
    photocurrent: 3.4 A
    diffusion_current: 4.4e-10 A
    recombination_current: 7.3e-6 A
    series_resistance: 0.3 ohm
    shunt_resistance: 360 ohm
    alpha_sc: 0.03 %/K
    air_mass_coefficients: [0.935823, 0.054289, -0.008677, 0.000527, -0.000011]
  concentrator:
    type: ConcentratingPV
    inputs_from: weather
    area: aperture
    irradiance: [200, 400, 600, 900]
    efficiency: [0.30, 0.34, 0.36, 0.37]

record: [flat.power_dc, flat.temp_cell, concentrator.power_dc, concentrator.temp_cell]

report:
  flat_energy: {value: total(flat.power_dc), unit: kWh}
  concentrator_energy: {value: total(concentrator.power_dc), unit: kWh}
  flat_rating: {value: max(flat.rating), unit: kW}
  concentrator_rating: {value: max(concentrator.rating), unit: kW}
  beam_share: total(tracker.poa_direct) / total(tracker.poa_global)
