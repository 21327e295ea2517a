"""Building one component from its entry in a deck, up to and including `setup`."""

import copy
import time
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from types import SimpleNamespace
from typing import Any

import numpy as np

from trnpy.analysis.aliases import check_setup_aliases
from trnpy.component.base import Component
from trnpy.component.declarations import REQUIRED, Choice, Declaration, Text
from trnpy.component.fluid_ports import Inlet
from trnpy.component.instance import Field, Instance
from trnpy.component.parts import Part, Parts, members
from trnpy.component.ports import Port
from trnpy.component.units import Unit, parse_unit
from trnpy.deck.faults import AlreadyReportedError
from trnpy.deck.source import Key, Source
from trnpy.deck.values.readers import (
    declared_length,
    describe_field,
    read_elements,
    read_elements_from_table,
    read_number,
    read_text,
    warn_if_unusual,
)
from trnpy.deck.values.scope import Scope
from trnpy.errors import BadValueError, ParameterError, TrnpyError, describe_exception, suggest_name

OPEN = "open"
_COMPONENT_KEYS = ("type", "inputs_from")
_RESERVED = frozenset({*_COMPONENT_KEYS, "initial", "time", "substep", "ddt", *vars(Component)})


@dataclass
class UnwiredComponent:
    """A component, with the entries that are read once all are set up."""

    instance: Instance
    entries: dict[str, Mapping[str, Any]] = field(default_factory=dict)  # by part
    misspelt: set[Key] = field(default_factory=set)  # likely meant, so not reported as missing
    open_ports: set[str] = field(default_factory=set)  # those that the entry takes care of


def build_component(
    name: str, cls: type[Component], entry: Mapping[str, Any], scope: Scope
) -> UnwiredComponent:
    """A component with its parameters and initial values in place and, if they allow, set up."""
    try:
        component = cls()
    except Exception as error:
        raise BadValueError(
            f"{cls.__name__}() failed: {describe_exception(error)}. Declare parameters in the "
            "class body and use setup() in place of __init__."
        ) from error
    key, name = scope.subsystem.key("components", name), scope.prefix + name
    draft = UnwiredComponent(Instance(name, component, key))
    builder = _Builder(draft, scope)
    error_count = scope.faults.error_count
    builder.fill(component, name, entry, key)
    if builder.incomplete or scope.faults.error_count - builder.harmless > error_count:
        return draft
    component._given = frozenset(entry)
    with scope.faults.at(key):
        builder.set_initial_values(before_setup=True)
        builder.run_setup()
        check_setup_aliases(draft.instance)
        builder.set_initial_values(before_setup=False)
        _allocate_work(draft.instance)
        draft.instance.is_set_up = True
    return draft


def locate_warnings(instance: Instance, source: Source) -> None:
    """Give the component's warnings about its keys their lines in the deck."""
    for message, name in (each for each in instance.component._warnings if each.about):
        fault = source.fault((*instance.key, *name.split(".")), message)
        instance.warnings[f"{instance.name}.{name}: {message}"] = str(fault)


def is_name(text: object) -> bool:
    """Whether expressions can refer to something of this name."""
    return (
        isinstance(text, str)
        and text.isidentifier()
        and text not in ("if", "else", "and", "or", "not")
    )


def name_advice(text: object) -> str:
    """What to tell someone whose name for something cannot be used."""
    return f"'{text}' cannot be a name. Use letters, digits and '_', starting with a letter."


class _Builder:
    def __init__(self, draft: UnwiredComponent, scope: Scope) -> None:
        self.draft = draft
        self.instance = draft.instance
        self.scope = scope
        self.faults = scope.faults
        self.incomplete = False
        self.harmless = 0  # faults that need not stop the setup

    def fill(self, part: Part, name: str, entry: Mapping[str, Any], key: Key) -> None:
        self.instance.parts[name], self.instance.keys[name] = part, key
        self.draft.entries[name] = entry
        declared = members(type(part))
        for reserved in sorted(_RESERVED.intersection(declared)):
            raise BadValueError(
                f"{type(part).__name__} declares '{reserved}', a name that trnpy uses. Rename it."
            )
        self.refuse_unknown(part, entry, key)
        # Texts can hold the unit of a number, and numbers the size of an array.
        for attribute, member in sorted(declared.items(), key=lambda item: _rank(item[1])):
            with self.faults.at((*key, attribute)):
                if isinstance(member, Declaration):
                    self.fill_declaration(part, f"{name}.{attribute}", member, entry, key)
                elif isinstance(member, Parts):
                    named = self.faults.mapping((*key, attribute), entry.get(attribute), "{a: {}}")
                    parts = [
                        self.nest(member.part(), name, each, value, (*key, attribute, each), True)
                        for each, value in named.items()
                    ]
                    setattr(part, attribute, tuple(parts))
                    if isinstance(part, Component):
                        part._part_names = {**part._part_names, attribute: tuple(named)}
                else:
                    value = entry.get(attribute)
                    if isinstance(member, Port) and attribute in entry:
                        value = self.open_port(member, f"{name}.{attribute}", value)
                    nested = self.nest(copy.copy(member), name, attribute, value, (*key, attribute))
                    setattr(part, attribute, nested)

    def open_port(self, port: Port, name: str, value: Any) -> Any:
        """An inlet may have values in place of a connection, and an outlet may be open."""
        self.draft.open_ports.add(name)
        if isinstance(value, Mapping) if isinstance(port, Inlet) else value == OPEN:
            return value if isinstance(port, Inlet) else None
        other = "give it a 'temp' and a 'flow'" if isinstance(port, Inlet) else f"write '{OPEN}'"
        self.faults.add(
            (*self.instance.keys[name.rpartition(".")[0]], name.rpartition(".")[2]),
            f"Ports are joined under 'connections'. To leave this one out there, {other}.",
        )
        self.harmless += 1
        return None

    def nest(
        self, part: Part, owner: str, name: str, entry: Any, key: Key, named: bool = False
    ) -> Part:
        if not is_name(name):
            raise BadValueError(name_advice(name))
        taken = members(type(self.instance.parts[owner]))
        if named and (name in taken or f"{owner}.{name}" in self.instance.parts):
            raise BadValueError(f"'{owner}' has something called '{name}' already. Rename it.")
        self.fill(part, f"{owner}.{name}", self.faults.mapping(key, entry, "{height: 0.5}"), key)
        return part

    def refuse_unknown(self, part: Part, entry: Mapping[str, Any], key: Key) -> None:
        declared = members(type(part))
        roles = {name: getattr(member, "role", None) for name, member in declared.items()}
        known = [name for name in declared if roles[name] in ("parameter", "input", None)]
        starts = [name for name, each in declared.items() if getattr(each, "takes_initial", False)]
        if starts:
            known.append("initial")
        if isinstance(part, Component):
            known += _COMPONENT_KEYS
        elif "input" in roles.values() and not isinstance(part, Port):
            known.append("inputs_from")
        for name in entry:
            if name in known:
                continue
            if name in starts:
                advice = f"To set where it starts, write 'initial: {{{name}: ...}}'."
            else:
                advice = suggest_name(
                    name, (k for k in known if not isinstance(declared.get(k), Port))
                )
                self.draft.misspelt.update((*key, each) for each in known if f"'{each}'" in advice)
            kind = type(part).__name__
            self.faults.add((*key, name), f"{kind} has no parameter or input '{name}'. {advice}")
            self.harmless += 1

    def fill_declaration(
        self, part: Part, name: str, member: Declaration[Any], entry: Mapping[str, Any], key: Key
    ) -> None:
        attribute = name.rpartition(".")[2]
        key = (*key, attribute)
        missing = attribute not in entry and member.default is REQUIRED
        if missing and member.role == "parameter" and key in self.draft.misspelt:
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
        declared = Field(name, member, self.unit_of(member, part), part, key, self.instance.name)
        (self.instance.work if member.role == "work" else self.instance.fields)[name] = declared
        if member.role != "parameter":
            return
        if missing:
            raise BadValueError(
                f"this is required. Add '{attribute}' ({describe_field(declared)})."
            )
        if attribute not in entry and value is None:
            setattr(part, attribute, None if member.size is None else np.empty(0))
        else:
            setattr(part, attribute, self.constant(declared, value, key))
            if attribute in entry:
                self.warn_if_unusual(declared, value, key)

    def warn_if_unusual(self, declared: Field, value: Any, key: Key) -> None:
        numbers = np.ravel(declared.value).tolist()
        warn_if_unusual(self.instance, declared, numbers, value, key, self.scope)

    def unit_of(self, member: Declaration[Any], part: Part) -> Unit:
        text: Any = member.unit
        if text.startswith("{"):  # named by a text parameter, as a schedule's is
            text = getattr(part, text.strip("{}"), None)
            if not isinstance(text, str):
                raise AlreadyReportedError
        unit = parse_unit(text)
        for kind, amount, rate in (("energy", "J", "W"), ("water", "kg", "kg/s")):
            direction = getattr(member, kind)
            needed = amount if direction == "stored" else rate
            if direction and unit.dimension != parse_unit(needed).dimension:
                raise BadValueError(
                    f"it is declared with {kind}='{direction}', so its unit must be {needed} "
                    f"or a like one, not {unit.text}."
                )
        return unit

    def constant(self, declared: Field, value: Any, key: Key) -> Any:
        if declared.declaration.size is None:
            return read_number(declared, value, self.scope)
        if isinstance(value, np.ndarray):
            value = value.tolist()
        size = declared.declaration.size
        if self.faults.error_count and isinstance(
            getattr(declared.owner, str(size), None), Declaration
        ):
            raise AlreadyReportedError
        if isinstance(value, Mapping):
            return np.array(read_elements_from_table(declared, value, key, self.scope), dtype=float)
        return np.array(read_elements(read_number, declared, value, key, self.scope), dtype=float)

    def run_setup(self) -> None:
        started = time.perf_counter()
        try:
            self.instance.component.setup()
            self.instance.setup_time = time.perf_counter() - started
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
        """The deck's initial values win over those from `setup`, and those over the declared."""
        for name, part in self.instance.parts.items():
            key = (*self.instance.keys[name], "initial")
            entry = self.draft.entries[name].get("initial")
            given = self.faults.mapping(key, entry, "{temp: 20 degC}")
            fields = [each for each in self.instance.fields.values() if each.owner is part]
            held = {each.attribute: each for each in fields if each.declaration.takes_initial}
            public = [attribute for attribute in held if attribute[0] != "_"]
            self.faults.refuse_unknown(key, given, public, "a state or mode")
            for attribute, each in held.items():
                size = each.declaration.size
                if before_setup and isinstance(size, str) and size not in members(type(part)):
                    continue  # its size comes from the setup
                default = getattr(each.declaration, "initial", each.declaration.default)
                value = given.get(attribute, vars(part).get(attribute, default))
                if value is REQUIRED and before_setup:
                    continue
                setattr(part, attribute, _filled(each, 0.0))
                if attribute in given:
                    self.instance.deck_values[each.name] = self.scope.follow_variable(value, key)[1]
                with self.faults.at((*key, attribute)):
                    if value is REQUIRED:
                        raise BadValueError(f"this is required ({describe_field(each)}).")
                    setattr(part, attribute, self.constant(each, value, (*key, attribute)))
                    if attribute in given:
                        self.warn_if_unusual(each, value, (*key, attribute))
            if not before_setup:
                _allocate_signals(part, fields)


def _allocate_signals(part: Part, fields: list[Field]) -> None:
    for each in fields:
        default = each.declaration.default
        if each.role == "output":
            setattr(part, each.attribute, _filled(each, default))
        elif each.role == "input":
            # Only a first guess: a component may be called before all its inputs are known.
            guess = default if isinstance(default, int | float) else 1.0
            setattr(part, each.attribute, _filled(each, float(guess)))
    rates = {each.attribute: _filled(each, 0.0) for each in fields if each.role == "state"}
    if rates:
        part.ddt = SimpleNamespace(**rates)


def _allocate_work(instance: Instance) -> None:
    for each in instance.work.values():
        if each.attribute in vars(each.owner):
            raise BadValueError(
                f"its setup sets '{each.local}', but Work keeps nothing from setup. Remove the "
                "declaration to keep the value."
            )
        setattr(each.owner, each.attribute, _filled(each, each.declaration.default))


def _filled(field: Field, value: float) -> Any:
    if field.declaration.size is None:
        return value
    length = declared_length(field)
    if length is None:
        raise BadValueError(f"'{field.name}' needs a size: only a parameter may have any length.")
    return np.full(length, value)


def _rank(member: object) -> int:
    if isinstance(member, Text):
        return 0
    return 1 if isinstance(member, Declaration) and member.size is None else 2
