"""One component alone, at one instant."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from trnpy.api.running import print_notice
from trnpy.arrays import Floats
from trnpy.component.balances import ENERGY, WATER
from trnpy.component.base import Component
from trnpy.deck.build.steps import build_system
from trnpy.deck.deck import Deck
from trnpy.results.balance import COLUMNS, balance_row
from trnpy.results.watch_warnings import watch_warnings
from trnpy.solver.assembly.balances import BalanceTerms
from trnpy.solver.engine import Engine
from trnpy.solver.kernel.commands import EVALUATE, PREPARE
from trnpy.solver.plan import Plan

_DIFFERENCE_STEP = 0.1  # of a state's tolerance, for the rate at which the stores change


@dataclass(frozen=True, eq=False, kw_only=True)
class Reading:
    """The values that `probe` found, by their names in the component and in the declared units.

    Attributes:
        outputs: The value of each output.
        derivatives: The rate of each state, per second.
        modes: The modes once `switch` has settled them. The other figures hold for these modes.
        balance: The energy balance. `in`, `out`, `stored`, `residual` and `throughput` are in W,
            and `relative` is the residual over the throughput.
        water_balance: The same in kg/s of water. It is empty if the component has none.
        other_balances: The same figures in SI units for each balance of the user's own, by name.
        warnings: Warnings from `setup`, alerts, unusual values, and mass that is not conserved.
    """

    outputs: dict[str, Any]
    derivatives: dict[str, Any]
    modes: dict[str, Any]
    balance: dict[str, float]
    water_balance: dict[str, float]
    other_balances: dict[str, dict[str, float]] = field(default_factory=dict)
    warnings: list[str]


def probe(component: type[Component] | str, /, **values: Any) -> Reading:
    """Evaluate one component at one instant, with no deck around it. It runs as plain Python.

    Args:
        component: A class, or the name of a type.
        **values: The keys of its entry in a deck: parameters, inputs and `initial`. An inlet takes
            a dict, as in `inlet={"temp": 40, "flow": 0.05}`.
    """
    name = getattr(component, "__name__", "component")
    deck = Deck(simulation={"duration": 1.0, "step": 1.0}).add(name, component, **values)
    engine = Engine(Plan(build_system(deck, allow_loose_ports=True), print_notice, compile=False))
    engine.kernel.control.until = 1.0
    engine.driver.require(PREPARE)
    instance, program = engine.system.instances[name], engine.program
    signals, rates = engine.memory.values.copy(), engine.memory.values.copy()
    for state in program.kernel.equations.states:
        rates[state.slot] = signals[state.rate]

    def read(role: Any, memory: Floats) -> dict[str, Any]:
        fields = instance.fields_of(role)
        return {each.local: program.read(each, memory) for each in fields}

    balances = {
        kind: _balance(engine, terms[name])
        for kind, terms in engine.recorder.balances.items()
        if name in terms
    }
    return Reading(
        outputs=read("output", signals),
        derivatives=read("state", rates),
        modes=read("mode", signals),
        balance=balances.pop(ENERGY.name),
        water_balance=balances.pop(WATER.name, {}),
        other_balances=balances,
        warnings=[
            *instance.warnings.values(),
            *instance.general_warnings,
            *(f"{text}." for text, _ in watch_warnings(engine)),
        ],
    )


def _balance(engine: Engine, own_terms: BalanceTerms) -> dict[str, float]:
    kernel, recorder, outline = engine.kernel, engine.recorder, engine.program.kernel
    terms, slope = recorder.terms(kernel.solution.slope), kernel.solution.slope
    amounts = [
        factor
        * terms[len(recorder.integrands) + t if isinstance(t, int) else recorder.integrands[t]]
        for t, factor in own_terms.flows
    ]
    paths = (outline.recording.flow_paths[t] for t, _ in own_terms.flows if isinstance(t, int))
    carried = sum(
        abs(slope[o.entry]) for p in paths for o in outline.recording.port_flows[p.first : p.last]
    )
    stores = own_terms.stores
    rates, rounding = _rates_of_stores(engine) if stores else (np.empty(0), np.empty(0))
    carried += sum(abs(factor) * rounding[index] for index, factor in stores)
    found = balance_row(amounts, sum(factor * rates[index] for index, factor in stores), carried)
    return dict(zip(COLUMNS, map(float, found), strict=True))


def _rates_of_stores(engine: Engine) -> tuple[Floats, Floats]:
    """Return the rate of change of each stored energy, and the scale of its rounding error.

    The differences are of second order, and forward only, so that the states stay in range.
    """
    kernel, allowed = engine.kernel, engine.driver.allowed_errors()
    speeds = abs(kernel.solution.slope[: len(allowed)]) / allowed
    span = _DIFFERENCE_STEP / (speeds.max(initial=0.0) or _DIFFERENCE_STEP)
    energies = []
    for count in range(3):
        kernel.solution.trial_time = kernel.solution.time
        kernel.solution.trial[:] = kernel.solution.current + count * span * kernel.solution.slope
        engine.driver.require(EVALUATE)
        energies.append(engine.memory.values[kernel.recording.stores])
    rates: Floats = (4 * (energies[1] - energies[0]) - (energies[2] - energies[0])) / (2 * span)
    return rates, 0.01 * abs(energies[0]) / span
