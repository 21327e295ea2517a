"""The energy flows between components, for the Sankey diagram and the system's monthly balance.

They are derived from the terms of the components' balances.
"""

import math
from collections import defaultdict
from itertools import product
from typing import NamedTuple, NotRequired, TypedDict

import numpy as np

from trnpy.arrays import Floats
from trnpy.component.balances import ENERGY
from trnpy.deck.expressions.formula import Constant, Formula, Operation, Signal, leaves, parts
from trnpy.deck.system import System
from trnpy.results.outline import Outline
from trnpy.results.readout import Readout

_ROUNDING = 1e-6
_INVISIBLE_DIFFERENCE = 1e-5  # a relative difference that the diagram's four digits do not show
_ENDS = ("term", "store")


class Term(TypedDict):
    """A term of one component's balance."""

    component: str
    name: str  # of the signal, or of the part that holds the ports
    circuit: int  # 0 for a signal
    partner: str  # the component whose balance has the same energy with the other sign
    monthly: list[float]  # J, positive into the component
    is_rest: NotRequired[bool]  # whether this is only what is left when partners have their shares


class EnergyTerms(TypedDict):
    """The terms of all balances, and the time that they cover."""

    terms: list[Term]
    seconds: float


class Node(NamedTuple):
    """A node of the Sankey diagram."""

    kind: str  # "term", "component", "circuit" or "store"
    name: str


def read_energy_terms(readout: Readout, outline: Outline) -> EnergyTerms:
    """Read the energy terms of the time simulated so far."""
    system, terms, factors = readout.engine.system, dict[str, Term](), dict[str, float]()
    for name, instance in system.instances.items():
        energy = readout.recorder.balances[ENERGY.name][name]
        own = next(filter(None, map(outline["circuits"].get, instance.parts)), 0)
        for term, factor in energy.flows:
            label = energy.path_names[term] if isinstance(term, int) else term.name
            # What a loose port or a book-keeping term carries counts from 0 degC, like a stream.
            is_stream = not isinstance(term, Signal) or label.rpartition(".")[2].startswith("_")
            circuit = outline["circuits"].get(label, own if is_stream else 0)
            monthly = factor * np.add(*readout.sums(term))
            if label in terms:  # another element of an array
                monthly += terms[label]["monthly"]
            terms[label] = Term(
                component=name, name=label, circuit=circuit, partner="", monthly=monthly.tolist()
            )
            factors[label] = factor
    found = [term for term in _match_wired_terms(terms, factors, system) if any(term["monthly"])]
    _match_equal_terms(found, outline)
    return EnergyTerms(terms=found, seconds=readout.engine.time)


def _match_wired_terms(
    terms: dict[str, Term], factors: dict[str, float], system: System
) -> list[Term]:
    """Match each input with the terms that feed it, since that energy stays within the system."""
    passed: list[Term] = []
    left = dict.fromkeys(terms, 1.0)  # the share of each that no input has taken
    table = np.array([term["monthly"] for term in terms.values()], ndmin=2)
    remaining = table.copy()
    rest = dict(zip(terms, remaining, strict=False))
    for name in filter(system.wires.__contains__, terms):
        for source, fraction in _wired_fractions(name, terms, factors, system).items():
            if 0 < fraction <= left[source] + _ROUNDING:
                amounts = fraction * np.array(terms[source]["monthly"])
                passed.append(terms[source] | {"partner": terms[name]["component"]})
                passed[-1]["monthly"] = amounts.tolist()
                left[source] -= fraction
                rest[source] -= amounts
                rest[name] += amounts
    is_rest = (remaining != table).any(axis=1).tolist()
    is_left = (abs(remaining).sum(axis=1) > _ROUNDING * abs(table).sum(axis=1)).tolist()
    return passed + [
        term | {"monthly": remaining[index].tolist(), "is_rest": is_rest[index]}
        for index, term in enumerate(terms.values())
        if is_left[index]
    ]


def _match_equal_terms(terms: list[Term], outline: Outline) -> None:
    """Match an output with an equal term of a component that it controls, such as a heater's."""
    free: dict[str, list[Term]] = defaultdict(list)
    for term in (term for term in terms if not (term["partner"] or term["circuit"])):
        free[term["component"]].append(term)
    matched: set[int] = set()
    for link in (link for link in outline["links"] if link["start"] != link["end"]):
        for given, taken in product(free[link["start"]], free[link["end"]]):
            is_free = (
                not given["partner"] and sum(taken["monthly"]) > 0 and id(taken) not in matched
            )
            months = zip(given["monthly"], taken["monthly"], strict=True)
            if is_free and all(abs(a + b) <= _ROUNDING * abs(b) for a, b in months):
                given["partner"] = taken["component"]
                matched.add(id(taken))
    terms[:] = [term for term in terms if id(term) not in matched]


def _wired_fractions(
    name: str, terms: dict[str, Term], factors: dict[str, float], system: System
) -> dict[str, float]:
    """Return the fraction that an input takes of each term that it is wired to."""
    formulas = system.wires.get(name, ())
    wired = dict.fromkeys(leaf.name for formula in formulas for leaf in leaves(formula))
    sources = [each for each in wired if each in terms and each != name]
    offered = sum(sum(terms[each]["monthly"]) for each in sources)
    if math.isclose(-offered, sum(terms[name]["monthly"]), rel_tol=_ROUNDING):
        return dict.fromkeys(sources, 1.0)
    if len(formulas) != 1:
        return {}
    coefficients = _coefficients(formulas[0])
    return {
        each: -coefficients.get(Signal(each), 0.0) * factors[name] / factors[each]
        for each in sources
    }


def _coefficients(formula: Formula) -> dict[Formula, float]:
    """Return each part's constant factor in a sum, or NaN if it enters in another way."""
    found: dict[Formula, float] = defaultdict(float, {formula: 1.0})
    for node in reversed(list(parts(formula))):
        if isinstance(node, Operation):
            for operand, factor in zip(node.operands, _operand_factors(node), strict=True):
                found[operand] += found[node] * factor
    return found


def _operand_factors(operation: Operation) -> list[float]:
    name, first, last = operation.name, operation.operands[0], operation.operands[-1]
    if name in ("+", "-"):
        return [1.0, 1.0 if name == "+" else -1.0]
    if name == "*" and isinstance(first, Constant):
        return [math.nan, first.value]
    if name in ("*", "/") and isinstance(last, Constant) and (last.value or name == "*"):
        return [last.value if name == "*" else 1 / last.value, math.nan]
    return [math.nan] * len(operation.operands)


def boundary_flows(energy: EnergyTerms) -> dict[str, Floats]:
    """Return the energy that enters the system in each month, in J. Leaving is negative."""
    found: dict[str, Floats] = {}
    for term in (term for term in energy["terms"] if not term["partner"]):
        # What a closed circuit takes from one component it gives to another, so that cancels.
        name = circuit_term_name(term["circuit"]) if term["circuit"] else term["name"]
        found[name] = found.get(name, 0.0) + np.array(term["monthly"])
    largest = max((abs(np.array(term["monthly"])).sum() for term in energy["terms"]), default=0.0)
    return {name: months for name, months in found.items() if abs(months).sum() > 1e-6 * largest}


def remainder_labels(energy: EnergyTerms) -> dict[str, str]:
    """Return labels for the terms of which only a part crosses the boundary of the system."""
    return {t["name"]: f"rest of {t['name']}" for t in energy["terms"] if t.get("is_rest")}


def circuit_term_name(circuit: int) -> str:
    """Name the net energy that an open circuit brings in between its source and its sink."""
    return f"fluid of circuit {circuit}"


def sankey_flows(energy: EnergyTerms, stored: dict[str, float]) -> dict[tuple[Node, Node], float]:
    """Return the net energy from node to node over the run, in J."""
    net: dict[tuple[Node, Node], float] = defaultdict(float)
    for term in energy["terms"]:
        other, amount = Node("term", term["name"]), sum(term["monthly"])
        if term["partner"]:
            other = Node("component", term["partner"])
        elif term["circuit"]:
            other = Node("circuit", f"circuit {term['circuit']}")
            net[Node("term", circuit_term_name(term["circuit"])), other] += amount
        net[other, Node("component", term["component"])] += amount
    for name, amount in stored.items():
        net[Node("component", name), Node("store", f"stored in {name}")] += amount
    return {ends if amount > 0 else (ends[1], ends[0]): abs(amount) for ends, amount in net.items()}


def simplify_flows(
    given: dict[tuple[Node, Node], float], fraction: float, max_count: int
) -> dict[tuple[Node, Node], float]:
    """Keep the largest flows, and drop the nodes that only pass one flow on."""
    min_amount = fraction * max(given.values(), default=0.0)
    ranked = sorted(given, key=lambda ends: -given[ends])
    wanted = {ends for ends in ranked[:max_count] if given[ends] > min_amount}
    kept = {ends: amount for ends, amount in given.items() if ends in wanted}
    for node in dict.fromkeys(node for ends in kept for node in ends):
        into, out = ([ends for ends in kept if ends[side] == node] for side in (1, 0))
        if len(into) == len(out) == 1 and math.isclose(
            kept[into[0]], kept[out[0]], rel_tol=fraction
        ):
            start, end = into[0][0], out[0][1]
            names_it = any(each.name.startswith(f"{node.name}.") for each in (start, end))
            # A term or a store shows the amount of its one flow, which must stay its own.
            own = [
                kept[flow] for each, flow in ((start, into[0]), (end, out[0])) if each.kind in _ENDS
            ]
            agrees = len(own) < 2 or math.isclose(*own, rel_tol=_INVISIBLE_DIFFERENCE)
            is_new = start != end and (start, end) not in kept
            if (node.kind == "circuit" or names_it) and agrees and is_new:
                kept[start, end] = own[0] if own else kept[into[0]]
                del kept[into[0]], kept[out[0]]
    return kept
