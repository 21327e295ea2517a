"""Stiff and large systems, for the tests and the benchmarks."""

import numpy as np
from parts import Lag

import trnpy


def heater_with_sensor(tau, place="hot"):
    """The water heater, whose controller reads the collector or the tank through a lag."""
    deck = trnpy.load("water_heater")
    controller = deck.components["controller"]
    deck.add("sensor", Lag, measured=controller[f"temp_{place}"], tau=tau)
    controller[f"temp_{place}"] = "sensor.temp"
    return deck


def heat_main(houses, duration):
    """A supply and a return main along a street. Each house draws the flow that its room needs."""
    deck = trnpy.Deck(simulation={"duration": duration}, record=[])
    deck.report = {"heat": {"value": "total(plant.heat)", "unit": "MWh"}}
    openings = [f"clip((21 degC - house{i}.temp) / 1 K, 0.01, 1)" for i in range(houses)]
    deck.add("weather", "Weather", file="sample:greensboro")
    deck.add("pump", "Pump", flow=0.1 * houses, control=f"({' + '.join(openings)}) / {houses}")
    deck.add("plant", "InlineHeater", temp_set=75)
    deck.connections.append("return0 -> pump -> plant -> supply0")
    section = {"length": 30, "diameter": 0.05, "loss_coefficient": 0.25, "temp_ambient": 8}
    sizes = np.random.default_rng(0).uniform((100, 10e6), (250, 30e6), (houses, 2)).tolist()
    for i, (ua, capacity) in enumerate(sizes):
        room = {"ua": ua, "capacity": capacity, "heat": f"radiator{i}.heat"}
        deck.add(f"house{i}", "Building", inputs_from="weather", **room)
        deck.add(f"radiator{i}", "Radiator", rated_heat=12e3, temp_room=f"house{i}.temp")
        for main in ("supply", "return"):
            deck.add(f"{main}{i}", "Pipe", nodes=2, initial={"temp": 60}, **section)
    for i, opening in enumerate(openings[:-1]):
        deck.add(f"tap{i}", "Diverter", fraction=f"0.1 kg/s * {opening} / supply{i}.outlet.flow")
        deck.add(f"tee{i}", "Tee")
        deck.connections += [
            f"supply{i} -> tap{i}",
            f"tap{i}.main -> supply{i + 1}",
            f"tap{i}.branch -> radiator{i} -> tee{i}.branch",
            f"return{i + 1} -> tee{i}.main",
            f"tee{i} -> return{i}",
        ]
    deck.connections.append(f"supply{houses - 1} -> radiator{houses - 1} -> return{houses - 1}")
    return deck
