"""Reading an engine that has run into a `Result`."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from trnpy.arrays import Floats
from trnpy.component.balances import BUILT_IN_BALANCES, ENERGY, WATER
from trnpy.component.base import METHODS
from trnpy.component.declarations import Alarm
from trnpy.errors import SimulationError
from trnpy.results.balance import balance_tables, read_balances
from trnpy.results.energy_flows import read_energy_terms
from trnpy.results.printouts import Printout
from trnpy.results.provenance import Provenance, versions
from trnpy.results.readout import Readout
from trnpy.results.result import Result
from trnpy.results.rounding import noise_limits
from trnpy.results.run_warnings import collect_warnings, setup_warnings
from trnpy.solver.engine import Engine

_UNKNOWN = np.array([np.nan])


def collect_result(engine: Engine, provenance: Provenance, consume: bool = False) -> Result:
    """Build the result of the time simulated so far.

    With `consume`, the series is not copied, which saves memory but leaves the engine unusable.
    """
    system, readout = engine.system, Readout(engine)
    calendar = system.settings.calendar
    months = pd.DatetimeIndex(calendar.stamps(readout.months[:-1]), name="month").to_period("M")
    times = pd.DatetimeIndex(calendar.stamps(readout.steps[:-1]), name="time")
    report, balances = readout.report(), read_balances(readout)
    tables = balance_tables(balances)
    instants, layers = readout.layers()
    instants_index = pd.DatetimeIndex(calendar.stamps(instants), name="time")
    units = {name: column.unit for name, column in system.record.items()} | readout.units()
    layer_units = {
        f"{field.name}[{index}]": field.unit.text
        for field in engine.recorder.profiled
        for index in range(field.length)
    }
    series = pd.DataFrame(readout.series(consume), times, list(system.record), copy=False)
    return Result(
        title=system.top.deck.title,
        finished=engine.finished,
        report=report,
        monthly=pd.DataFrame(readout.monthly_report(), index=months),
        economics=readout.economics(),
        series=series,
        layers=pd.DataFrame(layers, instants_index, list(layer_units), copy=False),
        final=_final_values(engine),
        balance=tables[ENERGY.name],
        water_balance=tables[WATER.name],
        other_balances={k: v for k, v in tables.items() if k not in BUILT_IN_BALANCES},
        units=layer_units | units,
        warnings=collect_warnings(engine, balances, report),
        statistics=_statistics(engine),
        timings=_timings(engine) if engine.kernel.program.timer else None,
        deck=provenance.deck,
        input_hashes=dict(provenance.hashes),
        versions=dict(versions()),
        _outline=provenance.outline | {"sites": _sites(engine)},
        _energy=read_energy_terms(readout, provenance.outline),
        _noise=noise_limits(readout, balances[ENERGY]),
        _printouts=list(_printouts(readout, series)) if engine.finished else [],
        _home=system.source.folder,
    )


def warnings_so_far(engine: Engine) -> list[str]:
    """Return the warnings of a run that has failed."""
    if not engine.time:
        return setup_warnings(engine)
    readout = Readout(engine)
    return collect_warnings(engine, read_balances(readout), readout.report())


def attach_warnings(error: SimulationError, engine: Engine) -> None:
    """Add the warnings so far to an error, as notes, since one of them often shows its cause."""
    for warning in warnings_so_far(engine):
        error.add_note(f"warning: {warning}")


def _printouts(readout: Readout, series: pd.DataFrame) -> Iterator[Printout]:
    system = readout.engine.system
    table = readout.kernel.recording.instants.reshape(len(readout.steps), len(system.printed))
    instants = dict(zip(system.printed, table.T, strict=True))
    for printer in system.printers:
        values = np.empty((len(table), len(printer.columns)))
        for index, column in enumerate(printer.columns):
            found = instants[column.recorded]
            if column.take != "end":
                found = np.append(found[0], series[column.recorded])
            values[:, index] = column.scale * found + column.offset
            if column.first is not None:
                values[0, index] = column.first
        yield Printout(printer, system.settings.calendar, readout.steps, values)


def _sites(engine: Engine) -> list[str]:
    signals, found = engine.plan.forcing.signals, []
    for name in engine.system.instances:
        place = [
            signals.get(f"{name}.{each}", _UNKNOWN).flat[0] for each in ("latitude", "longitude")
        ]
        if np.isfinite(place).all():
            sides = zip(place, ("NS", "EW"), strict=True)
            written = (f"{abs(angle):.2f}° {side[int(angle < 0)]}" for angle, side in sides)
            found.append("Weather at " + ", ".join(written))
    return list(dict.fromkeys(found))


def _final_values(engine: Engine) -> dict[str, float | Floats]:
    values, states = engine.memory.values.copy(), engine.program.states
    # After a failure the memory holds the trial point.
    values[states.column("slot")] = engine.kernel.solution.current[: len(states)]
    return {
        name: engine.program.read(field, values)
        for name, field in engine.system.fields.items()
        if field.declaration.takes_initial and not isinstance(field.declaration, Alarm)
        if not field.attribute.startswith("_")
    }


def _statistics(engine: Engine) -> dict[str, int]:
    kernel = engine.kernel
    counts = {
        "substeps": kernel.counts.substeps,
        "rejected_substeps": kernel.counts.rejected_substeps,
        "evaluations": kernel.counts.evaluations,
        "loop_passes": kernel.counts.loop_passes,
        "loop_rescues": kernel.counts.loop_rescues,
        "stiff_handovers": kernel.counts.stiff_handovers,
        "compiled_methods": engine.plan.compiler.compiled,
        "python_methods": sum(not method.is_compiled for method in engine.methods.by_name.values()),
    }
    for index, name in enumerate(engine.program.switcher_names):
        switcher = kernel.events.switchers[index]
        for kind, count in (
            ("switchings", switcher.switchings),
            ("short_cycles", switcher.short_cycles),
        ):
            counts[f"{kind}.{name}"] = counts.get(f"{kind}.{name}", 0) + count
    for index in range(len(kernel.events.handlers)):
        handler = kernel.events.handlers[index]
        counts[f"events.{engine.program.called[handler.instruction].component}"] = handler.calls
    return counts


def _timings(engine: Engine) -> pd.DataFrame:
    methods = [each for each in METHODS if each != "on_event" or len(engine.kernel.events.handlers)]
    rows = {
        name: dict.fromkeys(("setup", *methods), 0.0)
        | {"setup": instance.setup_time, "evaluate": engine.plan.forcing.seconds.get(name, 0.0)}
        for name, instance in engine.system.instances.items()
    }
    for index, method in engine.program.called.items():
        rows[method.component][method.name] += (
            max(engine.kernel.program.nanoseconds[index], 0) * 1e-9
        )
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("component")
