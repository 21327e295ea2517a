"""What the watches of a run found, in words."""

from collections.abc import Iterator
from typing import Final

from trnpy.component.declarations import Alert
from trnpy.component.instance import Field
from trnpy.deck.expressions.formula import Signal
from trnpy.deck.system import System
from trnpy.deck.values.ranges import allowed_range, format_with_unit, likely_units, usual_range
from trnpy.solver.assembly.watches import Concern, beside, fluid_with, quoted_field, wire_of
from trnpy.solver.engine import Engine
from trnpy.solver.kernel.rows import Watch

LOST_MASS: Final = "mass is not conserved"

_STILL: Final = 1e-8  # a peak below this is what an algebraic loop leaves of zero

_Found = dict[Concern, Watch]


def findings(engine: Engine) -> Iterator[tuple[str, Watch]]:
    """Once for each signal, component or fluid, with the watch that tells when it was."""
    found, system = _found(engine), engine.system
    for (kind, subject), watch in found.items():
        if not isinstance(subject, Field):
            more = "more" if watch.first_value > 0 else "less"
            text = (
                f"{subject.name}: {LOST_MASS}: {abs(watch.first_value):.4g} kg/s {more} "
                "flows in than out. A circuit takes one pump or draw, and a source follows it with "
                "'flow: pump.outlet.flow'"
            )
            yield text, watch
        elif kind == "alert":
            yield _alert(subject, watch, system), watch
        elif kind == "bounds":
            value = format_with_unit(watch.first_value, subject.unit)
            allowed = allowed_range(subject.declaration, subject.unit)
            yield f"{subject.name} was {value}, but should be {allowed}", watch
        elif kind != "fluid" and not _is_told(subject, found, system):
            is_low = _STILL < watch.extreme < subject.declaration.usual_limits()[0]
            if kind == "usual" or is_low:
                yield _unusual(subject, watch, kind == "peak", system), watch
    yield from _fluids(found, engine)


def _found(engine: Engine) -> _Found:
    """For an array, the element that went farthest, or the first that left its bounds."""
    found: _Found = {}
    tables, outlines = engine.driver.tables, engine.program.kernel.monitoring.watches
    for index, concern in enumerate(engine.recorder.watched):
        if tables.integers[tables.slot(outlines[index], "count")]:
            watch = engine.kernel.monitoring.watches[index]
            known = found.setdefault(concern, watch)
            if concern.kind != "bounds" and watch.excess > known.excess:
                found[concern] = watch
    return found


def _is_told(field: Field, found: _Found, system: System) -> bool:
    """Whether it left its bounds too, or was unusual at the start, which has the deck's line."""
    return Concern("bounds", field) in found or field.name in system.owner(field.name).warnings


def _alert(field: Field, watch: Watch, system: System) -> str:
    text = f"{field.name.rpartition('.')[0]}: {field.declaration.doc.rstrip('.')}"
    if quoted := quoted_field(field, system):
        name = "It" if quoted.attribute.startswith("_") else f"'{quoted.local}'"
        text += f". {name} reached {format_with_unit(watch.extreme, quoted.unit, digits=4)}"
    return text


def _unusual(field: Field, watch: Watch, is_peak: bool, system: System) -> str:
    declaration, unit = field.declaration, field.unit
    value = "at most " * is_peak + format_with_unit(watch.extreme, unit, digits=4)
    usual = usual_range(declaration, unit)
    if isinstance(declaration, Alert):
        text = declaration.doc.rstrip(".").replace("{value}", value).replace("{usual}", usual)
        return f"{field.name.rpartition('.')[0]}: {text}"
    text = f"{field.name} reached {value}, but is usually {usual}"
    if field.role != "input":
        return f"{text}. Check the sizes and the inputs of '{field.component}'"
    wire = wire_of(field, system)
    source = str(wire) if isinstance(wire, Signal) else "what it is given"
    numbers = [watch.extreme] if is_peak else [watch.first_value, watch.extreme]
    likely = likely_units(numbers, declaration, unit)
    hint = f", and whether those numbers are really in {' or '.join(likely)}" * bool(likely)
    return f"{text}. Check {source}{hint}"


def _fluids(found: _Found, engine: Engine) -> Iterator[tuple[str, Watch]]:
    """For each fluid, the port where it was hottest and that where it was coldest."""
    system = engine.system
    worst: dict[tuple[str, bool], tuple[Field, Watch]] = {}
    for (kind, field), watch in found.items():
        if kind == "fluid" and isinstance(field, Field):
            cp = engine.memory.values[engine.program.slot(beside(field, "cp"))]
            fluid = fluid_with(float(cp), system)
            key = (fluid.name if fluid else "the fluid", watch.extreme > watch.high)
            if key not in worst or watch.excess > worst[key][1].excess:
                worst[key] = field, watch
    for (name, is_hot), (field, watch) in worst.items():
        if _has_alert(found, watch, is_hot):
            continue
        limit = f"above {watch.high:.0f}" if is_hot else f"below {watch.low:.0f}"
        fate = "boil or decompose" if is_hot else "freeze"
        text = (
            f"{field.name.rpartition('.')[0]}: {name} flows at {watch.extreme:.4g} degC. That is "
            f"{limit} degC and so far beyond its range that it would {fate}, which is not "
            "modelled. Check the units and the controls, or name another 'fluid'"
        )
        yield text, watch


def _has_alert(found: _Found, watch: Watch, is_hot: bool) -> bool:
    """Whether a component has already stated this extreme, as a boiling tank does."""
    return any(
        concern.kind == "alert"
        and other.direction == (1.0 if is_hot else -1.0)
        and abs(other.extreme - watch.extreme) < 1.0
        for concern, other in found.items()
    )
