"""The air of a room, which an ideal heater and venting hold between two set points."""

from typing import Final

from trnpy import Alert, Component, Input, Mode, Output, Parameter, Part, State

from .usual_ranges import AMBIENT_TEMP, HEATER_POWER, ROOM_TEMP

_RECOVERY: Final = 900.0  # s; the time constant with which the room follows a new set point
_RELEASE: Final = 0.05  # K past a set point, so that the solver's own error does not end a hold


class ZoneAir(Part):
    """What a Building has, and each zone of a ZonedBuilding."""

    max_heat = Parameter(
        "W", default=None, ge=0, usual=HEATER_POWER, doc="Of the ideal heater; else unlimited"
    )
    max_venting = Parameter(
        "m3/s", default=None, ge=0, doc="Outdoor air with the windows open; else unlimited"
    )

    heat = Input("W", default=0.0, energy="in", doc="From radiators, a floor or warm air")
    gains = Input("W", default=0.0, energy="in", doc="Heat from people and appliances")
    ventilation = Input(
        "m3/s", default=0.0, ge=0, doc="Outdoor air, with leaks, less the share that is recovered"
    )
    temp_heating = Input(
        "degC", default=None, usual=ROOM_TEMP, doc="The ideal heater holds this; else there is none"
    )
    temp_venting = Input(
        "degC", default=None, usual=AMBIENT_TEMP, doc="Venting holds this; else there is none"
    )
    temp = State("degC", initial=20.0, ge=-90, le=120, doc="Temperature of the room")
    heating = Mode(ge=0, le=1, doc="1 while the room is at or below `temp_heating`")
    venting = Mode(ge=0, le=1, doc="1 while it is at or above `temp_venting`")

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
        """`surplus` warms the room otherwise, and a cubic metre of outdoor air takes `relief`."""
        low, high = self.temp_heating, self.temp_venting
        most_heat, most_air = self.max_heat, self.max_venting
        auxiliary = vented = 0.0
        if low is not None and self.heating:
            auxiliary = max(capacity * (low - self.temp) / _RECOVERY - surplus, 0.0)
            if most_heat is not None:
                auxiliary = min(auxiliary, most_heat)
        if high is not None and self.venting:
            excess = self.temp - self._venting_point(high)
            vented = max(capacity * excess / _RECOVERY + surplus, 0.0)
            if most_air is not None:
                vented = min(vented, most_air * max(relief, 0.0))
        self.auxiliary, self.vented = auxiliary, vented
        self.set_points_cross = high is not None and self._venting_point(high) > high

    def _switch_holds(self) -> None:
        low, high = self.temp_heating, self.temp_venting
        if low is not None:
            self.heating = self.temp <= low + _RELEASE * self.heating
        if high is not None:
            self.venting = self.temp >= self._venting_point(high) - _RELEASE * self.venting
