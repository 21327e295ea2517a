# Example 19.4.1 of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics
# and Wind, with the weather of Table 2.5.1. The book finds a solar fraction of 0.68 with a fully
# mixed tank (--set nodes=1), and 0.74 with three nodes.
#
# The book names no sky model. To match its radiation on the collector, this deck treats all
# radiation as beam, except at sunrise and sunset. With --set all_beam=0, the Erbs correlation
# splits it into beam and diffuse, which gives less radiation and is more realistic.
trnpy: 1
title: A January week of water heating in Boulder
simulation: {start: 8 Jan, duration: 7 d, step: 10 min}

variables:
  area: 65 m2
  nodes: 3
  cp: 4190 J/kg/K
  all_beam: 1
  as_beam: all_beam and sun.solar_zenith < 85 deg

components:
  sun: {type: Sun, latitude: 40 deg, clock: solar, global_horizontal: ghi.value}
  roof:
    type: Surface
    inputs_from: sun
    tilt: 40 deg
    sky: isotropic
    dni: sun.ghi / cos(sun.solar_zenith) if as_beam else sun.dni
    dhi: 0 if as_beam else sun.dhi
  collector:
    type: Collector
    area: area
    temp_basis: mean
    eta0: 0.95 * 0.77         # F' times (tau alpha)
    a1: 0.95 * 4.0 W/m2/K     # F' times UL
    poa_global: roof.poa_global
    temp_air: air.value
  pump:
    type: Pump
    flow: 0.903 kg/s
    control: collector.temp_stagnation > tank.temp_bottom    # whenever there is a gain
  tank:
    type: Tank
    volume: 3.9 m3
    nodes: nodes
    aspect_ratio: 3
    u_value: 0.40 W/m2/K
    conductivity: 0
    cp: cp
    temp_ambient: 21 degC
    initial: {temp: 60 degC}
    ports:
      solar: {inlet_height: 1, outlet_height: 0, entry: seeking}
      draw: {inlet_height: 0, outlet_height: 1, entry: seeking}
  heater: {type: InlineHeater, temp_set: 60 degC}
  load: {type: HotWaterLoad, flow: draw.value, cp: cp, temp_mains: 15 degC, temp_set: 60 degC}
  draw: {type: Schedule, unit: kg/h, times: ["07:00", "21:00"], values: [1, 0], mean: 3000 kg/d}

  ghi:
    type: Schedule
    unit: kJ/h/m2
    period: 7 d
    offset: 7 d
    values: [
      0, 0, 0, 0, 0, 0, 0, 17, 134, 331, 636, 758, 1105, 1252, 641, 167, 46, 0, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0, 0, 0, 0, 4, 71, 155, 343, 402, 1185, 1009, 796, 389, 134, 0, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0, 0, 0, 0, 33, 419, 1047, 1570, 1805, 1872, 1733, 1352, 775, 205, 4, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0, 0, 0, 0, 4, 42, 92, 138, 163, 138, 96, 84, 42, 4, 0, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0, 0, 0, 0, 17, 71, 180, 247, 331, 389, 477, 532, 461, 33, 0, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0, 0, 0, 0, 17, 314, 724, 1809, 2299, 1926, 1750, 1340, 703, 59, 0, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0, 0, 0, 0, 38, 452, 1110, 1608, 1884, 1968, 1733, 1331, 837, 96, 4, 0, 0, 0, 0, 0, 0]
  air:
    type: Schedule
    unit: degC
    period: 7 d
    offset: 7 d
    values: [
      -1.7, -3.3, -2.8, -2.2, -2.8, -2.8, -2.2, -2.2, -1.1, 1.1, 2.2, 2.8,
      2.8, 3.8, 3.3, 2.2, 0.6, -0.6, -1.1, -1.7, -1.7, -2.2, -2.2, -2.2,
      -2.8, -3.3, -3.3, -3.3, -3.9, -3.9, -3.9, -3.9, -3.9, -3.3, -2.8, -2.2,
      -2.2, -1.3, -0.6, -0.6, -2.2, -2.8, -3.3, -5.6, -6.7, -7.8, -8.3, -8.3,
      -9.4, -10, -8.9, -10.6, -8.3, -8.3, -10, -8.9, -7.2, -5, -2.2, -1.1,
      2.2, 4.4, 6.1, 6.7, 6.1, 3.3, 0.6, 0.6, 0, 0.6, 1.7, 0.6,
      -1.7, -2.2, -2.2, -2.8, -4.4, -5, -5.6, -6.1, -5.6, -5.6, -5.6, -5.6,
      -5, -3.9, -4.4, -3.9, -5, -5.6, -6.7, -7.8, -9.4, -8.9, -9.4, -11.1,
      -11.7, -12.8, -15.6, -16.7, -16.7, -16.1, -17.2, -17.8, -13.3, -11.1, -7.8, -5.6,
      -2.2, -0.6, 2.8, -0.6, -1.7, -4.4, -7.8, -7.8, -8.9, -10.6, -12.8, -11.7,
      -10.6, -10.6, -10, -11.1, -10.6, -9.4, -7.2, -10.6, -8.3, -1.7, 1.7, 3.3,
      5.6, 7.2, 8.3, 8.9, 6.7, 4.4, 1.1, 0, -2.2, 2.8, 1.7, 1.7,
      -0.6, -1.1, -0.6, -3.9, -1.7, -2.8, -2.8, -5, -5, -1.7, 2.8, 3.8,
      6.7, 6.7, 7.2, 6.7, 7.2, 3.3, 0, 3.9, -3.9, -3.9, -6.1, -6.7]

connections:
  - tank.solar -> pump -> collector -> tank.solar
  - load -> tank.draw -> heater -> load

report:
  solar_fraction: 1 - auxiliary / delivered
  incident: {value: area * total(roof.poa_global), unit: GJ}
  collector_gain: {value: total(collector.gain), unit: GJ}
  tank_loss: {value: total(tank.loss), unit: GJ}
  auxiliary: {value: total(heater.heat), unit: GJ}
  delivered: {value: total(load.delivered), unit: GJ}
