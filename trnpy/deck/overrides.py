"""Overrides, which change entries of a deck for one run."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, Final, TypeVar

from trnpy.deck.expressions.syntax import Number, literal_unit, parse
from trnpy.deck.model import DeckModel, is_pandas, is_subsystem, to_builtin
from trnpy.deck.source import Key
from trnpy.errors import BadValueError, DeckError, Fault, suggest_name

_COPIED_SECTIONS: Final = (
    *("simulation", "variables", "ports", "signals", "components", "report"),
    *("economics", "printers"),
)
_Deck = TypeVar("_Deck", bound=DeckModel)


def with_overrides(deck: _Deck, overrides: Mapping[str, Any]) -> _Deck:
    """Return a deep copy of a deck with new values for some entries.

    An entry is named like `variable`, `component.name` or `simulation.name`.
    """
    deck = replace(deck, **{name: to_builtin(getattr(deck, name)) for name in _COPIED_SECTIONS})
    changed = set(deck._source.overridden)
    for name, value in overrides.items():
        try:
            changed.add(set_entry(deck, str(name).split("."), to_builtin(value)))
        except BadValueError as error:
            raise DeckError([Fault(str(error), f"override '{name}'", deck._source.file)]) from None
    deck._source = replace(deck._source, overridden=frozenset(changed))
    return deck


def set_entry(deck: DeckModel, path: Sequence[str], value: Any) -> Key:
    """Change one entry of a deck in place, and return its key."""
    head, *rest = path
    variables, components = deck.variables, deck.components
    if any("*" in str(part) for part in path):
        raise BadValueError(
            "an override names one entry, and takes no pattern. To change many at once, give them "
            "all the same variable, and override that."
        )
    if head == "variables" and len(rest) == 1:
        head, rest = rest[0], []
    if not rest:
        if reason := deck._source.unsettable.get(head.lower()):
            raise BadValueError(reason)
        head = head if head in variables else deck._source.trnsys_variables.get(head.lower(), head)
        if head not in variables:
            advice = suggest_name(head, variables, "Its variables are")
            raise BadValueError(
                f"the deck has no variable '{head}'. {advice} "
                "Other entries are named like 'tank.volume' or 'simulation.step'."
            )
        if deck._source.trnsys_variables and literal_unit(value):
            raise BadValueError(
                f"'{value}' has a unit, but a TRNSYS deck's constants are plain numbers. Give the "
                "number alone, in the unit in which the deck uses it."
            )
        variables[head] = _with_unit_of(variables[head], value)
        return ("variables", head)
    is_section = head == "simulation" or (head == "economics" and head not in components)
    if not is_section and head not in components:
        advice = suggest_name(head, ["simulation", "economics", *components])
        raise BadValueError(f"the deck has no component '{head}'. {advice}")
    key: Key = (head,) if is_section else ("components", head)
    entry: Any = getattr(deck, head) if is_section else components[head]
    # An entry for a component inside a subsystem is only stored here. The expansion applies it.
    goes_inside = len(rest) > 1 and isinstance(entry, dict) and is_subsystem(entry.get("type"))
    for part in rest[:-1]:
        if not isinstance(entry, dict):
            break
        # A named part is addressed as in signals: tank.solar stands for tank.ports.solar.
        groups = [k for k, v in entry.items() if isinstance(v, dict) and part in v]
        if part not in entry and groups and not (goes_inside and len(key) == 2):
            key, entry = (*key, groups[0]), entry[groups[0]]
        if entry.get(part) is None:
            entry[part] = {}
        key, entry = (*key, part), entry[part]
    if not isinstance(entry, dict):
        raise BadValueError(f"'{key[-1]}' holds a single value and has no entries of its own.")
    if value is None and not goes_inside:
        if rest[-1] not in entry:
            raise BadValueError(
                f"there is no such entry to remove. {suggest_name(rest[-1], entry)}"
            )
        del entry[rest[-1]]
    elif len(rest) == 1 and is_subsystem(entry.get("type")):
        entry[rest[0]] = _with_unit_of(entry.get(rest[0]), value)
    else:
        entry[rest[-1]] = value
    return (*key, rest[-1])


def _with_unit_of(old: Any, new: Any) -> Any:
    """Return a variable's new value. A bare number gets the unit of the old value."""
    with suppress(BadValueError):
        if (unit := literal_unit(old)) and not is_pandas(new):
            number = parse(str(new))
            return f"{new} {unit.text}" if isinstance(number, Number) and not number.unit else new
    return new
