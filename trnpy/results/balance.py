"""The balances of each component, from the flows through its ports and its declared terms."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Final, NamedTuple

import pandas as pd

from trnpy.component.balances import BUILT_IN_BALANCES, ENERGY, Balance
from trnpy.results.formatting import KWH
from trnpy.results.readout import Readout
from trnpy.solver.assembly.balances import BalanceTerms

RESIDUAL_LIMIT: Final = 1e-6  # as a fraction of the throughput
COLUMNS: Final = ("in", "out", "stored", "residual", "throughput", "relative")

# Where nothing is exchanged, as in a tee, rounding is judged against this fraction of the amount
# that passed or is stored. The whole amount would hide leaks, since its zero may be arbitrary.
_ROUNDING_FRACTION = 1e-6


class BalanceRow(NamedTuple):
    """The figures of `COLUMNS` for one component, in SI units."""

    gained: float
    lost: float
    stored: float
    residual: float
    throughput: float
    relative: float


Balances = dict[Balance, dict[str, BalanceRow]]


def read_balances(readout: Readout) -> Balances:
    """Return the row of each component in each balance."""
    return {each: _rows(each, readout) for each in readout.engine.system.balances.values()}


def balance_tables(balances: Balances) -> dict[str, pd.DataFrame]:
    """Return a table for each balance by its name.

    The table of a balance that a user has declared names its unit in `attrs["unit"]`.
    """
    return {
        each.name: balance_table(rows, "" if each.name in BUILT_IN_BALANCES else each.amount_unit)
        for each, rows in balances.items()
    }


def balance_table(rows: Mapping[str, Sequence[float]], unit: str = "") -> pd.DataFrame:
    """Return a table from the figures of `COLUMNS` for each component."""
    index = pd.Index(list(rows), name="component", dtype=str)
    table = pd.DataFrame(list(rows.values()), index, list(COLUMNS), dtype=float)
    if unit:
        table.attrs["unit"] = unit
    return table


def balance_row(amounts: Iterable[float], stored: float, background: float) -> BalanceRow:
    """Return the figures of `COLUMNS`, from amounts that are positive where they enter.

    `background` is the gross amount that passed or is stored, against which rounding is judged.
    """
    gained = lost = 0.0
    for amount in amounts:
        gained, lost = gained + max(amount, 0.0), lost + max(-amount, 0.0)
    residual = gained - lost - stored
    throughput = max(
        gained + max(-stored, 0.0), lost + max(stored, 0.0), _ROUNDING_FRACTION * background
    )
    return BalanceRow(
        gained, lost, stored, residual, throughput, abs(residual) / (throughput or 1.0)
    )


def open_balance_warnings(balances: Balances) -> Iterator[str]:
    """Yield a warning for each balance of a component that does not close."""
    for balance, rows in balances.items():
        kind = balance.name
        keyword = f"{kind}=" if kind in BUILT_IN_BALANCES else f"balances={{'{kind}': ...}}"
        unit, size = ("kWh", KWH) if balance is ENERGY else (balance.amount_unit, 1.0)
        for name, row in rows.items():
            if row.relative < RESIDUAL_LIMIT:
                continue
            fate = "vanished" if row.residual > 0 else "came from nowhere"
            yield (
                f"{name}: the {kind} balance does not close. {abs(row.residual) / size:.4g} "
                f"{unit} {fate}, {100 * row.relative:.3g} % of its throughput. Check that every "
                f"flow and store of {kind} is declared with {keyword}, and that the equations "
                "agree with them."
            )


def _rows(balance: Balance, readout: Readout) -> dict[str, BalanceRow]:
    terms, engine = readout.recorder.balances[balance.name], readout.engine
    rows = {name: _row(terms[name], readout) for name in engine.system.instances if name in terms}
    # An idle branch carries what rounding leaves of the flows around it. So its residual is judged
    # against at least a fraction of the system's largest throughput, and against a negligible rate.
    throughputs = (row.throughput for row in rows.values() if math.isfinite(row.throughput))
    min_throughput = max(
        _ROUNDING_FRACTION * max(throughputs, default=0.0), balance.negligible_rate * engine.time
    )
    for name, row in rows.items():
        if row.throughput < min_throughput:
            rows[name] = row._replace(relative=abs(row.residual) / min_throughput)
    return rows


def _row(terms: BalanceTerms, readout: Readout) -> BalanceRow:
    recording, current = readout.kernel.recording, readout.kernel.solution.current
    port_flows = readout.recorder.kernel.recording.port_flows
    amounts: list[float] = []
    stored = background = 0.0
    for term, factor in terms.flows:
        positive, negative = readout.totals[readout.column_of(term)]
        amounts += (factor * positive, factor * negative)
        if isinstance(term, int):
            path = recording.flow_paths[term]
            background += path.carried + abs(current[port_flows[path.first].entry])
    for index, factor in terms.stores:
        start, end = recording.initial_stores[index], recording.latest_stores[index]
        stored += factor * (end - start)
        background += factor * max(abs(start), abs(end))
    return balance_row(amounts, stored, background)
