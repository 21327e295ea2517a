"""The warnings of a run, each given once."""

import math
from collections.abc import Iterator, Mapping

from trnpy.analysis.introspection import names_used, python_function
from trnpy.analysis.reachable_code import reachable_code
from trnpy.component.base import overrides
from trnpy.component.declarations import Alarm, Role
from trnpy.component.instance import Instance
from trnpy.component.timeline import HOUR
from trnpy.deck.sections.economics import is_whole_years
from trnpy.results.balance import Balances, open_balance_warnings
from trnpy.results.formatting import format_duration
from trnpy.results.watch_warnings import LOST_MASS, watch_warnings
from trnpy.solver.diagnostics.replay import changes_when_repeated
from trnpy.solver.engine import Engine

_CHANGED_BY: dict[Role, tuple[str, ...]] = {
    "state": ("derivatives", "update", "on_event"),
    "mode": ("switch",),
}
_TOLERATED_SHORT_CYCLES = 0.02  # of the switchings; a cloud may pass just after a pump starts


def collect_warnings(engine: Engine, balances: Balances, report: Mapping[str, float]) -> list[str]:
    """Return all that a user should know before trusting the figures, the most serious first."""
    watched = list(_watches(engine))
    return [
        *_unfinished_warning(engine),
        *(text for text in watched if LOST_MASS in text),  # which leaves a balance open too
        *open_balance_warnings(balances),
        *(text for text in watched if LOST_MASS not in text),
        *_late_jump_warnings(engine),
        *_chatter_warnings(engine),
        *_side_effect_warnings(engine),
        *(
            f"report.{name} is {value}: its expression divides by zero or is otherwise undefined."
            for name, value in report.items()
            if not math.isfinite(value) and name in engine.system.report
        ),
        *_economics_warnings(engine, report),
        *setup_warnings(engine),
    ]


def setup_warnings(engine: Engine) -> list[str]:
    """Return the warnings that are known before the run starts."""
    instances = engine.system.instances.values()
    return [
        *engine.system.source.warnings,
        *(text for each in instances for text in each.warnings.values()),
        *(f"{each.name}: {text}" for each in instances for text in each.general_warnings),
        *(text for each in instances for text in _unchanged_state_warnings(each)),
        *engine.plan.component_compiler.warnings.values(),
    ]


def _unfinished_warning(engine: Engine) -> Iterator[str]:
    if not engine.finished:
        when = engine.system.settings.calendar.describe(engine.time)
        yield f"the run is not finished: all figures cover only the time up to {when}."


def _economics_warnings(engine: Engine, report: Mapping[str, float]) -> Iterator[str]:
    if not (engine.system.economics and engine.finished):
        return
    if math.isnan(report["life_cycle_savings"]):
        yield "economics: an amount is undefined, or the investment is negative. Check them."
    if not is_whole_years(duration := engine.system.settings.duration):
        yield (
            f"economics: the totals of {format_duration(duration)} are scaled to a year, which "
            "holds only if that period is typical. Run whole years."
        )


def _unchanged_state_warnings(instance: Instance) -> Iterator[str]:
    """Warn of a state or mode that no method changes, most likely because a method is misspelt."""
    cls = type(instance.component)
    for role, methods in _CHANGED_BY.items():
        fields = instance.fields_of(role)
        if instance.handles_events:
            fields = [each for each in fields if not isinstance(each.declaration, Alarm)]
        if fields and not any(map(instance.has_method, methods)):
            yield (
                f"{fields[0].name} is a {role} that never changes, because {cls.__name__} has no "
                f"method {methods[0]}()."
            )
    states = instance.fields_of("state")
    if states and overrides(cls, "derivatives") and not _sets_a_rate(instance):
        yield f"{instance.name}: derivatives() sets no rate. Set self.ddt.{states[0].attribute}."


def _sets_a_rate(instance: Instance) -> bool:
    own = python_function(type(instance.component).derivatives)
    if own is None or not {"ddt", "derivatives"}.isdisjoint(names_used(own)):
        return True
    helpers = (
        f for f in reachable_code(instance, "derivatives").functions if f.__name__ != "derivatives"
    )
    return any("ddt" in names_used(helper) for helper in helpers)


def _side_effect_warnings(engine: Engine) -> Iterator[str]:
    for (name, kind), method in engine.methods.by_name.items():
        if kind == "evaluate" and not method.is_compiled and engine.finished:
            outputs = engine.system.instances[name].fields_of("output")
            slots = [engine.program.slot(signal) for field in outputs for signal in field.elements]
            if changes_when_repeated(engine.methods, name, slots):
                yield (
                    f"{name}: evaluate() gives other outputs when it is called again, so the "
                    "results depend on how often the solver called it. Whatever remembers, or "
                    "draws random numbers, belongs in update() or in a State."
                )


def _watches(engine: Engine) -> Iterator[str]:
    calendar = engine.system.settings.calendar
    for text, watch in watch_warnings(engine):
        duration = watch.duration + watch.active * (engine.time - watch.since)
        yield (
            f"{text} ({_format_count(watch.count)}, {duration / HOUR:.3g} h in all, "
            f"first at {calendar.describe(watch.first_time)})."
        )


def _late_jump_warnings(engine: Engine) -> Iterator[str]:
    calendar = engine.system.settings.calendar
    for index, field in enumerate(engine.recorder.jumping):
        watch = engine.kernel.monitoring.jumps[index]
        if 2 * watch.late_jumps > watch.changes:
            yield (
                f"{field.component}: update() makes '{field.local}' jump at the end of a sub-step, "
                f"up to {format_duration(watch.longest_delay)} after the cause, so the results "
                f"depend on the step ({_format_count(watch.late_jumps)}, first at "
                f"{calendar.describe(watch.first_time)}). Make the jump in on_event(), which runs "
                "at the instant at which a Mode changes or an Alarm is due."
            )


def _chatter_warnings(engine: Engine) -> Iterator[str]:
    settings = engine.system.settings
    for index, name in enumerate(engine.program.switcher_names):
        switcher = engine.kernel.events.switchers[index]
        if (
            switcher.chatter_count
            or switcher.short_cycles > _TOLERATED_SHORT_CYCLES * switcher.switchings
        ):
            yield (
                f"{name} chatters: only the minimum dwell of {settings.min_dwell:g} s kept it from "
                f"switching back at once ({_format_count(switcher.short_cycles)}, first at "
                f"{settings.calendar.describe(switcher.first_short_cycle)}). Give it a dead band, "
                "a wider one, or minimum on and off times. If it is meant to be so quick, lower "
                "'min_dwell'."
            )


def _format_count(count: int) -> str:
    return "once" if count == 1 else f"{count:,} times"
