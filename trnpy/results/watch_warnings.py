"""The warnings for the watches that were triggered during a run."""

from collections.abc import Iterator
from typing import Final

from trnpy.component.declarations import Alert
from trnpy.component.instance import Field
from trnpy.deck.expressions.formula import Signal
from trnpy.deck.system import System
from trnpy.deck.values.ranges import allowed_range, format_with_unit, likely_units, usual_range
from trnpy.solver.assembly.watches import (
    WatchPurpose,
    declared_fluids,
    medium_range,
    quoted_field,
    scalar_wire,
)
from trnpy.solver.compiler.layout import annotated_layout
from trnpy.solver.engine import Engine
from trnpy.solver.kernel.rows import Watch

LOST_MASS: Final = "mass is not conserved"

_NEGLIGIBLE_PEAK: Final = 1e-8  # a peak below this is what an algebraic loop leaves of zero

_Triggered = dict[WatchPurpose, Watch]


def watch_warnings(engine: Engine) -> Iterator[tuple[str, Watch]]:
    """Yield one warning for each signal, component or medium, with the watch that has its times."""
    triggered, system = _triggered_watches(engine), engine.system
    for (kind, field), watch in triggered.items():
        if kind == "mass":
            yield _mass_message(field, watch), watch
        elif kind == "alert":
            yield _alert_message(field, watch, system), watch
        elif kind == "bounds":
            value = format_with_unit(watch.first_value, field.unit)
            allowed = allowed_range(field.declaration, field.unit)
            signal = field.element(watch.slot - engine.program.first_slot(field.name))
            name = signal if signal.columns else field.name
            yield f"{name} was {value}, but should be {allowed}", watch
        elif kind != "medium" and not _is_already_reported(field, triggered, system):
            is_low = _NEGLIGIBLE_PEAK < watch.extreme < field.declaration.usual_limits()[0]
            if kind == "usual" or is_low:
                yield _unusual_message(field, watch, kind == "peak", system), watch
    yield from _medium_warnings(triggered, engine)


def _triggered_watches(engine: Engine) -> _Triggered:
    """Return one triggered watch for each purpose.

    For an array it is the element that went farthest, or the first that left its bounds.
    """
    triggered: _Triggered = {}
    monitoring = engine.program.kernel.monitoring
    counts = engine.driver.tables.column(monitoring, "watches", annotated_layout(Watch), "count")
    for index in counts.nonzero()[0].tolist():
        purpose, watch = engine.recorder.watched[index], engine.kernel.monitoring.watches[index]
        known = triggered.setdefault(purpose, watch)
        if purpose.kind != "bounds" and watch.excess > known.excess:
            triggered[purpose] = watch
    return triggered


def _is_already_reported(field: Field, triggered: _Triggered, system: System) -> bool:
    """Return whether a signal also left its bounds, or has a warning with its line in the deck."""
    return (
        WatchPurpose("bounds", field) in triggered
        or field.name in system.owner(field.name).warnings
    )


def _mass_message(flow: Field, watch: Watch) -> str:
    more = "more" if watch.first_value > 0 else "less"
    return (
        f"{flow.component}: {LOST_MASS}: {abs(watch.first_value):.4g} {flow.unit.text} {more} "
        f"flows in than out. {flow.medium.advise('mass imbalance')}"
    )


def _alert_message(field: Field, watch: Watch, system: System) -> str:
    text = f"{field.name.rpartition('.')[0]}: {field.declaration.doc.rstrip('.')}"
    if quoted := quoted_field(field, system):
        name = "It" if quoted.attribute.startswith("_") else f"'{quoted.local}'"
        text += f". {name} reached {format_with_unit(watch.extreme, quoted.unit, digits=4)}"
    return text


def _unusual_message(field: Field, watch: Watch, is_peak: bool, system: System) -> str:
    declaration, unit = field.declaration, field.unit
    value = "at most " * is_peak + format_with_unit(watch.extreme, unit, digits=4)
    usual = usual_range(declaration, unit)
    if isinstance(declaration, Alert):
        text = declaration.doc.rstrip(".").replace("{value}", value).replace("{usual}", usual)
        return f"{field.name.rpartition('.')[0]}: {text}"
    text = f"{field.name} reached {value}, but is usually {usual}"
    if field.role != "input":
        return f"{text}. Check the sizes and the inputs of '{field.component}'"
    wire = scalar_wire(field, system)
    source = str(wire) if isinstance(wire, Signal) else "what it is given"
    numbers = [watch.extreme] if is_peak else [watch.first_value, watch.extreme]
    likely = likely_units(numbers, declaration, unit)
    hint = f", and whether those numbers are really in {' or '.join(likely)}" * bool(likely)
    return f"{text}. Check {source}{hint}"


def _medium_warnings(triggered: _Triggered, engine: Engine) -> Iterator[tuple[str, Watch]]:
    """Yield for each medium the port where it was farthest above its range, and that below."""
    worst: dict[tuple[str, bool], tuple[Field, Watch]] = {}
    fluids = declared_fluids(engine.system)
    for (kind, field), watch in triggered.items():
        if kind == "medium":
            known = medium_range(field, engine.program, engine.memory.values, fluids)
            key = (known.name if known else "the fluid", watch.extreme > watch.high)
            if key not in worst or watch.excess > worst[key][1].excess:
                worst[key] = field, watch
    for (name, is_above), (field, watch) in worst.items():
        if not _has_alert(triggered, watch, is_above):
            fault, limit = ("above range", watch.high) if is_above else ("below range", watch.low)
            text = field.medium.advise(fault, name=name, value=watch.extreme, limit=limit)
            yield f"{field.name.rpartition('.')[0]}: {text}", watch


def _has_alert(triggered: _Triggered, watch: Watch, is_above: bool) -> bool:
    """Return whether an alert has already stated this extreme, as that of a boiling tank does."""
    return any(
        purpose.kind == "alert"
        and other.direction == (1.0 if is_above else -1.0)
        and abs(other.extreme - watch.extreme) < 1.0
        for purpose, other in triggered.items()
    )
