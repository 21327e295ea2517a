"""What drives each input: expressions, `inputs_from` and the chains under `connections`."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from trnpy.component.base import Forcing, Inlet, Outlet, Port, members
from trnpy.component.declarations import REQUIRED
from trnpy.deck.formula import Formula, Signal, leaves
from trnpy.deck.instances import Draft
from trnpy.deck.scope import Scope
from trnpy.deck.source import AlreadyReportedError, Key, as_list
from trnpy.deck.system import Field, Instance
from trnpy.deck.values import describe, read_elements, read_formula
from trnpy.errors import BadValueError, suggest

Wires = dict[str, tuple[Formula, ...]]


def wire_inputs(draft: Draft, scope: Scope) -> Wires:
    """The formulas for a component's inputs. Inlets get their defaults until they are connected."""
    instance, faults = draft.instance, scope.faults
    setbacks = faults.setbacks
    suppliers = _suppliers(draft, scope)
    suppliers_known = faults.setbacks == setbacks
    wires: Wires = {}
    for field in instance.fields_of("input"):
        entry = draft.entries[field.name.rpartition(".")[0]]
        with faults.at(field.key):
            value = entry.get(field.attribute, field.declaration.default)
            if field.attribute not in entry and not isinstance(field.owner, Port):
                value = _supplied(field, suppliers) or value
            reason = instance.component._required.get(field.name.partition(".")[2])
            if value is REQUIRED or (reason and value is None):
                if field.key in draft.misspelt or not suppliers_known:
                    continue
                raise BadValueError(_missing_input(field, reason, scope))
            if value is None and field.attribute not in entry:
                setattr(field.owner, field.attribute, None)
            elif field.declaration.size is None:
                wires[field.name] = (read_formula(field, value, scope),)
            else:
                elements = read_elements(read_formula, field, value, field.key, scope)
                wires[field.name] = tuple(elements)
            if isinstance(instance.component, Forcing):
                _require_forcing(wires.get(field.name, ()), scope)
    return wires


def connect(chains: Sequence[Any], scope: Scope) -> Wires:
    """The wires between ports. Every port that is not optional must be used exactly once."""
    instances, faults = scope.instances or {}, scope.faults
    wires: Wires = {}
    used: dict[str, str] = {}
    setbacks = faults.setbacks
    for index, chain in enumerate(chains):
        key: Key = ("connections", index)
        names = re.split(r"\s*(?:->|→)\s*", chain.strip()) if isinstance(chain, str) else []
        if len(names) < 2 or not all(names):
            faults.add(key, f"{chain!r} is not a chain. Write it as 'pump -> collector -> tank'.")
            continue
        for upstream, downstream in pairwise(names):
            with faults.at(key):
                outlet, inlet = _port(upstream, Outlet, scope), _port(downstream, Inlet, scope)
                for port, other, remedy in ((outlet, inlet, "Diverter"), (inlet, outlet, "Tee")):
                    if port in used:
                        raise BadValueError(
                            f"'{port}' is connected to '{used[port]}' already, so it cannot be "
                            f"to '{other}' too. Use a {remedy} where a circuit branches."
                        )
                used[outlet], used[inlet] = inlet, outlet
                wires |= _join(outlet, inlet, instances)
    if faults.setbacks == setbacks:  # else ports are loose only because of those faults
        for instance in instances.values():
            _refuse_loose_ports(instance, used, scope)
    return wires


def _suppliers(draft: Draft, scope: Scope) -> list[Instance]:
    instance = draft.instance
    wanted = {f.attribute for f in instance.fields_of("input") if not isinstance(f.owner, Port)}
    found = []
    for name in as_list(draft.entries[instance.name].get("inputs_from")):
        with scope.faults.at((*instance.key, "inputs_from")):
            supplier = scope.instance(str(name))
            if supplier is instance or not any(_offers(supplier, each) for each in wanted):
                raise BadValueError(
                    f"'{name}' has no output named like an input of '{instance.name}'. "
                    "Wire the inputs one by one."
                )
            found.append(supplier)
    return found


def _offers(supplier: Instance, attribute: str) -> bool:
    field = supplier.fields.get(f"{supplier.name}.{attribute}")
    if field is None:
        return False
    if field.role == "parameter" and isinstance(supplier.component, Forcing):
        return field.value is not None  # a latitude cannot be both a parameter and an output
    return field.role in ("output", "state", "mode")


def _supplied(field: Field, suppliers: Sequence[Instance]) -> str | None:
    offers = [f"{s.name}.{field.attribute}" for s in suppliers if _offers(s, field.attribute)]
    if len(offers) > 1:
        raise BadValueError(f"it could be {' or '.join(offers)}. Wire it to the one you mean.")
    return offers[0] if offers else None


def _missing_input(field: Field, reason: str | None, scope: Scope) -> str:
    others = [each for each in (scope.instances or {}).values() if each.name != field.component]
    offering = [each.name for each in others if _offers(each, field.attribute)]
    advice = f"Give '{field.attribute}' a value or a signal"
    if offering:
        advice += f", or list '{offering[0]}' under 'inputs_from'"
    but = f", but {reason}" if reason else ""
    return f"this input is not wired ({describe(field)}){but}. {advice}."


def _require_forcing(formulas: Sequence[Formula], scope: Scope) -> None:
    for leaf in (leaf for formula in formulas for leaf in leaves(formula)):
        field = scope.whole_field(leaf.name)
        if not (
            field
            and field.role == "output"
            and isinstance(scope.instance(field.component).component, Forcing)
        ):
            raise BadValueError(
                f"it cannot follow '{leaf.name}': this component is computed before the run. "
                "Wire it to constants, weather or schedules."
            )


def _port(name: str, kind: type[Port], scope: Scope) -> str:
    """The one inlet or outlet that a name in a chain stands for."""
    instance = scope.instance(name.partition(".")[0])
    word = kind.__name__.lower()
    everything = [each for each, port in instance.ports.items() if isinstance(port, kind)]
    if name not in instance.parts:
        if scope.faults.found and any(
            fault.name.startswith(f"{instance.name}.") for fault in scope.faults.found
        ):
            raise AlreadyReportedError
        advice = suggest(name, {_short(each, instance) for each in instance.ports})
        raise BadValueError(f"there is no port '{name}'. {advice}")
    found = [each for each in everything if each == name or each.startswith(f"{name}.")]
    if len(found) == 1:
        return found[0]
    choices = ", ".join(_short(each, instance) for each in found or everything)
    if found:
        raise BadValueError(f"'{name}' has several {word}s. Name one: {choices}.")
    advice = f"Its {word}s: {choices}." if choices else "Check the direction of the arrows."
    raise BadValueError(f"'{name}' has no {word}. {advice}")


def _short(port: str, instance: Instance) -> str:
    """A port as a chain would name it."""
    holder, _, attribute = port.rpartition(".")
    return holder if holder != instance.name and attribute in ("inlet", "outlet") else port


def _join(outlet: str, inlet: str, instances: Mapping[str, Instance]) -> Wires:
    sent, received = (
        set(members(type(instances[name.partition(".")[0]].parts[name])))
        for name in (outlet, inlet)
    )
    if sent != received:
        raise BadValueError(
            f"'{outlet}' and '{inlet}' carry different things ({', '.join(sorted(sent ^ received))}"
            "). Connect ports of the same kind."
        )
    return {f"{inlet}.{name}": (Signal(f"{outlet}.{name}"),) for name in sorted(sent)}


def _refuse_loose_ports(instance: Instance, used: Mapping[str, str], scope: Scope) -> None:
    for passage in instance.passages():
        in_use = any(name in used for name in passage)
        for name, sign in passage.items():
            if name in used or (instance.ports[name].optional and not in_use):
                continue
            short = _short(name, instance)
            example = f"... -> {short}" if sign > 0 else f"{short} -> ..."
            end = "FluidSource" if sign > 0 else "FluidSink"
            scope.faults.add(
                instance.keys[name][:-1],
                f"the port '{name}' is not connected. Add '{example}' under 'connections'; "
                f"an open circuit needs a {end} there.",
            )
