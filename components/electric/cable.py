"""A DC cable."""

from typing import Final

from trnpy import Alert, Component, Input, Output, Parameter, Part
from trnpy.physics.electrical import COPPER_RESISTIVITY, cable_resistance

_MAX_DROP: Final = 0.2  # as a fraction of the voltage


class Feed(Part):
    """The inputs from the array or cable that feeds this one. `inputs_from` wires them."""

    power_dc = Input("W", ge=0, energy="in", doc="Power into the cable")
    voltage_dc = Input("V", ge=0, doc="Voltage at the feeding end of the cable")
    current_dc = Input(
        "A",
        default=0.0,
        ge=0,
        doc="Current into the cable; only used at zero voltage, to start a motor",
    )


class Cable(Component):
    """The ohmic loss of a DC line of two conductors.

    Wire it with `inputs_from: array`, and wire what follows to the cable instead of the array. With
    the current I = feed.power_dc / feed.voltage_dc,

        R = 2 * length * resistivity / cross_section
        loss = R * I ** 2
        voltage_dc = feed.voltage_dc - R * I

    For a direct-coupled load, set the array's `operating_voltage` to the load's plus `drop`.

    Source: Eicker, Solar Technologies for Buildings, equations 5.41 and 5.42.

    Limits: the resistance does not follow the temperature. The array keeps to its own maximum
    power point; a tracker at the far end would gain a little by drawing less current.
    """

    length = Parameter("m", ge=0, usual=(None, 20_000), doc="Length of the cable, one way")
    cross_section = Parameter("mm2", gt=0, usual=(0.1, 5000), doc="Cross-section of each conductor")
    resistivity = Parameter(
        "ohm*mm2/m",
        default=COPPER_RESISTIVITY,
        ge=0.01,
        le=2,
        usual=(0.014, 0.25),
        doc="Resistivity of the conductors; by default that of copper",
    )

    feed = Feed()

    power_dc = Output("W", energy="out", doc="Power at the far end of the cable")
    voltage_dc = Output("V", doc="Voltage at the far end of the cable")
    current_dc = Output("A", doc="Current in the cable")
    drop = Output("V", doc="Voltage drop along the cable, out and back")
    loss = Output("W", energy="out", doc="Heat dissipated in both conductors")
    too_thin = Alert(
        "over a fifth of the voltage is lost, and the source would not work as it is taken to. "
        "Raise the voltage or the cross_section"
    )

    def setup(self) -> None:
        self.resistance = cable_resistance(self.length, self.cross_section, self.resistivity)

    def evaluate(self) -> None:
        power, voltage = max(self.feed.power_dc, 0.0), max(self.feed.voltage_dc, 0.0)
        current = power / voltage if voltage > 0 else max(self.feed.current_dc, 0.0)
        self.drop = current * self.resistance
        drop = min(self.drop, voltage)
        self.too_thin = drop > _MAX_DROP * voltage or (power > 0 and voltage == 0)
        self.current_dc = current
        self.voltage_dc = voltage - drop
        self.power_dc = self.voltage_dc * current
        self.loss = drop * current if voltage > 0 else power
