"""Resolving the names in a deck, across its subsystems."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, Self

from trnpy.component.forcing import Forcing
from trnpy.component.instance import Field, Instance
from trnpy.component.parts import members
from trnpy.deck.expressions.formula import TIME
from trnpy.deck.expressions.quantities import Quantity
from trnpy.deck.expressions.syntax import abridged
from trnpy.deck.faults import AlreadyReportedError, Faults
from trnpy.deck.source import Key
from trnpy.deck.subsystems import Subsystem
from trnpy.errors import BadValueError, suggest_name

MAX_DEFINITION_DEPTH = 60  # of a chain of variables, each defined by the next
BUILT_IN_CONSTANTS = {"pi": math.pi, "true": 1.0, "false": 0.0}


class SignalInConstantError(BadValueError):
    """A value that is needed to set a component up refers to a component."""


class Namespace:
    """The names of one subsystem, or of the top deck.

    A dotted name leads into a child subsystem. The parent is reached only through the variables
    that it sets. `is_subsystem` marks a top deck that is checked without the parent that it needs.
    """

    def __init__(
        self,
        subsystem: Subsystem,
        faults: Faults,
        parent: Self | None = None,
        is_subsystem: bool = False,
    ) -> None:
        self.subsystem, self.faults, self.parent = subsystem, faults, parent
        self.is_subsystem = is_subsystem or parent is not None
        self.prefix = subsystem.source.prefix if parent else ""
        self.variables, self.signals = subsystem.deck.variables, subsystem.deck.signals
        self.component_names = set(subsystem.deck.components)
        self.instances: dict[str, Instance] | None = None  # None until all are set up
        self.names = {
            *self.variables,
            *self.signals,
            *self.component_names,
            *BUILT_IN_CONSTANTS,
            TIME.name,
        }
        self.used_as_text: set[str] = set()
        self._resolved: dict[Key, Quantity | None] = {}
        self._resolving: list[Key] = parent._resolving if parent else []
        self.children: dict[str, Self] = {
            name: type(self)(each, faults, self) for name, each in subsystem.children.items()
        }

    def walk(self) -> Iterator[Self]:
        """Yield this namespace, and then all those below it."""
        yield self
        for scope in self.children.values():
            yield from scope.walk()

    def all_instances(self) -> Iterator[Instance]:
        """Yield the components here and in all subsystems below, in the order of the deck."""
        for name in self.subsystem.deck.components:
            if name in self.children:
                yield from self.children[name].all_instances()
            elif self.instances and name in self.instances:
                yield self.instances[name]

    def value_names(self) -> set[str]:
        """Return the names of the values that the deck defines here, other than components."""
        return {*self.variables, *self.signals}

    def entry_key(self, name: str) -> Key:
        """Return where the deck defines one of the `value_names`."""
        return self.subsystem.key("variables" if name in self.variables else "signals", name)

    def resolve_path(self, name: str, depth: int = 0) -> tuple[Self, str]:
        """Return the namespace to which a dotted name leads, and the rest of the name there."""
        head, dot, rest = name.partition(".")
        if depth > MAX_DEFINITION_DEPTH:
            raise BadValueError(f"'{name}' is defined in terms of itself.")
        if head in self.children and rest:
            return self.children[head].resolve_path(rest, depth + 1)
        if head in self.variables and head not in self.component_names:
            self.require_set(head)
            if self.parent and head in self.subsystem.set_by_parent:
                scope, local = self.parent.resolve_path(str(self.variables[head]), depth + 1)
                if local in scope.component_names:
                    return scope.resolve_path(local + dot + rest, depth + 1)
        return self, name

    def require_set(self, variable: str) -> None:
        """Stop the check if a subsystem's variable has no value, which is the parent's fault."""
        if self.is_subsystem and self.variables[variable] is None:
            raise AlreadyReportedError

    def follow_variable(self, value: Any, key: Key) -> tuple[Self, Any, Key]:
        """If a value names a variable, return the namespace, value and key of its definition.

        For any other value, return this namespace and the arguments.
        """
        if not (isinstance(value, str) and value in self.variables):
            return self, value, key
        definition, key = self.variables[value], self.subsystem.key("variables", value)
        if self.parent and value in self.subsystem.set_by_parent:
            return self.parent.follow_variable(definition, key)
        return self, definition, key

    def mark_as_text(self, value: Any) -> None:
        """If a value names a variable, record that the variable is not an expression."""
        if isinstance(value, str) and value in self.variables:
            self.require_set(value)
            self.used_as_text.add(value)
            if self.parent and value in self.subsystem.set_by_parent:
                self.parent.mark_as_text(self.variables[value])

    def text(self, value: Any, key: Key) -> tuple[str, Key]:
        """Return the text that a value gives, directly or by a variable, and the text's key."""
        self.mark_as_text(value)
        _, value, key = self.follow_variable(value, key)
        if value is None or isinstance(value, list | Mapping):
            raise BadValueError(f"expected a word or text, but found {value or 'nothing'}.")
        return str(value), key

    def quote(self, value: Any) -> str:
        """Quote a value for a message. For a variable, add its value and its line."""
        scope, definition, key = self.follow_variable(value, ())
        if not key:
            return f"'{abridged(str(value))}'"
        fault = self.faults.source.fault(key, "")
        where = f", line {fault.line}" if fault.line else ""
        if scope is not self and fault.line:
            where += f" of {fault.file}"
        if self.faults.source.is_overridden(key):
            where = ", as overridden"
        return f"'{value}' ({abridged(str(definition))}{where})"

    def instance(self, name: str) -> Instance:
        """Return the component of this name in this subsystem."""
        if name not in self.component_names:
            advice = suggest_name(name, self.component_names)
            if name in self.subsystem.set_by_parent:
                advice = f"The variable {self.quote(name)} must name one in the outer deck."
            raise BadValueError(f"there is no component '{name}'. {advice}")
        if self.instances is None:
            raise SignalInConstantError(
                f"this must be known before the run, so it cannot use the component '{name}'. "
                "To share a value between components, make it a variable."
            )
        if name not in self.instances:
            raise AlreadyReportedError
        return self.instances[name]

    def field(self, name: str) -> Field:
        """Return the field that a dotted name stands for."""
        scope, local_path = self.resolve_path(name)
        owner, _, local = local_path.partition(".")
        instance = scope.instance(owner)
        field = instance.fields.get(scope.prefix + local_path)
        if not instance.is_set_up and _depends_on_setup(field, scope.prefix + local_path, instance):
            raise AlreadyReportedError
        if field is None:
            advice = suggest_name(local, [each.local for each in instance.fields.values()])
            raise BadValueError(f"'{instance.name}' has no signal '{local}'. {advice}")
        if isinstance(instance.component, Forcing) and local in instance.component._withheld:
            raise BadValueError(f"'{name}' is not known: {instance.component._withheld[local]}")
        return field

    def field_named_by(self, value: Any) -> Field | None:
        """Return the field that a value names, or None if the value is anything but such a name."""
        if not (isinstance(value, str) and "." in value):
            return None
        scope, local_path = self.resolve_path(value)
        instance = (scope.instances or {}).get(local_path.partition(".")[0])
        if instance is None or scope.prefix + local_path not in instance.fields:
            return None
        return self.field(value)


def _depends_on_setup(field: Field | None, name: str, instance: Instance) -> bool:
    """Return whether a field's value, length or existence depends on its component's setup."""
    if field is not None:
        return field.role == "parameter" or field.declaration.size is not None
    holder, _, attribute = name.rpartition(".")
    return holder not in instance.parts or attribute in members(type(instance.parts[holder]))
