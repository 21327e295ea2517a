"""Building one component from its entry in a deck, up to and including `setup`."""

import copy
import math
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from types import SimpleNamespace
from typing import Any, cast

import numpy as np
import numpy.typing as npt

from trnpy.analysis.aliases import check_setup_aliases
from trnpy.component.analysis_cache import is_library_class
from trnpy.component.balances import check_term_unit
from trnpy.component.base import Component, overrides
from trnpy.component.declarations import REQUIRED, Choice, Declaration, Input, Text
from trnpy.component.instance import Field, Instance
from trnpy.component.parts import Part, Parts, members
from trnpy.component.ports import Port, is_inlet, is_outlet, port_signals, traits
from trnpy.component.units import Unit, parse_unit
from trnpy.deck.build.events import find_event_handler, output_values, prepare_events
from trnpy.deck.build.forms import Form, form_of
from trnpy.deck.faults import AlreadyReportedError
from trnpy.deck.source import Key, Source
from trnpy.deck.values.readers import (
    declared_shape,
    describe_field,
    read_elements,
    read_elements_from_table,
    read_number,
    read_text,
    warn_if_unusual,
)
from trnpy.deck.values.scope import Scope
from trnpy.errors import BadValueError, ParameterError, TrnpyError, describe_exception, suggest_name
from trnpy.free_memory import require_memory

OPEN = "open"
_ELEMENT_BYTES = 40  # the least that a run takes for an element of an array


@dataclass
class UnwiredComponent:
    """A component whose inputs are not wired yet, with the entries that the wiring will read."""

    instance: Instance
    entries: dict[str, Mapping[str, Any]] = field(default_factory=dict)  # by the part's full name
    misspelt: set[Key] = field(default_factory=set)  # keys with a typo; not reported as missing
    open_ports: set[str] = field(default_factory=set)  # ports that need no connection


def build_component(
    name: str, cls: type[Component], entry: Mapping[str, Any], scope: Scope
) -> UnwiredComponent:
    """Create a component, give it its parameters and initial values, and call its `setup`.

    If a value is faulty, the component is returned without its setup, so that checking can go on.
    """
    try:
        component = cls()
    except Exception as error:
        raise BadValueError(
            f"{cls.__name__}() failed: {describe_exception(error)}. Declare parameters in the "
            "class body and use setup() in place of __init__."
        ) from error
    key, name = scope.subsystem.key("components", name), scope.prefix + name
    unwired = UnwiredComponent(Instance(name, component, key))
    builder = _Builder(unwired, scope)
    error_count = scope.faults.error_count
    builder.fill(component, name, entry, key)
    if builder.incomplete or scope.faults.error_count - builder.harmless_count > error_count:
        return unwired
    component._given = frozenset(entry) - ({"initial"} if _sets_no_state(entry) else set())
    with scope.faults.at(key):
        builder.set_initial_values(before_setup=True)
        builder.run_setup()
        find_event_handler(unwired.instance)
        check_setup_aliases(unwired.instance)
        held_values = output_values(unwired.instance)
        builder.set_initial_values(before_setup=False)
        _allocate_work(unwired.instance)
        prepare_events(unwired.instance, held_values, scope.faults)
        unwired.instance.finish_setup()
    return unwired


def locate_warnings(instance: Instance, source: Source) -> None:
    """Record the warnings that a component gave about its entries, with their lines in the deck."""
    for message, name in (each for each in instance.component._warnings if each.about):
        fault = source.fault((*instance.key, *name.split(".")), message)
        instance.warnings[f"{instance.name}.{name}: {message}"] = str(fault)


def is_name(text: object) -> bool:
    """Return whether a text is a name that expressions can use."""
    return (
        isinstance(text, str)
        and text.isidentifier()
        and text not in ("if", "else", "and", "or", "not")
    )


def name_advice(text: object) -> str:
    """Return the message for a text that cannot be a name."""
    return f"'{text}' cannot be a name. Use letters, digits and '_', starting with a letter."


class _Builder:
    """The state of building one component."""

    def __init__(self, unwired: UnwiredComponent, scope: Scope) -> None:
        self.unwired = unwired
        self.instance = unwired.instance
        self.scope = scope
        self.faults = scope.faults
        self.incomplete = False
        self.field_names: dict[str, list[str]] = {}  # of each part, in the order of reading
        self.harmless_count = 0  # faults that do not prevent the setup

    def fill(self, part: Part, name: str, entry: Mapping[str, Any], key: Key) -> None:
        """Read the entry of a component or a part: its parameters, and then its nested parts."""
        self.instance.parts[name], self.instance.keys[name] = part, key
        self.unwired.entries[name] = entry
        form = form_of(type(part))
        for reserved in form.reserved:
            raise BadValueError(
                f"{type(part).__name__} declares '{reserved}', a name that trnpy uses. Rename it."
            )
        self.refuse_unknown(part, form, entry, key)
        fields, owner = self.instance.fields, self.instance.name
        names = self.field_names[name] = []
        for attribute, member in form.members:
            full_name = f"{name}.{attribute}"
            if attribute in form.defaults and attribute not in entry:
                # Another instance has passed all the checks of this one.
                declaration = cast("Declaration[Any]", member)
                unit, own_key = form.units[attribute], (*key, attribute)
                fields[full_name] = Field(full_name, declaration, unit, part, own_key, owner)
                names.append(full_name)
                if declaration.role == "parameter":
                    setattr(part, attribute, form.defaults[attribute])
                continue
            with self.faults.at((*key, attribute)):
                if isinstance(member, Declaration):
                    self.fill_declaration(part, form, full_name, member, entry, key)
                else:
                    self.fill_parts(part, name, attribute, member, entry, key)
            if full_name in fields:
                names.append(full_name)

    def fill_parts(
        self,
        part: Part,
        name: str,
        attribute: str,
        member: Part | Parts[Any],
        entry: Mapping[str, Any],
        key: Key,
    ) -> None:
        """Give a part its own copy of a nested part, or its group of named parts."""
        value, key = entry.get(attribute), (*key, attribute)
        if isinstance(member, Parts):
            named = self.faults.mapping(key, value, "{a: {}}")
            parts = [
                self.fill_nested(member.part(), name, each, given, (*key, each), True)
                for each, given in named.items()
            ]
            setattr(part, attribute, tuple(parts))
            if isinstance(part, Component):
                part._part_names = {**part._part_names, attribute: tuple(named)}
            return
        if isinstance(member, Port) and attribute in entry:
            value = self.open_port(member, f"{name}.{attribute}", value)
        setattr(part, attribute, self.fill_nested(_copy_of(member), name, attribute, value, key))

    def open_port(self, port: Port, name: str, value: Any) -> Any:
        """Read the entry of a port that is left out of the connections: `open`, or its inputs."""
        self.unwired.open_ports.add(name)
        if isinstance(value, Mapping) and (is_inlet(port) or port_signals(port, Input)):
            return value
        if is_outlet(port) and value == OPEN:
            return None
        other = f"write '{OPEN}'"
        if is_inlet(port):
            other = traits(port).medium.advise("inlet entry", "give values to its inputs")
        self.faults.add(
            (*self.instance.keys[name.rpartition(".")[0]], name.rpartition(".")[2]),
            f"Ports are joined under 'connections'. To leave this one out there, {other}.",
        )
        self.harmless_count += 1
        return None

    def fill_nested(
        self, part: Part, owner: str, name: str, entry: Any, key: Key, named: bool = False
    ) -> Part:
        """Fill a nested part from its entry, and return it. `named` means the deck names it."""
        if not is_name(name):
            raise BadValueError(name_advice(name))
        parts = self.instance.parts
        if named and (name in members(type(parts[owner])) or f"{owner}.{name}" in parts):
            raise BadValueError(f"'{owner}' has something called '{name}' already. Rename it.")
        entry = self.faults.mapping(key, entry, "{height: 0.5}")
        if from_owner := _initial_of_parts(self.unwired.entries[owner]).get(name):
            own = self.faults.mapping((*key, "initial"), entry.get("initial"), "{temp: 20 degC}")
            entry = {**entry, "initial": {**own, **from_owner}}
        self.fill(part, f"{owner}.{name}", entry, key)
        return part

    def refuse_unknown(self, part: Part, form: Form, entry: Mapping[str, Any], key: Key) -> None:
        """Record a fault for each key of an entry that the part does not take."""
        known = form.known_keys
        for name in entry:
            if name in known or (name == "initial" and _initial_of_parts(entry)):
                continue
            declared = members(type(part))
            if name in form.with_initial:
                advice = f"To set where it starts, write 'initial: {{{name}: ...}}'."
            else:
                advice = suggest_name(
                    name, (k for k in known if not isinstance(declared.get(k), Port))
                )
                self.unwired.misspelt.update(
                    (*key, each) for each in known if f"'{each}'" in advice
                )
            kind = type(part).__name__
            self.faults.add((*key, name), f"{kind} has no parameter or input '{name}'. {advice}")
            self.harmless_count += 1

    def fill_declaration(
        self,
        part: Part,
        form: Form,
        name: str,
        member: Declaration[Any],
        entry: Mapping[str, Any],
        key: Key,
    ) -> None:
        """Set a text or a parameter from the entry, and register each numeric field."""
        attribute = name.rpartition(".")[2]
        key = (*key, attribute)
        missing = attribute not in entry and member.default is REQUIRED
        if missing and member.role == "parameter" and key in self.unwired.misspelt:
            self.incomplete = True
            return
        value = entry.get(attribute, member.default)
        if attribute in entry:
            self.instance.deck_values[name] = self.scope.follow_variable(value, key)[1]
        if isinstance(member, Text):
            if missing:
                options = f": {', '.join(member.choices)}" if isinstance(member, Choice) else ""
                raise BadValueError(f"this is required. Add '{attribute}' ({member.doc}{options}).")
            wanted = attribute in entry or bool(value)
            setattr(part, attribute, read_text(member, value, key, self.scope) if wanted else value)
            return
        unit = form.units.get(attribute) or self.unit_of(member, part)
        declared = Field(name, member, unit, part, key, self.instance.name)
        (self.instance.work if member.role == "work" else self.instance.fields)[name] = declared
        is_plain = not (member.unit.startswith("{") or unit.doubt or self.defers_checks(member))
        if is_plain:
            form.units[attribute] = unit
        if member.role != "parameter":
            if is_plain and member.role != "work":
                form.defaults[attribute] = None
            return
        if missing:
            raise BadValueError(
                f"this is required. Add '{attribute}' ({describe_field(declared)})."
            )
        if attribute not in entry and value is None:
            setattr(
                part,
                attribute,
                None if member.size is None else np.empty([0] * len(member.dimensions)),
            )
        else:
            setattr(part, attribute, self.read_constant(declared, value, key))
            if attribute in entry:
                self.warn_if_unusual(declared, value, key)
        is_number = member.size is None and isinstance(value, int | float | None)
        if is_plain and is_number and attribute not in entry:
            form.defaults[attribute] = declared.value

    def warn_if_unusual(self, declared: Field, value: Any, key: Key) -> None:
        if not declared.declaration.has_usual:
            return
        numbers = np.ravel(declared.value).tolist()
        warn_if_unusual(self.instance, declared, numbers, value, key, self.scope)

    def unit_of(self, member: Declaration[Any], part: Part) -> Unit:
        """Return a declaration's unit, and check that it fits the declared term of a balance."""
        text: Any = member.unit
        if text.startswith("{"):  # named by a text parameter, as a schedule's is
            text = getattr(part, text.strip("{}"), None)
            if not isinstance(text, str):
                raise AlreadyReportedError
        unit = parse_unit(text)
        if not self.defers_checks(member):
            for balance, direction in member.balances.items():
                check_term_unit(balance, direction, unit)
        return unit

    def defers_checks(self, member: Declaration[Any]) -> bool:
        """Return whether a member may be an impulse, whose unit `prepare_events` checks."""
        is_term = member.role == "output" and bool(member.balances)
        return is_term and overrides(type(self.instance.component), "on_event")

    def read_constant(self, declared: Field, value: Any, key: Key) -> Any:
        """Return the number or the array that a value gives for a field."""
        if declared.declaration.size is None:
            return read_number(declared, value, self.scope)
        if isinstance(value, np.ndarray):
            if self.is_valid_array(declared, value):
                return np.array(value, order="C")
            value = value.tolist()
        sizes = (getattr(declared.owner, str(n), None) for n in declared.declaration.dimensions)
        if self.faults.error_count and any(isinstance(each, Declaration) for each in sizes):
            raise AlreadyReportedError
        if isinstance(value, Mapping):
            numbers = read_elements_from_table(declared, value, key, self.scope)
        else:
            numbers = read_elements(read_number, declared, value, key, self.scope)
        return np.array(numbers, dtype=float).reshape(declared_shape(declared) or len(numbers))

    def is_valid_array(self, declared: Field, array: npt.NDArray[Any]) -> bool:
        """Return whether the extremes of an array show that no element needs a check of its own."""
        is_plain = type(array) is np.ndarray and array.dtype == float and array.size
        if not is_plain or getattr(declared.declaration, "integer", False):
            return False
        with suppress(BadValueError):
            for extreme in (array.min(), array.max()):
                read_number(declared, float(extreme), self.scope)
            return array.shape == declared_shape(declared)
        return False

    def run_setup(self) -> None:
        """Call the component's `setup`, and turn its errors into faults."""
        started = time.perf_counter()
        try:
            self.instance.component.setup()
            self.instance.setup_time = time.perf_counter() - started
        except MemoryError:
            raise
        except ParameterError as error:
            self.faults.add((*self.instance.key, *error.name.split(".")), error.message)
            raise AlreadyReportedError from error
        except TrnpyError as error:
            raise BadValueError(str(error)) from error
        except Exception as error:
            raise BadValueError(f"its setup failed: {describe_exception(error)}") from error
        for name, each in self.instance.fields.items():  # the setup may have found a unit
            if each.role == "output" and each.declaration.unit.startswith("{"):
                unit = self.unit_of(each.declaration, each.owner)
                self.instance.fields[name] = replace(each, unit=unit)
        locate_warnings(self.instance, self.faults.source)

    def set_initial_values(self, before_setup: bool) -> None:
        """Set states and modes: from the deck, or else from `setup`, or else as declared."""
        for name, part in self.instance.parts.items():
            if form_of(type(part)).with_initial or "initial" in self.unwired.entries[name]:
                self.set_initial_values_of(name, part, before_setup)
            if not before_setup:
                _allocate_signals(part, self.fields_of_part(name))

    def fields_of_part(self, name: str) -> list[Field]:
        return list(map(self.instance.fields.__getitem__, self.field_names[name]))

    def set_initial_values_of(self, name: str, part: Part, before_setup: bool) -> None:
        key, entry = (*self.instance.keys[name], "initial"), self.unwired.entries[name]
        given = self.faults.mapping(key, entry.get("initial"), "{temp: 20 degC}")
        names = form_of(type(part)).with_initial
        fields = [each for each in self.fields_of_part(name) if each.attribute in names]
        if given:
            public = [each.attribute for each in fields if each.attribute[0] != "_"]
            for_parts = _initial_of_parts(entry)
            public += (each for each in for_parts if f"{name}.{each}" in self.instance.parts)
            self.faults.refuse_unknown(key, given, public, "a state or mode")
        for each in fields:
            attribute = each.attribute
            sizes = (size for size in each.declaration.dimensions if isinstance(size, str))
            if before_setup and any(size not in members(type(part)) for size in sizes):
                continue  # its size comes from the setup
            default = getattr(each.declaration, "initial", each.declaration.default)
            value = given.get(attribute, vars(part).get(attribute, default))
            if value is REQUIRED and before_setup:
                continue
            setattr(part, attribute, _uniform_value(each, 0.0))
            if attribute in given:
                self.instance.deck_values[each.name] = self.scope.follow_variable(value, key)[1]
            with self.faults.at((*key, attribute)):
                if value is REQUIRED:
                    raise BadValueError(f"this is required ({describe_field(each)}).")
                setattr(part, attribute, self.read_constant(each, value, (*key, attribute)))
                if attribute in given:
                    self.warn_if_unusual(each, value, (*key, attribute))


def _copy_of(part: Part) -> Part:
    if not is_library_class(type(part)):
        return copy.copy(part)
    duplicate = object.__new__(type(part))  # the same, at a tenth of the cost
    vars(duplicate).update(vars(part))
    return duplicate


def _initial_of_parts(entry: Mapping[str, Any]) -> dict[str, Mapping[str, Any]]:
    """Return those values under an entry's `initial` that may be meant for its parts, by name."""
    initial = entry.get("initial")
    items = initial.items() if isinstance(initial, Mapping) else ()
    return {name: value for name, value in items if isinstance(value, Mapping)}


def _sets_no_state(entry: Mapping[str, Any]) -> bool:
    """Return whether `initial` holds only empty arrays, as the final values of a run may."""
    initial = entry.get("initial")
    return isinstance(initial, Mapping) and all(
        isinstance(value, list) and not value for value in initial.values()
    )


def _allocate_signals(part: Part, fields: list[Field]) -> None:
    """Give a part's inputs, outputs and derivatives their first values."""
    for each in fields:
        default = each.declaration.default
        if each.role == "output":
            setattr(part, each.attribute, _uniform_value(each, default))
        elif each.role == "input":
            # Only a first guess: a component may be called before all its inputs are known.
            guess = default if isinstance(default, (int, float)) else 1.0
            setattr(part, each.attribute, _uniform_value(each, float(guess)))
    rates = {each.attribute: _uniform_value(each, 0.0) for each in fields if each.role == "state"}
    if rates:
        part.ddt = SimpleNamespace(**rates)


def _allocate_work(instance: Instance) -> None:
    for each in instance.work.values():
        if each.attribute in vars(each.owner):
            raise BadValueError(
                f"its setup sets '{each.local}', but Work keeps nothing from setup. Remove the "
                "declaration to keep the value."
            )
        setattr(each.owner, each.attribute, _uniform_value(each, each.declaration.default))


def _uniform_value(field: Field, value: float) -> Any:
    """Return a number for a scalar field, or an array of that number for an array field."""
    if field.declaration.size is None:
        return value
    shape = declared_shape(field)
    if shape is None:
        raise BadValueError(f"'{field.name}' needs a size: only a parameter may have any length.")
    count = math.prod(shape)
    require_memory(
        count * _ELEMENT_BYTES,
        f"beside the components before it, '{field.name}' with its {count:,} elements",
        "Use fewer nodes or components.",
    )
    return np.full(shape, value)
