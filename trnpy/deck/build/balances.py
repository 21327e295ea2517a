"""The balances that a deck's components and ports declare."""

from collections.abc import Iterable, Iterator

from trnpy.component.balances import BUILT_IN_BALANCES, Balance, amount_dimension
from trnpy.component.instance import Instance
from trnpy.component.ports import traits
from trnpy.component.units import TIME, Unit, base_unit_text, multiply_dimensions, parse_unit
from trnpy.deck.faults import Faults
from trnpy.deck.source import Key


def find_balances(instances: Iterable[Instance], faults: Faults) -> dict[str, Balance]:
    """Return the built-in balances and the user's own. The terms of each must agree in unit."""
    found = dict(BUILT_IN_BALANCES)
    first_terms: dict[str, tuple[str, tuple[float, ...]]] = {}
    for instance in instances:
        for balance, term, key, direction, unit in _own_terms(instance):
            dimension = amount_dimension(direction, unit)
            first, expected = first_terms.setdefault(balance, (term, dimension))
            if balance not in found:
                rate = multiply_dimensions(dimension, TIME, -1)
                found[balance] = Balance(balance, base_unit_text(dimension), base_unit_text(rate))
            if dimension != expected:
                known = found[balance]
                needed = known.amount_unit if direction == "stored" else known.rate_unit
                faults.add(
                    key,
                    f"it counts in the {balance} balance together with '{first}', so its unit "
                    f"must be {needed} or a like one, not {unit.text}.",
                )
    return found


def _own_terms(instance: Instance) -> Iterator[tuple[str, str, Key, str, Unit]]:
    """Yield the balance, name, key, direction and unit of each term of a balance of the user's."""
    for name, port in instance.ports.items():
        for flow in traits(port).conserves:
            if flow.balance not in BUILT_IN_BALANCES:
                yield flow.balance, name, instance.keys[name], "in", parse_unit(flow.unit)
    for field in instance.fields.values():
        if not field.declaration.balances:
            continue
        for balance, direction in field.declaration.balances.items():
            if balance not in BUILT_IN_BALANCES:
                yield balance, field.name, field.key, direction, field.unit
