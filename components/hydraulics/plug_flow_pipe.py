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

_MIN_SHIFT: Final = 1e-12  # pipe lengths in a sub-step; with less, the fluid is at rest
_HEAT_SCALE: Final = 100.0  # K; it makes a state as accurate as a temperature


class PlugFlowPipe(InsulatedPipe):
    """A pipe whose fluid moves as a plug, holds heat, and cools whether it flows or stands.

    Fluid and wall hold `C = mass cp + wall_capacity length`. A temperature that enters the pipe
    leaves it once the integral of `flow cp` over time reaches `C`, however the flow varies. Without
    a wall, that is after one pipe volume. On the way it obeys `C dT/dt = -UA (T - temp_ambient)`,
    with UA as for a Pipe. The profile is kept as up to `segments` linear segments, with jumps
    between them.

    Source: van der Heijde and others, Dynamic Equation-Based Thermo-Hydraulic Pipe Model for
    District Heating and Cooling Systems; the loss from Eicker, Solar Technologies for Buildings,
    section 3.1.4.3.

    Limits: the wall is thin and at the fluid's temperature, so it delays a front and does not
    smooth it. There is no mixing or conduction along the pipe, although laminar flow mixes
    considerably. The pipe is always full, and the fluid neither boils nor freezes. Where fronts
    follow one another closely, the outlet can overshoot briefly by some tenths of a kelvin; a
    smaller `tolerance` reduces that. A brief pulse of less than 0.1 K may be smeared out.
    """

    wall_capacity = Parameter(
        "J/m/K", default=0.0, ge=0, usual=(10, None), doc="Heat capacity of the wall per metre"
    )
    segments = Parameter(
        integer=True,
        default=30,
        ge=2,
        le=1000,
        doc="Largest number of segments that are kept in the temperature profile",
    )

    temp_ambient = Input("degC", usual=AMBIENT_TEMP, doc="Temperature around the pipe")
    inlet = Inlet()
    outlet = Outlet()
    temp = State(
        "degC", initial=20.0, doc="Mean temperature of the pipe, which is uniform at the start"
    )
    _shift = State(initial=0.0, scale=1.0, doc="Distance moved in this sub-step, in pipe lengths")
    _heat_in = State(
        "K",
        initial=0.0,
        scale=_HEAT_SCALE,
        doc="Heat that has entered in this sub-step, divided by the pipe's heat capacity",
    )
    _decay_exponent = State(
        initial=0.0, doc="Time in this sub-step divided by the pipe's time constant"
    )
    _ambient_integral = State(
        "K", initial=0.0, scale=_HEAT_SCALE, doc="Integral of `temp_ambient` over `_decay_exponent`"
    )
    _max_substep = math.inf

    loss = Output("W", energy="out", doc="Heat lost to the surroundings")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")

    def setup(self) -> None:
        require_one_of(self, "insulation", "loss_coefficient")
        if self.diameter is None:
            raise ParameterError("diameter", "it is required, for the volume of the pipe.")
        self._take_fluid()
        self.ua = self.length * self._per_metre()
        self.mass = self.density * self.length * math.pi / 4 * self.diameter**2
        # A row for each segment.
        self.pieces = np.zeros((self.segments + profile.MAX_NEW_SEGMENTS, 3))
        self.pieces[0], self.count = (1.0, self.temp, self.temp), 1
        self.last_inflow = float(self.temp)  # inlet temperature at the end of the last sub-step
        self._peak_distance = math.inf  # from the outlet, in pipe lengths

    def _capacity(self) -> float:
        return self.mass * self.inlet.cp + self.wall_capacity * self.length

    def _mean_ambient(self) -> float:
        return self._ambient_integral / self._decay_exponent if self._decay_exponent > 0.0 else 0.0

    def evaluate(self) -> None:
        if self._shift > 1.0:  # the fluid has come all the way within this sub-step
            # A ramp ends a third or more of its rise above its mean at any trial point. If the
            # inlet ends nearer, it jumped as the sub-step began, and that front has left.
            last, mean = self.inlet.temp, self._heat_in / self._shift
            rise = profile.minmod(last - self.last_inflow, 4.0 * (last - mean))
            temp, decay_exponent = last - rise / self._shift, self._decay_exponent / self._shift
        else:
            temp = profile.temp_and_integral(self.pieces, self.count, max(self._shift, 0.0))[0]
            decay_exponent = self._decay_exponent
        pass_through(
            self.inlet, self.outlet, profile.cooled_temp(temp, self._mean_ambient(), decay_exponent)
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
        self.ddt._heat_in = speed * self.inlet.temp
        self.ddt._decay_exponent = self.ua / capacity
        self.ddt._ambient_integral = self.ua / capacity * self.temp_ambient
        # A short pulse could leave unseen between two trial points, so a sub-step ends at its peak.
        self._max_substep = self._peak_distance / speed if speed > 0.0 else math.inf

    def update(self) -> None:
        segments, shift, last = self.pieces, self._shift, self.inlet.temp
        ambient, decay_factor = self._mean_ambient(), math.exp(-self._decay_exponent)
        profile.rescale(segments, self.count, decay_factor, (1.0 - decay_factor) * ambient)
        if shift > 1.0:
            # Not from `last_inflow`, since the inlet may have jumped as the sub-step began.
            first = last + 2.0 * (self._heat_in / shift - last) / shift
            self.count = profile.add_inflow(
                segments, 0, 1.0, first, last, ambient, self._decay_exponent / shift
            )
        elif shift > _MIN_SHIFT:
            mean = self._heat_in / shift
            rise = profile.minmod(mean - self.last_inflow, last - mean)
            count = profile.remove_outflow(segments, self.count, shift)
            self.count = profile.add_inflow(
                segments, count, shift, mean - rise, mean + rise, ambient, self._decay_exponent
            )
        self.count = profile.merge_segments(segments, self.count, self.segments)
        # `temp` holds the heat, and the profile follows it within the tolerance. Making up all of
        # the difference at once would be unstable in sub-steps that flush the pipe many times.
        difference = self.temp - profile.temp_and_integral(segments, self.count, 1.0)[1]
        profile.rescale(segments, self.count, 1.0, difference / max(shift, 1.0))
        self.last_inflow = last
        if shift > _MIN_SHIFT:  # fluid at rest gets no new peak
            self._peak_distance = profile.peak_distance(segments, self.count)
        self._shift = self._heat_in = self._decay_exponent = self._ambient_integral = 0.0
