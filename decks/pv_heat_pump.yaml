# A house with a heat pump that makes use of surplus PV power. The heat pump keeps a buffer tank
# warm enough for the floor heating and the hot water, and heats it further when there is a surplus.
# A diverter sends any remaining surplus to an electric element. Set `follow_sun` to 0 to see how
# much this control is worth.
trnpy: 1
title: PV with a heat pump

variables:
  pv_power: 7 kW
  volume: 800 L
  follow_sun: 1
  surplus: inverter.power_ac - appliances.power
  boost: follow_sun * room_left.on * clip(surplus / 2.5 kW, 0, 1)  # 2.5 kW is about its full power

components:
  weather: {type: Weather, file: sample:greensboro}
  roof: {type: Surface, inputs_from: weather, tilt: 35 deg}
  array: {type: RatedPVArray, inputs_from: [roof, weather], rated_power: pv_power, loss_fraction: 5 %}
  inverter:
    type: Inverter
    inputs_from: array
    rated_power: 0.9 * pv_power
    loss_coefficients: [0.005, 0.012, 0.015]
  habits: {type: Schedule, unit: W, mean: 3500 kWh/year, times: ["06:00", "09:00", "17:00", "22:00"], values: [5, 3, 7, 2]}
  appliances: {type: ElectricLoad, demand: habits.value, heat_fraction: 0.8}
  grid:
    type: Grid
    generation: inverter.power_ac
    demand: appliances.power + heat_pump.power + diverter.power + booster.power
    import_price: 0.32
    export_price: 0.07

  heat_pump:
    type: AirSourceHeatPump
    inputs_from: weather
    rated_heat: 8 kW
    carnot_fraction: 0.42
    temp_sink_max: 60 degC
    control: max(needed.on, boost)
  charge_pump: {type: Pump, flow: 0.35 kg/s, control: heat_pump.control}
  needed: {type: Thermostat, temp: tank.middle.temp, temp_set: 38 degC, dead_band: 4 K}
  room_left: {type: Thermostat, temp: tank.temp_bottom, temp_set: 50 degC, dead_band: 4 K}
  diverter:
    type: PowerDiverter
    rated_power: 3 kW
    surplus: follow_sun * (surplus - heat_pump.power)
    accepted: tank.element.heat

  tank:
    type: Tank
    volume: volume
    nodes: 6
    u_value: 0.4 W/m2/K
    temp_ambient: 16 degC
    initial: {temp: 38 degC}
    ports:
      charge: {inlet_height: 0.6, outlet_height: 0}
      floor: {inlet_height: 0, outlet_height: 0.6}
    coils: {taps: {ua: 2 kW/K, inlet_height: 0, outlet_height: 1}}
    sensors: {middle: {height: 0.6}}
    heaters: {element: {power: 3 kW, height: 0.9, temp_set: 60 degC, control: diverter.control}}

  floor_pump: {type: Pump, flow: 0.15 kg/s, control: thermostat.on}
  floor: {type: FloorHeating, area: 130 m2, covering: 0.05 m2*K/W, temp_room: house.temp}
  thermostat: {type: Thermostat, temp: house.temp, temp_set: 21 degC, dead_band: 0.5 K}
  house:
    type: Building
    inputs_from: weather
    ua: 140 W/K
    ventilation: 120 m3/h
    capacity: 25 MJ/K
    heat: floor.heat
    gains: appliances.heat
    temp_venting: 25 degC

  draw: {type: Schedule, unit: kg/h, mean: 160 kg/d, times: ["06:00", "08:00", "18:00", "22:00"], values: [6, 1, 3, 0]}
  taps: {type: HotWaterLoad, flow: draw.value, temp_mains: weather.temp_mains, temp_set: 45 degC}
  valve: {type: TemperingValve, temp_set: 45 degC}
  booster: {type: InlineHeater, temp_set: 45 degC}

connections:
  - tank.charge -> charge_pump -> heat_pump -> tank.charge
  - tank.floor -> floor_pump -> floor -> tank.floor
  - taps -> valve.cold -> tank.taps -> valve.hot -> booster -> taps

record: [inverter.power_ac, heat_pump.power, grid.imported, grid.exported, tank.temp_top, house.temp]

report:
  self_sufficiency: 1 - imported / total(grid.demand)
  ac_energy: {value: total(inverter.power_ac), unit: kWh}
  imported: {value: total(grid.imported), unit: kWh}
  exported: {value: total(grid.exported), unit: kWh}
  compressor_energy: {value: total(heat_pump.power), unit: kWh}
  heating: {value: total(floor.heat), unit: kWh}
  cop: total(heat_pump.heat) / compressor_energy
  bill: total(grid.cost)
