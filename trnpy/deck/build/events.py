"""Preparing a component for its `on_event`, and checking its own limit on the sub-step."""

import copy
import inspect
from collections.abc import Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from trnpy.analysis.events import find_output_setters, is_read_by
from trnpy.component.balances import BUILT_IN_BALANCES, amount_dimension, check_term_unit
from trnpy.component.base import LIBRARY_EVENT_METHOD, METHODS, SUBSTEP_LIMITS, overrides
from trnpy.component.forcing import Forcing
from trnpy.component.instance import Field, Instance
from trnpy.component.parts import ModesBefore, Parts, members
from trnpy.component.ports import traits
from trnpy.component.units import TIME, Dimension, Unit, multiply_dimensions, parse_unit
from trnpy.deck.expressions.formula import Formula, Signal, Summary, leaves
from trnpy.deck.expressions.impulses import first_impulse, impulse_part
from trnpy.deck.faults import Faults
from trnpy.deck.system import System
from trnpy.errors import BadValueError

_ALL_METHODS = ("setup", "after_wiring", *METHODS)
_SHORTEST_LIMIT = 1e-3  # s, as for the deck's own setting
_JOULE = parse_unit("J")
_NO_VALUE = "is an impulse, which has a total but no value at an instant."
_KEEP_IT = "For a value, let on_event() also put the amount into an output without a balance."


def find_event_handler(instance: Instance) -> None:
    """Note whether the solver is to call a component's `on_event`."""
    if overrides(type(instance.component), "on_event"):
        instance.handles_events = _is_event_handler(instance)
        if not instance.handles_events and hasattr(instance.component, LIBRARY_EVENT_METHOD):
            instance.handles_events, instance.event_method = True, LIBRARY_EVENT_METHOD


def output_values(instance: Instance) -> dict[str, Any]:
    """Return what `setup` has left in the outputs of a component that handles events."""
    outputs = instance.fields_of("output") if instance.handles_events else ()
    return {each.name: vars(each.owner).get(each.attribute, 0.0) for each in outputs}


def prepare_events(instance: Instance, first_values: Mapping[str, Any], faults: Faults) -> None:
    """Give a component its `before`, and find the outputs that its `on_event` sets.

    An output that is held has its entry in `first_values` until the first event.
    """
    if not overrides(type(instance.component), "on_event"):
        return
    evaluated: frozenset[str] = frozenset()
    if instance.handles_events:
        instance.event_outputs, evaluated = find_output_setters(instance)
        _add_modes_before(instance)
    for field in instance.fields_of("output"):
        with faults.at(field.key):
            if field.name in instance.event_outputs and _is_amount(field, instance):
                rate = _rate_unit(field.unit)
                instance.impulses[field.name] = field.unit.scale / rate.scale
                instance.fields[field.name] = field = replace(field, unit=rate)
                _fill(field, 0.0)
            elif field.name in instance.event_outputs & evaluated:
                raise BadValueError(
                    "both on_event() and evaluate() set it. It keeps the value from on_event() "
                    "until the next event, so leave it out of evaluate()."
                )
            elif field.name in instance.event_outputs:
                _fill(field, first_values[field.name])
            for balance, direction in field.declaration.balances.items():
                check_term_unit(balance, direction, field.unit)


def check_events(system: System, faults: Faults) -> None:
    """Find each component's limits on the sub-step, and refuse any use of an impulse's value."""
    impulses: dict[Signal, Formula] = {}
    for instance in system.instances.values():
        _find_substep_limits(instance)
        impulses |= {s: s for name in instance.impulses for s in system.fields[name].elements}
    if not impulses:
        return
    for name, formulas in system.wires.items():
        if found := next(filter(None, (first_impulse(each, impulses) for each in formulas)), None):
            faults.add(system.fields[name].key, f"'{found}' {_NO_VALUE} {_KEEP_IT}")
    for index, column in enumerate(system.record.values()):
        with faults.at(("record", index)):
            impulse_part(column.formula, impulses)
    for key, formula in system.figures.items():
        for summary in (leaf for leaf in leaves(formula) if isinstance(leaf, Summary)):
            with faults.at(key):
                _check_summary(summary, impulses)


def _check_summary(summary: Summary, impulses: Mapping[Signal, Formula]) -> None:
    if summary.name in ("total", "mean"):
        impulse_part(summary.operand, impulses)
    elif found := first_impulse(summary.operand, impulses):
        raise BadValueError(f"'{found}' {_NO_VALUE} Use total() or mean(). {_KEEP_IT}")


def _fill(field: Field, value: Any) -> None:
    try:
        filled = np.full(np.shape(field.value), value, dtype=float)
    except (TypeError, ValueError):
        raise BadValueError(f"its setup sets it to {value!r}, which does not fit it.") from None
    setattr(field.owner, field.attribute, filled if filled.ndim else float(filled))


def _find_substep_limits(instance: Instance) -> None:
    """Note the attributes with which a component limits the sub-step, and check their values."""
    component, limits = instance.component, []
    for name in () if isinstance(component, Forcing) else SUBSTEP_LIMITS:
        if not (name in vars(component) or hasattr(type(component), name)):
            continue
        value = inspect.getattr_static(component, name)
        is_number = not (name in members(type(component)) or hasattr(value, "__get__"))
        is_read = not _is_from_library(instance, name) and is_read_by(instance, name, _ALL_METHODS)
        if is_number and not is_read and value is not None:
            limits += [name] if _is_valid_limit(instance, name, value) else []
        elif is_number == is_read and name[0] != "_":
            reason = "its own methods read it" if is_read else "it is not a plain number"
            _warn(
                instance,
                f"the solver does not take '{name}' as a limit on the sub-step, because {reason}. "
                "For a limit, only assign a number to it. Otherwise give it another name.",
            )
    instance.substep_limits = tuple(limits)


def _is_valid_limit(instance: Instance, name: str, value: Any) -> bool:
    """Return whether a value can be a limit, and warn if not. It may serve another purpose."""
    if isinstance(value, Real) and not isinstance(value, bool) and float(value) >= _SHORTEST_LIMIT:
        return True
    _warn(
        instance,
        f"its {name} is {value!r}, which the solver ignores. A limit on the sub-step is a number "
        f"of seconds, at least {_SHORTEST_LIMIT:g}. Write math.inf for no limit.",
    )
    return False


def _is_event_handler(instance: Instance) -> bool:
    """Return whether `on_event` is meant for the solver, and warn where that is in doubt."""
    component = instance.component
    if "on_event" in vars(component) or not callable(component.on_event):
        return False
    if _is_from_library(instance, "on_event"):
        return True
    is_called = is_read_by(instance, "on_event", (m for m in _ALL_METHODS if m != "on_event"))
    has_modes = bool(instance.fields_of("mode")) and not isinstance(component, Forcing)
    if inspect.signature(component.on_event).parameters:
        if not is_called:
            _warn(instance, "on_event() is never called, because it takes more than 'self'.")
        return False
    if is_called and has_modes:
        _warn(
            instance,
            "the solver does not call on_event(), because the component's own methods do. Give a "
            "helper another name.",
        )
    elif not (is_called or has_modes or _takes_parts(instance)):
        _warn(instance, "on_event() is never called, because there is no Mode and no Alarm.")
    return has_modes and not is_called


def _is_from_library(instance: Instance, name: str) -> bool:
    """Return whether a class attribute is the library's, whose meaning needs no analysis."""
    owner = next((base for base in type(instance.component).__mro__ if name in vars(base)), object)
    return owner.__module__.startswith("trnpy.components.")


def _takes_parts(instance: Instance) -> bool:
    """Return whether another deck could give the component more parts, and so modes."""
    return any(isinstance(each, Parts) for each in members(type(instance.component)).values())


def _add_modes_before(instance: Instance) -> None:
    """Give `before` to each part that has modes and no use of its own for that name."""
    for part in instance.parts.values():
        modes = [field for field in instance.fields_of("mode") if field.owner is part]
        if modes and not ("before" in vars(part) or hasattr(type(part), "before")):
            part.before = ModesBefore(**{each.attribute: copy.copy(each.value) for each in modes})


def _is_amount(field: Field, instance: Instance) -> bool:
    """Return whether an output enters or leaves a balance as an amount, not as a rate."""
    return any(
        field.unit.dimension == _balanced_dimension(balance, field, instance)
        for balance, direction in field.declaration.balances.items()
        if direction != "stored"
    )


def _balanced_dimension(balance: str, field: Field, instance: Instance) -> Dimension | None:
    """Return the dimension of a balance's amounts, as far as one component shows it."""
    if known := BUILT_IN_BALANCES.get(balance):
        return parse_unit(known.amount_unit).dimension
    for other in instance.fields.values():
        direction = other.declaration.balances.get(balance)
        if direction == "stored" or (direction and other.name not in instance.event_outputs):
            return amount_dimension(direction, other.unit)
    for port in instance.ports.values():
        for flow in traits(port).conserves:
            if flow.balance == balance:
                return amount_dimension("in", parse_unit(flow.unit))
    dimension = field.unit.dimension
    is_timeless = not dimension[TIME.index(1.0)]
    return dimension if is_timeless or dimension == _JOULE.dimension else None


def _rate_unit(amount: Unit) -> Unit:
    """Return the unit in which a deck sees an impulse: W for J, kW for kWh, and kg/s for kg."""
    if amount.dimension == _JOULE.dimension:
        return parse_unit(amount.text[:-1] if amount.text.endswith("Wh") else "W")
    dimension = multiply_dimensions(amount.dimension, TIME, -1)
    return replace(amount, text=f"{amount.text}/s", dimension=dimension)


def _warn(instance: Instance, message: str) -> None:
    instance.warnings[message] = f"{instance.name}: {message}"
