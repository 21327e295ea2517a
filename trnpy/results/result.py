"""The result of a run."""

import os
from dataclasses import dataclass, field

import pandas as pd

from trnpy.arrays import Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Result:
    """Everything that a run produced."""

    title: str
    finished: bool
    """False if this covers only a part of the deck's duration."""
    report: dict[str, float]
    """The deck's `report` over the whole run, in the units that it asks for."""
    monthly: pd.DataFrame = field(repr=False)
    """The report for each month, or part of one, that the run covers."""
    series: pd.DataFrame = field(repr=False)
    """The recorded signals. A row is the mean over the step that starts at its index."""
    final: dict[str, float | Floats] = field(repr=False)
    """The states and modes at the end."""
    balance: pd.DataFrame = field(repr=False)
    """For each component: energy `in`, `out`, `stored`, `residual` and `throughput`, in J,
    and `relative`, the size of the residual over the throughput."""
    units: dict[str, str] = field(repr=False)
    """The unit of each entry of the report and each column of the series."""
    warnings: list[str]
    statistics: dict[str, int] = field(repr=False)
    """Counts of the solver's work."""
    timings: pd.DataFrame | None = field(repr=False)
    """The seconds spent in each method of each component, if the run was profiled."""

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Write `series.csv`, `monthly.csv` and `summary.json` into a folder."""
        from trnpy.results.export import write_files

        write_files(self, folder)
