"""Printing results on a terminal."""

import math
import signal
import sys
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from itertools import cycle

import pandas as pd
from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table

from trnpy.results.balance import RESIDUAL_LIMIT
from trnpy.results.formatting import KWH, format_numbers, month_labels
from trnpy.results.result import Result
from trnpy.results.rounding import (
    balance_without_noise,
    monthly_without_noise,
    report_without_noise,
)


@contextmanager
def progress_bar(hidden: bool) -> Iterator[Callable[[float], None]]:
    """Show a progress bar on standard error, if that is a terminal.

    Until the bar first moves there are no results to keep, so Ctrl-C ends the process at once.
    Python's own handler would have to wait for the compiler.
    """
    console, progress = Console(stderr=True), None
    if console.is_terminal and not hidden:
        from rich.progress import Progress

        progress = Progress(console=console, transient=True, redirect_stdout=False)
        task = progress.add_task("Running", total=1.0)
    is_ours = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    waiting = True

    def begin() -> None:
        nonlocal waiting
        if waiting and is_ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        waiting = False

    def show(fraction: float) -> None:
        begin()
        if progress:
            progress.update(task, completed=fraction)
            progress.start()

    if is_ours:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield show
    finally:
        begin()
        if progress and progress.live.is_started:
            progress.stop()


_MAX_COLUMNS = 10  # of a monthly table; more go into another
_PIPED_WIDTH = 100
_MIN_PROSE_WIDTH = 24  # characters


def show_result(result: Result) -> None:
    """Print the report, the monthly table, the balances, and last the warnings."""
    console = make_console()
    if result.title:
        console.print(result.title, style="bold")
    units = {name: "" if unit == "1" else unit for name, unit in result.units.items()}
    if result.report:
        table = make_table(["Report", "value"])
        table.add_column("unit")
        for name, value in report_without_noise(result.report, result._noise).items():
            table.add_row(name, *format_numbers([value]), units[name])
        console.print(table)
    monthly = monthly_without_noise(result.monthly, result._noise)
    if names := list(monthly.columns):
        per_table = math.ceil(len(names) / math.ceil(len(names) / _MAX_COLUMNS))
        for shown in (names[at : at + per_table] for at in range(0, len(names), per_table)):
            table = make_table(["Monthly", *(f"{name}\n{units[name] or '-'}" for name in shown)])
            columns = [format_numbers(monthly[name].tolist()) for name in shown]
            for row in zip(month_labels(monthly), *columns, strict=True):
                table.add_row(*row)
            console.print(table)
    if not _show_balance(result.balance, "Energy", "kWh", KWH, console):
        console.print("No component exchanged energy, so there is no balance to show.")
    _show_balance(result.water_balance, "Water", "kg", 1.0, console)
    for name, balance in result.other_balances.items():
        _show_balance(balance, name.capitalize(), balance.attrs["unit"], 1.0, console)
    for warning in result.warnings:
        print(f"warning: {warning}", file=sys.stderr)


def show_statistics(result: Result, stderr: bool) -> None:
    """Print the counts of the solver's work, and the time in each component if it was measured."""
    console, table = make_console(stderr), make_table(["Statistics", "count"])
    for name, count in result.statistics.items():
        table.add_row(name, f"{count:,}")
    console.print(table)
    if result.timings is not None:
        timings = 1e3 * result.timings.assign(total=result.timings.sum(axis="columns"))
        table = make_table(["Time in ms", *timings.columns])
        for component, row in timings.sort_values("total", ascending=False).iterrows():
            table.add_row(str(component), *(f"{value:.1f}" for value in row))
        console.print(table)


def make_console(stderr: bool = False) -> Console:
    """Return a console that never reads users' text as markup."""
    # Wide, because a figure that is cut short is worse than a line that wraps.
    return Console(markup=False, highlight=False, emoji=False, width=10_000, stderr=stderr)


def show_wrapped(table: Table, wrapped: Collection[str]) -> None:
    """Fit a table to the terminal by wrapping some columns between words. No word is ever cut."""
    console, terminal = make_console(), Console()
    min_widths, max_widths = [], []
    for column in table.columns:
        cells = [str(column.header), *map(str, column.cells)]
        words = [word for cell in cells for word in cell.split()]
        max_widths.append(max(map(cell_len, cells)))
        min_widths.append(max(map(cell_len, words)) if column.header in wrapped else max_widths[-1])
    frame = console.measure(table).maximum - sum(max_widths)
    room = (terminal.width if terminal.is_terminal else max(terminal.width, _PIPED_WIDTH)) - frame
    # The last column holds prose. It stays readable, even if the table gets too wide for that.
    min_widths[-1] = max(min_widths[-1], min(max_widths[-1], _MIN_PROSE_WIDTH))
    widths = list(min_widths)
    turns = cycle([*range(len(widths)), -1, -1])  # the prose gets most of the room that is left
    while sum(widths) < min(room, sum(max_widths)):
        index = next(turns)
        widths[index] += widths[index] < max_widths[index]
    for column, width in zip(table.columns, widths, strict=True):
        column.width = width
    with console.capture() as captured:
        console.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def _show_balance(whole: pd.DataFrame, kind: str, unit: str, size: float, console: Console) -> bool:
    """Print a balance, and return whether it had any rows."""
    balance = whole[whole["throughput"] != 0]
    if balance.empty:
        return False
    shown = balance_without_noise(balance)
    headings = (f"{column}\n{unit}" for column in shown)
    table = make_table([f"{kind} balance", *headings, "residual\nrelative"])
    amounts = format_numbers((shown / size).to_numpy().ravel().tolist(), 5)
    for index, (name, relative) in enumerate(balance["relative"].items()):
        closes = relative < RESIDUAL_LIMIT
        verdict = f"{relative:.0e}" if closes else f"NOT CLOSED {relative:.1e}"
        row = (str(name), *amounts[3 * index : 3 * index + 3], verdict)
        table.add_row(*row, style=None if closes else "bold red")
    console.print(table)
    return True


def make_table(headers: Sequence[str]) -> Table:
    """Return a table whose first column is aligned left, and whose others are aligned right."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for index, header in enumerate(headers):
        table.add_column(header, justify="right" if index else "left")
    return table
