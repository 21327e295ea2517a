"""The data of the report's charts."""

import math
from collections.abc import Iterable
from typing import Any, Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.results import energy_flows
from trnpy.results.data import ResultData
from trnpy.results.formatting import (
    energy_unit,
    label_from_name,
    month_labels,
    monthly_energies,
    typeset_unit,
)
from trnpy.results.plots.diagram import circuit_colour
from trnpy.results.plots.result_plots import layered_states, step_edges
from trnpy.results.report.compression import compress_table
from trnpy.results.rounding import balance_without_noise, monthly_without_noise

MAX_SIGNALS: Final = 600
MAX_TANKS: Final = 40
MIN_FLOW: Final = 0.002  # of the largest, in the Sankey diagram
_MAX_FLOWS = 60
_MAX_BARS = 10  # in a month
_FIRST_UNITS, _FIRST_SIGNALS = 3, 4  # that are shown when the page opens


def report_bars(result: ResultData) -> dict[str, Any] | None:
    """Return the monthly bars of the report's entries that are energies."""
    table, unit = monthly_energies(
        monthly_without_noise(result.monthly, result._noise), result.units
    )
    bars = [
        {"name": label_from_name(name), "values": _json_numbers(table[name])}
        for name in table.columns
    ]
    return {"months": month_labels(table), "unit": unit, "bars": bars} if bars else None


def boundary(result: ResultData) -> dict[str, Floats]:
    """Return the energy that enters and leaves the system in each month, by label."""
    labels = energy_flows.remainder_labels(result._energy)
    return {
        labels.get(k, k): months
        for k, months in energy_flows.boundary_flows(result._energy).items()
    }


def boundary_bars(result: ResultData) -> dict[str, Any] | None:
    """Return the bars of the energy that enters and leaves. The smallest terms are added up."""
    terms = boundary(result)
    if not terms:
        return None
    ranked = sorted(terms, key=lambda name: -abs(terms[name]).sum())
    if len(ranked) > _MAX_BARS:
        rest = np.array([terms[name] for name in ranked[_MAX_BARS - 2 :]])
        others = {"others, in": rest.clip(min=0).sum(0), "others, out": rest.clip(max=0).sum(0)}
        terms = {name: terms[name] for name in ranked[: _MAX_BARS - 2]}
        terms |= {name: months for name, months in others.items() if months.any()}
    unit, size = energy_unit(max(abs(months).max() for months in terms.values()))
    ordered = sorted(terms, key=lambda name: (terms[name].sum() < 0, -abs(terms[name]).sum()))
    bars = [{"name": name, "values": _json_numbers(terms[name] / size)} for name in ordered]
    return {"months": month_labels(result.monthly), "unit": unit, "bars": bars}


def sankey(result: ResultData) -> dict[str, Any] | None:
    """Return the nodes and links of the Sankey diagram for the whole run."""
    stored = {
        str(name): amount
        for name, amount in balance_without_noise(result.balance)["stored"].items()
    }
    flows = energy_flows.simplify_flows(
        energy_flows.sankey_flows(result._energy, stored), MIN_FLOW, _MAX_FLOWS
    )
    if not flows:
        return None
    unit, size = energy_unit(max(flows.values()))
    nodes = list(dict.fromkeys(node for ends in flows for node in ends))
    labels = energy_flows.remainder_labels(result._energy)
    return {
        "unit": unit,
        "nodes": [
            {"kind": node.kind, "name": labels.get(node.name, node.name), "colour": _colour(node)}
            for node in nodes
        ],
        "links": [[*map(nodes.index, ends), amount / size] for ends, amount in flows.items()],
    }


def signals(result: ResultData, budget: int) -> dict[str, Any] | None:
    """Return the compressed series, and mark a few that vary to be shown at first."""
    table = result.series.iloc[:, :MAX_SIGNALS]
    if table.columns.empty:
        return None
    packed = compress_table(table.to_numpy(), step_edges(result), budget)
    for name, column in zip(table.columns, packed["columns"], strict=True):
        column |= {"name": name, "unit": typeset_unit(result.units.get(name, "1")), "shown": False}
    wanted = [c for c in packed["columns"] if c["high"] > c["low"]] or packed["columns"]
    forcings = tuple(f"{box['name']}." for box in result._outline["boxes"] if box["is_forcing"])
    wanted.sort(key=lambda column: column["name"].startswith(forcings))  # the plant comes first
    units = list(dict.fromkeys(column["unit"] for column in wanted))
    for unit in sorted(units, key=lambda unit: unit not in ("°C", "W"))[:_FIRST_UNITS]:
        for column in [c for c in wanted if c["unit"] == unit][:_FIRST_SIGNALS]:
            column["shown"] = True
    return packed


def layers(result: ResultData, budget: int) -> dict[str, Any] | None:
    """Return the compressed layers of each tank, from the top down."""
    states = dict(list(layered_states(result).items())[:MAX_TANKS])
    if not states:
        return None
    names = [name for columns in states.values() for name in columns]
    values = result.layers[names].to_numpy()
    tanks = [
        {
            "name": state,
            "unit": typeset_unit(result.units[columns[0]]),
            "first": names.index(columns[0]),
            "count": len(columns),
        }
        for state, columns in states.items()
    ]
    edges: Any = result.layers.index
    return compress_table((values[1:] + values[:-1]) / 2, edges, budget) | {"tanks": tanks}


def _colour(node: energy_flows.Node) -> str | None:
    """Return the colour that a circuit has in the diagram, or None for other nodes."""
    return circuit_colour(int(node.name.split()[-1])) if node.kind == "circuit" else None


def _json_numbers(values: Iterable[float]) -> list[float | None]:
    return [float(value) if math.isfinite(value) else None for value in values]
