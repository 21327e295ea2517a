"""What the engine may ask about the medium that flows through a port."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Final, NamedTuple


class FluidRange(NamedTuple):
    """The temperatures in degC between which a fluid can flow. Its `cp` identifies its streams."""

    name: str
    cp: float
    low: float
    high: float


class LinearInput(NamedTuple):
    """An input that equals `offset + slope * source` where a deck gives `source` by hand."""

    name: str
    source: str
    offset: float
    slope: float


@dataclass(frozen=True, kw_only=True)
class Medium:
    """The special roles of a port's signals, and the advice that messages give about its ports.

    An empty name means that no signal has that role, and the engine skips the checks that need it.

    Attributes:
        label: Name that the reference adds to the kind of the port.
        mass_flow: Signal whose inflows and outflows must agree at every instant.
        potential: Signal that must stay within the range of the medium while that flows.
        identifier: Signal that tells one medium from another. It is not recorded by default.
        default_identifier: Value of `identifier` in a closed circuit in which nothing sets it.
        has_fixed_composition: Whether `identifier` is the same at all ports of a flow path.
        linear_inputs: Inputs that follow from another one in a port's own entry in the deck.
        source_inputs: Names and units of the component inputs that default to the same input of
            the component at which the stream starts.
        advice: Sentences for messages, by the name of the fault that each is about.
    """

    label: str = ""
    mass_flow: str = ""
    potential: str = ""
    identifier: str = ""
    default_identifier: float = 0.0
    has_fixed_composition: bool = False
    linear_inputs: tuple[LinearInput, ...] = ()
    source_inputs: Mapping[str, str] = field(default_factory=dict)
    advice: Mapping[str, str] = field(default_factory=dict)

    def find_range(self, identifier: float, declared: Iterable[FluidRange]) -> FluidRange | None:
        """Return the range of the medium with this identifier, or None if it is not known."""
        return None

    def advise(self, fault: str, default: str = "", **values: object) -> str:
        """Return the sentence about a fault, with the values put into its fields."""
        return self.advice.get(fault, default).format(**values)


NO_MEDIUM: Final = Medium()
