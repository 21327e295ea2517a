"""The watches of a run, which are the conditions that it checks in order to warn of them."""

import math
from collections.abc import Callable, Container, Iterator
from typing import Literal, NamedTuple

from trnpy.arrays import Floats
from trnpy.component.declarations import Alert
from trnpy.component.instance import SIGNAL_ROLES, Field, Instance
from trnpy.component.media import FluidRange
from trnpy.component.ports import is_inlet, traits
from trnpy.deck.expressions.formula import Constant, Formula, Signal
from trnpy.deck.faults import Faults
from trnpy.deck.system import System
from trnpy.network.graph import is_forcing
from trnpy.solver.assembly.program import Program
from trnpy.solver.kernel.rows import PortFlow, Watch

_BOUND_TOLERANCE = 1e-9  # by which a signal may pass a bound without a warning


class WatchPurpose(NamedTuple):
    """The condition that one or more watches check, and the signal that it concerns.

    For "mass" the signal is the mass flow of the component's first port. For "medium" it is the
    signal of a port that must stay in the range of its medium.
    """

    kind: Literal["mass", "alert", "bounds", "usual", "peak", "medium"]
    field: Field


def add_watches(
    program: Program,
    instances: list[Instance],
    sampled: Container[str],
    source_slot: Callable[[str], int],
) -> list[WatchPurpose]:
    """Fill the kernel's table of watches, and return the purpose of each.

    `sampled` names the outputs that the forcings provide. `source_slot` gives the slot that a
    port's signal is a copy of.
    """
    found: list[tuple[WatchPurpose, Watch]] = []
    first_readers: dict[object, Field] = {}
    for instance in instances:
        is_sampled = is_forcing(program.system, instance.name)
        for field in instance.fields_of(*SIGNAL_ROLES):
            declaration = field.declaration
            has_range = declaration.bounds or (
                declaration.has_usual and not field.identifies_medium
            )
            if not (has_range or isinstance(declaration, Alert)) or field.value is None:
                continue
            if is_sampled and field.role == "output" and field.name not in sampled:
                continue  # it is withheld
            for purpose, watch in _signal_watches(field, program):
                wire = None if purpose.kind == "bounds" else scalar_wire(field, program.system)
                # One mistake in the weather is reported once, however many components it feeds.
                key = (wire, declaration.usual)
                if not isinstance(wire, Signal) or first_readers.setdefault(key, field) is field:
                    found.append((purpose, watch))
        found += _mass_watches(instance, program, source_slot)
    found += _medium_watches(instances, source_slot)

    # The kernel checks a leading range of the table: the located watches, or all that vary.
    ranks = [(not _varies(purpose, program), not watch.is_located) for purpose, watch in found]
    found = [found[index] for index in sorted(range(len(found)), key=ranks.__getitem__)]
    monitoring = program.kernel.monitoring
    monitoring.watches = [watch for _, watch in found]
    monitoring.varying_watches = sum(not is_held for is_held, _ in ranks)
    monitoring.located_watches = ranks.count((False, False))
    return [purpose for purpose, _ in found]


def medium_range(
    field: Field, program: Program, values: Floats, fluids: list[FluidRange]
) -> FluidRange | None:
    """Return the range of the medium that flows through a field's port, if that is known."""
    identifier = values[program.first_slot(_sibling(field, field.medium.identifier))]
    return field.medium.find_range(float(identifier), fluids)


def declared_fluids(system: System) -> list[FluidRange]:
    """Return the fluids that the components have declared, each once."""
    components = (each.component for each in system.instances.values())
    return list(dict.fromkeys(fluid for each in components for fluid in each._declared_fluids))


def refuse_mixed_media(program: Program, values: Floats) -> None:
    """Raise a DeckError if the ports of one flow path carry different media."""
    faults = Faults(program.system.source)
    for instance in program.system.instances.values():
        for path in instance.flow_paths():
            media = {port: traits(instance.parts[port]).medium for port in path}
            media = {port: medium for port, medium in media.items() if medium.identifier}
            signs = [path[port] for port in media]
            if min(signs.count(1), signs.count(-1)) != 1:
                continue  # which inlet feeds which outlet is not known
            if not all(medium.has_fixed_composition for medium in media.values()):
                continue
            found = {k: values[program.first_slot(f"{k}.{v.identifier}")] for k, v in media.items()}
            low, high = min(found, key=found.__getitem__), max(found, key=found.__getitem__)
            if not math.isclose(found[low], found[high], rel_tol=1e-9, abs_tol=1e-8):
                ends = {"low": found[low], "high": found[high], "low_port": low, "high_port": high}
                faults.add(instance.key, media[low].advise("mixed media", "", **ends))
    faults.raise_if_any()


def quoted_field(field: Field, system: System) -> Field | None:
    """Return the signal whose extreme an alert states, if it names one that has a value."""
    name = getattr(field.declaration, "highest", "") or getattr(field.declaration, "lowest", "")
    found = system.fields.get(_sibling(field, name))
    is_signal = found and found.role != "parameter" and found.value is not None
    return found if found and is_signal and found.length else None


def scalar_wire(field: Field, system: System) -> Formula | None:
    """Return the formula that drives an input with a single value, or else None."""
    wires = system.wires.get(field.name, ())
    return wires[0] if len(wires) == 1 else None


def _sibling(field: Field, attribute: str) -> str:
    """Return the full name of another signal of the same component, part or port."""
    return f"{field.name.rpartition('.')[0]}.{attribute}"


def _varies(purpose: WatchPurpose, program: Program) -> bool:
    names = [purpose.field.name]
    if purpose.kind == "medium":
        names.append(_sibling(purpose.field, purpose.field.medium.mass_flow))
    elif purpose.kind == "mass":
        names += [each.name for each in _mass_flows(program.system.owner(purpose.field.name))]
    return not program.network.varying.isdisjoint(names)


def _signal_watches(field: Field, program: Program) -> Iterator[tuple[WatchPurpose, Watch]]:
    """Yield the watches of one signal: of its bounds, of its usual range, or of an alert."""
    declaration, bounds = field.declaration, field.declaration.bounds
    wires = program.network.wires.get(field.name)
    constants = [each.value for each in wires if isinstance(each, Constant)] if wires else []
    is_constant = wires is not None and len(constants) == len(wires)
    if isinstance(declaration, Alert) and not declaration.has_usual:
        yield WatchPurpose("alert", field), _alert_watch(field, declaration, program)
    elif bounds and not is_constant:
        low = bounds.get("gt", bounds.get("ge", -math.inf)) - _BOUND_TOLERANCE
        high = bounds.get("lt", bounds.get("le", math.inf)) + _BOUND_TOLERANCE
        for slot in program.slots(field):
            yield WatchPurpose("bounds", field), Watch(slot, low, high)
    # A constant was checked with the deck, and is watched only because a script may change it.
    is_reported = is_constant and not all(map(declaration.is_usual, constants))
    if declaration.has_usual and not (is_reported or field.identifies_medium):
        yield from _usual_watches(field, program)


def _alert_watch(field: Field, alert: Alert, program: Program) -> Watch:
    watch = Watch(program.slot(Signal(field.name)), 0.0, 0.0)
    if quoted := quoted_field(field, program.system):
        watch.quoted, watch.quoted_count = program.first_slot(quoted.name), quoted.length
        watch.direction = 1.0 if alert.highest else -1.0
    return watch


def _usual_watches(field: Field, program: Program) -> Iterator[tuple[WatchPurpose, Watch]]:
    """Yield the watches of a usual range. They are not located, so they change no sub-step."""
    low, high = field.declaration.usual_limits()
    for slot in program.slots(field):
        if not field.declaration.zero_means_off:
            yield WatchPurpose("usual", field), Watch(slot, low, high, is_located=False)
            continue
        # On its way from zero it passes small values, so only its peak is held to the lower end.
        yield WatchPurpose("peak", field), Watch(slot, -math.inf, 0.0, is_located=False)
        if high < math.inf:
            yield WatchPurpose("usual", field), Watch(slot, -math.inf, high, is_located=False)


def _mass_flows(instance: Instance) -> list[Field]:
    media = ((name, traits(port).medium) for name, port in instance.ports.items())
    return [instance.fields[f"{name}.{each.mass_flow}"] for name, each in media if each.mass_flow]


def _mass_watches(
    instance: Instance, program: Program, source_slot: Callable[[str], int]
) -> Iterator[tuple[WatchPurpose, Watch]]:
    """Yield a watch of the sum of the mass flows, if a stream passes through the component."""
    flows = _mass_flows(instance)
    signs = [1 if is_inlet(flow.owner) else -1 for flow in flows]
    if len(set(signs)) == 2 and not instance.component.holds_mass:
        table = program.kernel.recording.port_flows
        first = len(table)
        table += [PortFlow(source_slot(f.name), 0, s) for f, s in zip(flows, signs, strict=True)]
        yield (
            WatchPurpose("mass", flows[0]),
            Watch(0, 0.0, 0.0, first, len(table), is_located=False),
        )


def _medium_watches(
    instances: list[Instance], source_slot: Callable[[str], int]
) -> Iterator[tuple[WatchPurpose, Watch]]:
    """Yield a watch for each stream where it starts. Its range is set once the medium is known."""
    ports = [(name, port, each) for each in instances for name, port in each.ports.items()]
    seen = set()
    for name, port, instance in sorted(ports, key=lambda each: is_inlet(each[1])):
        medium = traits(port).medium
        if not (medium.potential and medium.has_fixed_composition):
            continue
        field = instance.fields[f"{name}.{medium.potential}"]
        slot, gate = source_slot(field.name), source_slot(f"{name}.{medium.mass_flow}")
        if (slot, gate) not in seen:
            seen.add((slot, gate))
            watch = Watch(slot, -math.inf, math.inf, is_located=False, gate=gate)
            yield WatchPurpose("medium", field), watch
