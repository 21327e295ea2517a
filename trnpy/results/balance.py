"""The balances of each component, from the flows through its ports and its declared terms."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Final

import numpy as np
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


def read_balances(readout: Readout) -> dict[str, pd.DataFrame]:
    """Return a table for each balance by its name, with a row per component, in SI units.

    The table of a balance that a user has declared names its unit in `attrs["unit"]`.
    """
    return {name: _table(each, readout) for name, each in readout.engine.system.balances.items()}


def balance_table(rows: Mapping[str, Sequence[float]], unit: str = "") -> pd.DataFrame:
    """Return a table from the figures of `COLUMNS` for each component."""
    index = pd.Index(list(rows), name="component", dtype=str)
    table = pd.DataFrame(list(rows.values()), index, list(COLUMNS), dtype=float)
    if unit:
        table.attrs["unit"] = unit
    return table


def balance_row(amounts: Iterable[float], stored: float, background: float) -> tuple[float, ...]:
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
    return gained, lost, stored, residual, throughput, abs(residual) / (throughput or 1.0)


def open_balance_warnings(tables: Mapping[str, pd.DataFrame]) -> Iterator[str]:
    """Yield a warning for each balance of a component that does not close."""
    for kind, table in tables.items():
        known = BUILT_IN_BALANCES.get(kind)
        keyword = f"{kind}=" if known else f"balances={{'{kind}': ...}}"
        unit, size = known.amount_unit if known else table.attrs["unit"], 1.0
        if known is ENERGY:
            unit, size = "kWh", KWH
        for index in np.flatnonzero(~(table["relative"].to_numpy() < RESIDUAL_LIMIT)).tolist():
            name, row = table.index[index], table.iloc[index]
            fate = "vanished" if row["residual"] > 0 else "came from nowhere"
            yield (
                f"{name}: the {kind} balance does not close. {abs(row['residual']) / size:.4g} "
                f"{unit} {fate}, {100 * row['relative']:.3g} % of its throughput. Check that every "
                f"flow and store of {kind} is declared with {keyword}, and that the equations "
                "agree with them."
            )


def _table(balance: Balance, readout: Readout) -> pd.DataFrame:
    terms, engine = readout.recorder.balances[balance.name], readout.engine
    rows = {name: _row(terms[name], readout) for name in engine.system.instances if name in terms}
    # An idle branch carries what rounding leaves of the flows around it. So its residual is judged
    # against at least a fraction of the system's largest throughput, and against a negligible rate.
    throughputs = (throughput for *_, throughput, _ in rows.values() if math.isfinite(throughput))
    min_throughput = max(
        _ROUNDING_FRACTION * max(throughputs, default=0.0), balance.negligible_rate * engine.time
    )
    for name, (*amounts, residual, throughput, _) in rows.items():
        if throughput < min_throughput:
            rows[name] = (*amounts, residual, throughput, abs(residual) / min_throughput)
    return balance_table(rows, "" if balance.name in BUILT_IN_BALANCES else balance.amount_unit)


def _row(terms: BalanceTerms, readout: Readout) -> tuple[float, ...]:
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
