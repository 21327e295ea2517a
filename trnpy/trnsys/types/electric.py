"""PV, the battery and its inverter."""

from typing import Final

from trnpy.trnsys.connections import Outflow
from trnpy.trnsys.types.base import Entry, Outputs, TypeTranslator
from trnpy.trnsys.values import IRRADIANCE, POWER, TEMP, U_VALUE, ExpressionText, Value

_MIN_CHARGE_TIME: Final = "20 min"  # to fill or empty a battery; TRNSYS has no such limit


class PVThermal(TypeTranslator):
    """Type 50, the PV-thermal collector, in mode 4."""

    def outputs(self) -> Outputs:
        self.mode(1, "mode", (4,))
        self.require_counts(13, 8)
        return self.outlet_outputs(1, "outlet") | {
            3: self.own_signal("gain", POWER),
            4: self.own_signal("u_value", U_VALUE),
            5: self.own_signal("tau_alpha"),
            6: self.own_signal("power_dc", POWER),
            7: self.own_signal("temp_cell", TEMP),
        }

    def build(self) -> None:
        beam, diffuse = self.input(4, IRRADIANCE), self.input(5, IRRADIANCE)
        entry = {
            "area": self.parameter(2, "m2"),
            "efficiency_factor": self.parameter(3),
            "absorptance": self.parameter(5),
            "covers": self.parameter(6),
            "emittance": self.parameter(7),
            "u_back": self.parameter(8, U_VALUE),
            "surface_tilt": self.parameter(9, "deg"),
            "wind_length": "1 m",  # it stands free, and not on a house
            "cover_thickness": "4 mm",
            "extinction": f"{self.parameter(10)} / (4 mm)",
            "gamma_pmp": f"-{self.parameter(11)} / (1 K)",
            "temp_reference": self.parameter(12, TEMP),
            "packing": self.parameter(13),
            "efficiency": self.input(8),
            **dict.fromkeys(("temp_air", "temp_sky"), self.input(3, TEMP)),
            "poa_global": f"{beam} + {diffuse}",
            "poa_direct": beam,
            "poa_sky_diffuse": diffuse,
            "poa_ground_diffuse": 0,
            "aoi": self.input(6, "deg"),
            "wind_speed": self.input(7, "m/s"),
        }
        if self.peek_value(11) < 0:
            self.warn(
                "with a negative parameter 11, the cells gain efficiency as they warm, as TRNSYS "
                "defines it. Real cells have about +0.004."
            )
        ports = {"inlet": self.inflow(1, 4), "outlet": Outflow()}
        self.add_component("CoveredPVThermalCollector", entry | ports)


class PVArray(TypeTranslator):
    """Type 103, the PV array."""

    def outputs(self) -> Outputs:
        self.tracks_mpp = self.mode(1, "tracking mode", (0, 1))
        self.require_counts(14, 6 if self.tracks_mpp else 8)
        for position, standard in ((4, 25), (5, 1000)):
            if abs(self.structural_value(position) - standard) > 0.2:
                raise self.error(f"only data at {standard} are supported. Give those.", position)
        names = {"voltage_dc": "V", "current_dc": "A", "power_dc": "W"}
        return {index: self.own_signal(*each) for index, each in enumerate(names.items(), start=1)}

    def build(self) -> None:
        parts = [self.input(position, IRRADIANCE) for position in (2, 3, 4)]
        v_mp, i_mp = self.parameter(6, "V"), self.parameter(7, "A")
        entry: Entry = {
            "i_sc": self.parameter(2, "A"),
            "v_oc": self.parameter(3, "V"),
            "v_mp": v_mp,
            "i_mp": i_mp,
            "alpha_sc": f"{self.parameter(8)} / {self.parameter(2)} / (1 K)",
            "beta_voc": f"{self.parameter(9)} / {self.parameter(3)} / (1 K)",
            "cells_in_series": self.parameter(10),
            "temperature_model": "noct",
            "noct": self.parameter(11, TEMP),
            "efficiency": f"{v_mp} * {i_mp} / ({self.parameter(12, 'm2')} * (1000 W/m2))",
            "wind_speed": "(1 m/s) / 0.51",  # at 10 m; it gives the NOCT test's 1 m/s
            "series": self.parameter(13),
            "parallel": self.parameter(14),
            "temp_air": self.input(1, TEMP),
            "poa_global": " + ".join(map(format, parts)),
            **dict(
                zip(("poa_direct", "poa_sky_diffuse", "poa_ground_diffuse"), parts, strict=True)
            ),
            "surface_tilt": self.input(5, "deg"),
            "aoi": self.input(6, "deg"),
        }
        self.add_component(
            "PVArray",
            entry if self.tracks_mpp else entry | {"operating_voltage": self.input(7, "V")},
        )


class Battery(TypeTranslator):
    """Type 47, the battery, in mode 1. TRNSYS counts charging as positive."""

    def outputs(self) -> Outputs:
        self.mode(1, "mode", (1,))
        self.require_counts(5, 1, 1)
        name = self.name
        return {
            1: Value(f"{name}.state_of_charge * {self.parameter(2, 'Wh')}", "Wh"),
            2: self.own_signal("state_of_charge"),
            3: Value(f"-{name}.power", POWER),
            4: self.own_signal("loss", POWER),
            5: Value(f"max({name}.power - {name}.request, 0)", POWER),
            6: self.own_signal("stored", "Wh"),
        }

    def build(self) -> None:
        capacity = f"{self.parameter(2, 'Wh')} * {self.parameter(3)} * {self.parameter(4)}"
        entry = {
            "capacity": capacity,
            **dict.fromkeys(
                ("max_charge_power", "max_discharge_power"), f"{capacity} / ({_MIN_CHARGE_TIME})"
            ),
            "charge_efficiency": self.parameter(5),
            "discharge_efficiency": 1,
            "request": f"-{self.input(1, POWER)}",
            "initial": {"state_of_charge": f"{self.initial_state(1)} / {self.parameter(2)}"},
        }
        self.add_component("BulkStore", entry)


class Inverter(TypeTranslator):
    """Type 48, the regulator and inverter, in mode 1.

    It keeps the battery within its limits, and the grid meets the rest of the demand.
    """

    def outputs(self) -> Outputs:
        self.mode(1, "mode", (1,))
        self.require_counts(7, 3)
        name, lost = self.name, f"(1 - {self.parameter(2)})"
        return {
            1: lambda: Value(self.input(1, POWER), POWER),
            2: Value(f"-{name}.power_battery", POWER),
            3: self.own_signal("power_ac", POWER),
            4: Value(f"{name}.curtailed + {name}.clipped", POWER),
            5: lambda: Value(f"{self.input(2, POWER)} - {name}.power_ac", POWER),
            6: lambda: Value(f"{name}.loss + {lost} * {self.input(1, POWER)}", POWER),
        }

    def build(self) -> None:
        charge, high, low = self.input(3), self.parameter(4), self.parameter(5)
        into, out_of = self._battery_limits()
        limits = f"-{into} * ({charge} < {high}), {out_of} * ({charge} > {low})"
        offered, demand = (
            ExpressionText(f"{self.input(1, POWER)} * {self.parameter(2)}"),
            self.input(2, POWER),
        )
        if self.parameter(6) not in ("0", low):
            demand = ExpressionText(f"{demand} * (1 - {self._total_charge(offered, demand)}.on)")
        entry = {
            "rated_power": self.parameter(7, POWER),
            "efficiency": [self.parameter(3)],
            "connected": 0,
            "power_dc": offered,
            "demand": demand,
            "power_battery": f"clip({self.name}.request, {limits})",
        }
        self.add_component("HybridInverter", entry)

    def _battery_limits(self) -> tuple[str, str]:
        battery = self.upstream(3)
        if isinstance(battery, Battery):
            return f"{battery.name}.charge_limit", f"{battery.name}.discharge_limit"
        return "(1e15 W)", "(1e15 W)"

    def _total_charge(self, offered: ExpressionText, demand: ExpressionText) -> str:
        """Return the name of the controller for total charge.

        Once a battery below parameter 6 takes charge, it gets all the power until it reaches that
        level.
        """

        def entry() -> Entry:
            name, level = self._total_charge(offered, demand), self.parameter(6)
            needed = f"min({demand}, {self.parameter(7, POWER)}) / {self.parameter(3)}"
            lack = f"min({level}, {self.parameter(4)}) - {self.input(3)}"
            wanted = f"{level} > {self.parameter(5)} and ({name}.on or {offered} > {needed})"
            temps = {"temp_hot": f"0 degC + ({wanted}) * ({lack}) * (1 K)", "temp_cold": "0 degC"}
            return temps | {"on_difference": "1e-3 K", "off_difference": "1e-6 K"}

        return self.extra_component("total_charge", "DifferentialController", entry)
