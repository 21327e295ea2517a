"""A plot for each kind of study. Each draws on the matplotlib axes `ax`, or on new ones."""

from collections.abc import Hashable
from itertools import repeat
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from trnpy.api.arguments import describe_value
from trnpy.errors import TrnpyError, suggest_name
from trnpy.results.plots.axes import axes_with_grid, escape_mathtext, show_dates
from trnpy.studies.calibration import Calibration
from trnpy.studies.case_units import carries_units, read_literal, to_common_unit

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot_curves(
    table: pd.DataFrame, x: str, y: str, by: str | None = None, ax: "Axes | None" = None
) -> "Axes":
    """Plot one column of a sweep against another, and return the matplotlib axes.

    Cases that share a value of `x` within one curve show as points.

    Args:
        table: The table that `sweep` returned.
        x: The column on the horizontal axis.
        y: The column on the vertical axis.
        by: A column for each of whose values a separate curve is drawn.
        ax: The axes to draw on. The default is a new figure.
    """
    _require(table, x, y, by or x)
    axes = axes_with_grid(ax)
    places, heights = _numbers(table, x)[0], _numbers(table, y)[0]
    groups = _numbers(table, by)[0] if by else np.zeros(len(table))
    for value in _in_order(groups):
        rows = np.flatnonzero(groups == value)
        if places.dtype.kind != "U":  # words keep the order of the table
            rows = rows[np.argsort(places[rows], kind="stable")]
        style = "o-" if len(set(places[rows])) == len(rows) else "o"
        axes.plot(places[rows], heights[rows], style, label=_tick(value) if by else "")
    axes.set(xlabel=_label(table, x), ylabel=_label(table, y))
    if by:
        axes.legend(title=_label(table, by))
    return axes


def plot_map(table: pd.DataFrame, x: str, y: str, z: str, ax: "Axes | None" = None) -> "Axes":
    """Plot a sweep over two variables as a heat map, and return the matplotlib axes.

    Args:
        table: The table that `sweep` returned. A failed case stays blank.
        x: The column on the horizontal axis.
        y: The column on the vertical axis.
        z: The column that is shown as colour.
        ax: The axes to draw on. The default is a new figure.
    """
    _require(table, x, y, z)
    across, up, heights = (_numbers(table, name)[0] for name in (x, y, z))
    if heights.dtype.kind == "U":
        raise TrnpyError(f"the column '{z}' holds no numbers, so it cannot be shown as colour.")
    cells = pd.Series(heights, pd.MultiIndex.from_arrays([up, across]), dtype=float)
    if cells.index.has_duplicates:
        raise TrnpyError(f"several cases share a value of {x} and {y}. Select rows first.")
    grid = cells.unstack().reindex(_in_order(up), columns=_in_order(across))
    axes = axes_with_grid(ax)
    axes.figure.colorbar(axes.imshow(grid, origin="lower", aspect="auto"), label=_label(table, z))
    for axis, name, values in ((axes.xaxis, x, grid.columns), (axes.yaxis, y, grid.index)):
        places = range(0, len(values), len(values) // 12 + 1)
        axis.set_ticks(places, [_tick(values[place]) for place in places])
        axis.set_label_text(_label(table, name))
    axes.grid(False)
    return axes


def plot_sensitivity(indices: pd.DataFrame, ax: "Axes | None" = None) -> "Axes":
    """Plot the first-order and total indices with their intervals, and return the axes.

    Args:
        indices: The table that `sensitivity` returned.
        ax: The axes to draw on. The default is a new figure.
    """
    _require(indices, "first", "total", "first_low", "first_high", "total_low", "total_high")
    axes = axes_with_grid(ax)
    rows = indices.sort_values("total")
    for shift, order, label in ((0.2, "first", "alone"), (-0.2, "total", "with interactions")):
        places = np.arange(len(rows)) + shift
        axes.barh(places, rows[order], 0.4, label=label)
        axes.hlines(places, rows[f"{order}_low"], rows[f"{order}_high"], color="black")
    axes.set_yticks(range(len(rows)), map(escape_mathtext, rows.index))
    axes.set_xlabel("Share of the variance, with its 95 % interval")
    axes.legend(loc="lower right")
    return axes


def plot_fit(fit: Calibration, signal: str | None = None, ax: "Axes | None" = None) -> "Axes":
    """Plot a measured and the simulated signal against time, and return the matplotlib axes.

    Args:
        fit: The result of `calibrate`.
        signal: The signal to show. The default is the first.
        ax: The axes to draw on. The default is a new figure.
    """
    if not isinstance(fit, Calibration):
        raise TrnpyError(f"plot_fit takes what calibrate returns, not {describe_value(fit)}.")
    name = signal or str(fit.measured.columns[0])
    _require(fit.measured, name)
    axes = axes_with_grid(ax)
    axes.plot(fit.measured[name], ".", color="0.55", label="measured")
    axes.plot(fit.simulated[name], label="simulated")
    axes.set_ylabel(_label(fit.simulated, name))
    show_dates(axes)
    axes.legend()
    return axes


def _require(table: pd.DataFrame, *names: str) -> None:
    if not isinstance(table, pd.DataFrame):
        raise TrnpyError(
            f"this plot takes the DataFrame that a study returns, not {describe_value(table)}."
        )
    for name in names:
        if not isinstance(name, Hashable):
            raise TrnpyError(f"name one column at a time, not {describe_value(name)}.")
        if name not in table:
            advice = suggest_name(str(name), map(str, table))
            raise TrnpyError(f"the table has no column '{name}'. {advice}")


def _numbers(table: pd.DataFrame, name: str) -> tuple[Any, str]:
    """Convert a column such as `200 L`, `0.3 m3` to numbers in one unit, or else to text."""
    column = table[name]
    if column.dtype.kind in "iuf":
        return column.to_numpy(float, na_value=np.nan), ""
    is_given = column.notna().to_numpy()
    numbers, unit = to_common_unit(column if carries_units(name) else (), repeat(""))
    if not unit:
        numbers = [
            each.value if each and not each.unit else np.nan for each in map(read_literal, column)
        ]
    # The sweep's own column also knows the unit of the plain numbers in a mixed list.
    own = [each for each in table if unit and str(each).startswith(f"{name} [")]
    if own and table[own[0]].dtype.kind == "f":
        numbers, unit = table[own[0]].tolist(), str(own[0])[len(name) + 2 : -1]
    if np.isfinite(numbers)[is_given].all():
        return np.array(numbers), unit
    return np.array([escape_mathtext(value) for value in column]), ""


def _in_order(values: Any) -> list[Any]:
    """Return the distinct values: numbers in rising order, and text as it comes."""
    if values.dtype.kind == "U":
        return list(dict.fromkeys(values.tolist()))
    return sorted(set(values[~np.isnan(values)].tolist()))


def _tick(value: Any) -> str:
    return value if isinstance(value, str) else f"{value:.10g}"


def _label(table: pd.DataFrame, name: str) -> str:
    unit = table.attrs.get("units", {}).get(name) or _numbers(table, name)[1]
    return escape_mathtext(name if unit in ("", "1") else f"{name} [{unit}]")
