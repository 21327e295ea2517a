"""What uncompiled components and stepping cost."""

import math

import scipy.interpolate
import scipy.special
from timing import in_turns

import trnpy
from trnpy.components import Collector, InlineHeater, Tank


class Heater(trnpy.Component):
    """Written from scratch, with a call that numba cannot compile."""

    temp_set = trnpy.Parameter("degC")
    inlet = trnpy.Inlet()
    outlet = trnpy.Outlet()
    heat = trnpy.Output("W", energy="in")

    def evaluate(self):
        lift = max(self.temp_set - self.inlet.temp, 0.0) * 2 * scipy.special.expit(0.0)
        self.heat = self.inlet.flow * self.inlet.cp * lift
        self.outlet.temp = self.inlet.temp + lift
        self.outlet.flow = self.inlet.flow
        self.outlet.cp = self.inlet.cp


def with_scipy(base):
    class Subclass(base):
        extra = trnpy.Output()

        def evaluate(self):
            super().evaluate()
            self.extra = scipy.special.erf(math.pi)

    return Subclass


class SplineCollector(Collector):
    extra = trnpy.Output()

    def setup(self):
        super().setup()
        self.spline = scipy.interpolate.CubicSpline([0, 50, 100, 200], [1, 2, 3, 5])

    def evaluate(self):
        super().evaluate()
        self.extra = self.spline(self.inlet.temp)


def replaced(name, cls):
    deck = trnpy.load("water_heater")
    deck.components[name]["type"] = cls
    return lambda: trnpy.run(deck)


def stepped():
    simulation = trnpy.Simulation("water_heater")
    while not simulation.finished:
        simulation["tank.temp_ambient"] = 20
        simulation.advance()
        simulation["tank.temp_top"]


CASES = {
    "All compiled": lambda: trnpy.run("water_heater"),
    "A heater of one's own in Python": replaced("heater", Heater),
    "A subclass of the heater in Python": replaced("heater", with_scipy(InlineHeater)),
    "A subclass of the tank in Python": replaced("tank", with_scipy(Tank)),
    "A subclass of the collector in Python": replaced("collector", with_scipy(Collector)),
    "The same with a CubicSpline": replaced("collector", SplineCollector),
    "Stepped, with a set and a read each hour": stepped,
    "--no-compile": lambda: trnpy.run("water_heater", compile=False),
}


def main():
    CASES["All compiled"]()
    for label, action in CASES.items():
        rounds = 1 if label == "--no-compile" else 5
        taken, ratio = in_turns(action, CASES["All compiled"], rounds)
        print(f"{label:42} {taken:6.2f} s {ratio:6.1f} times", flush=True)
