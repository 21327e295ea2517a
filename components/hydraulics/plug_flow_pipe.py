"""A pipe that delays a front without smearing it."""

import math
from typing import Final

import numpy as np

from trnpy import Inlet, Input, Outlet, Output, Parameter, ParameterError, State

from ..base.checks import require_one_of
from ..base.streams import pass_through
from ..base.usual_ranges import AMBIENT_TEMP
from . import plug_flow_profile as profile
from .pipe import InsulatedPipe

_AT_REST: Final = 1e-12  # of the length, in a sub-step
_SCALE: Final = 100.0  # K; it makes a state as exact as a temperature


class PlugFlowPipe(InsulatedPipe):
    """A pipe whose fluid moves as a plug, holds heat, and cools whether it flows or stands.

    Fluid and wall hold `C = mass cp + wall_capacity length`. A temperature that enters leaves
    once `flow cp` has added up to `C`, however the flow varies. Without a wall, that is after one
    pipe volume. On the way it obeys `C dT/dt = -UA (T - temp_ambient)`, with UA as for a Pipe.
    The profile is kept as up to `segments` straight pieces, with jumps between them.

    Source: van der Heijde and others, Dynamic Equation-Based Thermo-Hydraulic Pipe Model for
    District Heating and Cooling Systems; the loss from Eicker, Solar Technologies for Buildings,
    section 3.1.4.3.

    Limits: the wall is thin and at the fluid's temperature, so it delays a front and does not
    round it off. No mixing or conduction along the pipe, though laminar flow has much of the
    first. The pipe is always full, and the fluid neither boils nor freezes. Where fronts follow one
    another closely, the outlet can overshoot briefly by some tenths of a kelvin; a smaller
    `tolerance` reduces that.
    """

    wall_capacity = Parameter(
        "J/m/K", default=0.0, ge=0, usual=(10, None), doc="Heat capacity of the wall"
    )
    segments = Parameter(integer=True, default=30, ge=2, le=1000, doc="The most that are kept")

    temp_ambient = Input("degC", usual=AMBIENT_TEMP, doc="Temperature around the pipe")
    inlet = Inlet()
    outlet = Outlet()
    temp = State("degC", initial=20.0, doc="Mean temperature; the same all along at the start")
    _shift = State(initial=0.0, scale=1.0, doc="Lengths moved in this sub-step")
    _brought = State("K", initial=0.0, scale=_SCALE, doc="Heat that came in meanwhile")
    _cooling = State(initial=0.0, doc="The sub-step over the time constant")
    _exposure = State("K", initial=0.0, scale=_SCALE, doc="That times `temp_ambient`")
    _unevenness = State("K", initial=0.0, scale=_SCALE, doc="Shortens the sub-step")

    loss = Output("W", energy="out", doc="Heat lost to the surroundings")
    stored = Output("J", energy="stored", doc="Heat held, counted from 0 degC")

    def setup(self) -> None:
        require_one_of(self, "insulation", "loss_coefficient")
        if self.diameter is None:
            raise ParameterError("diameter", "it is required, for the volume of the pipe.")
        self._take_fluid()
        self.ua = self.length * self._per_metre()
        self.mass = self.density * self.length * math.pi / 4 * self.diameter**2
        self.pieces = np.zeros((self.segments + profile.MAX_NEW_SEGMENTS, 3))
        self.pieces[0], self.count = (1.0, self.temp, self.temp), 1
        self.last_inflow = float(self.temp)

    def _capacity(self) -> float:
        return self.mass * self.inlet.cp + self.wall_capacity * self.length

    def _mean_ambient(self) -> float:
        return self._exposure / self._cooling if self._cooling > 0.0 else 0.0

    def evaluate(self) -> None:
        if self._shift > 1.0:  # the fluid has come all the way within this sub-step
            # A ramp ends a third or more of its rise above its mean at any trial point. If the
            # inlet ends nearer, it jumped as the sub-step began, and that front has left.
            last, mean = self.inlet.temp, self._brought / self._shift
            rise = profile.minmod(last - self.last_inflow, 4.0 * (last - mean))
            temp, cooling = last - rise / self._shift, self._cooling / self._shift
        else:
            temp = profile.temp_and_integral(self.pieces, self.count, max(self._shift, 0.0))[0]
            cooling = self._cooling
        pass_through(
            self.inlet, self.outlet, profile.cooled_temp(temp, self._mean_ambient(), cooling)
        )
        self._watch_speed(self.inlet)
        self.other_fluid = self._has_other_fluid(self.inlet.cp)
        self.loss = self.ua * (self.temp - self.temp_ambient)
        self.stored = self._capacity() * self.temp

    def derivatives(self) -> None:
        capacity = self._capacity()
        speed = self.inlet.flow * self.inlet.cp / capacity
        self.ddt.temp = speed * (self.inlet.temp - self.outlet.temp) - self.loss / capacity
        self.ddt._shift = speed
        self.ddt._brought = speed * self.inlet.temp
        self.ddt._cooling = self.ua / capacity
        self.ddt._exposure = self.ua / capacity * self.temp_ambient
        self.ddt._unevenness = speed * self._beyond_straight()

    def _beyond_straight(self) -> float:
        """The heat that has left, less that of a straight profile.

        A short pulse could leave between two trial points unseen. It shows in this, and so the
        solver's error control finds it.
        """
        distance = min(max(self._shift, 0.0), 1.0)
        front, back = self.pieces[0, profile.FRONT], self.pieces[self.count - 1, profile.BACK]
        straight: float = distance * (front + 0.5 * distance * (back - front))
        return profile.temp_and_integral(self.pieces, self.count, distance)[1] - straight

    def update(self) -> None:
        pieces, shift, last = self.pieces, self._shift, self.inlet.temp
        ambient, kept = self._mean_ambient(), math.exp(-self._cooling)
        profile.rescale(pieces, self.count, kept, (1.0 - kept) * ambient)
        if shift > 1.0:
            # Not from `last_inflow`, since the inlet may have jumped as the sub-step began.
            first = last + 2.0 * (self._brought / shift - last) / shift
            self.count = profile.add_inflow(
                pieces, 0, 1.0, first, last, ambient, self._cooling / shift
            )
        elif shift > _AT_REST:
            mean = self._brought / shift
            rise = profile.minmod(mean - self.last_inflow, last - mean)
            count = profile.remove_outflow(pieces, self.count, shift)
            self.count = profile.add_inflow(
                pieces, count, shift, mean - rise, mean + rise, ambient, self._cooling
            )
        self.count = profile.merge_segments(pieces, self.count, self.segments)
        # `temp` holds the heat, and the profile follows it within the tolerance. Making up all of
        # the difference at once would be unstable in sub-steps that flush the pipe many times.
        difference = self.temp - profile.temp_and_integral(pieces, self.count, 1.0)[1]
        profile.rescale(pieces, self.count, 1.0, difference / max(shift, 1.0))
        self.last_inflow = last
        self._shift = self._brought = self._cooling = self._exposure = self._unevenness = 0.0
