"""The energy balance of each component, from its ports and its declared terms."""

from typing import Final

import pandas as pd

from trnpy.solver.ledger import Account
from trnpy.solver.simulation import Simulation

RESIDUAL_LIMIT: Final = 1e-6  # of the throughput

# Where nothing is exchanged, as in a tee, rounding is judged against this share of the enthalpy
# that passed or is stored. All of it would hide leaks, since its zero at 0 degC is arbitrary.
_ROUNDING_SHARE = 1e-6
_COLUMNS = ("in", "out", "stored", "residual", "throughput", "relative")


def energy_balance(simulation: Simulation) -> pd.DataFrame:
    """A row per component, in J."""
    names = list(simulation.system.instances)
    rows = [_row(simulation.ledger.accounts[name], simulation) for name in names]
    return pd.DataFrame(rows, index=pd.Index(names, name="component"), columns=list(_COLUMNS))


def _row(account: Account, simulation: Simulation) -> tuple[float, ...]:
    machine = simulation.machine
    gained = lost = stored = background = 0.0
    for term, factor in account.flows:
        for amount in (factor * float(part.sum()) for part in simulation.ledger.sums(term)):
            gained, lost = gained + max(amount, 0.0), lost + max(-amount, 0.0)
        if isinstance(term, int):
            background += machine.passages[term].carried
    for index, factor in account.stores:
        start, end = machine.initial_stores[index], machine.values[machine.stores[index]]
        stored += factor * (end - start)
        background += factor * max(abs(start), abs(end))
    residual = gained - lost - stored
    throughput = max(
        gained + max(-stored, 0.0), lost + max(stored, 0.0), _ROUNDING_SHARE * background
    )
    return gained, lost, stored, residual, throughput, abs(residual) / (throughput or 1.0)
