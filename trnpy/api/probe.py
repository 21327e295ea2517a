"""One component alone, at one instant."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from trnpy.api.running import print_notice
from trnpy.arrays import Floats
from trnpy.component.base import Component
from trnpy.deck.build.steps import build_system
from trnpy.deck.deck import Deck
from trnpy.results.balance import COLUMNS, weigh
from trnpy.results.findings import findings
from trnpy.solver.assembly.recorder import Account
from trnpy.solver.engine import Engine
from trnpy.solver.kernel import machine as codes
from trnpy.solver.plan import Plan

_NUDGE = 0.1  # of a state's tolerance, for the rate at which the stores change


@dataclass(frozen=True, eq=False, kw_only=True)
class Reading:
    """What `probe` found. Names are without the component's, and units are the declared ones."""

    outputs: dict[str, Any]
    derivatives: dict[str, Any]
    """The rate of each state, per second."""
    modes: dict[str, Any]
    """The modes once `switch` has settled them. The other figures hold for these."""
    balance: dict[str, float]
    """`in`, `out`, `stored`, `residual` and `throughput` in W, and `relative`."""
    water_balance: dict[str, float]
    """The same in kg/s of water. It is empty if the component has none."""
    warnings: list[str]
    """Those from `setup`, alerts, unusual or impossible values, and mass that is not conserved."""


def probe(component: type[Component] | str, /, **values: Any) -> Reading:
    """Evaluate a component, given as a class or the name of a type, with no deck around it.

    `values` are the keys of its entry in a deck: parameters, inputs and `initial`. An inlet takes
    a dict, as in `inlet={"temp": 40, "flow": 0.05}`. The methods run as plain Python.
    """
    name = getattr(component, "__name__", "component")
    deck = Deck(simulation={"duration": 1.0, "step": 1.0}).add(name, component, **values)
    engine = Engine(Plan(build_system(deck, alone=True), print_notice, compile=False))
    engine.kernel.until = 1.0
    engine.require(codes.PREPARE)
    instance, program = engine.system.instances[name], engine.program
    signals, rates = engine.memory.values.copy(), engine.memory.values.copy()
    for state in program.kernel.states:
        rates[state.slot] = signals[state.rate]

    def read(role: Any, memory: Floats) -> dict[str, Any]:
        fields = instance.fields_of(role)
        return {field.local: program.read(field, memory) for field in fields}

    water = engine.recorder.water_accounts.get(name)
    return Reading(
        outputs=read("output", signals),
        derivatives=read("state", rates),
        modes=read("mode", signals),
        balance=_balance(engine, engine.recorder.accounts[name]),
        water_balance=_balance(engine, water) if water else {},
        warnings=[
            *instance.warnings.values(),
            *instance.general_warnings,
            *(f"{text}." for text, _ in findings(engine)),
        ],
    )


def _balance(engine: Engine, account: Account) -> dict[str, float]:
    kernel, recorder, outline = engine.kernel, engine.recorder, engine.program.kernel
    terms, slope = recorder.terms(kernel.slope1), kernel.slope1
    amounts = [
        factor
        * terms[len(recorder.integrands) + t if isinstance(t, int) else recorder.integrands[t]]
        for t, factor in account.flows
    ]
    passages = (outline.passages[t] for t, _ in account.flows if isinstance(t, int))
    carried = sum(abs(slope[o.entry]) for p in passages for o in outline.openings[p.first : p.last])
    stores = account.stores
    rates, rounding = _rates_of_stores(engine) if stores else (np.empty(0), np.empty(0))
    carried += sum(abs(factor) * rounding[index] for index, factor in stores)
    found = weigh(amounts, sum(factor * rates[index] for index, factor in stores), carried)
    return dict(zip(COLUMNS, map(float, found), strict=True))


def _rates_of_stores(engine: Engine) -> tuple[Floats, Floats]:
    """By differences of second order along the rates, forwards only to stay in range.

    With them come the powers against which their rounding is to be judged.
    """
    kernel, allowed = engine.kernel, engine.allowed_errors()
    speeds = abs(kernel.slope1[: len(allowed)]) / allowed
    span = _NUDGE / (speeds.max(initial=0.0) or _NUDGE)
    energies = []
    for count in range(3):
        kernel.trial_time = kernel.time
        kernel.trial[:] = kernel.current + count * span * kernel.slope1
        engine.require(codes.EVALUATE)
        energies.append(engine.memory.values[kernel.stores])
    rates: Floats = (4 * (energies[1] - energies[0]) - (energies[2] - energies[0])) / (2 * span)
    return rates, 0.01 * abs(energies[0]) / span
