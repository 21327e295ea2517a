"""Types that a user defines: components with a `trnsys_type`, declared in TRNSYS's order."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product

from trnpy.component.base import Component, defined_types
from trnpy.component.declarations import ANY_SIZE, REQUIRED, File, Input, Output, Parameter, State
from trnpy.component.fluid_ports import Inlet, Outlet
from trnpy.component.parts import members
from trnpy.component.registry import PLUGIN_PREFIX
from trnpy.deck.deck import Deck
from trnpy.deck.faults import Faults
from trnpy.deck.plugins import ComponentTypes
from trnpy.deck.subsystems import expand_subsystems
from trnpy.errors import DeckError, Fault
from trnpy.trnsys.connections import Outflow
from trnpy.trnsys.deck_builder import DeckBuilder
from trnpy.trnsys.language.statements import Unit
from trnpy.trnsys.types.base import Entry, Outputs, TypeTranslator
from trnpy.trnsys.values import ExpressionText, Value


def user_types(plugins: Sequence[str]) -> dict[int, Callable[[Unit, DeckBuilder], TypeTranslator]]:
    """Return the translators for the Types in the script and the plugins. A plugin's wins."""
    deck = Deck(plugins=list(plugins))
    faults = Faults(deck._source)
    in_plugins = ComponentTypes(
        expand_subsystems(deck, Faults(deck._source)), faults
    ).plugin_classes
    faults.raise_if_any()
    in_script = {
        k: v for k, v in defined_types.items() if not v.__module__.startswith(PLUGIN_PREFIX)
    }
    found: dict[int, tuple[str, type[Component]]] = {}
    for name, cls in (in_script | in_plugins).items():
        number = vars(cls).get("trnsys_type")
        if number is None:
            continue
        if not isinstance(number, int):
            raise DeckError([Fault(f"'trnsys_type' is {number!r}. Give a whole number.", name)])
        if name in in_plugins and number in found and found[number][0] in in_plugins:
            problem = f"{found[number][0]} has 'trnsys_type = {number}' too. Keep one."
            raise DeckError([Fault(problem, name)])
        found[number] = name, cls
    return {number: partial(UserType, *each) for number, each in found.items()}


class UserType(TypeTranslator):
    """A user's Type. Its declarations of each kind take the items of that list in turn.

    Each number is read in the unit of its declaration.
    """

    def __init__(self, kind: str, cls: type[Component], unit: Unit, builder: DeckBuilder) -> None:
        super().__init__(unit, builder)
        self.kind, self.members = kind, members(cls)

    def outputs(self) -> Outputs:
        self.entry: Entry = {}
        self.sizes: dict[str, int] = {}
        self.entry |= self._read_list(
            "parameters", len(self.unit.parameters), Parameter, self.parameter
        )
        return dict(enumerate(self._declared_outputs(), start=1))

    def build(self) -> None:
        entry = self.entry | self._read_list("inputs", len(self.unit.sources), Input, self.input)
        if self.unit.derivatives:
            entry["initial"] = self._read_list(
                "derivatives", len(self.unit.derivatives), State, self.initial_state
            )
        outlets = (name for name, member in self.members.items() if isinstance(member, Outlet))
        self.add_component(self.kind, entry | {name: Outflow() for name in outlets})

    def _declared_outputs(self) -> Iterator[Value]:
        for name, member in self.members.items():
            if isinstance(member, Outlet):
                yield from self.outlet_outputs(1, name).values()
            elif isinstance(member, Output) and member.size is None:
                yield self.own_signal(name, _unit(member.unit))
            elif isinstance(member, Output) and member.size is not None:
                shape = [self._size(name, size, 0) for size in member.dimensions]
                for indices in product(*map(range, shape)):
                    yield self.own_signal(f"{name}{list(indices)}", _unit(member.unit))

    def _size(self, name: str, size: int | str, left: int) -> int:
        """Return the length of an array. One of any size takes the `left` items of its list."""
        if isinstance(size, int) or size == ANY_SIZE:
            return size if isinstance(size, int) else left
        if size not in self.sizes:
            raise self.error(f"the size of '{name}' must be a number, or a parameter before it.")
        return self.structural_count(self.sizes[size])

    def _read_list(
        self, what: str, given: int, kind: type, read: Callable[[int, str], ExpressionText]
    ) -> Entry:
        """Return the entries for the declarations of one kind, from a list of `given` items."""
        entry: Entry = {}
        taken = 0
        for name, member in self.members.items():
            is_inlet = kind is Input and isinstance(member, Inlet)
            is_file = kind is Parameter and isinstance(member, File)
            if not (is_inlet or is_file or isinstance(member, kind)) or name.startswith("_"):
                continue
            if taken == given and getattr(member, "default", REQUIRED) is not REQUIRED:
                continue
            size, unit = getattr(member, "size", None), _unit(getattr(member, "unit", ""))
            sizes = getattr(member, "dimensions", ())
            count = is_inlet + math.prod(self._size(name, each, given - taken) for each in sizes)
            first, taken = taken + 1, taken + count
            if taken > given:
                raise self.error(f"it has {given} {what}, and {self.kind} needs '{name}' too.")
            if is_inlet or is_file:
                entry[name] = self.inflow(first) if is_inlet else self.file(first)
            elif size is None:
                entry[name] = read(first, unit)
                self.sizes |= {name: first} if kind is Parameter else {}
            else:
                entry[name] = [read(position, unit) for position in range(first, taken + 1)]
        if taken < given:
            raise self.error(f"it has {given} {what}, but {self.kind} takes {taken}. Declare all.")
        return entry


def _unit(declared: str) -> str:
    return "" if declared == "1" else declared
