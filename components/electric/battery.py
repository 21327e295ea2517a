"""What all batteries share: a request, and limits of charge."""

from typing import Final

from trnpy import Component, Input, Mode, Output, Parameter, ParameterError, State

# A limit is lifted only at a distance that takes this long to cover, which is more than the
# default `min_dwell`. So its mode is free to switch again by the time that it is needed.
_RELEASE_TIME: Final = 15.0  # s
_WIDEST_RELEASE: Final = 0.05  # of the range of charge
_OVERSHOOT: Final = 1e-6  # past which a limit acts even while a longer `min_dwell` holds its mode
_ROUNDING: Final = 1e-3  # W

REQUEST_MISMATCH: Final = (
    "'power_battery' is not between 0 and 'request'. Wire it to the battery's 'power', and the "
    "battery's 'request' to this one"
)


def is_within_request(power: float, request: float) -> bool:
    """For a dispatcher: whether a battery's power is some part of what it was asked for."""
    return min(request, 0.0) - _ROUNDING <= power <= max(request, 0.0) + _ROUNDING


class Battery(Component, register=False):
    """The base of the batteries. A subclass sets every output, and the rate of `_energy`.

    `charge_limit` and `discharge_limit` must not read `request`, or a dispatcher is in a loop.
    """

    min_charge = Parameter(default=0.1, ge=0, lt=1, doc="State of charge at which discharge stops")
    max_charge = Parameter(default=1.0, gt=0, le=1, doc="State of charge at which charging stops")

    request = Input("W", doc="Power that is asked for; positive to discharge, negative to charge")

    # With this for a state in place of the state of charge, the integrator conserves energy.
    _energy = State(scale=0.1, doc="Energy held, over that of the full, new battery")
    empty = Mode(ge=0, le=1, doc="1 while it is at `min_charge`")
    full = Mode(ge=0, le=1, doc="1 while it is at `max_charge`")

    power = Output("W", energy="out", doc="The part of `request` that is met, with the same sign")
    state_of_charge = Output(initial=0.5, doc="Charge held, over the present capacity")
    charge_limit = Output("W", doc="The most that it could take now")
    discharge_limit = Output("W", doc="The most that it could give now")
    loss = Output("W", energy="out", doc="Energy lost inside it")
    stored = Output("J", energy="stored", doc="Energy held")

    def set_limits(self, fastest: float) -> None:
        """In `setup`. `fastest` is the greatest change of the state of charge in a second."""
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
        self.release = min(fastest * _RELEASE_TIME, _WIDEST_RELEASE * (high - low))

    def can_charge(self) -> bool:
        """Whether there is room for more."""
        return not self.full and self.state_of_charge < self.max_charge + _OVERSHOOT

    def can_discharge(self) -> bool:
        """Whether there is charge to give."""
        return not self.empty and self.state_of_charge > self.min_charge - _OVERSHOOT

    def switch(self) -> None:
        self.empty = self.state_of_charge <= self.min_charge + (self.release if self.empty else 0.0)
        self.full = self.state_of_charge >= self.max_charge - (self.release if self.full else 0.0)
