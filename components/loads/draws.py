"""Hot-water draws at random times."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from trnpy import Output, Parameter, ParameterError, Timeline
from trnpy.arrays import Floats
from trnpy.physics.constants import DAY, YEAR

from ..controls.wall_clock import ClockForcing, WallClock

_MAX_DRAWS, _MIN_DRAWS = 2_000_000, 10  # in a run, and in a year
_DEFAULT_PROFILE = (1, 1, 1, 1, 1, 4, 12, 16, 12, 8, 6, 6, 7, 6, 5, 5, 6, 8, 11, 12, 10, 8, 5, 2)


class RandomDraws(ClockForcing):
    """A household's draws of hot water, at random times that the `seed` fixes.

    There are several kinds of draw, each with a flow, a duration and a fraction of the water. By
    default they are a short and a longer use of a tap, a bath and a shower. The draws of each kind
    occur independently of one another, at a rate that follows `profile` over the day, and each flow
    is uniformly distributed within `spread`. Overlapping draws add up. All flows of a year are then
    scaled, so that the year's mean is exactly `mean`. The start, length and step of a run change no
    draw. With a `timezone`, the profile follows that zone's clock, and no draw is lost when it
    changes.

    Source: the default kinds are those of Jordan and Vajen, Realistic Domestic Hot-Water Profiles
    in Different Time Scales. The times are a Poisson process.

    Limits: the default profile is made up, with a morning and an evening peak. All kinds share it,
    and it does not vary by weekday or season; for those, multiply `flow` by a schedule. Every draw
    makes the solver stop twice, so a large building runs faster on a Schedule.
    """

    mean = Parameter(
        "kg/d", gt=0, usual=(1, 50_000), doc="Daily draw of water, averaged over the year"
    )
    seed = Parameter(
        integer=True,
        default=0,
        ge=0,
        lt=2**53,
        doc="Seed of the random numbers; another seed gives other draws",
    )
    profile = Parameter(
        size="*",
        default=_DEFAULT_PROFILE,
        ge=0,
        doc="Relative frequency of draws in equal parts of the day, from midnight",
    )
    flows = Parameter(
        "kg/min",
        size="*",
        default=(1, 6, 14, 8),
        gt=0,
        usual=(0.2, 200),
        doc="Flow of each kind of draw",
    )
    durations = Parameter(
        "min",
        size="*",
        default=(1, 1, 10, 5),
        gt=0,
        le=1440,
        usual=(None, 120),
        doc="Duration of each kind of draw",
    )
    shares = Parameter(
        size="*",
        default=(14, 36, 10, 40),
        ge=0,
        doc="Relative weight of each kind of draw in the mass of water drawn",
    )
    spread = Parameter(
        default=0.3, ge=0, lt=1, doc="Fraction by which a draw's flow may be higher or lower"
    )

    flow = Output("kg/s", ge=0, doc="Mass flow that is drawn")

    def setup(self) -> None:
        super().setup()
        for name in ("durations", "shares"):
            if (count := len(getattr(self, name))) != len(self.flows):
                message = f"it has {count} values, but 'flows' has {len(self.flows)}. Pair them."
                raise ParameterError(name, message)
        for name in ("profile", "shares"):
            if not getattr(self, name).sum() > 0:
                raise ParameterError(name, "give at least one weight above 0.")
        water = 365 * self.mean * self.shares / self.shares.sum()
        self._counts = water / (self.flows * self.durations)  # expected in a year
        if self._counts.sum() < _MIN_DRAWS:
            message = f"{self.mean:g} kg/d makes under {_MIN_DRAWS} draws a year. Check its unit."
            raise ParameterError("mean", message)

    def _draws_of_year(self, number: int, clock: WallClock) -> tuple[Floats, Floats, Floats]:
        """Return the start, end and flow of each draw. No draw runs past the end of the year."""
        # Only uniform numbers are drawn, since they are the same in every version of numpy.
        uniform = np.random.default_rng([self.seed, number]).random
        cumulative = np.concatenate(([0.0], np.cumsum(self.profile))) / self.profile.sum()
        draws = []
        for count, flow, duration in zip(self._counts, self.flows, self.durations, strict=True):
            arrivals = np.cumsum(-np.log1p(-uniform(int(count + 8 * math.sqrt(count) + 20))))
            days, quantile = np.divmod(365 * arrivals[arrivals < count] / count, 1.0)
            starts = np.floor(
                DAY * (days + np.interp(quantile, cumulative, np.linspace(0, 1, len(cumulative))))
            )
            starts = (starts - clock.shift_when_showing(starts + number * YEAR)) % YEAR
            flows = flow * (1 + self.spread * (2 * uniform(len(starts)) - 1))
            draws.append([starts, np.minimum(starts + 60 * duration, YEAR), flows])
        starts, ends, flows = np.concatenate(draws, axis=1)
        flows *= 365 * self.mean / (flows @ (ends - starts))
        return starts + number * YEAR, ends + number * YEAR, flows

    def _flow_changes(self, timeline: Timeline) -> tuple[Floats, Floats]:
        """Return the instants at which the flow changes, and the flow after each."""
        begin = timeline.calendar.start
        years = range(int(begin // YEAR), math.ceil((begin + timeline.duration) / YEAR))
        if (count := len(years) * self._counts.sum()) > _MAX_DRAWS:
            limit = f"there would be {count:,.0f} draws, and the limit is {_MAX_DRAWS:,}"
            raise ParameterError("mean", f"{limit}. Use larger draws, or a Schedule.")
        clock = self._wall_clock(replace(timeline.calendar, start=0.0), years.stop * YEAR)
        starts, ends, flows = np.concatenate(
            [self._draws_of_year(each, clock) for each in years], axis=1
        )
        times = np.concatenate((starts, ends))
        order, steps = np.argsort(times, kind="stable"), np.concatenate((flows, -flows))
        is_drawn = np.cumsum(np.sign(steps[order])) > 0  # else rounding would leave a trickle
        return times[order] - begin, np.where(is_drawn, np.cumsum(steps[order]), 0.0)

    def edges(self, timeline: Timeline) -> Floats:
        self._checked_clock(timeline)
        return self._flow_changes(timeline)[0]

    def sample(self, timeline: Timeline, inputs: Mapping[str, Floats]) -> Mapping[str, Floats]:
        times, flows = self._flow_changes(timeline)
        return {"flow": np.append(0.0, flows)[np.searchsorted(times, timeline.middles)]}
