"""Parametric sweeps, and the `Study` that runs the cases of every kind of study."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from trnpy.api.arguments import DeckLike, as_deck, as_overrides, as_path
from trnpy.api.running import print_notice
from trnpy.deck.overrides import with_overrides
from trnpy.deck.sections.economics import economics_figure_units
from trnpy.errors import DeckError, TrnpyError, suggest_name
from trnpy.studies.case_reader import read_case_table
from trnpy.studies.case_units import (
    carries_units,
    find_default_units,
    mixed_unit_warnings,
    refuse_lone_units,
    to_common_unit,
)
from trnpy.studies.cases import Case, Cases, case_labels, expand_cases
from trnpy.studies.jobs import Job, JobBuilder
from trnpy.studies.store import CaseDetails, Store, read_store
from trnpy.studies.workers import CaseResult, Workers

STATUS_COLUMNS = ("balance", "warnings", "error")
LABEL = "label"


def sweep(
    deck: DeckLike,
    cases: Cases | str | os.PathLike[str],
    overrides: Mapping[str, Any] | None = None,
    *,
    workers: int | None = None,
    client: Any = None,
    store: str | os.PathLike[str] | None = None,
    progress: bool = True,
) -> pd.DataFrame:
    """Run a deck for each case. A case that fails does not stop the others.

    Args:
        deck: A `Deck`, a file, or the name of an installed deck.
        cases: A grid such as `{"area": [4, 6]}`, a list of dicts, a DataFrame, or the path of a
            table.
        overrides: New values that hold for all cases, as for `run`.
        workers: The number of processes. The default is all cores, once that saves time.
        client: A Dask client on which to run the cases, in place of `workers`.
        store: A folder in which each case is saved as it ends. A later sweep then runs only the
            cases that are new, changed or failed.
        progress: Whether to show a progress bar and the number of failed cases.

    Returns:
        A row for each case, with the varied values, the report, and the columns `balance` (the
        worst relative residual), `warnings` and `error`.
    """
    with Study(deck, overrides, workers, client, store) as study:
        if isinstance(cases, str | os.PathLike):
            cases = read_case_table(Path(cases), study.deck)
        table, _ = study.sweep(cases, progress)
    if progress and (failed := int((table["error"] != "").sum())):
        print_notice(f"{failed:,} of {len(table):,} cases failed. The column 'error' says why.")
    return table


def load_sweep(folder: str | os.PathLike[str]) -> pd.DataFrame:
    """Read every case in a store, in the order in which they ended. Nothing is run.

    If the deck was changed between sweeps, the table has the rows of each version.

    Args:
        folder: The `store` of a sweep, from this release or an earlier one.
    """
    cases, outcomes, details = read_store(as_path("folder", folder))
    figures = dict.fromkeys(name for each in outcomes for name in each.report)
    return _table(cases, outcomes, figures, details)


class Study(ExitStack):
    """A deck together with the workers and the store that run batches of its cases."""

    def __init__(
        self,
        deck: DeckLike,
        overrides: Mapping[str, Any] | None,
        workers: int | None,
        client: Any,
        store: str | os.PathLike[str] | None = None,
    ) -> None:
        super().__init__()
        self.deck = with_overrides(as_deck(deck), as_overrides(overrides))
        self.figures = [*self.deck.report, *economics_figure_units(self.deck.economics)]
        self.job_builder = JobBuilder(self.deck, store is not None or client is not None)
        self.workers = self.enter_context(Workers(workers, client))
        self.store = None
        if store is not None:
            opened = Store(as_path("store", store), self.job_builder.plugins)
            self.store = self.enter_context(closing(opened))
        self.shown_warnings: list[str] = []  # the warnings that were shown before any case ran

    def sweep(self, cases: Cases, progress: bool) -> tuple[pd.DataFrame, list[CaseResult]]:
        """Run the cases, and return their table and their results."""
        listed, labels = expand_cases(cases), case_labels(cases)
        refuse_lone_units(self.deck, listed)
        for name in cases.index.names if isinstance(cases, pd.DataFrame) else ():
            is_entry = name in self.deck.variables or str(name).partition(".")[1]
            if is_entry and name not in listed[0]:
                print_notice(
                    f"warning: '{name}' is the index of the cases, so it names them but is not "
                    "varied. To vary it, pass cases.reset_index()."
                )
        self.job_builder.job(listed[0])
        plain_units = find_default_units(self.deck, listed)
        unit_warnings = mixed_unit_warnings(listed, plain_units)
        for text in dict.fromkeys(text for texts in unit_warnings.values() for text in texts):
            self.shown_warnings.append(text)
            print_notice(f"warning: {text}")
        shared: CaseDetails = {"plain_units": plain_units}
        details = [shared | {"label": each} for each in labels] or [shared] * len(listed)
        with progress_bar(len(listed), progress) as count_one:
            outcomes = self.outcomes(listed, count_one, details)
        for number, texts in unit_warnings.items():
            lines = [*texts, *outcomes[number].warnings.splitlines()]
            outcomes[number] = replace(outcomes[number], warnings="\n".join(lines))
        return _table(listed, outcomes, self.figures, details), outcomes

    def require_entries(self, names: Sequence[str]) -> None:
        """Refuse a name that the report lacks."""
        for name in (name for name in names if name not in self.figures):
            advice = suggest_name(name, self.figures, "It has")
            raise TrnpyError(f"the deck's report has no entry '{name}'. {advice}")

    def outcomes(
        self,
        cases: Sequence[Case],
        count_one: Callable[[], object] = lambda: None,
        details: Sequence[CaseDetails] = (),
    ) -> list[CaseResult]:
        """Run the cases that the store lacks, and return all results in the order of the cases."""
        self.job_builder.job(cases[0])  # a misspelt name would fail every case, so it is raised
        found: dict[int, CaseResult] = {}
        digests: dict[int, tuple[str, Job]] = {}

        def jobs() -> Iterator[tuple[int, Job]]:
            for number, case in enumerate(cases):
                try:
                    job = self.job_builder.job(case)
                    digest = self.store.digest(job) if self.store else ""
                    known = self.store.find(digest) if self.store else None
                    if self.store and known and details:
                        self.store.add_details(digest, details[number])
                except DeckError as error:
                    known = CaseResult(error=str(error))
                if known is None:
                    digests[number] = digest, job
                    yield number, job
                else:
                    found[number] = known
                    count_one()

        for number, outcome in self.workers.outcomes(jobs(), len(cases)):
            found[number], (digest, job) = outcome, digests.pop(number)
            # Not if a file was edited while the case ran.
            if self.store and outcome.is_final and self.store.digest(job) == digest:
                self.store.keep(digest, cases[number], outcome, details[number] if details else {})
            count_one()
        return [found[number] for number in range(len(cases))]

    def table(self, cases: Sequence[Case], outcomes: Sequence[CaseResult]) -> pd.DataFrame:
        """Tabulate the varied values, the report, the worst residual, warnings and errors."""
        return _table(cases, outcomes, self.figures, [{}] * len(cases))


def _table(
    cases: Sequence[Case],
    outcomes: Sequence[CaseResult],
    figures: Iterable[str],
    details: Sequence[CaseDetails],
) -> pd.DataFrame:
    varied = list(dict.fromkeys(name for case in cases for name in case))
    taken = {*varied, *STATUS_COLUMNS}
    labels = {name: f"report.{name}" if name in taken else name for name in figures}
    columns: dict[str, list[Any]] = {
        f"variables.{name}" if name in STATUS_COLUMNS else name: [c.get(name) for c in cases]
        for name in varied
    }
    for name, label in labels.items():
        columns[label] = [each.report.get(name, float("nan")) for each in outcomes]
    columns |= {name: [getattr(each, name) for each in outcomes] for name in STATUS_COLUMNS}
    for name, heading in zip(varied, list(columns), strict=False):
        plain_units = (each.get("plain_units", {}).get(name, "") for each in details)
        numbers, unit = to_common_unit(columns[heading] if carries_units(name) else (), plain_units)
        if unit:
            columns.setdefault(f"{heading} [{unit}]", numbers)
    if any("label" in each for each in details):
        heading = f"case.{LABEL}" if LABEL in columns else LABEL
        columns[heading] = [each.get("label") for each in details]
    table = pd.DataFrame(columns).rename_axis("case")
    units = next((each.units for each in outcomes if not each.error), {})
    table.attrs["units"] = {labels[name]: unit for name, unit in units.items()}
    return table


@contextmanager
def progress_bar(total: int, is_wanted: bool) -> Iterator[Callable[[], object]]:
    """Show a progress bar, and yield the function that counts one finished case."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    disable = not (is_wanted and (console.is_terminal or console.is_jupyter))
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(
        *columns, console=console, transient=True, redirect_stdout=False, disable=disable
    ) as progress:
        task = progress.add_task("Cases", total=total)
        yield lambda: progress.advance(task)
