"""The result of a run."""

import os
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from trnpy.results.data import ResultData
from trnpy.results.files.printer_files import write_printouts
from trnpy.results.plots import result_plots

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Result(ResultData):
    """The figures, time series, balances and warnings that a run produced.

    Attributes:
        title: The deck's title.
        finished: False if the result covers only a part of the deck's duration.
        report: The deck's `report` over the whole run, in the units that it asks for.
        monthly: The report for each month, or part of a month, that the run covers.
        economics: The deck's `economics` with the run's figures filled in, or None.
        series: The recorded signals. A row is the mean over the step that starts at its index.
        layers: The layers of every tank, from the top down, at the instants of its index.
        final: The states and modes at the end of the run.
        balance: The energy balance of each component. The columns `in`, `out`, `stored`,
            `residual` and `throughput` are in J. `relative` is the residual over the throughput.
        water_balance: The same columns in kg of water, for components that humidify, dry or distil.
        other_balances: A table with the same columns for each balance that a user's components
            declare, by its name. The table's `attrs["unit"]` gives its SI unit.
        units: The unit of each entry of the report and each column of the series and the layers.
        warnings: The warnings of the run, the most serious first.
        statistics: Counts of the solver's work, such as sub-steps and switchings.
        timings: The seconds spent in each method of each component, if the run was profiled.
        deck: The deck as it ran, with the overrides applied and its subsystems written out.
        input_hashes: The SHA-256 hash of each file that the run read.
        versions: The versions of trnpy, Python and the libraries that affect the figures.
    """

    def save(self, folder: str | os.PathLike[str], formats: Iterable[str] = ()) -> None:
        """Write the tables, the summary, the HTML report and the printers' files.

        Args:
            folder: Where to write. Only the files of an earlier result are ever replaced.
            formats: Further formats beside CSV, out of "parquet" and "excel".
        """
        from trnpy.results.files.export import check_printer_names, write_files

        check_printer_names(
            [each.printer for each in self._printouts], Path(folder), self.input_hashes
        )
        write_files(self, folder, formats)
        self.save_printouts(folder)

    def save_printouts(self, folder: str | os.PathLike[str] | None = None) -> list[Path]:
        """Write only the printers' files, and return their paths.

        Args:
            folder: Where to write. The default is the deck's own folder.
        """
        home = Path(folder) if folder is not None else self._home or Path()
        return write_printouts(self._printouts, home, self.input_hashes)

    def plot_series(
        self,
        *names: str,
        start: str | date | None = None,
        end: str | date | None = None,
        ax: "Axes | None" = None,
    ) -> "Axes":
        """Plot recorded signals against time, and return the matplotlib axes.

        Args:
            *names: The signals, which may have one or two units. The default is all of them.
            start: The first instant to show, such as "Jul 1 06:00".
            end: The last instant to show.
            ax: The axes to draw on. The default is a new figure.
        """
        return result_plots.plot_series(self, names, start, end, ax)

    def plot_monthly(self, *names: str, ax: "Axes | None" = None) -> "Axes":
        """Plot entries of the report as monthly bars, and return the matplotlib axes.

        Args:
            *names: The entries. The default is all that are energies.
            ax: The axes to draw on. The default is a new figure.
        """
        return result_plots.plot_monthly(self, names, ax)

    def plot_carpet(self, name: str, *, ax: "Axes | None" = None) -> "Axes":
        """Plot a recorded signal as colour by day and hour, and return the matplotlib axes.

        Args:
            name: The signal.
            ax: The axes to draw on. The default is a new figure.
        """
        return result_plots.plot_carpet(self, name, ax)

    def plot_profile(
        self, tank: str | None = None, times: Iterable[str | date] = (), *, ax: "Axes | None" = None
    ) -> "Axes":
        """Plot a tank's temperature over its height, and return the matplotlib axes.

        Args:
            tank: The tank's name, which may be left out if there is only one.
            times: The instants at which to draw a curve. Without any, the run shows as colour.
            ax: The axes to draw on. The default is a new figure.
        """
        return result_plots.plot_profile(self, tank, times, ax)

    def _repr_html_(self) -> str:
        from trnpy.results.report.page import notebook_html

        return notebook_html(self)
