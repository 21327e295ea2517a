"""Checking a whole deck, and turning it into a system."""

from collections.abc import Mapping
from typing import Any, Final

from trnpy.deck.dating import tie_to_data
from trnpy.deck.formula import TIME
from trnpy.deck.instances import Draft, build, is_name, name_advice
from trnpy.deck.model import Deck
from trnpy.deck.outputs import read_record, read_report
from trnpy.deck.overrides import overridden
from trnpy.deck.plugins import load_plugins, resolve_type
from trnpy.deck.scope import Scope
from trnpy.deck.settings import MAX_STEPS, read_settings
from trnpy.deck.source import Faults
from trnpy.deck.system import Settings, System
from trnpy.deck.wiring import Wires, connect, wire_inputs
from trnpy.errors import DeckError

MAX_COMPONENTS: Final = 5000
MAX_RECORDED: Final = 500_000_000  # 4 GB


def check(deck: Deck, overrides: Mapping[str, Any] | None = None, alone: bool = False) -> System:
    """The system that a deck describes. Raises a DeckError that lists every fault found.

    A component that is tested `alone` has values for its inlets in place of connections.
    """
    if len(deck.components) > MAX_COMPONENTS:
        message = f"there are {len(deck.components):,}, and the limit is {MAX_COMPONENTS:,}."
        raise DeckError([deck._source.fault(("components",), f"{message} Split the deck.")])
    deck = overridden(deck, overrides or {})
    faults = Faults(deck._source)
    _check_names(deck, faults)
    scope = Scope(deck.variables, set(deck.components), faults)
    scope.alone = alone
    settings = read_settings(deck.simulation, scope)
    drafts = _build_components(deck, scope)
    scope.instances = {draft.instance.name: draft.instance for draft in drafts}
    components = [scope.instances[name].component for name in sorted(scope.instances)]
    settings = tie_to_data(settings, components, "start" in deck.simulation)
    wires: Wires = {}
    for draft in drafts:
        wires |= wire_inputs(draft, scope)
    if not alone:
        wires |= connect(deck.connections, scope)
    record = read_record(deck.record, scope)
    _check_size(len(record), settings, faults)
    report = read_report(deck.report, scope)
    for name, value in deck.variables.items():
        if name not in scope.used_as_text and not (faults.found and isinstance(value, str | list)):
            with faults.at(("variables", name)):
                scope.look_up(name)
    faults.raise_if_any()
    fields = {k: v for draft in drafts for k, v in draft.instance.fields.items()}
    return System(
        deck.title, deck._source, settings, scope.instances, fields, wires, record, report
    )


def _check_size(columns: int, settings: Settings, faults: Faults) -> None:
    steps = settings.duration / settings.step
    if steps <= MAX_STEPS and columns * steps > MAX_RECORDED:
        faults.add(
            ("simulation", "step"),
            f"{columns:,} signals over {steps:,.0f} steps are more than the {MAX_RECORDED:,} "
            "values that a run may record. List fewer under 'record', or use a longer step.",
        )


def _check_names(deck: Deck, faults: Faults) -> None:
    if not deck.components:
        faults.add(("components",), "the deck has no components. Add at least one.")
    for section in ("variables", "components"):
        for name in getattr(deck, section):
            if not is_name(name):
                faults.add((section, name), name_advice(name))
            elif name in (TIME.name, "simulation", "variables"):
                faults.add((section, name), f"'{name}' is a name that trnpy uses. Choose another.")


def _build_components(deck: Deck, scope: Scope) -> list[Draft]:
    faults = scope.faults
    setbacks = faults.setbacks
    from_plugins = load_plugins(deck.plugins, faults)
    if faults.setbacks > setbacks:
        faults.raise_if_any()  # every type from that plugin would be unknown
    drafts = []
    for name, given in deck.components.items():
        key = ("components", name)
        entry = faults.mapping(key, given, "{type: Tank, volume: 300 L}")
        if given and not entry:
            continue
        with faults.at((*key, "type")):
            cls = resolve_type(entry.get("type"), from_plugins)
            with faults.at(key):
                drafts.append(build(name, cls, entry, scope))
    return drafts
