"""Circuits drawn at random from the library must obey the laws that hold for all of them."""

import random

import numpy as np
import pytest

import trnpy

COLDEST, HOTTEST = 5.0, 80.0  # of all sources and surroundings; nothing else adds heat


class Circuit:
    """Tanks, and closed or open lines through them, with bypasses and heat exchangers."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.deck = trnpy.Deck(simulation={"duration": "1 d", "step": self.pick("1 h", "20 min")})
        self.tanks = [self.tank() for _ in range(self.pick(1, 2, 3))]
        self.spare_sides = []
        for _ in range(self.pick(2, 3, 4)):
            self.line()
        while self.spare_sides:
            self.open_line([self.spare_sides.pop()])

    def pick(self, *choices):
        return self.random.choice(choices)

    def between(self, low, high):
        return float(np.exp(self.random.uniform(np.log(low), np.log(high))))

    def temp(self):
        return self.random.uniform(COLDEST, HOTTEST)

    def add(self, kind, **keys):
        name = f"{kind.lower()}{len(self.deck.components)}"
        self.deck.add(name, kind, **keys)
        return name

    def tank(self):
        keys = {"volume": self.between(0.05, 1), "nodes": self.pick(1, 3, 12), "ua": 3}
        keys |= {"temp_ambient": self.temp(), "initial": {"temp": self.temp()}}
        return self.add("Tank", ports={}, coils={}, **keys)

    def through_tank(self):
        tank = self.pick(*self.tanks)
        entry, kind = self.deck.components[tank], self.pick("ports", "coils")
        name = f"{kind}{len(entry[kind])}"
        extra = {"entry": self.pick("fixed", "seeking")}
        entry[kind][name] = {
            "inlet_height": self.random.random(),
            "outlet_height": self.random.random(),
            **(extra if kind == "ports" else {"ua": self.between(20, 800)}),
        }
        return f"{tank}.{name}"

    def element(self):
        kind = self.pick("tank", "pipe", "exchanger", "collector", "heater")
        if kind == "tank":
            return self.through_tank()
        if kind == "pipe":
            keys = {"length": self.between(2, 30), "loss_coefficient": self.between(0.1, 2)}
            keys |= {"nodes": self.pick(0, 0, 2), "temp_ambient": self.temp()}
            held = {"diameter": 0.03, "initial": {"temp": self.temp()}} if keys["nodes"] else {}
            return self.add("Pipe", **keys, **held)
        if kind == "collector":  # it stagnates 40 K above the air
            sheet = {"temp_basis": "mean", "area": self.between(1, 8), "eta0": 0.8, "a1": 4}
            return self.add("Collector", poa_global=200, temp_air=self.between(6, 39), **sheet)
        if kind == "heater":
            return self.add("InlineHeater", temp_set=self.temp(), max_heat=self.between(200, 5000))
        if self.spare_sides:
            return self.spare_sides.pop()
        exchanger = self.add("HeatExchanger", ua=self.between(20, 800), arrangement="counterflow")
        self.spare_sides.append(f"{exchanger}.cold")
        return f"{exchanger}.hot"

    def control(self):
        if self.pick(True, False):
            times = sorted(self.random.uniform(0, 24) for _ in range(2))
            return self.add("Schedule", times=times, values=[1, 0]) + ".value"
        keys = {"temp_hot": self.temp(), "temp_cold": f"{self.pick(*self.tanks)}.temp_mean"}
        return self.add("DifferentialController", on_difference=6, off_difference=2, **keys) + ".on"

    def join(self, first, stations, last):
        for station in stations:
            if self.pick(True, False, False):
                split, tee = self.add("Diverter", fraction=self.random.random()), self.add("Tee")
                self.deck.connections += [
                    f"{first} -> {split}",
                    f"{split}.branch -> {station} -> {tee}.branch",
                    f"{split}.main -> {tee}.main",
                ]
                first = tee
            else:
                self.deck.connections.append(f"{first} -> {station}")
                first = station
        self.deck.connections.append(f"{first} -> {last}")

    def open_line(self, stations):
        flow = f"{self.between(0.005, 0.1)} kg/s * {self.control()}"
        source = self.add("FluidSource", temp=self.temp(), flow=flow)
        self.join(source, stations, self.add("FluidSink"))

    def line(self):
        stations = [self.through_tank(), *(self.element() for _ in range(self.pick(1, 2, 3)))]
        self.random.shuffle(stations)
        if self.pick(True, False):
            self.open_line(stations)
        else:
            pump = self.add("Pump", flow=self.between(0.005, 0.1), control=self.control())
            self.join(pump, stations, pump)


def check(seed):
    circuit = Circuit(seed)
    deck = circuit.deck
    result = trnpy.run(deck)
    assert result.warnings == []  # among them are those for mass and energy
    assert result.balance["relative"].max() < 1e-6

    series = result.series
    for name, entry in deck.components.items():
        if entry["type"] == "FluidSource":
            sink = f"fluidsink{int(name.removeprefix('fluidsource')) + 1}"
            last = next(c for c in deck.connections if c.endswith(sink)).split(" -> ")[0]
            np.testing.assert_allclose(
                series[f"{last}.outlet.flow"], series[f"{name}.outlet.flow"], atol=1e-12
            )
    temperatures = series[[name for name in series if result.units[name] == "degC"]]
    assert COLDEST - 0.01 <= temperatures.min(axis=None) <= temperatures.max(axis=None)
    assert temperatures.max(axis=None) <= HOTTEST + 0.01

    names = circuit.random.sample(list(deck.components), len(deck.components))
    deck.components = {name: deck.components[name] for name in names}
    circuit.random.shuffle(deck.connections)
    np.testing.assert_array_equal(trnpy.run(deck).series[series.columns], series)


@pytest.mark.parametrize("seed", range(25))
def test_balance_mass_bounds_and_order(seed):
    check(seed)
