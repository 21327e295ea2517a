"""How much of a result's variance each variable accounts for."""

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
    """Sobol indices of an entry of the report, for variables that are uniform in their ranges.

    A row for each variable holds its `first` and `total` index, each with the `_low` and `_high`
    end of a 95 % bootstrap interval. It takes `count` times two more runs than there are variables.
    """
    from scipy.stats import qmc, sobol_indices

    box, output = SearchSpace(ranges), as_report_entry("output", output)
    count, seed = as_count("count", count, 0), as_seed(seed)
    if count < 8 or count & (count - 1) or count * (box.size + 2) > MAX_CASES:
        raise TrnpyError(f"count is {count}, but must be a power of two such as 64, 128 or 256.")
    first, second = np.hsplit(qmc.Sobol(2 * box.size, seed=seed).random(count), 2)
    mixed = [np.where(np.arange(box.size) == index, second, first) for index in range(box.size)]
    cases = [box.case(point) for block in (first, second, *mixed) for point in block]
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
        return np.reshape([found.first_order, found.total_order], (2, box.size))

    draws = np.random.default_rng(seed).integers(count, size=(_RESAMPLES, count))
    low, high = np.percentile([indices(rows) for rows in draws], [2.5, 97.5], axis=0)
    columns = {
        f"{order}{end}": part[index]
        for index, order in enumerate(("first", "total"))
        for end, part in (("", indices(np.arange(count))), ("_low", low), ("_high", high))
    }
    return pd.DataFrame(columns, pd.Index(box.names, name="variable"))
