"""A plot for each kind of study. Each draws on the matplotlib axes `ax`, or on new ones."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from trnpy.errors import TrnpyError, suggest
from trnpy.results.charts import gridded, literal, show_dates
from trnpy.studies.calibrating import Calibration

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot_curves(
    table: pd.DataFrame, x: str, y: str, by: str | None = None, ax: "Axes | None" = None
) -> "Axes":
    """A sweep's `y` over `x`, with a line for each value of `by`. Other scatter shows as points."""
    _require(table, x, y, by or x)
    axes = gridded(ax)
    for value, rows in table.groupby(by, sort=False) if by else [("", table)]:
        positions, _ = _numbers(rows[x])
        order = np.argsort(positions, kind="stable")
        style = "o-" if rows[x].is_unique else "o"
        axes.plot(positions[order], rows[y].to_numpy()[order], style, label=literal(value))
    axes.set(xlabel=_label(table, x), ylabel=_label(table, y))
    if by:
        axes.legend(title=literal(by))
    return axes


def plot_map(table: pd.DataFrame, x: str, y: str, z: str, ax: "Axes | None" = None) -> "Axes":
    """A heat map of a sweep's `z` on its grid of `x` and `y`. A failed case stays blank."""
    _require(table, x, y, z)
    if table.duplicated([x, y]).any():
        raise TrnpyError(f"several cases share a value of {x} and {y}. Select rows first.")
    grid = (
        table.set_index([y, x])[z].unstack().reindex(table[y].unique(), columns=table[x].unique())
    )
    axes = gridded(ax)
    axes.figure.colorbar(axes.imshow(grid, origin="lower", aspect="auto"), label=_label(table, z))
    for axis, name, values in ((axes.xaxis, x, grid.columns), (axes.yaxis, y, grid.index)):
        places = range(0, len(values), len(values) // 12 + 1)
        axis.set_ticks(places, [literal(values[place]) for place in places])
        axis.set_label_text(literal(name))
    axes.grid(False)
    return axes


def plot_sensitivity(indices: pd.DataFrame, ax: "Axes | None" = None) -> "Axes":
    """Bars for the first-order and total indices, with their intervals."""
    _require(indices, "first", "total")
    axes = gridded(ax)
    rows = indices.sort_values("total")
    for shift, order, label in ((0.2, "first", "alone"), (-0.2, "total", "with interactions")):
        places = np.arange(len(rows)) + shift
        axes.barh(places, rows[order], 0.4, label=label)
        axes.hlines(places, rows[f"{order}_low"], rows[f"{order}_high"], color="black")
    axes.set_yticks(range(len(rows)), map(literal, rows.index))
    axes.set_xlabel("Share of the variance, with its 95 % interval")
    axes.legend(loc="lower right")
    return axes


def plot_fit(fit: Calibration, signal: str | None = None, ax: "Axes | None" = None) -> "Axes":
    """A measured signal against the simulated one, through time; the first unless one is named."""
    name = signal or str(fit.measured.columns[0])
    _require(fit.measured, name)
    axes = gridded(ax)
    axes.plot(fit.measured[name], ".", color="0.55", label="measured")
    axes.plot(fit.simulated[name], label="simulated")
    axes.set_ylabel(_label(fit.simulated, name))
    show_dates(axes)
    axes.legend()
    return axes


def _require(table: pd.DataFrame, *names: str) -> None:
    for name in (name for name in names if name not in table):
        raise TrnpyError(f"the table has no column '{name}'. {suggest(name, map(str, table))}")


def _numbers(column: "pd.Series[Any]") -> tuple[Any, str]:
    """Values such as `200 L` as numbers and their unit, if they all share one."""
    if column.dtype.kind in "biuf":
        return column.to_numpy(), ""
    parts = column.astype(str).str.extract(r"^([-+]?\d+\.?\d*(?:[eE][-+]?\d+)?) *(.*)$")
    if parts[0].isna().any() or parts[1].nunique() > 1:
        return np.array([literal(value) for value in column]), ""
    return parts[0].astype(float).to_numpy(), parts[1].iloc[0]


def _label(table: pd.DataFrame, name: str) -> str:
    unit = table.attrs.get("units", {}).get(name) or _numbers(table[name])[1]
    return literal(name if unit in ("", "1") else f"{name} [{unit}]")
