"""The `economics` section."""

import re
from collections.abc import Mapping
from dataclasses import MISSING
from typing import Any, Final

from trnpy.component.timeline import YEAR
from trnpy.component.units import DIMENSIONLESS, TIME, multiply_dimensions, parse_unit
from trnpy.deck.expressions.formula import Constant, Formula, Operation, Summary, apply
from trnpy.deck.expressions.quantities import Quantity
from trnpy.deck.expressions.syntax import with_decimal_point
from trnpy.deck.model import DeckModel
from trnpy.deck.sections.outputs import ReportScope, refuse_signals
from trnpy.deck.values.scope import Scope
from trnpy.economics import ASSUMPTIONS, FIGURES, check_assumption
from trnpy.errors import BadValueError, ParameterError

_WHOLE_YEAR_TOLERANCE: Final = 0.003  # relative; it allows for leap days
_MONEY_KEYS: Final = ("investment", "fuel_savings", "running_cost", "incentives")
_RUN_DEPENDENT_KEYS: Final = (*_MONEY_KEYS, "energy")
_YEARLY_KEYS: Final = (
    *("fuel_savings", "running_cost", "energy", "property_tax", "degradation"),
    *("discount_rate", "fuel_inflation", "inflation", "loan_rate"),
)
# A value counts as yearly only if it says so. Otherwise 3 kW would be accepted as an energy.
_PER_YEAR: Final = re.compile(
    r"(?:/|\bper )[^-+*/]*?(?<![A-Za-z_.])(?:a|y|yr|year|annum)\b|[/ ]kWa\b"
)
_PERCENTAGE: Final = re.compile(r"[-+\d.,e ]+(%|percent) *")


class _EconomicsScope(ReportScope):
    """A scope in which the report's entries and the investment have names."""

    def __init__(self, deck: DeckModel, plain: Scope) -> None:
        self.investment = deck.economics.get("investment")
        super().__init__(deck.report | {"investment": self.investment}, plain)

    def entry(self, name: str) -> Quantity:
        if name != "investment":
            return super().entry(name)
        return self.resolve_entry(("economics", name), lambda: self.quantity(self.investment))


def economics_figure_units(section: Mapping[str, Any]) -> dict[str, str]:
    """Return the unit of each figure that an `economics` section adds to the report."""
    lacking = {"levelised_cost"} if "energy" not in section else set()
    return {name: unit for name, unit in FIGURES.items() if section and name not in lacking}


def is_whole_years(duration: float) -> bool:
    """Return whether a run lasts whole years, and so gives every season the same weight."""
    years = duration / YEAR
    return round(years) > 0 and abs(years / round(years) - 1) < _WHOLE_YEAR_TOLERANCE


def read_economics(deck: DeckModel, duration: float, scope: Scope) -> dict[str, Formula]:
    """Return a formula for each assumption, with its totals scaled from the run to one year."""
    section, faults = deck.economics, scope.faults
    faults.refuse_unknown(("economics",), section, ASSUMPTIONS, "a key of 'economics'")
    for name in economics_figure_units(section).keys() & deck.report.keys():
        faults.add(("report", name), "'economics' adds a figure of this name. Rename this one.")
    economics_scope, found = _EconomicsScope(deck, scope), {}
    for name, assumption in ASSUMPTIONS.items() if section else ():
        with faults.at(("economics", name)):
            if name in section:
                formula = _read_assumption(name, section[name], deck, economics_scope)
                _check_assumption(name, formula)
                found[name] = _scale_totals(formula, Constant(YEAR / duration), {})
            elif assumption.default is MISSING:
                raise BadValueError(
                    f"this is required. Add '{name}' ({assumption.metadata['doc']})."
                )
    if "loan" not in section:
        for name in (each for each in ("loan_rate", "loan_years") if each in section):
            faults.add(("economics", name), "it has no effect without a 'loan'. Add that share.")
    elif "loan_rate" not in section:
        faults.add(("economics", "loan"), "it needs a 'loan_rate'. Give 0 if it is free.")
    return found


def _read_assumption(name: str, value: Any, deck: DeckModel, scope: Scope) -> Formula:
    """Return the formula of one assumption, in the assumption's unit."""
    unit = parse_unit(ASSUMPTIONS[name].metadata["unit"])
    written = str(deck.variables.get(str(value), value))
    is_per_year = name in _YEARLY_KEYS and _PER_YEAR.search(written)
    if is_per_year and multiply_dimensions(scope.quantity(value).dimension, TIME) == unit.dimension:
        value = f"({with_decimal_point(str(value))}) * 1 year"
    if name in _MONEY_KEYS:
        if _PERCENTAGE.fullmatch(written):
            advice = "" if name == "investment" else f", as in '{written} * investment'"
            raise BadValueError(
                f"it is an amount of money. Say what {written} is a share of{advice}."
            )
        quantity = scope.quantity(value)
        if DIMENSIONLESS not in (quantity.dimension, quantity.reinterpreted().dimension):
            raise BadValueError(
                f"it is {quantity.describe()}, but money must be a plain number. Give each price "
                "its unit, as in 0.22/kWh or 350/m2."
            )
    return scope.formula(value, unit)


def _check_assumption(name: str, formula: Formula) -> None:
    """Refuse an assumption that is out of bounds, or that depends on the run but must not."""
    refuse_signals(formula)
    if isinstance(formula, Constant):
        try:
            check_assumption(name, formula.value)
        except ParameterError as error:
            raise BadValueError(error.message) from None
    elif name not in _RUN_DEPENDENT_KEYS:
        raise BadValueError("it cannot follow a figure of the run. Give a constant.")


def _scale_totals(formula: Formula, factor: Constant, cache: dict[Formula, Formula]) -> Formula:
    """Return a formula in which every total is multiplied by a factor."""
    if formula not in cache:
        cache[formula] = formula
        if isinstance(formula, Operation):
            operands = tuple(_scale_totals(each, factor, cache) for each in formula.operands)
            cache[formula] = Operation(formula.name, operands)
        elif isinstance(formula, Summary) and formula.name == "total":
            cache[formula] = apply("*", formula, factor)
    return cache[formula]
