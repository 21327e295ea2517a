"""The balances of energy and of water in each component, from its ports and its declared terms."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Final

import pandas as pd

from trnpy.results.readout import Readout
from trnpy.solver.assembly.recorder import Account

RESIDUAL_LIMIT: Final = 1e-6  # of the throughput
COLUMNS: Final = ("in", "out", "stored", "residual", "throughput", "relative")

# Where nothing is exchanged, as in a tee, rounding is judged against this share of the enthalpy
# that passed or is stored. All of it would hide leaks, since its zero at 0 degC is arbitrary.
_ROUNDING_SHARE = 1e-6
# An idle branch carries what rounding leaves of the flows around it. So its residual is judged
# against that share of the system's largest throughput at least, and against these rates.
_LEAST_POWER, _LEAST_WATER = 1e-3, 1e-9  # W and kg/s


def energy_balance(readout: Readout) -> pd.DataFrame:
    """A row per component, in J."""
    return _table(readout.recorder.accounts, readout, _LEAST_POWER)


def water_balance(readout: Readout) -> pd.DataFrame:
    """A row per component that moist air passes or that declares water, in kg."""
    return _table(readout.recorder.water_accounts, readout, _LEAST_WATER)


def balance_table(rows: Mapping[str, Sequence[float]]) -> pd.DataFrame:
    """From the figures of `COLUMNS` for each component."""
    index = pd.Index(list(rows), name="component", dtype=str)
    return pd.DataFrame(list(rows.values()), index, list(COLUMNS), dtype=float)


def _table(accounts: Mapping[str, Account], readout: Readout, least_rate: float) -> pd.DataFrame:
    names = (name for name in readout.engine.system.instances if name in accounts)
    rows = {name: _row(accounts[name], readout) for name in names}
    throughputs = (throughput for *_, throughput, _ in rows.values() if math.isfinite(throughput))
    least = max(_ROUNDING_SHARE * max(throughputs, default=0.0), least_rate * readout.engine.time)
    for name, (*amounts, residual, throughput, _) in rows.items():
        if throughput < least:
            rows[name] = (*amounts, residual, throughput, abs(residual) / least)
    return balance_table(rows)


def weigh(amounts: Iterable[float], stored: float, background: float) -> tuple[float, ...]:
    """The figures of `COLUMNS`, from amounts that are positive where they enter."""
    gained = lost = 0.0
    for amount in amounts:
        gained, lost = gained + max(amount, 0.0), lost + max(-amount, 0.0)
    residual = gained - lost - stored
    throughput = max(
        gained + max(-stored, 0.0), lost + max(stored, 0.0), _ROUNDING_SHARE * background
    )
    return gained, lost, stored, residual, throughput, abs(residual) / (throughput or 1.0)


def _row(account: Account, readout: Readout) -> tuple[float, ...]:
    kernel = readout.kernel
    amounts: list[float] = []
    stored = background = 0.0
    for term, factor in account.flows:
        amounts += (factor * float(part.sum()) for part in readout.sums(term))
        if isinstance(term, int):
            passage = kernel.recording.flow_paths[term]
            unbooked = kernel.solution.current[kernel.recording.port_flows[passage.first].entry]
            background += passage.carried + abs(unbooked)
    for index, factor in account.stores:
        start, end = kernel.recording.initial_stores[index], kernel.recording.latest_stores[index]
        stored += factor * (end - start)
        background += factor * max(abs(start), abs(end))
    return weigh(amounts, stored, background)
