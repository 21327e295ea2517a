"""Calling `after_wiring`, which shows a component what it is wired to."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from trnpy.component.base import Component, Wiring, overrides
from trnpy.component.instance import Field, Instance
from trnpy.deck.build.instances import locate_warnings
from trnpy.deck.expressions.formula import Constant, Formula, signals_in
from trnpy.deck.faults import Faults
from trnpy.deck.system import System
from trnpy.errors import ParameterError, describe_exception


def call_after_wiring(system: System, faults: Faults) -> None:
    """Call `after_wiring` on each component that overrides it."""
    readers = _Readers(system)
    for instance in system.instances.values():
        if overrides(type(instance.component), "after_wiring"):
            try:
                instance.component.after_wiring(_Wiring(system, instance, readers))
            except ParameterError as error:
                faults.add((*instance.key, *error.name.split(".")), error.message)
            except Exception as error:
                faults.add(instance.key, f"after_wiring() failed: {describe_exception(error)}")
            _warn_of_stale_values(instance)
            locate_warnings(instance, system.source)


class _Readers:
    """What reads each signal of a system. It is worked out only if a component asks."""

    def __init__(self, system: System) -> None:
        self.system = system

    @cached_property
    def of_signal(self) -> dict[str, list[Component | None]]:
        """The components that read each signal. None stands for the report."""
        system, found = self.system, defaultdict[str, list[Component | None]](list)
        for name, formulas in system.wires.items():
            for signal in (each for formula in formulas for each in _signal_names(formula)):
                found[signal].append(system.owner(name).component)
        for formula in system.figures.values():
            for signal in _signal_names(formula):
                found[signal].append(None)
        return found

    @cached_property
    def instances(self) -> dict[int, Instance]:
        """The instance of each component, by the component's id."""
        return {id(each.component): each for each in self.system.instances.values()}


def _warn_of_stale_values(instance: Instance) -> None:
    """Warn of each parameter that `after_wiring` changed after an expression had read it."""
    for name, value in instance.read_by_expressions.items():
        if (field := instance.fields[name]).value != value:
            instance.component.warn(
                f"an expression reads it as {value:g}, but the run takes {field.value:g} from what "
                "the component is wired to. Give it in the deck, so that both agree.",
                about=field.local,
            )


def _signal_names(formula: Formula) -> list[str]:
    return [signal.name for signal in signals_in(formula)]


@dataclass(frozen=True)
class _Wiring(Wiring):
    """The view of a system's wires that one component gets in `after_wiring`."""

    system: System
    instance: Instance
    users: _Readers

    def constant(self, name: str) -> float | None:
        wires = self.system.wires.get(f"{self.instance.name}.{name}", ())
        return wires[0].value if wires and isinstance(wires[0], Constant) else None

    def sources(self, name: str) -> list[tuple[Component, str]]:
        wires = self.system.wires.get(f"{self.instance.name}.{name}", ())
        fields = (self.system.fields.get(each) for wire in wires for each in _signal_names(wire))
        return [(self._component(each), each.local) for each in fields if each]

    def is_used(self, name: str) -> bool:
        return f"{self.instance.name}.{name}" in self.users.of_signal

    def readers(self, component: Component) -> list[Component]:
        instance = self.users.instances[id(component)]
        found = (each for name in instance.fields for each in self.users.of_signal.get(name, ()))
        return list({id(each): each for each in found if each is not None}.values())

    def _component(self, field: Field) -> Component:
        return self.system.instances[field.component].component
