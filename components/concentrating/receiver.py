"""The base of the concentrating collectors whose mirrors can be defocused."""

from trnpy import Alert, Component, Inlet, Input, Outlet, Output, Parameter

from ..base.usual_ranges import OUTDOOR_TEMP, SKY_TEMP

_MIN_RISE = 1.0  # K; it keeps `flow_needed` finite


class ConcentratingReceiver(Component, register=False):
    """A receiver that heats a stream to at most `temp_max`, and asks for the flow that it needs."""

    temp_max = Parameter(
        "degC",
        gt=0,
        le=1500,
        doc="Highest fluid temperature; the mirrors are defocused to stay below it",
    )

    temp_set = Input(
        "degC",
        default=None,
        doc="Outlet temperature that `flow_needed` aims at; by default `temp_max`",
    )
    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the ambient air")
    temp_sky = Input("degC", usual=SKY_TEMP, doc="Temperature of the sky as a black body")
    control = Input(default=1.0, ge=0, le=1, doc="Fraction of the mirrors that is in service")
    inlet = Inlet()
    outlet = Outlet()

    gain = Output("W", doc="Heat that the fluid carries away")
    absorbed = Output("W", energy="in", doc="Sunlight that the receiver absorbs")
    defocused = Output("W", doc="Further sunlight that the receiver would absorb with enough flow")
    loss = Output("W", energy="out", doc="Heat loss of the receiver")
    flow_needed = Output(
        "kg/s", doc="Steady mass flow that reaches `temp_set`; it has no upper limit"
    )
    out_of_reach = Alert(
        "'temp_set' is above 'temp_max', so 'flow_needed' wastes light. Lower it",
        highest="temp_set",
    )

    def goal(self) -> float:
        """Return the outlet temperature that `flow_needed` aims at."""
        temp_set = self.temp_set
        return self.temp_max if temp_set is None else temp_set

    def in_service(self) -> float:
        """Return `control`, limited to the range from 0 to 1."""
        return min(max(self.control, 0.0), 1.0)

    def ask_for_flow(self, gain: float) -> None:
        """Set `flow_needed`, given the useful gain in W with the outlet at its set point."""
        rise = max(self.goal() - self.inlet.temp, _MIN_RISE)
        # In a loop, the first guess of cp may be 0.
        self.flow_needed = max(gain, 0.0) / (rise * max(self.inlet.cp, 1.0))
        self.out_of_reach = self.goal() > self.temp_max
