"""Reading the chains under `connections`, and the ports that a subsystem offers."""

import re
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Final, NamedTuple

from trnpy.component.instance import Instance
from trnpy.component.ports import Port, port_differences, traits
from trnpy.deck.build.streams import StreamWiring
from trnpy.deck.build.wiring import Wires
from trnpy.deck.faults import AlreadyReportedError
from trnpy.deck.values.scope import Scope
from trnpy.errors import BadValueError, suggest_name

_SIDES: Final = ("inlet", "outlet")

# The port that each port is connected to. It is empty for one that has an entry of its own.
_Peers = dict[str, str]


class _End(NamedTuple):
    name: str
    port: Port


def connect(top: Scope, open_ports: Iterable[str]) -> Wires:
    """Return the wires that the connections of a deck and of its subsystems imply.

    Each port that is neither optional nor open must be connected exactly once.
    """
    faults, peers = top.faults, dict.fromkeys(open_ports, "")
    error_count = faults.error_count
    offered: dict[str, Scope] = {}  # by the outermost subsystem that offers each
    for scope in reversed(list(top.walk())):
        _read_chains(scope, peers)
        offered |= dict.fromkeys(_offered_ports(scope, peers), scope)
    if faults.error_count == error_count:  # else ports are loose only because of those faults
        for instance in top.all_instances():
            _refuse_loose_ports(instance, peers, offered, top)
    if faults.error_count > error_count:
        return {}
    streams = StreamWiring(top.all_instances(), peers, faults)
    return streams.port_wires(offered.keys() - peers.keys()) | streams.source_wires()


def _read_chains(scope: Scope, peers: _Peers) -> None:
    for index, chain in enumerate(scope.subsystem.deck.connections):
        key = scope.subsystem.key("connections", index)
        names = re.split(r"\s*(?:->|→)\s*", chain.strip()) if isinstance(chain, str) else []
        if len(names) < 2 or not all(names):
            message = f"{chain!r} is not a chain. Write it as 'pump -> collector -> tank'."
            scope.faults.add(key, message)
            continue
        for upstream, downstream in pairwise(names):
            with scope.faults.at(key):
                _join(
                    _find_port(upstream, "outlet", scope),
                    _find_port(downstream, "inlet", scope),
                    peers,
                )


def _join(outlet: _End, inlet: _End, peers: _Peers) -> None:
    for end, other in ((outlet, inlet), (inlet, outlet)):
        if peers.get(end.name) == "":
            raise BadValueError(
                f"'{end.name}' has an entry in its component, so it cannot be connected too. "
                "Remove one of the two."
            )
        if end.name in peers:
            declared = traits(end.port)
            raise BadValueError(
                f"'{end.name}' is connected to '{peers[end.name]}' already, so it cannot be to "
                f"'{other.name}' too. {declared.medium.advise(f'branch at {declared.side}')}"
            )
    peers[outlet.name], peers[inlet.name] = inlet.name, outlet.name
    if differences := port_differences(outlet.port, inlet.port):
        raise BadValueError(
            f"'{outlet.name}' and '{inlet.name}' carry different things "
            f"({', '.join(differences)}). Connect ports of the same kind."
        )


def _offered_ports(scope: Scope, peers: Mapping[str, str]) -> list[str]:
    """Return the full names of the ports that a subsystem lists under `ports`."""
    found: list[str] = []
    for name, entry in scope.subsystem.deck.ports.items():
        key = scope.subsystem.key("ports", name)
        ends = scope.faults.mapping(key, entry or "", "{inlet: valve, outlet: radiator}")
        scope.faults.refuse_unknown(key, ends, _SIDES, "an end of a port")
        for side in (side for side in ends if side in _SIDES):
            with scope.faults.at((*key, side)):
                port = _find_port(str(ends[side]), side, scope).name
                if port in peers or port in found:
                    raise BadValueError(f"'{port}' is in use already. Offer a port that is free.")
                found.append(port)
    return found


def _find_port(name: str, side: str, scope: Scope) -> _End:
    """Return the one inlet or outlet that a name in a chain stands for."""
    head, _, rest = name.partition(".")
    if head in scope.children:
        return _find_subsystem_port(head, rest, side, scope.children[head])
    if head in scope.subsystem.set_by_parent:
        raise BadValueError("a chain cannot leave its subsystem. Offer the end under 'ports'.")
    instance, name = scope.instance(head), scope.prefix + name
    candidates = [each for each, port in instance.ports.items() if traits(port).side == side]
    if name not in instance.parts:
        values = {scope.faults.source.fault(each.key, "").name for each in instance.fields.values()}
        if any(
            each.startswith(f"{instance.name}.") for each in scope.faults.names_at_fault - values
        ):
            raise AlreadyReportedError  # such as a misspelt 'ports'
        advice = suggest_name(name, {_name_in_chain(each, instance) for each in instance.ports})
        raise BadValueError(f"there is no port '{name}'. {advice.replace(scope.prefix, '')}")
    found = [each for each in candidates if each == name or each.startswith(f"{name}.")]
    if len(found) == 1:
        return _End(found[0], instance.ports[found[0]])
    choices = [
        _name_in_chain(each, instance).removeprefix(scope.prefix) for each in found or candidates
    ]
    raise _no_single_port(name, side, bool(found), choices)


def _find_subsystem_port(name: str, rest: str, side: str, inner: Scope) -> _End:
    ports = inner.subsystem.deck.ports
    if not all(isinstance(ends, Mapping) for ends in ports.values()):
        raise AlreadyReportedError
    pair = rest.removesuffix(f".{side}")
    if pair and pair not in ports:
        advice = suggest_name(pair, ports, "Its ports") or "Its deck needs a section 'ports'."
        raise BadValueError(f"'{name}' has no port '{rest}'. {advice}")
    candidates = [each for each in ports if side in ports[each]]
    found = [each for each in candidates if pair in ("", each)]
    if len(found) != 1:
        choices = [f"{name}.{each}" for each in found or candidates]
        raise _no_single_port(f"{name}.{rest}".rstrip("."), side, bool(found), choices)
    try:
        return _find_port(str(ports[found[0]][side]), side, inner)
    except BadValueError:
        raise AlreadyReportedError from None  # at the subsystem's own entry


def _no_single_port(name: str, side: str, has_several: bool, choices: list[str]) -> BadValueError:
    if has_several:
        return BadValueError(f"'{name}' has several {side}s. Name one: {', '.join(choices)}.")
    advice = "Check the direction of the arrows."
    if choices:
        advice = f"Its {side}s: {', '.join(choices)}."
    return BadValueError(f"'{name}' has no {side}. {advice}")


def _name_in_chain(port: str, instance: Instance) -> str:
    """Return a port's name as a chain would write it."""
    holder, _, attribute = port.rpartition(".")
    return holder if holder != instance.name and attribute in _SIDES else port


def _refuse_loose_ports(
    instance: Instance, peers: Mapping[str, str], offered: Mapping[str, Scope], top: Scope
) -> None:
    for path in instance.flow_paths():
        in_use = any(name in peers for name in path)
        for name, sign in path.items():
            scope, side = offered.get(name), "inlet" if sign > 0 else "outlet"
            if name in peers or scope is top or (instance.ports[name].optional and not in_use):
                continue
            key, medium = instance.keys[name][:-1], traits(instance.ports[name]).medium
            short = _name_in_chain(name, instance).removeprefix(
                top.resolve_path(instance.name)[0].prefix
            )
            if scope and scope.parent:
                ports = scope.subsystem.deck.ports.items()
                pair = next(
                    k
                    for k, v in ports
                    if side in v and _find_port(str(v[side]), side, scope)[0] == name
                )
                key = scope.parent.subsystem.key("components", scope.subsystem.name)
                name, short = f"{scope.prefix}{pair}.{side}", f"{scope.subsystem.name}.{pair}"
            example = f"... -> {short}" if sign > 0 else f"{short} -> ..."
            advice = medium.advise(f"unconnected {side}")
            top.faults.add(
                key,
                f"the port '{name}' is not connected. Add '{example}' under 'connections'{advice}.",
            )
