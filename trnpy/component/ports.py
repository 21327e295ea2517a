"""The base class of ports. A port's class declares all that the engine knows about a stream."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from typing import ClassVar, Literal

from trnpy.component.analysis_cache import cached_analysis, cached_per_class
from trnpy.component.balances import ConservedFlow
from trnpy.component.declarations import Input, Output
from trnpy.component.media import NO_MEDIUM, Medium
from trnpy.component.parts import Part, members
from trnpy.component.units import multiply_dimensions, parse_unit

Side = Literal["inlet", "outlet"]


@dataclass(frozen=True)
class PortTraits:
    """The keywords in the class statement of a port."""

    side: Side | None = None
    conserves: tuple[ConservedFlow, ...] = ()
    passes_through: tuple[str, ...] = ()
    medium: Medium = NO_MEDIUM


class Port(Part):
    """A place where a stream crosses the boundary of a component.

    A subclass declares the signals of the stream. A connection wires each `Input` of one port to
    the `Output` of the same name on the other. So an output of an outlet travels downstream, and
    an output of an inlet travels upstream. The class statement takes these keywords, and inherits
    those of its bases:

    - `side`: "inlet" or "outlet".
    - `conserves`: a list of `ConservedFlow`, which become terms of the component's balances.
    - `passes_through`: a list of the signals that a component leaves unchanged if its ports do
      not declare them. The deck wires these past such a component.

    Args:
        optional: Whether a deck may leave the port unconnected, together with the other ports of
            its part.
        doc: Description for the reference.
    """

    _keywords: ClassVar[PortTraits] = PortTraits()  # of this class alone
    _traits: ClassVar[PortTraits] = PortTraits()  # merged with those of its bases

    def __init_subclass__(
        cls,
        side: Side | None = None,
        conserves: Iterable[ConservedFlow] = (),
        passes_through: Iterable[str] = (),
        medium: Medium | None = None,
    ) -> None:
        super().__init_subclass__()
        if side not in (None, "inlet", "outlet"):
            raise TypeError(f"side must be 'inlet' or 'outlet', not {side!r}")
        if isinstance(conserves, ConservedFlow | str) or isinstance(passes_through, str):
            raise TypeError("conserves and passes_through each take a list")
        cls._keywords = PortTraits(
            side, tuple(conserves), tuple(passes_through), medium or NO_MEDIUM
        )
        stated = [vars(base)["_keywords"] for base in cls.__mro__ if "_keywords" in vars(base)]
        cls._traits = PortTraits(
            next((each.side for each in stated if each.side), None),
            tuple(dict.fromkeys(flow for each in reversed(stated) for flow in each.conserves)),
            tuple(dict.fromkeys(name for each in reversed(stated) for name in each.passes_through)),
            next((each.medium for each in stated if each.medium != NO_MEDIUM), NO_MEDIUM),
        )

    def __init__(self, *, optional: bool = False, doc: str = "") -> None:
        _check_class(type(self))
        self.optional = optional
        self.doc = doc


def traits(part: object) -> PortTraits:
    """Return what the class of a port declares. Any other object has empty traits."""
    return part._traits if isinstance(part, Port) else Port._traits


def is_inlet(part: object) -> bool:
    """Return whether an object is a port through which a stream enters."""
    return isinstance(part, Port) and part._traits.side == "inlet"


def is_outlet(part: object) -> bool:
    """Return whether an object is a port through which a stream leaves."""
    return isinstance(part, Port) and part._traits.side == "outlet"


def port_signals(port: Port, kind: type = object) -> list[str]:
    """Return the names of the inputs and outputs of a port, or of those of one kind."""
    return _signals_by_kind(type(port))[kind]


@cached_per_class
def _signals_by_kind(cls: type) -> dict[type, list[str]]:
    signals = {k: v for k, v in members(cls).items() if isinstance(v, Input | Output)}
    return {
        kind: [name for name, member in signals.items() if isinstance(member, kind)]
        for kind in (object, Input, Output)
    }


def port_differences(first: Port, second: Port) -> list[str]:
    """Return the signals or the balances that keep two ports from being connected."""
    classes = (type(first), type(second))
    key = (port_differences, classes)
    return cached_analysis(key, lambda: classes, lambda: _differences(first, second))


def _differences(first: Port, second: Port) -> list[str]:
    shared = members(type(first)).keys() & members(type(second)).keys()
    signals = {
        name
        for port in (first, second)
        for name in port_signals(port)
        if name not in shared and name not in traits(port).passes_through
    }
    ours, theirs = (
        {
            flow.balance
            for flow in traits(port).conserves
            if all(each in shared for each in flow.factors if isinstance(each, str))
        }
        for port in (first, second)
    )
    return sorted(signals or ours ^ theirs)


def _check_class(cls: type[Port]) -> None:
    if cls._traits.side is None:
        raise TypeError(
            f"{cls.__name__} needs a side, as in `class {cls.__name__}(Port, side='inlet')`"
        )
    declared = members(cls)
    factors = [each for flow in cls._traits.conserves for each in flow.factors]
    for name in (*factors, *cls._traits.passes_through):
        if not isinstance(name, str):
            continue
        member = declared.get(name)
        if not isinstance(member, Input | Output):
            raise TypeError(f"{cls.__name__} lists '{name}', but has no such Input or Output")
        if name in factors and (member.size is not None or member.default is None):
            raise TypeError(f"'{name}' is in a ConservedFlow, so it must always be a single number")
    for flow in cls._keywords.conserves:
        _check_unit(cls, flow)


def _check_unit(cls: type[Port], flow: ConservedFlow) -> None:
    """Compare a flow's unit with those of its signals. A number may stand for any unit."""
    signals = [members(cls).get(each) for each in flow.factors if isinstance(each, str)]
    if len(signals) < len(flow.factors):
        return
    units = [parse_unit(each.unit) for each in signals if isinstance(each, Input | Output)]
    scale = math.prod(each.scale for each in units)
    stated = parse_unit(flow.unit)
    dimension = reduce(multiply_dimensions, (each.dimension for each in units))
    if dimension == stated.dimension and not math.isclose(scale, stated.scale):
        product = " * ".join(each.text for each in units)
        raise TypeError(
            f"{cls.__name__} conserves {flow.balance} in {flow.unit}, but the product of its "
            f"signals is in {product}. Give that as the unit of the ConservedFlow."
        )
