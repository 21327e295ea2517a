"""What all receivers share whose mirrors can be turned away."""

from trnpy import Alert, Component, Inlet, Input, Outlet, Output, Parameter

from ..base.usual_ranges import OUTDOOR_TEMP, SKY_TEMP

_LEAST_RISE = 1.0  # K; it keeps `flow_needed` finite


class ConcentratingReceiver(Component, register=False):
    """A stream that is heated to `temp_max` at most, and the flow that would bring it to a goal."""

    temp_max = Parameter("degC", gt=0, le=1500, doc="Mirrors are defocused to stay below this")

    temp_set = Input("degC", default=None, doc="The goal of `flow_needed`; else `temp_max`")
    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the air")
    temp_sky = Input("degC", usual=SKY_TEMP, doc="Temperature of the sky as a black body")
    control = Input(default=1.0, ge=0, le=1, doc="Share of the mirrors that is in service")
    inlet = Inlet()
    outlet = Outlet()

    gain = Output("W", doc="Heat that the fluid carries away")
    absorbed = Output("W", energy="in", doc="Sunlight that the receiver takes")
    defocused = Output("W", doc="What more it would take with flow enough")
    loss = Output("W", energy="out", doc="Heat that it loses")
    flow_needed = Output("kg/s", doc="Steady flow to reach `temp_set`; it has no upper limit")
    out_of_reach = Alert(
        "'temp_set' is above 'temp_max', so 'flow_needed' wastes light. Lower it",
        highest="temp_set",
    )

    def goal(self) -> float:
        """The outlet temperature that `flow_needed` is for."""
        wanted = self.temp_set
        return self.temp_max if wanted is None else wanted

    def in_service(self) -> float:
        """`control`, within its bounds."""
        return min(max(self.control, 0.0), 1.0)

    def ask_for_flow(self, gain: float) -> None:
        """Set `flow_needed`, from the gain with the outlet at the goal."""
        rise = max(self.goal() - self.inlet.temp, _LEAST_RISE)
        # In a loop, the first guess of cp may be 0.
        self.flow_needed = max(gain, 0.0) / (rise * max(self.inlet.cp, 1.0))
        self.out_of_reach = self.goal() > self.temp_max
