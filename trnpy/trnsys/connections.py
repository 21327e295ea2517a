"""Turning TRNSYS's separate links of temperature and flow into connections, where they agree."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Final

from trnpy.deck.build.instances import OPEN

_GROUPS: Final = ("ports", "coils")  # a signal's name leaves these keys out


@dataclass(frozen=True)
class Inflow:
    """A placeholder for an inlet in an entry. Without `cp`, it takes its neighbours' fluid."""

    temp: str
    flow: str
    cp: str = ""
    is_pumped: bool = False  # its component sets the flow, whatever arrives


class Outflow:
    """A placeholder for an outlet in an entry."""


@dataclass(eq=False)
class _FlowPath:
    """A component, or a part of one, that holds ports. They all carry one fluid."""

    name: str
    entry: dict[str, Any]
    cp: str = ""
    neighbours: "list[_FlowPath]" = field(default_factory=list)

    def ports(self, kind: type) -> list[str]:
        return [key for key, value in self.entry.items() if isinstance(value, kind)]

    def in_chain(self, port: str) -> str:
        """Return a port's name as a chain under `connections` writes it."""
        return self.name if port in ("inlet", "outlet") else f"{self.name}.{port}"


def join_streams(components: dict[str, dict[str, Any]]) -> list[str]:
    """Return the connections. Every other inlet gets values, and every other outlet is open."""
    paths = [each for name, entry in components.items() for each in _flow_paths(name, entry)]
    outlets = {f"{each.name}.{k}": (each, k) for each in paths for k in each.ports(Outflow)}
    feeds: list[tuple[_FlowPath, str, str]] = []
    for path in paths:
        for port in path.ports(Inflow):
            inflow = path.entry[port]
            path.cp = path.cp or inflow.cp
            outlet = inflow.temp.removesuffix(".temp")
            if outlet in outlets and inflow.flow == f"{outlet}.flow":
                feeds.append((path, port, outlet))
                path.neighbours.append(outlets[outlet][0])
                outlets[outlet][0].neighbours.append(path)
    _propagate_cp(paths)
    links: dict[str, str] = {}
    for path, port, outlet in feeds:
        upstream, key = outlets[outlet]
        if key in upstream.entry and upstream.cp == path.cp and upstream is not path:
            links[upstream.in_chain(key)] = path.in_chain(port)
            del upstream.entry[key], path.entry[port]
    for path in paths:
        _leave_open(path)
    for entry in components.values():
        for key in [key for key, value in entry.items() if value == {}]:
            del entry[key]
    return _chains(links)


def _flow_paths(name: str, entry: dict[str, Any]) -> Iterator[_FlowPath]:
    if any(isinstance(value, Inflow | Outflow) for value in entry.values()):
        yield _FlowPath(name, entry)
    for key, value in entry.items():
        if isinstance(value, dict):
            yield from _flow_paths(name if key in _GROUPS else f"{name}.{key}", value)


def _propagate_cp(paths: list[_FlowPath]) -> None:
    """Give each flow path without a `cp` that of the nearest neighbour that has one."""
    queue = deque(each for each in paths if each.cp)
    while queue:
        path = queue.popleft()
        for neighbour in (each for each in path.neighbours if not each.cp):
            neighbour.cp = path.cp
            queue.append(neighbour)


def _leave_open(path: _FlowPath) -> None:
    """Replace the placeholders of a flow path's unconnected ports by their entries."""
    path.entry.update(dict.fromkeys(path.ports(Outflow), OPEN))
    for port in path.ports(Inflow):
        inflow = path.entry[port]
        flow = f"{path.name}.outlet.flow" if inflow.is_pumped else inflow.flow
        fluid = {"cp": path.cp} if path.cp else {}
        path.entry[port] = {"temp": inflow.temp, "flow": flow, **fluid}


def _chains(links: dict[str, str]) -> list[str]:
    """Join the links into chains that are as long as possible, the open ones before the loops."""
    chains, reached = [], set(links.values())
    for start in sorted(links, key=reached.__contains__):
        chain = [start]
        while chain[-1] in links:
            chain.append(links.pop(chain[-1]))
        if len(chain) > 1:
            chains.append(" -> ".join(chain))
    return chains
