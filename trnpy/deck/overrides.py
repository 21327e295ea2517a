"""Changing entries of a deck for one run."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, Final

from trnpy.component.base import members
from trnpy.component.declarations import File
from trnpy.deck.model import Deck, is_pandas, plain
from trnpy.deck.plugins import load_plugins, resolve_type
from trnpy.deck.source import Faults, Key
from trnpy.deck.syntax import Number, parse
from trnpy.errors import BadValueError, DeckError, Fault, suggest

_SECTIONS: Final = ("simulation", "variables", "components", "report")


def overridden(deck: Deck, overrides: Mapping[str, Any]) -> Deck:
    """A deep copy with new values for `variable`, `component.name` or `simulation.name` entries."""
    sections = {name: plain(getattr(deck, name)) for name in _SECTIONS}
    changed = set(deck._source.overridden)
    for name, value in overrides.items():
        try:
            changed.add(_assign(sections, str(name), plain(value)))
        except BadValueError as error:
            raise DeckError([Fault(str(error), f"override '{name}'", deck._source.file)]) from None
    return replace(deck, _source=replace(deck._source, overridden=frozenset(changed)), **sections)


def weather_entry(deck: Deck) -> str:
    """The name of the override that sets a deck's weather file."""
    faults = Faults(deck._source)
    from_plugins = load_plugins(deck.plugins, faults)
    found = []
    for name, entry in deck.components.items():
        with faults.at(("components", name, "type")):
            cls = resolve_type(entry.get("type") if isinstance(entry, dict) else None, from_plugins)
            files = [k for k, v in members(cls).items() if isinstance(v, File) and v.weather]
            found += [f"{name}.{each}" for each in files]
    if len(found) == 1:
        return found[0]
    faults.raise_if_any()
    message = "this deck reads no weather file, so there is none to replace."
    if found:
        message = f"this deck reads several weather files. Set one of {', '.join(found)} by name."
    raise DeckError([Fault(message, file=deck._source.file)])


def _assign(sections: dict[str, Any], name: str, value: Any) -> Key:
    head, *rest = name.split(".")
    variables, components = sections["variables"], sections["components"]
    if head == "variables" and len(rest) == 1:
        head, rest = rest[0], []
    if not rest:
        if head not in variables:
            advice = suggest(head, variables, "Its variables are")
            raise BadValueError(
                f"the deck has no variable '{head}'. {advice} "
                "Other entries are named like 'tank.volume' or 'simulation.step'."
            )
        variables[head] = _with_unit_of(variables[head], value)
        return ("variables", head)
    if head != "simulation" and head not in components:
        advice = suggest(head, ["simulation", *components])
        raise BadValueError(f"the deck has no component '{head}'. {advice}")
    key: Key = (head,) if head == "simulation" else ("components", head)
    entry = sections[head] if head == "simulation" else components[head]
    for part in rest[:-1]:
        if not isinstance(entry, dict):
            break
        # A named part goes by its own name, as in signals: tank.solar for tank.ports.solar.
        groups = [k for k, v in entry.items() if isinstance(v, dict) and part in v]
        if part not in entry and groups:
            key, entry = (*key, groups[0]), entry[groups[0]]
        if entry.get(part) is None:
            entry[part] = {}
        key, entry = (*key, part), entry[part]
    if not isinstance(entry, dict):
        raise BadValueError(f"'{key[-1]}' holds a single value and has no entries of its own.")
    if value is None:
        if rest[-1] not in entry:
            raise BadValueError(f"there is no such entry to remove. {suggest(rest[-1], entry)}")
        del entry[rest[-1]]
    else:
        entry[rest[-1]] = value
    return (*key, rest[-1])


def _with_unit_of(old: Any, new: Any) -> Any:
    """A plain number for a variable is in the unit that the deck wrote the variable in."""
    if is_pandas(old) or is_pandas(new):
        return new
    with suppress(BadValueError):
        before, after = parse(str(old)), parse(str(new))
        if isinstance(before, Number) and isinstance(after, Number) and not after.unit:
            return f"{new} {before.unit.text}" if before.unit else new
    return new
