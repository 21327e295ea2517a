"""What a run watches in order to warn of it."""

import math
from collections.abc import Iterator
from typing import Final, Literal, NamedTuple

from trnpy.component.declarations import Alert
from trnpy.component.fluid_ports import WATER_CP
from trnpy.component.instance import Field, Instance
from trnpy.component.media import FluidRange
from trnpy.component.ports import Port
from trnpy.deck.expressions.formula import Constant, Formula, Signal
from trnpy.deck.system import System
from trnpy.solver.assembly.program import Program
from trnpy.solver.kernel.rows import Watch

# A circuit that names no fluid carries water. Its properties are known up to 200 degC.
_WATER: Final = FluidRange("water", WATER_CP, -5.0, 200.0)
_AQUEOUS: Final = (3200.0, 4400.0)  # J/(kg K); no oil or salt has so much
_ROUNDING = 1e-9  # by which an input may pass a bound unremarked


class Concern(NamedTuple):
    """What one or more watches are for. The subject of `fluid` is the temperature of a port."""

    kind: Literal["mass", "alert", "bounds", "usual", "peak", "fluid"]
    subject: Field | Instance


def beside(field: Field | Instance, name: str) -> Signal:
    """Another signal of the same component, part or port."""
    return Signal(f"{field.name.rpartition('.')[0]}.{name}")


def watches_of(field: Field, program: Program) -> Iterator[tuple[Concern, Watch]]:
    """Those of one signal: of its bounds, of its usual range, or of an alert."""
    declaration, bounds = field.declaration, field.declaration.bounds
    wires = program.network.wires.get(field.name)
    constants = [each.value for each in wires or () if isinstance(each, Constant)]
    is_constant = wires is not None and len(constants) == len(wires)
    if isinstance(declaration, Alert) and not declaration.has_usual:
        yield Concern("alert", field), _alert_watch(field, declaration, program)
    elif bounds and not is_constant:
        low = bounds.get("gt", bounds.get("ge", -math.inf)) - _ROUNDING
        high = bounds.get("lt", bounds.get("le", math.inf)) + _ROUNDING
        for signal in field.elements:
            yield Concern("bounds", field), Watch(program.slot(signal), low, high)
    # A constant was judged with the deck, and is watched only because a script may change it.
    is_judged = is_constant and not all(map(declaration.is_usual, constants))
    is_handed_on = isinstance(field.owner, Port) and field.attribute == "cp"
    if declaration.has_usual and not (is_judged or is_handed_on):
        yield from _usual_watches(field, program)


def _alert_watch(field: Field, alert: Alert, program: Program) -> Watch:
    watch = Watch(program.slot(Signal(field.name)), 0.0, 0.0)
    if quoted := quoted_field(field, program.system):
        watch.quoted, watch.quoted_count = program.slot(quoted.elements[0]), len(quoted.elements)
        watch.direction = 1.0 if alert.highest else -1.0
    return watch


def quoted_field(field: Field, system: System) -> Field | None:
    """The signal whose extreme an alert states, if it names one that has a value."""
    name = getattr(field.declaration, "highest", "") or getattr(field.declaration, "lowest", "")
    found = system.fields.get(beside(field, name).name)
    is_signal = found and found.role != "parameter" and found.value is not None
    return found if found and is_signal and found.elements else None


def _usual_watches(field: Field, program: Program) -> Iterator[tuple[Concern, Watch]]:
    """They are not located like switches, so that they change neither sub-steps nor results."""
    low, high = field.declaration.usual_limits()
    for slot in map(program.slot, field.elements):
        if not field.declaration.zero_means_off:
            yield Concern("usual", field), Watch(slot, low, high, is_located=False)
            continue
        # On its way from zero it passes small values, so only its peak is held to the lower end.
        yield Concern("peak", field), Watch(slot, -math.inf, 0.0, is_located=False)
        if high < math.inf:
            yield Concern("usual", field), Watch(slot, -math.inf, high, is_located=False)


def wire_of(field: Field, system: System) -> Formula | None:
    """What drives an input of a single value."""
    wires = system.wires.get(field.name, ())
    return wires[0] if len(wires) == 1 else None


def fluid_with(cp: float, system: System) -> FluidRange | None:
    """The fluid that a stream of this specific heat is, if that is known."""
    for instance in system.instances.values():
        for fluid in instance.component._fluids:
            if math.isclose(fluid.cp, cp, rel_tol=1e-9):
                return fluid
    if cp == WATER_CP:
        return _WATER
    if _AQUEOUS[0] <= cp <= _AQUEOUS[1]:  # a bare specific heat often stands for an antifreeze
        return FluidRange("water or antifreeze", cp, -math.inf, _WATER.high)
    return None
