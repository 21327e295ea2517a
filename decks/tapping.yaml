trnpy: 1
title: An electric water heater under a tapping profile from a file
simulation: {duration: 7 d}

components:
  tapping:                    # a made-up day of two showers and some dishes, 140 L in all
    type: DataReader
    file: tapping.csv
    column: Flow
    unit: L/min
    repeat: true
  tank:
    type: Tank
    volume: 120 L
    u_value: 0.8 W/m2/K
    temp_ambient: 18 degC
    initial: {temp: 60 degC}
    ports: {draw: {inlet_height: 0, outlet_height: 1}}
    heaters: {element: {power: 2 kW, height: 0.1, temp_set: 60 degC}}
  valve: {type: TemperingValve, temp_set: 45 degC}
  taps: {type: HotWaterLoad, flow: tapping.value * 1 kg/L, temp_mains: 10 degC, temp_set: 45 degC}

connections:
  - taps -> valve.cold -> tank.draw -> valve.hot -> taps

report:
  water: {value: total(tapping.value), unit: L}
  electricity: {value: total(tank.element.heat), unit: kWh}
  unmet: {value: total(taps.unmet), unit: kWh}
