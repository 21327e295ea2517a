"""The quantities that a run balances, and the flows of them that ports carry."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Final, NamedTuple

from trnpy.component.units import TIME, Dimension, Unit, multiply_dimensions, parse_unit
from trnpy.errors import BadValueError

FACTOR_COUNT: Final = 3  # the solver integrates products of exactly so many factors


class Balance(NamedTuple):
    """A conserved quantity, with its SI units and the rate below which a residual is rounding."""

    name: str
    amount_unit: str
    rate_unit: str
    negligible_rate: float = 1e-12


ENERGY: Final = Balance("energy", "J", "W", 1e-3)
WATER: Final = Balance("water", "kg", "kg/s", 1e-9)
BUILT_IN_BALANCES: Final = {each.name: each for each in (ENERGY, WATER)}


@dataclass(frozen=True, init=False)
class ConservedFlow:
    """A flow through a port that counts in a balance of the port's component.

    The flow is the product of its factors. It enters the component at an inlet and leaves it at an
    outlet. A port class lists such flows under `conserves`.

    Args:
        balance: Name of the balance: "energy", "water", or a name of your own such as "salt".
        unit: Unit of the product, such as "kg/s", with each signal in its declared unit.
        *factors: Names of the port's signals, and plain numbers. There may be three signals if the
            unit is an SI unit and there is no number, and otherwise two.
    """

    balance: str
    unit: str
    factors: tuple[str | float, ...]

    def __init__(self, balance: str, unit: str, *factors: str | float) -> None:
        for name, value in (("balance", balance), ("unit", unit), ("factors", factors)):
            object.__setattr__(self, name, value)
        if not _signals(self):
            raise TypeError("a ConservedFlow needs the name of a signal, such as 'flow'")
        try:
            check_term_unit(balance, "in", parse_unit(unit))
        except BadValueError as error:
            raise TypeError(f"ConservedFlow({balance!r}, {unit!r}): {error}") from None
        if len(si_factors(self)) > FACTOR_COUNT:
            raise TypeError(
                "a ConservedFlow takes three signals with an SI unit and no number, or else two. "
                "Let the port carry the product of two of them as one signal."
            )


@lru_cache(maxsize=256)
def si_factors(flow: ConservedFlow) -> list[str | float]:
    """Return the `FACTOR_COUNT` signals and numbers whose product is a flow in SI units."""
    first, *others = _signals(flow)
    numbers = (each for each in flow.factors if not isinstance(each, str))
    constant = parse_unit(flow.unit).scale * math.prod(numbers)
    factors: list[str | float] = [first, *[constant] * (constant != 1), *others]
    return factors + [1.0] * (FACTOR_COUNT - len(factors))


def amount_dimension(direction: str, unit: Unit) -> Dimension:
    """Return the dimension of the quantity that a term in this unit stores or carries."""
    return unit.dimension if direction == "stored" else multiply_dimensions(unit.dimension, TIME)


def check_term_unit(balance: str, direction: str, unit: Unit) -> None:
    """Raise a BadValueError if a term of a built-in balance has an unsuitable unit."""
    if known := BUILT_IN_BALANCES.get(balance):
        needed = known.amount_unit if direction == "stored" else known.rate_unit
        if unit.dimension != parse_unit(needed).dimension:
            raise BadValueError(
                f"it is declared with {balance}='{direction}', so its unit must be {needed} "
                f"or a like one, not {unit.text}."
            )


def _signals(flow: ConservedFlow) -> list[str]:
    return [each for each in flow.factors if isinstance(each, str)]
