"""Checks of a whole deck that belong to no single component or section."""

import re
from typing import Final

from trnpy.deck.build.instances import is_name, name_advice
from trnpy.deck.expressions.formula import TIME
from trnpy.deck.faults import Faults
from trnpy.deck.model import is_pandas
from trnpy.deck.sections.settings import MAX_STEPS
from trnpy.deck.subsystems import Subsystem
from trnpy.deck.system import Settings
from trnpy.deck.values.scope import Scope, has_summary
from trnpy.errors import BadValueError

MAX_RECORDED_VALUES: Final = 500_000_000  # 4 GB
_ARITHMETIC = re.compile(r"\s[+*/^]\s")


def check_record_size(column_count: int, settings: Settings, faults: Faults) -> None:
    """Record a fault if the recorded series would take too much memory."""
    steps = settings.duration / settings.step
    if steps <= MAX_STEPS and column_count * steps > MAX_RECORDED_VALUES:
        faults.add(
            ("simulation", "step"),
            f"{column_count:,} signals over {steps:,.0f} steps are more than the "
            f"{MAX_RECORDED_VALUES:,} values that a run may record. List fewer under 'record', "
            "or use a longer step.",
        )


def check_names(subsystem: Subsystem, faults: Faults) -> None:
    """Record a fault for each name that is invalid, reserved or used twice."""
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


def check_signals(scope: Scope) -> None:
    """Record a fault for each entry of `signals` that is invalid or sums up the run."""
    for name in scope.signals:
        with scope.faults.at(scope.subsystem.key("signals", name)):
            if has_summary(scope.lookup(name).formula):
                raise BadValueError("it sums up the whole run, so it belongs under 'report'.")


def check_unused_variables(scope: Scope) -> None:
    """Evaluate the variables that no entry has used, so that their faults are found too.

    One that may be text is skipped, because an override may have replaced the entry that used it.
    """
    for name, value in scope.variables.items():
        may_be_text = isinstance(value, list | str) or is_pandas(value)
        is_arithmetic = isinstance(value, str) and _ARITHMETIC.search(value)
        if name not in scope.used_as_text and (is_arithmetic or not may_be_text):
            with scope.faults.at(scope.subsystem.key("variables", name)):
                scope.lookup(name)
