"""The power request and the limits of charge that all batteries share."""

from typing import Final

from trnpy import Component, Input, Mode, Output, Parameter, ParameterError, State

# The battery leaves `full` or `empty` only once it is this far from the limit at full power. That
# is longer than the default `min_dwell`, so the mode can switch again when it is needed.
_RELEASE_TIME: Final = 15.0  # s
_MAX_RELEASE: Final = 0.05  # as a fraction of the range of charge
_OVERSHOOT: Final = 1e-6  # beyond this, a limit acts even while `min_dwell` holds its mode
_POWER_TOLERANCE: Final = 1e-3  # W

REQUEST_MISMATCH: Final = (
    "'power_battery' is not between 0 and 'request'. Wire it to the battery's 'power', and the "
    "battery's 'request' to this one"
)


def is_within_request(power: float, request: float) -> bool:
    """Return whether a battery's power lies between 0 and its request, as a dispatcher expects."""
    return min(request, 0.0) - _POWER_TOLERANCE <= power <= max(request, 0.0) + _POWER_TOLERANCE


class Battery(Component, register=False):
    """The base class of batteries. A subclass sets every output, and the rate of `_energy`.

    `charge_limit` and `discharge_limit` must not depend on `request`, or they would form an
    algebraic loop with a dispatcher.
    """

    min_charge = Parameter(default=0.1, ge=0, lt=1, doc="State of charge at which discharge stops")
    max_charge = Parameter(default=1.0, gt=0, le=1, doc="State of charge at which charging stops")

    request = Input("W", doc="Power requested; positive to discharge, negative to charge")

    # The state is the energy, not the state of charge, so that the integrator conserves energy.
    _energy = State(scale=0.1, doc="Energy held, as a fraction of that of the full, new battery")
    empty = Mode(ge=0, le=1, doc="1 while the battery is at `min_charge`")
    full = Mode(ge=0, le=1, doc="1 while the battery is at `max_charge`")

    power = Output(
        "W",
        energy="out",
        doc="Part of `request` that is met; positive in discharge, negative in charge",
    )
    state_of_charge = Output(initial=0.5, doc="Charge held, as a fraction of the present capacity")
    charge_limit = Output("W", doc="Largest power that the battery could take at present")
    discharge_limit = Output("W", doc="Largest power that the battery could give at present")
    loss = Output("W", energy="out", doc="Power lost inside the battery")
    stored = Output("J", energy="stored", doc="Energy held in the battery")

    def set_limits(self, fastest: float) -> None:
        """Check the limits of charge in `setup`, and set their hysteresis.

        `fastest` is the largest rate of change of the state of charge, in 1/s.
        """
        low, high = self.min_charge, self.max_charge
        if low >= high:
            raise ParameterError(
                "min_charge", f"{low:g} must be below max_charge = {high:g}. Change one of them."
            )
        if not low <= self.state_of_charge <= high:
            raise ParameterError(
                "min_charge" if self.state_of_charge < low else "max_charge",
                f"the battery starts at a state of charge of {self.state_of_charge:g}, outside "
                f"{low:g} to {high:g}. Move the limit, or start it within them, as with "
                f"'initial: {{state_of_charge: {(low + high) / 2:g}}}'.",
            )
        self.release = min(fastest * _RELEASE_TIME, _MAX_RELEASE * (high - low))

    def can_charge(self) -> bool:
        """Return whether the battery has room for more charge."""
        return not self.full and self.state_of_charge < self.max_charge + _OVERSHOOT

    def can_discharge(self) -> bool:
        """Return whether the battery has charge to give."""
        return not self.empty and self.state_of_charge > self.min_charge - _OVERSHOOT

    def switch(self) -> None:
        self.empty = self.state_of_charge <= self.min_charge + (self.release if self.empty else 0.0)
        self.full = self.state_of_charge >= self.max_charge - (self.release if self.full else 0.0)
