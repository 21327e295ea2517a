"""What a trace has assumed about a component's attributes, so that another one can share it."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from trnpy.analysis.trace_values import UNKNOWN, Attribute, Value
from trnpy.component.instance import Instance
from trnpy.component.parts import Part


class _Test(NamedTuple):
    function: Callable[..., Any]
    operands: tuple[Value, ...]
    outcome: Any


class Assumptions:
    """The kind of each attribute that a trace read, and the outcome of each test of its value.

    A component of the same classes for which all of them hold has the same trace.
    """

    def __init__(self) -> None:
        self._kinds: dict[Attribute, object] = {}
        self._tests: dict[Hashable, _Test] = {}

    def read(self, instance: Instance, attribute: Attribute) -> Any:
        """Return the value of an attribute, and assume its kind."""
        value = _value_of(instance, attribute)
        self._kinds[attribute] = _kind_of(instance, value)
        return value

    def test(self, function: Callable[..., Any], *operands: Value) -> Any:
        """Apply a function to known values, and assume its outcome."""
        outcome = function(*(each.known for each in operands))
        if any(each.origin for each in operands):
            key = (function, *(each.origin or id(each.known) for each in operands))
            self._tests[key] = _Test(function, operands, outcome)
        return outcome

    def hold_for(self, instance: Instance) -> bool:
        """Return whether a trace of this component would take the same course."""
        values = {}
        for attribute, kind in self._kinds.items():
            values[attribute] = value = _value_of(instance, attribute)
            if type(value) is not kind and _kind_of(instance, value) != kind:
                return False
        return all(
            function(*[values[each.origin] if each.origin else each.known for each in operands])
            == outcome
            for function, operands, outcome in self._tests.values()
        )


def _value_of(instance: Instance, attribute: Attribute) -> Any:
    return getattr(instance.parts.get(instance.name + attribute.part), attribute.name, UNKNOWN)


def _kind_of(instance: Instance, value: object) -> object:
    """Return the type of a value, or for a tuple the names of its parts, if it holds only those."""
    if not isinstance(value, tuple):
        return UNKNOWN if value is UNKNOWN else type(value)
    if not all(isinstance(each, Part) for each in value):
        return "data"
    names = {id(part): name[len(instance.name) :] for name, part in instance.parts.items()}
    return tuple(names.get(id(each)) for each in value)
