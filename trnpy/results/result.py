"""The result of a run."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from trnpy.arrays import Floats
from trnpy.deck.deck import Deck
from trnpy.economics import Economics
from trnpy.results import plots
from trnpy.results.energy import Energy
from trnpy.results.outline import Outline
from trnpy.results.printing import write_printouts
from trnpy.results.printouts import Printout

if TYPE_CHECKING:
    from matplotlib.axes import Axes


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
    economics: Economics | None = field(repr=False)
    """The deck's `economics` with the run's figures in it, for cash flows and uncertainty."""
    series: pd.DataFrame = field(repr=False)
    """The recorded signals. A row is the mean over the step that starts at its index."""
    layers: pd.DataFrame = field(repr=False)
    """The layers of every tank, from the top down, at the instants of its index."""
    final: dict[str, float | Floats] = field(repr=False)
    """The states and modes at the end."""
    balance: pd.DataFrame = field(repr=False)
    """For each component: energy `in`, `out`, `stored`, `residual` and `throughput`, in J,
    and `relative`, the size of the residual over the throughput."""
    water_balance: pd.DataFrame = field(repr=False)
    """The same in kg of water, for the components that humidify, dry or distil."""
    units: dict[str, str] = field(repr=False)
    """The unit of each entry of the report and each column of the series and the layers."""
    warnings: list[str]
    statistics: dict[str, int] = field(repr=False)
    """Counts of the solver's work."""
    timings: pd.DataFrame | None = field(repr=False)
    """The seconds spent in each method of each component, if the run was profiled."""
    deck: Deck = field(repr=False)
    """The deck as it ran, with the overrides in it and its subsystems written out."""
    input_hashes: dict[str, str] = field(repr=False)
    """The SHA-256 of each file that the run read."""
    versions: dict[str, str] = field(repr=False)
    """Of trnpy, Python, and the libraries that bear on the figures."""
    _outline: Outline = field(repr=False)
    _energy: Energy = field(repr=False)
    _noise: dict[str, float] = field(default_factory=dict, repr=False)  # see `noise_limits`
    _printouts: list[Printout] = field(default_factory=list, repr=False)
    _home: Path | None = field(default=None, repr=False)

    def save(self, folder: str | os.PathLike[str], formats: Iterable[str] = ()) -> None:
        """Write the tables, summary, report and printouts. `formats` adds "parquet" or "excel"."""
        from trnpy.results.export import refuse_printers, write_files

        refuse_printers([each.printer for each in self._printouts], Path(folder), self.input_hashes)
        write_files(self, folder, formats)
        self.save_printouts(folder)

    def save_printouts(self, folder: str | os.PathLike[str] | None = None) -> list[Path]:
        """Write only the printers' files, by default beside the deck. Returns their paths."""
        home = Path(folder) if folder is not None else self._home or Path()
        return write_printouts(self._printouts, home, self.input_hashes)

    def plot_series(
        self,
        *names: str,
        start: str | date | None = None,
        end: str | date | None = None,
        ax: "Axes | None" = None,
    ) -> "Axes":
        """Recorded signals through time, in one unit or two. A date is such as "Jul 1 06:00"."""
        return plots.series(self, names, start, end, ax)

    def plot_monthly(self, *names: str, ax: "Axes | None" = None) -> "Axes":
        """Bars for entries of the report; its energies unless some are named."""
        return plots.monthly(self, names, ax)

    def plot_carpet(self, name: str, *, ax: "Axes | None" = None) -> "Axes":
        """A recorded signal as colour, by day and hour."""
        return plots.carpet(self, name, ax)

    def plot_profile(
        self, tank: str | None = None, times: Iterable[str | date] = (), *, ax: "Axes | None" = None
    ) -> "Axes":
        """A tank's temperature over its height: a curve for each of `times`, or all as colour."""
        return plots.profile(self, tank, times, ax)

    def _repr_html_(self) -> str:
        from trnpy.results.report.page import notebook_html

        return notebook_html(self)
