# A family's double-glazed box cooker, with a mirror in its lid. Whatever the weather, a meal is put
# in each day at 09:30 and taken out at 14:30.
trnpy: 1
title: Box cooker with a mirror

variables:
  food: 2 kg
  mirror: 0.75                # its reflectance; 0 for none

components:
  weather: {type: Weather, file: sample:greensboro}
  yard: {type: Surface, inputs_from: weather, tilt: 0 deg}
  cook: {type: Schedule, times: ["09:30", "14:30"], values: [1, 0]}
  cooker:
    type: BoxCooker
    inputs_from: [yard, weather]
    area: 0.25 m2
    eta0: 0.66                # F1 = 0.12 m2 K/W and F2 = 0.45
    u_value: 5.5 W/m2/K
    capacity: 2 kJ/K
    b0: 0.15
    reflectance: mirror
    mass: food
    temp_boiling: 99 degC
    control: cook.value

record: [weather.ghi, weather.temp_air, cooker.temp, cooker.gain, cooker.steam]

report:
  heat_to_food: {value: total(cooker.gain), unit: kWh}
  meals: final(cooker.meals) - initial(cooker.meals)
  boiling_time: {value: total(cooker.boiling), unit: h}
  boiled_away: total(cooker.steam)
  efficiency: heat_to_food / (cooker.area * total(cooker.on * weather.ghi))
