"""A result's matplotlib plots. Each draws on the axes given, or on new ones, and returns them."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from trnpy.component.timeline import DAY, HOUR
from trnpy.deck.sections.settings import read_date
from trnpy.errors import BadValueError, TrnpyError, suggest_name
from trnpy.results.data import ResultData
from trnpy.results.formatting import format_duration, month_labels, monthly_energies, typeset_unit
from trnpy.results.plots.axes import axes_with_grid, escape_mathtext, new_axes, show_dates
from trnpy.results.rounding import monthly_without_noise

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FEW_DAYS = 8


def plot_series(
    result: ResultData, names: Sequence[str], start: Any, end: Any, ax: "Axes | None"
) -> "Axes":
    """Plot recorded signals against time. A second unit goes on the right-hand axis."""
    names = _select_columns(names, result.series, "recorded signal")
    units = list(dict.fromkeys(result.units.get(name, "1") for name in names))
    if len(units) > 2:
        raise TrnpyError(f"these signals have {len(units)} units. Name some with one or two.")
    edges = step_edges(result)
    first = edges[0] if start is None else _parse_instant(start, result)
    last = edges[-1] if end is None else _parse_instant(end, result, after=first)
    if not first < last:
        raise TrnpyError(f"the plot would end at {last}, which is not after its start, {first}.")
    low, high = int(edges.searchsorted(first, "right")) - 1, int(edges.searchsorted(last))
    sides = [axes := axes_with_grid(ax), *(axes.twinx() for _ in units[1:])]
    lines = []
    for number, name in enumerate(names):
        values = result.series[name].to_numpy()[low:high]
        lines += sides[units.index(result.units.get(name, "1"))].step(
            edges[low : high + 1],
            np.append(values, values[-1]),
            f"C{number}",
            where="post",
            linewidth=1,
        )
    for side, unit in zip(sides, units, strict=True):
        side.set_ylabel(_unit_label(unit))
    labels = [
        escape_mathtext(n) + " (right)" * (result.units.get(n, "1") != units[0]) for n in names
    ]
    _legend_above(axes, lines, labels)
    axes.set_xlim(first, last)  # type: ignore[arg-type]
    show_dates(axes, _shows_year(result))
    return axes


def plot_monthly(result: ResultData, names: Sequence[str], ax: "Axes | None") -> "Axes":
    """Plot monthly bars side by side. The entries must share a unit or all be energies."""
    table = result.monthly[_select_columns(names, result.monthly, "entry in the report")]
    table = monthly_without_noise(table, result._noise)
    energies, unit = monthly_energies(table, result.units)
    units = {result.units.get(name, "1") for name in table.columns}
    if len(energies.columns) == len(table.columns) or (not names and len(energies.columns)):
        table = energies
    elif len(units) == 1:
        unit = units.pop()
    else:
        raise TrnpyError(f"these entries are in {', '.join(sorted(units))}. Name some that match.")
    axes, width, places = axes_with_grid(ax), 0.8 / len(table.columns), np.arange(len(table))
    bars = [
        axes.bar(places - 0.4 + (number + 0.5) * width, table[name], width)
        for number, name in enumerate(table.columns)
    ]
    labels = month_labels(table)
    every = (len(table) - 1) // (12 if len(labels[0]) == 3 else 6) + 1
    axes.set_xticks(places[::every], labels[::every])
    axes.set_ylabel(_unit_label(unit))
    axes.xaxis.grid(False)
    _legend_above(axes, bars, [escape_mathtext(name) for name in table.columns])
    return axes


def plot_carpet(result: ResultData, name: str, ax: "Axes | None") -> "Axes":
    """Plot a signal by day and hour. Hours that the run does not cover stay blank."""
    if not isinstance(name, str):
        raise TrnpyError(f"a carpet shows one signal, so give one name, not {name!r}.")
    _select_columns([name], result.series, "recorded signal")
    step, times = result._outline["step"], pd.DatetimeIndex(result.series.index)
    if DAY % step or step == DAY:
        raise TrnpyError(
            f"a carpet needs several whole steps a day, and the step is {format_duration(step)}."
        )
    # The days are cut where a step begins, so that each step fills one cell.
    shift = (times[0] - times[0].normalize()).total_seconds() % step
    moved = times - pd.Timedelta(seconds=shift)
    days = pd.date_range(moved[0].normalize(), moved[-1].normalize() + pd.Timedelta(days=1))
    slots = np.rint(np.asarray((moved - days[0]).total_seconds()) / step).astype(int)
    grid = np.full((len(days) - 1, round(DAY / step)), np.nan)
    grid.flat[slots] = result.series[name].to_numpy()
    axes = ax or new_axes()
    hours = (shift + step * np.arange(grid.shape[1] + 1)) / HOUR
    _draw_heat_map(
        axes,
        days,
        hours,
        grid.T,
        f"{name} {_unit_label(result.units.get(name, '1'), '[{}]')}",
        "viridis",
    )
    axes.set(yticks=range(0, 25, 6), ylabel="Hour of the day")
    show_dates(axes, _shows_year(result))
    if len(days) <= _FEW_DAYS:  # or the ticks would be hours here too
        axes.set_xticks(days[:-1] + pd.Timedelta(hours=12), days[:-1].strftime("%d %b"))
    return axes


def plot_profile(
    result: ResultData, tank: str | None, times: Iterable[Any], ax: "Axes | None"
) -> "Axes":
    """Plot a tank's profile. A curve is at the nearest stored instant, which the legend gives."""
    states = layered_states(result)
    found = [name for name in states if tank in (None, name, name.rpartition(".")[0])]
    if not states:
        raise TrnpyError("this deck has no tank, and no other stratified state.")
    if len(found) != 1:
        owners = [name.rpartition(".")[0] for name in states]
        raise TrnpyError(f"name one tank. {suggest_name(tank or '', owners)}")
    table = result.layers[states[found[0]]]
    label = f"{found[0]} {_unit_label(result.units[table.columns[0]], '[{}]')}"
    heights, has_year = np.linspace(1, 0, len(table.columns) + 1), _shows_year(result)
    wanted = [times] if isinstance(times, str | date) else list(times)
    if wanted:
        axes = axes_with_grid(ax)
        instants = pd.Index([_parse_instant(each, result) for each in wanted])
        for row in map(int, table.index.get_indexer(instants, "nearest")):
            when = table.index[row].strftime(f"%d %b{' %Y' * has_year} %H:%M")
            axes.plot(table.iloc[row], (heights[1:] + heights[:-1]) / 2, "o-", label=when)
        axes.set_xlabel(escape_mathtext(label))
        axes.legend()
    else:
        axes, values = ax or new_axes(), table.to_numpy()
        _draw_heat_map(
            axes, table.index, heights, (values[1:] + values[:-1]).T / 2, label, "RdYlBu_r"
        )
        show_dates(axes, has_year)
    axes.set(ylim=(0, 1), ylabel="Share of the height")
    return axes


def layered_states(result: ResultData) -> dict[str, list[str]]:
    """Return the columns of `layers` for each stratified state, from the top down."""
    states: dict[str, list[str]] = {}
    for name in result.layers.columns:
        states.setdefault(name.partition("[")[0], []).append(name)
    return states


def _select_columns(names: Sequence[str], table: pd.DataFrame, what: str) -> list[str]:
    flat = [each for name in names for each in ([name] if np.isscalar(name) else name)]
    for name in (name for name in flat if name not in table):
        raise TrnpyError(f"there is no {what} '{name}'. {suggest_name(str(name), table.columns)}")
    if table.columns.empty:
        raise TrnpyError(f"there is no {what} to plot. Add one to the deck.")
    return flat or list(table.columns)


def step_edges(result: ResultData) -> pd.DatetimeIndex:
    """Return the start of each row of the series, and the end of the last row."""
    return pd.DatetimeIndex(result.series.index.append(result.layers.index[-1:]))


def _parse_instant(
    given: Any, result: ResultData, after: pd.Timestamp | None = None
) -> pd.Timestamp:
    """Read a date. One without a year is its first occurrence in the run, or `after` another."""
    first, last = result.layers.index[[0, -1]]
    found, cause = [], ""
    for year in range(first.year, last.year + 1):
        try:
            moment = read_date(given, year)[0] if isinstance(given, str) else given
            found.append(pd.Timestamp(moment))
        except (BadValueError, ValueError, TypeError) as error:
            cause = str(error)
    if not found:
        raise TrnpyError(cause)
    if found[0].tzinfo:
        raise TrnpyError(f"'{given}' has a time zone. Give it on the run's own clock, without one.")
    inside = [each for each in found if first <= each <= last]
    if not inside:
        raise TrnpyError(f"'{given}' is outside the run, which goes from {first} to {last}.")
    return next((each for each in inside if after is None or each > after), inside[0])


def _shows_year(result: ResultData) -> bool:
    first, last = result.layers.index[[0, -1]]
    return result._outline["has_year"] or (last - first).days > 366


def _unit_label(unit: str, form: str = "{}") -> str:
    return form.format(typeset_unit(unit)) * (unit != "1")


def _legend_above(axes: "Axes", handles: Sequence[Any], labels: Sequence[str]) -> None:
    axes.legend(handles, labels, loc="lower left", bbox_to_anchor=(0, 1), ncols=3, frameon=False)


def _draw_heat_map(axes: "Axes", x: Any, y: Any, values: Any, label: str, colours: str) -> None:
    mesh = axes.pcolormesh(x, y, values, cmap=colours, rasterized=True)
    axes.figure.colorbar(mesh, ax=axes, label=escape_mathtext(label))
