"""The chains under `connections`, and the ports that a subsystem offers."""

import re
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Final, NamedTuple

from trnpy.component.fluid_ports import Inlet, MoistInlet, MoistOutlet, Outlet
from trnpy.component.instance import Instance
from trnpy.component.parts import members
from trnpy.component.ports import Port
from trnpy.deck.build.moist_air import humidity_wires, pressure_wires
from trnpy.deck.build.wiring import Wires
from trnpy.deck.expressions.formula import Signal
from trnpy.deck.faults import AlreadyReportedError
from trnpy.deck.values.scope import Scope
from trnpy.errors import BadValueError, suggest_name

_KINDS: dict[str, type[Port]] = {"inlet": Inlet, "outlet": Outlet}
_HUMIDITY: Final = "humidity_ratio"


class _End(NamedTuple):
    name: str
    port: Port


def connect(top: Scope, open_ports: Iterable[str]) -> Wires:
    """The wires between ports. Each that is neither optional nor open must be used exactly once."""
    faults, used = top.faults, dict.fromkeys(open_ports, "")
    error_count = faults.error_count
    wires: Wires = {}
    offered: dict[str, Scope] = {}  # by the outermost subsystem that offers each
    for scope in reversed(list(top.walk())):
        wires |= _chains(scope, used)
        offered |= dict.fromkeys(_offered(scope, used), scope)
    if faults.error_count == error_count:  # else ports are loose only because of those faults
        for instance in top.all_instances():
            _refuse_loose_ports(instance, used, offered, top)
    if faults.error_count == error_count:
        instances = list(top.all_instances())
        wires |= humidity_wires(instances, used, faults) | pressure_wires(instances, used)
    return wires


def _chains(scope: Scope, used: dict[str, str]) -> Wires:
    wires: Wires = {}
    for index, chain in enumerate(scope.subsystem.deck.connections):
        key = scope.subsystem.key("connections", index)
        names = re.split(r"\s*(?:->|→)\s*", chain.strip()) if isinstance(chain, str) else []
        if len(names) < 2 or not all(names):
            message = f"{chain!r} is not a chain. Write it as 'pump -> collector -> tank'."
            scope.faults.add(key, message)
            continue
        for upstream, downstream in pairwise(names):
            with scope.faults.at(key):
                outlet, inlet = _port(upstream, "outlet", scope), _port(downstream, "inlet", scope)
                for end, other, remedy in ((outlet, inlet, "Diverter"), (inlet, outlet, "Tee")):
                    if used.get(end.name) == "":
                        raise BadValueError(
                            f"'{end.name}' has an entry in its component, so it cannot be "
                            "connected too. Remove one of the two."
                        )
                    if end.name in used:
                        raise BadValueError(
                            f"'{end.name}' is connected to '{used[end.name]}' already, so it "
                            f"cannot be to '{other.name}' too. Use a {remedy} where a circuit "
                            "branches."
                        )
                used[outlet.name], used[inlet.name] = inlet.name, outlet.name
                wires |= _join(outlet, inlet)
    return wires


def _offered(scope: Scope, used: Mapping[str, str]) -> list[str]:
    """The full names of what stands under `ports`."""
    found: list[str] = []
    for name, entry in scope.subsystem.deck.ports.items():
        key = scope.subsystem.key("ports", name)
        ends = scope.faults.mapping(key, entry or "", "{inlet: valve, outlet: radiator}")
        scope.faults.refuse_unknown(key, ends, _KINDS, "an end of a port")
        for word in (word for word in ends if word in _KINDS):
            with scope.faults.at((*key, word)):
                port = _port(str(ends[word]), word, scope).name
                if port in used or port in found:
                    raise BadValueError(f"'{port}' is in use already. Offer a port that is free.")
                found.append(port)
    return found


def _port(name: str, word: str, scope: Scope) -> _End:
    """The one inlet or outlet that a name in a chain stands for."""
    head, _, rest = name.partition(".")
    if head in scope.children:
        return _port_of_subsystem(head, rest, word, scope.children[head])
    if head in scope.subsystem.set_by_parent:
        raise BadValueError("a chain cannot leave its subsystem. Offer the end under 'ports'.")
    instance, name = scope.instance(head), scope.prefix + name
    everything = [each for each, port in instance.ports.items() if isinstance(port, _KINDS[word])]
    if name not in instance.parts:
        values = {scope.faults.source.fault(each.key, "").name for each in instance.fields.values()}
        if any(
            each.startswith(f"{instance.name}.") for each in scope.faults.names_at_fault - values
        ):
            raise AlreadyReportedError  # such as a misspelt 'ports'
        advice = suggest_name(name, {_short(each, instance) for each in instance.ports})
        raise BadValueError(f"there is no port '{name}'. {advice.replace(scope.prefix, '')}")
    found = [each for each in everything if each == name or each.startswith(f"{name}.")]
    if len(found) == 1:
        return _End(found[0], instance.ports[found[0]])
    choices = [_short(each, instance).removeprefix(scope.prefix) for each in found or everything]
    raise _ambiguous(name, word, bool(found), choices)


def _port_of_subsystem(name: str, rest: str, word: str, inner: Scope) -> _End:
    ports = inner.subsystem.deck.ports
    if not all(isinstance(ends, Mapping) for ends in ports.values()):
        raise AlreadyReportedError
    pair = rest.removesuffix(f".{word}")
    if pair and pair not in ports:
        advice = suggest_name(pair, ports, "Its ports") or "Its deck needs a section 'ports'."
        raise BadValueError(f"'{name}' has no port '{rest}'. {advice}")
    everything = [each for each in ports if word in ports[each]]
    found = [each for each in everything if pair in ("", each)]
    if len(found) != 1:
        choices = [f"{name}.{each}" for each in found or everything]
        raise _ambiguous(f"{name}.{rest}".rstrip("."), word, bool(found), choices)
    try:
        return _port(str(ports[found[0]][word]), word, inner)
    except BadValueError:
        raise AlreadyReportedError from None  # at the subsystem's own entry


def _ambiguous(name: str, word: str, has_several: bool, choices: list[str]) -> BadValueError:
    if has_several:
        return BadValueError(f"'{name}' has several {word}s. Name one: {', '.join(choices)}.")
    advice = "Check the direction of the arrows."
    if choices:
        advice = f"Its {word}s: {', '.join(choices)}."
    return BadValueError(f"'{name}' has no {word}. {advice}")


def _short(port: str, instance: Instance) -> str:
    """A port as a chain would name it."""
    holder, _, attribute = port.rpartition(".")
    return holder if holder != instance.name and attribute in _KINDS else port


def _join(outlet: _End, inlet: _End) -> Wires:
    sent, received = (
        set(members(type(end.port))) - {_HUMIDITY * isinstance(end.port, MoistInlet | MoistOutlet)}
        for end in (outlet, inlet)
    )
    if sent != received:
        raise BadValueError(
            f"'{outlet.name}' and '{inlet.name}' carry different things "
            f"({', '.join(sorted(sent ^ received))}). Connect ports of the same kind."
        )
    return {f"{inlet.name}.{name}": (Signal(f"{outlet.name}.{name}"),) for name in sorted(sent)}


def _refuse_loose_ports(
    instance: Instance, used: Mapping[str, str], offered: Mapping[str, Scope], top: Scope
) -> None:
    for passage in instance.passages():
        in_use = any(name in used for name in passage)
        for name, sign in passage.items():
            scope, word = offered.get(name), "inlet" if sign > 0 else "outlet"
            if name in used or scope is top or (instance.ports[name].optional and not in_use):
                continue
            key = instance.keys[name][:-1]
            short = _short(name, instance).removeprefix(top.resolve_path(instance.name)[0].prefix)
            if scope and scope.parent:
                ports = scope.subsystem.deck.ports.items()
                pair = next(
                    k for k, v in ports if word in v and _port(str(v[word]), word, scope)[0] == name
                )
                key = scope.parent.subsystem.key("components", scope.subsystem.name)
                name, short = f"{scope.prefix}{pair}.{word}", f"{scope.subsystem.name}.{pair}"
            example = f"... -> {short}" if sign > 0 else f"{short} -> ..."
            source = "AirSource" if isinstance(instance.ports.get(name), MoistInlet) else ""
            end = (source or "FluidSource") if sign > 0 else "FluidSink"
            top.faults.add(
                key,
                f"the port '{name}' is not connected. Add '{example}' under 'connections'; "
                f"an open circuit needs a{'n' * (end == source)} {end} there.",
            )
