"""Wiring each input to the formula that drives it, from an expression or from `inputs_from`."""

from collections.abc import Sequence

from trnpy.component.declarations import REQUIRED
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Field
from trnpy.component.parts import members
from trnpy.component.ports import Port, traits
from trnpy.deck.build.forms import form_of
from trnpy.deck.build.instances import UnwiredComponent
from trnpy.deck.expressions.formula import Constant, Formula, Operation, Signal, leaves
from trnpy.deck.model import as_list
from trnpy.deck.values.readers import describe_field, read_elements, read_formula, warn_if_unusual
from trnpy.deck.values.scope import Scope
from trnpy.errors import BadValueError

Wires = dict[str, tuple[Formula, ...]]


def wire_inputs(unwired: UnwiredComponent, scope: Scope) -> Wires:
    """Return the formulas for a component's inputs. Inlets get their defaults until connected."""
    instance, faults = unwired.instance, scope.faults
    error_count = faults.error_count
    suppliers = {
        name: _listed_suppliers(unwired, name, scope) if "inputs_from" in entry else []
        for name, entry in unwired.entries.items()
    }
    suppliers_known = faults.error_count == error_count
    wires: Wires = {}
    for field in instance.fields_of("input"):
        part = field.name.rpartition(".")[0]
        entry = unwired.entries[part]
        if not entry and isinstance(field.owner, Port):
            defaults = form_of(type(field.owner)).wires
            if field.attribute not in defaults:
                defaults[field.attribute] = _default_wire(field)
            if wire := defaults[field.attribute]:
                wires[field.name] = wire
                continue
        with faults.at(field.key):
            value = entry.get(field.attribute, field.declaration.default)
            is_supplied = suppliers[part] or suppliers[instance.name]
            if is_supplied and field.attribute not in entry and not isinstance(field.owner, Port):
                own = _supplied_signal(field, suppliers[part], scope)
                value = own or _supplied_signal(field, suppliers[instance.name], scope) or value
            reason = instance.component._required.get(field.local)
            if value is REQUIRED and isinstance(field.owner, Port):
                continue  # a connection may yet provide it
            if value is REQUIRED or (reason and value is None):
                if field.key in unwired.misspelt or not suppliers_known:
                    continue
                raise BadValueError(_missing_input_message(field, reason, scope))
            if value is None and field.attribute not in entry:
                setattr(field.owner, field.attribute, None)
            elif field.declaration.size is None:
                wires[field.name] = (read_formula(field, value, scope),)
            elif instance.is_set_up:
                elements = read_elements(read_formula, field, value, field.key, scope)
                wires[field.name] = tuple(elements)
            if value is not field.declaration.default and field.declaration.has_usual:
                numbers = [f.value for f in wires.get(field.name, ()) if isinstance(f, Constant)]
                warn_if_unusual(instance, field, numbers, value, field.key, scope)
            if isinstance(instance.component, Forcing):
                _require_forcing(wires.get(field.name, ()), scope)
    for name, port in instance.ports.items():
        for linear in traits(port).medium.linear_inputs:
            if linear.source in unwired.entries[name]:
                term = Operation("*", (Constant(linear.slope), Signal(f"{name}.{linear.source}")))
                wires[f"{name}.{linear.name}"] = (Operation("+", (Constant(linear.offset), term)),)
    return wires


def _default_wire(field: Field) -> tuple[Formula, ...]:
    """Return the wire of an input's default, if that is a number that needs no further check."""
    declaration, default, unit = field.declaration, field.declaration.default, field.unit
    is_number = type(default) in (int, float) and declaration.size is None
    if not is_number or unit.doubt or declaration.unit.startswith("{"):
        return ()
    is_valid = 0 <= default < 1e300 and declaration.admits(default)
    return (Constant(float(default)),) if is_valid else ()


def _listed_suppliers(unwired: UnwiredComponent, part: str, scope: Scope) -> list[str]:
    """Return the components that `inputs_from` lists in the entry of a component or a part."""
    instance, found = unwired.instance, []
    for name in map(str, as_list(unwired.entries[part].get("inputs_from"))):
        inputs = (f for f in instance.fields_of("input") if f.name.startswith(f"{part}."))
        wanted = {each.attribute for each in inputs if not isinstance(each.owner, Port)}
        with scope.faults.at((*instance.keys[part], "inputs_from")):
            owner_scope, local = scope.resolve_path(name)
            is_itself = (
                local not in owner_scope.children and owner_scope.instance(local) is instance
            )
            if is_itself or not any(_has_signal(name, each, scope) for each in wanted):
                raise BadValueError(
                    f"'{name}' has no output named like an input of '{part}'. "
                    "Wire the inputs one by one."
                )
            found.append(name)
    return found


def _has_signal(name: str, attribute: str, scope: Scope) -> bool:
    """Return whether the component or subsystem `name` has a signal called `attribute`."""
    owner_scope, local = scope.resolve_path(name)
    if local in owner_scope.children:
        return attribute in owner_scope.children[local].signals
    supplier = owner_scope.instance(local)
    field = supplier.fields.get(f"{supplier.name}.{attribute}")
    if field is None:
        return not supplier.is_set_up and attribute in members(type(supplier.component))
    if field.role == "parameter" and isinstance(supplier.component, Forcing):
        return field.value is not None  # a latitude cannot be both a parameter and an output
    return field.role in ("output", "state", "mode")


def _supplied_signal(field: Field, suppliers: Sequence[str], scope: Scope) -> str | None:
    """Return the signal from `inputs_from` that has the name of an input, or else None."""
    offers = [f"{s}.{field.attribute}" for s in suppliers if _has_signal(s, field.attribute, scope)]
    if len(offers) > 1:
        raise BadValueError(f"it could be {' or '.join(offers)}. Wire it to the one you mean.")
    return offers[0] if offers else None


def _missing_input_message(field: Field, reason: str | None, scope: Scope) -> str:
    """Return the message for a required input that nothing drives."""
    others = [k for k, each in (scope.instances or {}).items() if each.name != field.component]
    offering = [name for name in others if _has_signal(name, field.attribute, scope)]
    advice = f"Give '{field.attribute}' a value or a signal"
    part = field.name.removeprefix(f"{field.component}.").rpartition(".")[0]
    if part:
        advice += f" under '{part.rpartition('.')[2]}'"
    if offering:
        advice += f", or list '{offering[0]}' under 'inputs_from'"
    but = f", but {reason}" if reason else ""
    return f"this input is not wired ({describe_field(field)}){but}. {advice}."


def _require_forcing(formulas: Sequence[Formula], scope: Scope) -> None:
    """Refuse formulas for an input of a forcing, unless they read only other forcings."""
    while scope.parent:  # the top scope knows signals by their full names
        scope = scope.parent
    for leaf in (leaf for formula in formulas for leaf in leaves(formula)):
        field = scope.field_named_by(leaf.name)
        if not (field and field.role == "output" and _is_forcing(field.component, scope)):
            raise BadValueError(
                f"it cannot follow '{leaf.name}': this component is computed before the run. "
                "Wire it to constants, weather or schedules."
            )


def _is_forcing(name: str, scope: Scope) -> bool:
    owner_scope, local = scope.resolve_path(name)
    return isinstance(owner_scope.instance(local).component, Forcing)
