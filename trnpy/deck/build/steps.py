"""The steps that turn a deck into a System."""

from collections.abc import Callable, Mapping
from typing import Any

from trnpy.component.analysis_cache import with_analysis_cache
from trnpy.component.base import Component
from trnpy.deck.build.after_wiring import call_after_wiring
from trnpy.deck.build.balances import find_balances
from trnpy.deck.build.checks import (
    check_names,
    check_record_size,
    check_signals,
    check_unused_variables,
)
from trnpy.deck.build.events import check_events
from trnpy.deck.build.infer_calendar import infer_calendar
from trnpy.deck.build.instances import UnwiredComponent, build_component
from trnpy.deck.build.kept_components import KeptComponents
from trnpy.deck.build.ports import connect
from trnpy.deck.build.streams import check_unconnected_inputs
from trnpy.deck.build.wiring import Wires, wire_inputs
from trnpy.deck.faults import Faults
from trnpy.deck.model import DeckModel
from trnpy.deck.overrides import with_overrides
from trnpy.deck.plugins import ComponentTypes
from trnpy.deck.sections.economics import read_economics
from trnpy.deck.sections.outputs import read_record, read_report
from trnpy.deck.sections.printers import read_printers
from trnpy.deck.sections.settings import read_settings
from trnpy.deck.subsystems import Subsystem, expand_subsystems
from trnpy.deck.system import System
from trnpy.deck.values.scope import Scope
from trnpy.errors import DeckError

_ComponentsByScope = dict[Scope, list[UnwiredComponent]]
_Build = Callable[[str, type[Component], Mapping[str, Any], Scope], UnwiredComponent]


@with_analysis_cache
def build_system(
    deck: DeckModel,
    overrides: Mapping[str, Any] | None = None,
    *,
    allow_loose_ports: bool = False,
    as_subsystem: bool = False,
    kept: KeptComponents | None = None,
) -> System:
    """Check a deck, and return the system that it describes.

    The steps go on after a fault where they can, so that one DeckError lists all the faults.

    Args:
        deck: The deck, which is not changed.
        overrides: New values for some of its entries.
        allow_loose_ports: Skip the connections, as for a component that is probed alone.
        as_subsystem: Check a deck for which `needs_parent_deck` holds, as far as that is
            possible without the parent. The system that is returned cannot be run.
        kept: The components of the last case of a study, for those entries that are the same.
    """
    if not as_subsystem:
        _refuse_ports_section(deck)

    # Read the tree of decks, and what all its components depend on.
    deck = with_overrides(deck, overrides or {})
    faults = Faults(deck._source)
    root = expand_subsystems(deck, faults)
    top = Scope(root, faults, is_subsystem=as_subsystem)
    for subsystem in root.walk():
        check_names(subsystem, faults)
    settings = read_settings(deck.simulation, top)
    types = _load_plugins(root, faults)

    # Create the components, and set each up from its parameters.
    if kept:
        kept.begin(root)
    unwired = _set_up_components(top, types, kept.build if kept else build_component)
    instances = {each.name: each for each in top.all_instances()}
    settings = infer_calendar(settings, instances, "start" in deck.simulation)

    # Give each input the formula that drives it.
    wires = _wire_all_inputs(unwired)
    if not allow_loose_ports:
        wires |= connect(top, _open_ports(unwired))
    if not (faults.error_count or as_subsystem):
        check_unconnected_inputs(instances.values(), wires, faults)
    balances = find_balances(instances.values(), faults)
    for scope in top.walk():
        check_signals(scope)

    # Read what the run is to record, print and report.
    record = read_record(deck.record, top)
    printers = read_printers(deck.printers, record, settings, top)
    check_record_size(len(record), settings, faults)
    report = read_report(deck.report, top)
    economics = read_economics(deck, settings.duration, top)
    for scope in reversed(list(top.walk())):  # children first: they use their parent's variables
        check_unused_variables(scope)
    faults.raise_if_any()

    # Assemble the system, and show each component what it is wired to.
    fields = {name: field for each in instances.values() for name, field in each.fields.items()}
    system = System(
        root,
        types,
        settings,
        instances,
        fields,
        wires,
        record,
        report,
        economics,
        printers,
        balances,
    )
    if not as_subsystem:
        call_after_wiring(system, faults)
        check_events(system, faults)
        faults.raise_if_any()
    return system


def needs_parent_deck(deck: DeckModel) -> bool:
    """Return whether a deck is incomplete until another deck uses it as a subsystem."""
    return bool(deck.ports or (deck.signals and any(v is None for v in deck.variables.values())))


def _refuse_ports_section(deck: DeckModel) -> None:
    if deck.ports:
        message = "a deck with ports cannot run alone. Name its file as a 'type' in another deck."
        raise DeckError([deck._source.fault(("ports",), message)])


def _load_plugins(root: Subsystem, faults: Faults) -> ComponentTypes:
    """Run the plugins, and stop the check if one fails, since all its types would be unknown."""
    error_count = faults.error_count
    types = ComponentTypes(root, faults)
    if faults.error_count > error_count:
        faults.raise_if_any()
    return types


def _set_up_components(top: Scope, types: ComponentTypes, build: _Build) -> _ComponentsByScope:
    """Build all components, and only then let the expressions of each scope refer to them."""
    built = {scope: _build_components(scope, types, build) for scope in top.walk()}
    for scope, components in built.items():
        scope.instances = {name: each.instance for name, each in components.items()}
    return {scope: list(components.values()) for scope, components in built.items()}


def _build_components(
    scope: Scope, types: ComponentTypes, build: _Build
) -> dict[str, UnwiredComponent]:
    """Build the components of one subsystem. One that cannot be created is left out."""
    faults, subsystem = scope.faults, scope.subsystem
    components = {}
    for name, given in subsystem.component_entries():
        key = subsystem.key("components", name)
        entry = faults.mapping(key, given, "{type: Tank, volume: 300 L}")
        if given and not entry:
            continue
        with faults.at((*key, "type")):
            cls = types.class_of(subsystem, name)
            with faults.at(key):
                components[name] = build(name, cls, entry, scope)
    return components


def _wire_all_inputs(unwired: _ComponentsByScope) -> Wires:
    wires: Wires = {}
    for scope, components in unwired.items():
        for component in components:
            wires |= wire_inputs(component, scope)
    return wires


def _open_ports(unwired: _ComponentsByScope) -> set[str]:
    components = (each for group in unwired.values() for each in group)
    return {name for each in components for name in each.open_ports}
