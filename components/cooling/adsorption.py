"""An adsorption chiller."""

from typing import Final

from trnpy import Alert, Output, Parameter
from trnpy.physics.hvac import (
    adsorption_cycle,
    desorption_start_temperature,
    refrigerating_effect,
    silica_gel_isostere,
    silica_gel_loading,
)

from ..base.usual_ranges import SPECIFIC_HEAT
from .chiller_base import FREEZING, NO_LIFT, SorptionChiller, inlet_capacity_rate

_MIN_WIDTH: Final = 0.005  # below this, strokes become rarer, so that the heats are continuous


class AdsorptionChiller(SorptionChiller):
    """Two chambers of silica gel that take turns to adsorb water, averaged over their cycle.

    The gel adsorbs at the cooling water's inlet temperature plus `approach`, from an evaporator
    that is `chilled_approach` below the chilled outlet. It is regenerated at the hot inlet
    temperature less `approach`, into a condenser as warm as the adsorber. The difference of the two
    loadings is the `degassing_width`, and `sorbent_mass degassing_width / stroke_time` of water
    evaporates. The hot water supplies the heat of adsorption, and the heat that warms the gel, less
    the fraction `recovery` of the latter.

    The chiller runs for the fraction `part_load` of the time. That is `control`, or less to hold
    `temp_set`, to keep the cooling water below the condenser, or to keep the hot water above the
    start of desorption. So the cooling water warms by `approach` at most. Below a degassing width
    of 0.005, the part load falls in proportion to the width.

    Source: Eicker, Solar Technologies for Buildings, section 4.2.4, table 4.5 and equation 4.67.

    Limits: each stroke reaches equilibrium, so a shorter one always gives more cooling; fit
    `sorbent_mass` to a data sheet. The approaches do not follow the load. Of the water in the gel,
    only the part that circulates holds heat. The cyclic swing of the outlet temperatures, start-up,
    losses and electricity are not modelled. At a small lift, the COP therefore nears 0.8, whereas
    real machines stay near 0.6.
    """

    sorbent_mass = Parameter("kg", gt=0, usual=(0.1, 1e5), doc="Mass of dry gel in one chamber")
    stroke_time = Parameter(
        "s",
        gt=0,
        usual=(30, 7200),
        doc="Time for which a chamber adsorbs, which is half a cycle; usually 200 to 450 s",
    )
    sorbent_cp = Parameter(
        "J/kg/K",
        default=1770.0,
        gt=0,
        usual=SPECIFIC_HEAT,
        doc="Heat capacity of gel and exchanger, per kg of gel",
    )
    recovery = Parameter(
        default=0.7,
        ge=0,
        le=1,
        doc="Fraction of the heat for warming the gel before desorption that is recovered",
    )
    approach = Parameter(
        "K",
        default=5.0,
        gt=0,
        usual=(None, 30),
        doc="Temperature difference between the gel and the entering hot or cooling water",
    )
    chilled_approach = Parameter(
        "K",
        default=2.0,
        ge=0,
        usual=(None, 30),
        doc="Temperature difference between the chilled outlet and the evaporator",
    )

    degassing_width = Output(doc="Mass of water that one stroke moves, per mass of dry gel")
    no_lift = Alert(NO_LIFT, lowest="sink.inlet.temp")
    freezing = Alert(FREEZING, lowest="chilled.outlet.temp")

    def _most_heat(self, sink: float, outlet: float, allowed: float, dry_loading: float) -> float:
        evaporator = outlet - self.chilled_approach
        width = max(silica_gel_loading(sink, evaporator) - dry_loading, 0.0)
        gel_flow = allowed * min(width / _MIN_WIDTH, 1.0) * self.sorbent_mass / self.stroke_time
        return gel_flow * width * refrigerating_effect(evaporator, sink)

    def evaluate(self) -> None:
        inlet, rate = self.chilled.inlet, inlet_capacity_rate(self.chilled)
        sink, end = self.sink.inlet.temp + self.approach, self.hot.inlet.temp - self.approach
        drop = dry_loading = 0.0
        if self._can_run() and end > sink:
            dry_loading = silica_gel_loading(end, sink)
            drop = self._change(
                rate, inlet.temp, self.temp_set, sink, min(self.control, 1.0), dry_loading
            )
        evaporator = inlet.temp - drop - self.chilled_approach
        width = silica_gel_loading(sink, evaporator) - dry_loading if drop > 0.0 else 0.0
        gel_flow = cooling = drive = rejected = 0.0  # kg/s, and three heats per kg of gel
        if width > 0.0:
            start = min(max(desorption_start_temperature(dry_loading + width, sink), sink), end)
            heat = silica_gel_isostere(dry_loading + 0.5 * width)[0]
            heats = adsorption_cycle(width, heat, self.sorbent_cp, (evaporator, sink, start, end))
            unrecovered = (1.0 - self.recovery) * heats.heating
            cooling = width * refrigerating_effect(evaporator, sink)
            drive = unrecovered + heats.desorption
            rejected = unrecovered + heats.adsorber + heats.condenser
            gel_flow = min(
                rate * drop / cooling,
                inlet_capacity_rate(self.hot) * (self.hot.inlet.temp - start) / drive,
                inlet_capacity_rate(self.sink) * self.approach / rejected,
            )
        self.degassing_width = max(width, 0.0)
        self.part_load = gel_flow * self.stroke_time / self.sorbent_mass
        self._deliver(gel_flow * cooling, gel_flow * drive, gel_flow * rejected)
        self.no_lift = gel_flow > 0.0 and self.sink.inlet.temp < self.chilled.outlet.temp
        self.freezing = gel_flow > 0.0 and evaporator < 0.0
