"""Sensitivity analysis: the fraction of a result's variance that each variable causes."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from trnpy.api.arguments import DeckLike, as_count, as_report_entry, as_seed
from trnpy.api.running import print_notice
from trnpy.errors import TrnpyError
from trnpy.studies.cases import MAX_CASES, SearchSpace
from trnpy.studies.sweeps import Study, progress_bar

_RESAMPLES = 999


def sensitivity(
    deck: DeckLike,
    ranges: Mapping[str, Any],
    output: str,
    overrides: Mapping[str, Any] | None = None,
    *,
    count: int = 128,
    seed: int = 0,
    workers: int | None = None,
    client: Any = None,
    store: Any = None,
    progress: bool = True,
) -> pd.DataFrame:
    """Compute the Sobol indices of an entry of the report. Each variable is uniform in its range.

    Args:
        deck: A `Deck`, a file, or the name of an installed deck.
        ranges: The range of each value to vary, as `(low, high)` or `(low, high, unit)`.
        output: The entry of the report.
        overrides: New values that hold for all cases, as for `run`.
        count: The size of the base sample, a power of two. With n variables, there are
            `count * (n + 2)` runs.
        seed: The random seed.
        workers: The number of processes. The default is all cores, once that saves time.
        client: A Dask client on which to run the cases, in place of `workers`.
        store: A folder in which the cases are saved, as for `sweep`.
        progress: Whether to show a progress bar.

    Returns:
        A row for each variable, with its `first` and `total` index. The columns that end in `_low`
        and `_high` bound a 95 % bootstrap interval.
    """
    from scipy.stats import qmc, sobol_indices

    space, output = SearchSpace(ranges), as_report_entry("output", output)
    count, seed = as_count("count", count, 0), as_seed(seed)
    if count < 8 or count & (count - 1) or count * (space.size + 2) > MAX_CASES:
        raise TrnpyError(f"count is {count}, but must be a power of two such as 64, 128 or 256.")
    first, second = np.hsplit(qmc.Sobol(2 * space.size, seed=seed).random(count), 2)
    mixed = [np.where(np.arange(space.size) == index, second, first) for index in range(space.size)]
    cases = [space.case(point) for block in (first, second, *mixed) for point in block]
    with Study(deck, overrides, workers, client, store) as study:
        study.require_entries([output])
        with progress_bar(len(cases), progress) as count_one:
            outcomes = study.outcomes(cases, count_one)
    for case, outcome in zip(cases, outcomes, strict=True):
        if not np.isfinite(outcome.report.get(output, np.nan)):
            cause = outcome.error or f"'{output}' is not a number."
            raise TrnpyError(f"the indices need every case, but {case} failed: {cause}")
    if warned := [outcome.warnings for outcome in outcomes if outcome.warnings]:
        print_notice(
            f"{len(warned):,} of {len(cases):,} cases gave warnings. The first: {warned[0]}"
        )
    values = np.array([outcome.report[output] for outcome in outcomes]).reshape(-1, 1, count)

    def indices(rows: Any) -> Any:
        blocks: Any = {
            "f_A": values[0][:, rows],
            "f_B": values[1][:, rows],
            "f_AB": values[2:, :, rows],
        }
        found = sobol_indices(func=blocks, n=count)
        return np.reshape([found.first_order, found.total_order], (2, space.size))

    draws = np.random.default_rng(seed).integers(count, size=(_RESAMPLES, count))
    low, high = np.percentile([indices(rows) for rows in draws], [2.5, 97.5], axis=0)
    columns = {
        f"{order}{end}": part[index]
        for index, order in enumerate(("first", "total"))
        for end, part in (("", indices(np.arange(count))), ("_low", low), ("_high", high))
    }
    return pd.DataFrame(columns, pd.Index(space.names, name="variable"))
