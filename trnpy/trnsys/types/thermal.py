"""The collector, the exchangers, the heater and the house."""

from collections.abc import Collection
from typing import ClassVar

from trnpy.trnsys.connections import Outflow
from trnpy.trnsys.types.base import Entry, Outputs, TypeTranslator
from trnpy.trnsys.values import (
    CP,
    DENSITY,
    FLOW,
    IRRADIANCE,
    POWER,
    TEMP,
    U_VALUE,
    ExpressionText,
    Value,
)


class Collector(TypeTranslator):
    """Type 1, the flat-plate collector. Its area is that of all modules in series."""

    def outputs(self) -> Outputs:
        self.has_modifier = self.mode(9, "optical mode", (1, 2)) == 2
        # Mode 1 is known by its lists, which leave no room for an angle.
        self.require_counts(*((11, 9) if self.has_modifier else (9, 4)))
        return self.outlet_outputs(1, "outlet") | {3: self.own_signal("gain", POWER)}

    def build(self) -> None:
        basis, series = self.mode(4, "efficiency mode", (1, 2, 3)), self.parameter(1)
        area, cp, flow = (
            self.parameter(2, "m2"),
            self.parameter(3, CP),
            self.parameter(5, "kg/h/m2"),
        )
        a1 = self.parameter(7, U_VALUE)
        curve = {"eta0": self.parameter(6), "a1": a1, "a2": self.parameter(8, "kJ/h/m2/K2")}
        if basis == 3:  # Duffie and Beckman, equations 6.19.4
            curve = {
                k: ExpressionText(f"{v} / (1 + {a1} / ({flow} * {cp}))") for k, v in curve.items()
            }
        entry: Entry = {
            **(
                {"area": area}
                if series == "1"
                else {"area": f"{area} / {series}", "series": series}
            ),
            "temp_basis": "mean" if basis == 2 else "inlet",
            **curve,
            "test_flow": flow,
            "test_cp": cp,
            "temp_air": self.input(3, TEMP),
            "poa_global": self.input(4, IRRADIANCE),
            **(self._optics() if self.has_modifier else {}),
        }
        self.add_component("Collector", entry | {"inlet": self.inflow(1, 3), "outlet": Outflow()})

    def _optics(self) -> Entry:
        """Return the entries for the incidence angle modifier.

        Only the total irradiance on the plane is an input, so it is split as for an isotropic sky.
        """
        tilt = self.input(9, "deg")
        total, diffuse = self.input(5, IRRADIANCE), self.input(6, IRRADIANCE)
        sky = self.add_signal("sky", f"{diffuse} * (1 + cos({tilt})) / 2")
        ground = self.add_signal("ground", f"{total} * {self.input(7)} * (1 - cos({tilt})) / 2")
        return {
            "b0": self.parameter(10),
            "b1": self.parameter(11),
            "poa_direct": f"max({self.input(4, IRRADIANCE)} - {sky} - {ground}, 0)",
            "poa_sky_diffuse": sky,
            "poa_ground_diffuse": ground,
            "aoi": self.input(8, "deg"),
            "surface_tilt": tilt,
        }


class FixedExchanger(TypeTranslator):
    """Type 91, the heat exchanger of constant effectiveness."""

    inferred_outputs: ClassVar[Collection[int]] = (6,)

    def outputs(self) -> Outputs:
        self.require_counts(3, 4)
        return self._streams() | {6: Value(self.parameter(1))}

    def build(self) -> None:
        self._add({"effectiveness": self.parameter(1)})

    def _streams(self) -> dict[int, Value]:
        return self.outlet_outputs(1, "hot.outlet") | self.outlet_outputs(3, "cold.outlet")

    def _add(self, entry: Entry) -> None:
        hot = {"inlet": self.inflow(1, 2), "outlet": Outflow()}
        cold = {"inlet": self.inflow(3, 3), "outlet": Outflow()}
        self.add_component("HeatExchanger", entry | {"hot": hot, "cold": cold})


class Exchanger(FixedExchanger):
    """Type 5, the heat exchanger, in counterflow."""

    inferred_outputs = (5, 6)

    def outputs(self) -> Outputs:
        self.mode(1, "flow arrangement", (2,))
        self.require_counts(4, 5)
        hot, cold = f"{self.name}.hot.inlet", f"{self.name}.cold.inlet"
        min_capacity_rate = f"min({hot}.flow * {hot}.cp, {cold}.flow * {cold}.cp)"
        max_heat = f"max({min_capacity_rate} * abs({hot}.temp - {cold}.temp), 1e-9 W)"
        heat = self.own_signal("heat", POWER)
        return self._streams() | {5: heat, 6: Value(f"abs({heat.text}) / {max_heat}")}

    def build(self) -> None:
        self._add({"ua": self.input(5, "kJ/h/K")})


class Heater(TypeTranslator):
    """Type 6, the auxiliary heater. Its capacity limits the power used, not the heat given."""

    def outputs(self) -> Outputs:
        self.require_counts(4, 5)
        rates = (self.own_signal(name, POWER) for name in ("power", "loss", "heat"))
        return self.outlet_outputs(1, "outlet") | dict(enumerate(rates, start=3))

    def build(self) -> None:
        entry = {
            "max_heat": f"{self.parameter(1, POWER)} * {self.parameter(4)}",
            "efficiency": self.parameter(4),
            "ua": self.parameter(3, "kJ/h/K"),
            "control": self.on_off(3, 0.9),
            "temp_set": self.input(4, TEMP),
            "temp_ambient": self.input(5, TEMP),
        }
        self.add_component(
            "InlineHeater", entry | {"inlet": self.inflow(1, 2), "outlet": Outflow()}
        )


class House(TypeTranslator):
    """Type 88, the building as one lumped capacitance."""

    inferred_outputs = (3, 4)

    def outputs(self) -> Outputs:
        self.require_counts(10, 10)
        return {
            1: self.own_signal("temp", TEMP),
            2: lambda: Value(self._humidity()),
            3: lambda: Value(self.input(3, FLOW), FLOW),
            4: lambda: Value(self.input(6, FLOW), FLOW),
        }

    def build(self) -> None:
        entry = {
            "ua": f"{self.parameter(1, U_VALUE)} * {self.parameter(5, 'm2')}",
            "capacity": self.parameter(2, "kJ/K"),
            "temp_air": self.input(4, TEMP),
            "heat": f"{self.parameter(3, CP)} * {self._air_exchange(0, TEMP, f'{self.name}.temp')}",
            "gains": " + ".join(f"{self.input(position, POWER)}" for position in (7, 8, 9)),
            "initial": {"temp": self.parameter(8, TEMP)},
        }
        self.add_component("Building", entry)

    def _air_exchange(self, offset: int, unit: str, inside: str) -> ExpressionText:
        """Return the sum of flow times excess over the inside, for ventilation and infiltration."""
        return ExpressionText(
            " + ".join(
                f"{self.input(first + 2, FLOW)} * ({self.input(first + offset, unit)} - {inside})"
                for first in (1, 4)
            )
        )

    def _humidity(self) -> str:
        def entry() -> Entry:
            air = f"{self.parameter(4, DENSITY)} * {self.parameter(6, 'm3')} * {self.parameter(7)}"
            water = f"{self._air_exchange(1, '', self._humidity())} + {self.input(10, FLOW)}"
            return {"rate": f"({water}) / ({air})", "initial": {"total": self.parameter(9)}}

        return f"{self.extra_component('humidity', 'Integrator', entry)}.total"
