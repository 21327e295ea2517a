"""The air of a room, which an ideal heater and venting hold between two set points."""

from typing import Final

from trnpy import Alert, Component, Input, Mode, Output, Parameter, Part, State

from .usual_ranges import AMBIENT_TEMP, HEATER_POWER, ROOM_TEMP

_RECOVERY_TIME: Final = 900.0  # s; the time constant with which the room follows a new set point
_HYSTERESIS: Final = 0.05  # K past a set point, so that the solver's error does not end the mode


class ZoneAir(Part):
    """The air node and the ideal controls of a Building, or of one zone of a ZonedBuilding."""

    max_heat = Parameter(
        "W",
        default=None,
        ge=0,
        usual=HEATER_POWER,
        doc="Largest output of the ideal heater; unlimited if not given",
    )
    max_venting = Parameter(
        "m3/s",
        default=None,
        ge=0,
        doc="Flow of outdoor air with the windows open; unlimited if not given",
    )

    heat = Input(
        "W", default=0.0, energy="in", doc="Heat supplied by radiators, a heated floor or warm air"
    )
    gains = Input("W", default=0.0, energy="in", doc="Heat from people and appliances")
    ventilation = Input(
        "m3/s",
        default=0.0,
        ge=0,
        doc="Flow of outdoor air, including leaks, less the fraction whose heat is recovered",
    )
    temp_heating = Input(
        "degC",
        default=None,
        usual=ROOM_TEMP,
        doc="Set point of the ideal heater; without it there is no heater",
    )
    temp_venting = Input(
        "degC",
        default=None,
        usual=AMBIENT_TEMP,
        doc="Set point above which the room is vented; without it there is no venting",
    )
    temp = State("degC", initial=20.0, ge=-90, le=120, doc="Temperature of the room")
    heating = Mode(ge=0, le=1, doc="1 while the room is at or below `temp_heating`")
    venting = Mode(ge=0, le=1, doc="1 while the room is at or above `temp_venting`")

    auxiliary = Output("W", energy="in", doc="Heat from the ideal heater")
    vented = Output("W", energy="out", doc="Heat taken away to hold `temp_venting`")
    loss_ventilation = Output("W", energy="out", doc="Heat lost with `ventilation`")
    set_points_cross = Alert(
        "'temp_venting' is below 'temp_heating', so the room is vented only down to 'temp_heating'",
        lowest="temp_venting",
    )

    def _require_set_points(self, owner: Component, prefix: str) -> None:
        for limit, set_point in (("max_heat", "temp_heating"), ("max_venting", "temp_venting")):
            if getattr(self, limit) is not None:
                owner.require(prefix + set_point, f"'{limit}' has no effect without it")

    def _venting_point(self, high: float) -> float:
        low = self.temp_heating
        return high if low is None else max(high, low)

    def _hold_set_points(self, capacity: float, surplus: float, relief: float) -> None:
        """Set the heat of the ideal heater and of venting.

        `capacity` is the room's heat capacity in J/K, and `surplus` is its net gain in W without
        the two. `relief` is the heat in J that a cubic metre of outdoor air removes.
        """
        low, high = self.temp_heating, self.temp_venting
        max_heat, max_venting = self.max_heat, self.max_venting
        auxiliary = vented = 0.0
        if low is not None and self.heating:
            auxiliary = max(capacity * (low - self.temp) / _RECOVERY_TIME - surplus, 0.0)
            if max_heat is not None:
                auxiliary = min(auxiliary, max_heat)
        if high is not None and self.venting:
            excess = self.temp - self._venting_point(high)
            vented = max(capacity * excess / _RECOVERY_TIME + surplus, 0.0)
            if max_venting is not None:
                vented = min(vented, max_venting * max(relief, 0.0))
        self.auxiliary, self.vented = auxiliary, vented
        self.set_points_cross = high is not None and self._venting_point(high) > high

    def _switch_holds(self) -> None:
        low, high = self.temp_heating, self.temp_venting
        if low is not None:
            self.heating = self.temp <= low + _HYSTERESIS * self.heating
        if high is not None:
            self.venting = self.temp >= self._venting_point(high) - _HYSTERESIS * self.venting
