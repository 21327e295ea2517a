"""Checking a whole deck, and turning it into a system."""

import re
from collections.abc import Mapping
from typing import Any, Final

from trnpy.deck.build.after_wiring import call_after_wiring
from trnpy.deck.build.infer_calendar import infer_calendar
from trnpy.deck.build.instances import UnwiredComponent, build_component, is_name, name_advice
from trnpy.deck.build.ports import connect
from trnpy.deck.build.wiring import Wires, wire_inputs
from trnpy.deck.expressions.formula import TIME
from trnpy.deck.faults import Faults
from trnpy.deck.model import DeckModel, is_pandas
from trnpy.deck.overrides import with_overrides
from trnpy.deck.plugins import ComponentTypes
from trnpy.deck.sections.economics import read_economics
from trnpy.deck.sections.outputs import read_record, read_report
from trnpy.deck.sections.printers import read_printers
from trnpy.deck.sections.settings import MAX_STEPS, read_settings
from trnpy.deck.subsystems import Subsystem, expand_subsystems
from trnpy.deck.system import Settings, System
from trnpy.deck.values.scope import Scope, has_summary
from trnpy.errors import BadValueError

MAX_RECORDED: Final = 500_000_000  # 4 GB
_ARITHMETIC = re.compile(r"\s[+*/^]\s")


def build_system(
    deck: DeckModel, overrides: Mapping[str, Any] | None = None, alone: bool = False
) -> System:
    """The system that a deck describes. Raises a DeckError that lists every fault found.

    A component that is tested `alone` may leave all its ports loose.
    """
    if deck.ports:
        faults = Faults(deck._source)
        message = "a deck with ports cannot run alone. Name its file as a 'type' in another deck."
        faults.add(("ports",), message)
        faults.raise_if_any()
    return _system(deck, overrides or {}, alone, is_subsystem=False)


def needs_parent_deck(deck: DeckModel) -> bool:
    """Whether a deck is incomplete until another uses it."""
    return bool(deck.ports or (deck.signals and any(v is None for v in deck.variables.values())))


def check_without_parent(deck: DeckModel, overrides: Mapping[str, Any] | None = None) -> None:
    """Check such a deck as far as that can be done without the variables that it needs."""
    _system(deck, overrides or {}, alone=False, is_subsystem=True)


def _system(
    deck: DeckModel, overrides: Mapping[str, Any], alone: bool, is_subsystem: bool
) -> System:
    deck = with_overrides(deck, overrides)
    faults = Faults(deck._source)
    subsystem = expand_subsystems(deck, faults)
    top = Scope(subsystem, faults, is_subsystem=is_subsystem)
    scopes = list(top.walk())
    for scope in scopes:
        _check_names(scope.subsystem, faults)
    settings = read_settings(deck.simulation, top)
    error_count = faults.error_count
    types = ComponentTypes(subsystem, faults)
    if faults.error_count > error_count:
        faults.raise_if_any()  # every type from that plugin would be unknown
    drafts = {scope: _build_components(scope, types) for scope in scopes}
    for scope in scopes:
        scope.instances = {name: draft.instance for name, draft in drafts[scope].items()}
    instances = {each.name: each for each in top.all_instances()}
    components = [each.component for _, each in sorted(instances.items()) if each.is_set_up]
    settings = infer_calendar(settings, components, "start" in deck.simulation)
    wires: Wires = {}
    for scope in scopes:
        for draft in drafts[scope].values():
            wires |= wire_inputs(draft, scope)
    if not alone:
        given = {name for each in scopes for d in drafts[each].values() for name in d.open_ports}
        wires |= connect(top, given)
    for scope in scopes:
        _check_signals(scope)
    record = read_record(deck.record, top)
    printers = read_printers(deck.printers, record, settings, top)
    _check_size(len(record), settings, faults)
    report = read_report(deck.report, top)
    economics = read_economics(deck, settings.duration, top)
    for scope in reversed(scopes):  # the inner ones first, since they use those of the outer
        _check_variables(scope)
    faults.raise_if_any()
    fields = {k: v for instance in instances.values() for k, v in instance.fields.items()}
    system = System(
        subsystem, types, settings, instances, fields, wires, record, report, economics, printers
    )
    if not is_subsystem:
        call_after_wiring(system, faults)
        faults.raise_if_any()
    return system


def _check_size(columns: int, settings: Settings, faults: Faults) -> None:
    steps = settings.duration / settings.step
    if steps <= MAX_STEPS and columns * steps > MAX_RECORDED:
        faults.add(
            ("simulation", "step"),
            f"{columns:,} signals over {steps:,.0f} steps are more than the {MAX_RECORDED:,} "
            "values that a run may record. List fewer under 'record', or use a longer step.",
        )


def _check_names(subsystem: Subsystem, faults: Faults) -> None:
    deck = subsystem.deck
    if not deck.components:
        faults.add(subsystem.key("components"), "the deck has no components. Add at least one.")
    for section in ("variables", "components", "signals", "ports"):
        for name in getattr(deck, section):
            key = subsystem.key(section, name)
            if not is_name(name):
                faults.add(key, name_advice(name))
            elif name in (TIME.name, "simulation", "variables"):
                faults.add(key, f"'{name}' is a name that trnpy uses. Choose another.")
            elif section == "signals" and name in deck.variables:
                faults.add(key, f"'{name}' is the name of a variable too. Rename one.")
            elif subsystem.parent and section == "variables" and name in ("type", *deck.components):
                faults.add(key, f"a subsystem cannot have '{name}' as a variable too. Rename it.")


def _check_signals(scope: Scope) -> None:
    for name in scope.signals:
        with scope.faults.at(scope.subsystem.key("signals", name)):
            if has_summary(scope.lookup(name).formula):
                raise BadValueError("it sums up the whole run, so it belongs under 'report'.")


def _check_variables(scope: Scope) -> None:
    """Each use has checked its own. What is unused may be text, whose entry was overridden."""
    for name, value in scope.variables.items():
        may_be_text = isinstance(value, list | str) or is_pandas(value)
        is_arithmetic = isinstance(value, str) and _ARITHMETIC.search(value)
        if name not in scope.used_as_text and (is_arithmetic or not may_be_text):
            with scope.faults.at(scope.subsystem.key("variables", name)):
                scope.lookup(name)


def _build_components(scope: Scope, types: ComponentTypes) -> dict[str, UnwiredComponent]:
    faults, subsystem = scope.faults, scope.subsystem
    drafts = {}
    for name, given in subsystem.component_entries():
        key = subsystem.key("components", name)
        entry = faults.mapping(key, given, "{type: Tank, volume: 300 L}")
        if given and not entry:
            continue
        with faults.at((*key, "type")):
            cls = types.class_of(subsystem, name)
            with faults.at(key):
                drafts[name] = build_component(name, cls, entry, scope)
    return drafts
