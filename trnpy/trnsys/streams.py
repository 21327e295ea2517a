"""TRNSYS wires temperature and flow apart. Where they go together, they become a connection."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Final

from trnpy.deck.build.instances import OPEN

_GROUPS: Final = ("ports", "coils")  # their parts go by their own names in a signal


@dataclass(frozen=True)
class Inflow:
    """Stands for an inlet in a component's entry. Without `cp`, its neighbours name the fluid."""

    temp: str
    flow: str
    cp: str = ""
    is_pumped: bool = False  # its component sets the flow, whatever arrives


class Outflow:
    """Stands for an outlet."""


@dataclass(eq=False)
class _Passage:
    """A component, or a part of one, that holds ports. They all carry one fluid."""

    name: str
    entry: dict[str, Any]
    cp: str = ""
    neighbours: "list[_Passage]" = field(default_factory=list)

    def ports(self, kind: type) -> list[str]:
        return [key for key, value in self.entry.items() if isinstance(value, kind)]

    def in_chain(self, port: str) -> str:
        return self.name if port in ("inlet", "outlet") else f"{self.name}.{port}"


def join_streams(components: dict[str, dict[str, Any]]) -> list[str]:
    """The connections. The entries of all other ports become values, or are left open."""
    passages = [each for name, entry in components.items() for each in _passages(name, entry)]
    outlets = {f"{each.name}.{k}": (each, k) for each in passages for k in each.ports(Outflow)}
    feeds: list[tuple[_Passage, str, str]] = []
    for passage in passages:
        for port in passage.ports(Inflow):
            inflow = passage.entry[port]
            passage.cp = passage.cp or inflow.cp
            outlet = inflow.temp.removesuffix(".temp")
            if outlet in outlets and inflow.flow == f"{outlet}.flow":
                feeds.append((passage, port, outlet))
                passage.neighbours.append(outlets[outlet][0])
                outlets[outlet][0].neighbours.append(passage)
    _spread_fluids(passages)
    links: dict[str, str] = {}
    for passage, port, outlet in feeds:
        upstream, key = outlets[outlet]
        if key in upstream.entry and upstream.cp == passage.cp and upstream is not passage:
            links[upstream.in_chain(key)] = passage.in_chain(port)
            del upstream.entry[key], passage.entry[port]
    for passage in passages:
        _leave_open(passage)
    for entry in components.values():
        for key in [key for key, value in entry.items() if value == {}]:
            del entry[key]
    return _chains(links)


def _passages(name: str, entry: dict[str, Any]) -> Iterator[_Passage]:
    if any(isinstance(value, Inflow | Outflow) for value in entry.values()):
        yield _Passage(name, entry)
    for key, value in entry.items():
        if isinstance(value, dict):
            yield from _passages(name if key in _GROUPS else f"{name}.{key}", value)


def _spread_fluids(passages: list[_Passage]) -> None:
    waiting = deque(each for each in passages if each.cp)
    while waiting:
        passage = waiting.popleft()
        for neighbour in (each for each in passage.neighbours if not each.cp):
            neighbour.cp = passage.cp
            waiting.append(neighbour)


def _leave_open(passage: _Passage) -> None:
    passage.entry.update(dict.fromkeys(passage.ports(Outflow), OPEN))
    for port in passage.ports(Inflow):
        inflow = passage.entry[port]
        flow = f"{passage.name}.outlet.flow" if inflow.is_pumped else inflow.flow
        fluid = {"cp": passage.cp} if passage.cp else {}
        passage.entry[port] = {"temp": inflow.temp, "flow": flow, **fluid}


def _chains(links: dict[str, str]) -> list[str]:
    """As long as they can be. Those with a beginning come before the closed ones."""
    chains, reached = [], set(links.values())
    for start in sorted(links, key=reached.__contains__):
        chain = [start]
        while chain[-1] in links:
            chain.append(links.pop(chain[-1]))
        if len(chain) > 1:
            chains.append(" -> ".join(chain))
    return chains
