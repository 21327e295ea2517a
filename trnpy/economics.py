"""Life-cycle economics: whether an investment in saving fuel pays.

Users import these names from `trnpy.design`. They lie here, below all layers, because decks and
results use them, while the design methods use decks.

Equation numbers are those of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition. Money is a plain number, and rates are fractions per year. The
investment falls due at the start, and all else at the end of its year.
"""

import math
from collections.abc import Callable
from dataclasses import MISSING, dataclass, field, fields, replace
from numbers import Real
from typing import TYPE_CHECKING, Any, Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.errors import ParameterError, suggest_name
from trnpy.numerics import find_root

if TYPE_CHECKING:
    import pandas as pd

# What a deck with `economics` reports, and in which units.
FIGURES: Final = {
    "investment": "1",
    "life_cycle_savings": "1",
    "payback": "year",
    "discounted_payback": "year",
    "rate_of_return": "1",
    "levelised_cost": "1/kWh",
}
_RATE: Final = (-0.5, 0.99)  # 1 is more likely meant as 1 %
_FRACTION: Final = (0.0, 1.0)
_YEARS: Final = (1.0, 200.0)  # years
_TRIAL_RATES: Final = np.geomspace(0.1, 101.0, 400) - 1.0


def present_worth(
    amount: float, year: float, discount_rate: float, inflation: float = 0.0
) -> float:
    """Return the present worth of one future payment.

    Args:
        amount: What the payment would be in the first year.
        year: The year at whose end it falls due.
        discount_rate: The discount rate, as a fraction per year.
        inflation: The rise of the payment, as a fraction per year.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, equation 11.4.3.
    """
    _require_rates(discount_rate=discount_rate, inflation=inflation)
    return amount * math.pow(1 + inflation, year - 1) / math.pow(1 + discount_rate, year)


def present_worth_factor(years: float, discount_rate: float, inflation: float = 0.0) -> float:
    """Return the present worth of a yearly payment that is 1 in the first year and then inflates.

    Args:
        years: The number of payments.
        discount_rate: The discount rate, as a fraction per year.
        inflation: The rise of the payment, as a fraction per year.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, equation 11.5.1.
    """
    _require_rates(discount_rate=discount_rate, inflation=inflation)
    growth = (inflation - discount_rate) / (1 + discount_rate)
    series = math.expm1(years * math.log1p(growth)) / growth if growth else years
    return series / (1 + discount_rate)


def _require_rates(**rates: float) -> None:
    for name, rate in rates.items():
        if not -1 < rate < 1:
            raise ParameterError(
                name, f"it must lie within -1 and 1. {rate:g} % is {rate / 100:g}."
            )


def _assumption(
    doc: str, default: Any = MISSING, bounds: tuple[float, float] | None = None, unit: str = "1"
) -> Any:
    return field(default=default, metadata={"doc": doc, "bounds": bounds, "unit": unit})


@dataclass(frozen=True, kw_only=True)
class Economics:
    """The assumptions about a system, and the figures of merit that follow from them."""

    investment: float = _assumption("Installed cost of the system", bounds=(0.0, math.inf))
    fuel_savings: float = _assumption("Cost of the fuel that is saved in the first year")
    years: int = _assumption("Period of the analysis", bounds=_YEARS, unit="year")
    discount_rate: float = _assumption("Market discount rate, including inflation", bounds=_RATE)
    fuel_inflation: float = _assumption("Yearly rise of the fuel price", 0.0, _RATE)
    running_cost: float = _assumption(
        "Cost of upkeep, insurance and pumping in the first year", 0.0
    )
    inflation: float = _assumption(
        "Yearly rise of the running cost and the property tax", 0.0, _RATE
    )
    degradation: float = _assumption(
        "Fraction of its yield that the system loses each year", 0.0, (0, 0.1)
    )
    energy: float | None = _assumption(
        "Energy saved or delivered in the first year, for the levelised cost", None, unit="kWh"
    )
    incentives: float = _assumption("Grants at the start, which are not taxed", 0.0)
    resale: float = _assumption(
        "Resale value at the end, as a fraction of the investment", 0.0, (-1.0, 10.0)
    )
    loan: float = _assumption("Fraction of the investment that is borrowed", 0.0, _FRACTION)
    loan_rate: float | None = _assumption("Interest rate of the loan", None, _RATE)
    loan_years: int | None = _assumption(
        "Term of the loan, if it differs from `years`", None, _YEARS, "year"
    )
    property_tax: float = _assumption(
        "Property tax in the first year, as a fraction of the investment", 0.0, (0.0, 0.2)
    )
    income_tax: float = _assumption(
        "Income tax rate, at which deductions save tax", 0.0, (0.0, 0.99)
    )
    depreciation_years: int | None = _assumption(
        "Period of straight-line depreciation for a business, which deducts its expenses too",
        None,
        _YEARS,
        "year",
    )

    def __post_init__(self) -> None:
        for name, about in ASSUMPTIONS.items():
            if (value := getattr(self, name)) is not None or about.default is not None:
                object.__setattr__(self, name, check_assumption(name, value))
        if self.loan and self.loan_rate is None:
            raise ParameterError("loan", "it needs a 'loan_rate'. Give 0 if it is free.")

    @property
    def p1(self) -> float:
        """The present worth of all fuel savings, over the first year's savings. Equation 11.8.2."""
        return self._after_tax * present_worth_factor(
            self.years, self.discount_rate, self._fuel_growth
        )

    @property
    def p2(self) -> float:
        """The present worth of all costs of ownership, over the investment. Equation 11.8.3.

        Any loan that is left at the end is paid off then.
        """
        upkeep = self._after_tax * self.running_cost * self._inflating
        return self._capital_ratio + (upkeep / self.investment if upkeep else 0.0)

    @property
    def life_cycle_savings(self) -> float:
        """The present worth of the system, less that of only buying fuel. Equation 11.8.1."""
        return self.p1 * self.fuel_savings - self._life_cycle_cost

    @property
    def annual_savings(self) -> float:
        """The equal yearly amount that is worth the life-cycle savings. Equation 11.7.9."""
        return self.life_cycle_savings / present_worth_factor(self.years, self.discount_rate)

    @property
    def payback(self) -> float:
        """The years until fuel savings less running cost repay the investment less incentives.

        It ignores tax and loan, and is infinite if that takes over 200 years. Equation 11.7.4.
        """
        return self._payback(0.0)

    @property
    def discounted_payback(self) -> float:
        """The payback time with each year's savings discounted. Equation 11.7.5."""
        return self._payback(self.discount_rate)

    @property
    def rate_of_return(self) -> float:
        """The discount rate above which the life-cycle savings are negative.

        It is NaN if no rate from -90 % to 10,000 % is, as when the owner invests nothing.
        """
        flows, years = sum(self._columns().values()), np.arange(self.years + 1.0)

        def worth(rate: float) -> float:
            return float(flows @ (1 + rate) ** -years)

        return _first_root(worth, _TRIAL_RATES[::-1], math.nan)

    @property
    def levelised_cost(self) -> float:
        """The steady price of a kWh of `energy` at which the system just pays. NaN without any."""
        if self.energy is None or self.energy <= 0:
            return math.nan
        worth = present_worth_factor(self.years, self.discount_rate, -self.degradation)
        return self._life_cycle_cost / (self._after_tax * self.energy * worth)

    def cash_flows(self) -> "pd.DataFrame":
        """Return a row for the start and for each year, with gains positive (section 11.6)."""
        import pandas as pd

        table = pd.DataFrame(self._columns()).rename_axis("year") + 0.0
        savings = table.sum(axis="columns")
        worth = savings / (1 + self.discount_rate) ** np.arange(self.years + 1.0)
        return table.assign(savings=savings, cumulative=savings.cumsum(), present_worth=worth)

    def uncertainty(self, **changes: float) -> "pd.Series[float]":
        """Return how the life-cycle savings change if assumptions are off by given amounts.

        Each effect is the slope times the amount. `worst` is the sum of their sizes, and `probable`
        the root of the sum of their squares. These are equations 11.9.1 to 11.9.3.

        Args:
            **changes: The uncertainty of each assumption, by its name.
        """
        import pandas as pd

        effects = {name: self._slope(name) * change for name, change in changes.items()}
        sizes = [abs(each) for each in effects.values()]
        return pd.Series({**effects, "worst": sum(sizes), "probable": math.hypot(*sizes)})

    def _slope(self, name: str) -> float:
        if name not in ASSUMPTIONS or getattr(self, name) is None:
            given = (each for each in ASSUMPTIONS if getattr(self, each) is not None)
            raise ParameterError(name, f"there is no such assumption. {suggest_name(name, given)}")
        value, about = getattr(self, name), ASSUMPTIONS[name].metadata
        step = 1 if about["unit"] == "year" else 1e-6 * max(abs(value), 1.0)
        low, high = about["bounds"] or (-math.inf, math.inf)
        ends: tuple[Any, Any] = max(value - step, low), min(value + step, high)
        below, above = (replace(self, **{name: each}).life_cycle_savings for each in ends)
        return float((above - below) / (ends[1] - ends[0]))

    @property
    def _after_tax(self) -> float:
        """The fraction of a saving or an expense that is left after tax."""
        return 1 - self.income_tax if self.depreciation_years else 1.0

    @property
    def _fuel_growth(self) -> float:
        return (1 + self.fuel_inflation) * (1 - self.degradation) - 1

    @property
    def _inflating(self) -> float:
        return present_worth_factor(self.years, self.discount_rate, self.inflation)

    @property
    def _life_cycle_cost(self) -> float:
        upkeep = self._after_tax * self.running_cost * self._inflating
        return self._capital_ratio * self.investment + upkeep - self.incentives

    @property
    def _capital_ratio(self) -> float:
        rate, tax, interest = self.discount_rate, self.income_tax, self.loan_rate or 0.0
        term = self.loan_years or self.years
        paid, payment = min(term, self.years), 1 / present_worth_factor(term, interest)
        payments = payment * present_worth_factor(paid, rate)
        deducted = payments + present_worth_factor(paid, rate, interest) * (interest - payment)
        owed = payment * present_worth_factor(term - paid, interest)
        at_the_end = present_worth(
            self.loan * owed - self._after_tax * self.resale, self.years, rate
        )
        ratio = 1 - self.loan + self.loan * (payments - tax * deducted) + at_the_end
        if life := self.depreciation_years:
            ratio -= tax / life * present_worth_factor(min(life, self.years), rate)
        return ratio + self.property_tax * (1 - tax) * self._inflating

    def _payback(self, rate: float) -> float:
        def surplus(years: float) -> float:
            saved = self.fuel_savings * present_worth_factor(years, rate, self._fuel_growth)
            spent = self.running_cost * present_worth_factor(years, rate, self.inflation)
            return saved - spent - self.investment + self.incentives

        if self.incentives >= self.investment and self.fuel_savings >= self.running_cost:
            return 0.0
        return _first_root(surplus, np.arange(_YEARS[1] + 1), math.inf)

    def _columns(self) -> dict[str, Floats]:
        year, cost = np.arange(self.years + 1.0), self.investment

        def series(first: float, growth: float) -> Floats:
            return first * (1 + growth) ** (year - 1) * (year > 0)

        interest = self.loan_rate or 0.0
        term, is_last = self.loan_years or self.years, year == self.years
        payment = self.loan * cost / present_worth_factor(term, interest)
        left = (present_worth_factor(max(term - each, 0), interest) for each in year)
        owed = payment * np.fromiter(left, float)
        fuel, upkeep = (
            series(self.fuel_savings, self._fuel_growth),
            series(self.running_cost, self.inflation),
        )
        property_tax, resale = (
            series(self.property_tax * cost, self.inflation),
            self.resale * cost * is_last,
        )
        deducted = property_tax + interest * np.append(0.0, owed[:-1])
        if life := self.depreciation_years:
            deducted += series(cost / life, 0.0) * (year <= life) + upkeep - fuel - resale
        return {
            "capital": (self.incentives - (1 - self.loan) * cost) * (year == 0) + resale,
            "fuel_savings": fuel,
            "loan": -series(payment, 0.0) * (year <= term) - owed * is_last,
            "running_cost": -upkeep,
            "property_tax": -property_tax,
            "income_tax": self.income_tax * deducted,
        }


ASSUMPTIONS: Final = {each.name: each for each in fields(Economics)}


def check_assumption(name: str, value: Any) -> float:
    """Check that an assumption is a number within its bounds, and return it."""
    about = ASSUMPTIONS[name].metadata
    if not isinstance(value, Real) or not math.isfinite(value):
        raise ParameterError(name, f"{value!r} is no finite number. {about['doc']}.")
    number = float(value)
    low, high = about["bounds"] or (-math.inf, math.inf)
    if not low <= number <= high:
        rule = f"lie between {low:g} and {high:g}" if high < math.inf else f"be {low:g} or more"
        hint = f" {number:g} % is {number / 100:g}." * (number / 100 <= high <= 1 and number > 0)
        raise ParameterError(name, f"it is {number:g}, but must {rule}.{hint}")
    if about["unit"] != "year":
        return number
    if abs(number - round(number)) > 1e-9:
        raise ParameterError(name, f"it is {number:g}, but must be a whole number of years.")
    return round(number)


def _first_root(function: Callable[[float], float], points: Floats, otherwise: float) -> float:
    """Find where a function that starts at or below 0 first rises above it."""
    if function(points[0]) > 0:
        return otherwise
    for before, after in zip(points.tolist(), points[1:].tolist(), strict=False):
        if function(after) > 0:
            return find_root(function, min(before, after), max(before, after), tolerance=1e-13)
    return otherwise
