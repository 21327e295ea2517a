"""Filling the HTML templates of the report and of the notebook display."""

import base64
import hashlib
import math
from functools import cache
from importlib import resources
from pathlib import PureWindowsPath
from typing import Any, Final

import jinja2
import pandas as pd
from markupsafe import Markup

from trnpy.economics import ASSUMPTIONS, Economics
from trnpy.errors import TrnpyError
from trnpy.results.balance import RESIDUAL_LIMIT
from trnpy.results.data import ResultData
from trnpy.results.formatting import (
    energy_unit,
    format_duration,
    format_numbers,
    label_from_name,
    month_labels,
    typeset_unit,
)
from trnpy.results.plots.diagram import lay_out_diagram, render_diagram
from trnpy.results.report import chart_data
from trnpy.results.rounding import (
    balance_without_noise,
    monthly_without_noise,
    report_without_noise,
)

MAX_BYTES: Final = 14_500_000
_MIN_SERIES_BYTES = 2_000_000
_BYTES_PER_COLUMN = 300  # its name and range, and its switch
_MAX_HEADLINES = 8  # that stand in for a report


def report_html(result: ResultData) -> str:
    """Render the report. The time series get the bytes that the rest of the page leaves."""
    from plotly.offline import get_plotlyjs

    scripts = [get_plotlyjs(), *(_resource(f"{name}.js") for name in ("tables", "report"))]
    data = {
        "hasYear": result._outline["has_year"],
        "reportBars": chart_data.report_bars(result),
        "boundaryBars": chart_data.boundary_bars(result),
        "sankey": chart_data.sankey(result),
    }
    context = (
        _tables(result)
        | _economics(result.economics)
        | {
            "diagram": _diagram(result),
            "outline": result._outline,
            "inputs": [(PureWindowsPath(k).name, v) for k, v in result.input_hashes.items()],
            "style": Markup(_resource("report.css")),
            "scripts": list(map(Markup, scripts)),
            "allowed_scripts": " ".join(f"'sha256-{_digest(text)}'" for text in scripts),
            "least_flow": chart_data.MIN_FLOW,
        }
    )
    template = _templates().get_template("report.html")
    columns = min(len(result.series.columns), chart_data.MAX_SIGNALS) + len(result.layers.columns)
    taken = len(template.render(context, data=data).encode()) + _BYTES_PER_COLUMN * columns
    room = max(MAX_BYTES - taken, _MIN_SERIES_BYTES)
    data["layers"] = layers = chart_data.layers(result, room // 4)
    room -= sum(len(column["data"]) for column in layers["columns"]) if layers else 0
    data["signals"] = chart_data.signals(result, room)
    return template.render(context, data=data)


def notebook_html(result: ResultData) -> str:
    """Render the figures, the months and the warnings as HTML with no script."""
    return _templates().get_template("notebook.html").render(_tables(result))


def _tables(result: ResultData) -> dict[str, Any]:
    months = monthly_without_noise(result.monthly, result._noise)
    monthly = (_format_figures(months[name].tolist()) for name in months)
    active = result.balance[result.balance["throughput"] != 0]
    energies = active[["in", "out", "stored"]]
    unit, size = energy_unit(max(energies.to_numpy().ravel(), default=0.0))
    return {
        "result": result,
        "period": _period(result),
        "headlines": _headlines(result),
        "months": list(zip(month_labels(result.monthly), *monthly, strict=True)),
        "balance_unit": unit,
        "balance": _balance_rows(result.balance, size),
        "water_balance": _balance_rows(result.water_balance, 1.0),
        "other_balances": [
            (f"balance-{name}", name, _balance_rows(table, 1.0), table.attrs["unit"])
            for name, table in result.other_balances.items()
        ],
        "open_balances": int((~(active["relative"] < RESIDUAL_LIMIT)).sum()),
        "worst_residual": active["relative"].max(),
        "residual_limit": RESIDUAL_LIMIT,
    }


def _economics(economics: Economics | None) -> dict[str, Any]:
    if economics is None:
        return {}
    assumptions = []
    for name, about in ASSUMPTIONS.items():
        if (value := getattr(economics, name)) != about.default:
            bounds, unit = about.metadata["bounds"], about.metadata["unit"]
            if unit == "1" and bounds and math.isfinite(bounds[1]):  # a rate or a share
                text = f"{100 * value:g} %"
            else:
                text = f"{value}" if unit == "year" else _format_figures([value])[0]
            assumptions.append((label_from_name(name), text + " kWh" * (unit == "kWh")))
    flows = economics.cash_flows()
    flows = flows.loc[:, flows.any()]
    columns = (_format_figures(flows[name].tolist()) for name in flows)
    rows = list(zip(flows.index, *columns, strict=True))
    return {"assumptions": assumptions, "cash_columns": list(flows), "cash_flows": rows}


def _balance_rows(balance: pd.DataFrame, size: float) -> list[tuple[Any, list[str], float, bool]]:
    active = balance[balance["throughput"] != 0]
    amounts = (balance_without_noise(active) / size).to_numpy().ravel().tolist()
    texts = format_numbers(amounts, 5, grouped=True)
    return [
        (name, texts[3 * row : 3 * row + 3], relative, relative < RESIDUAL_LIMIT)
        for row, (name, relative) in enumerate(active["relative"].items())
    ]


def _headlines(result: ResultData) -> list[tuple[str, str, str]]:
    """Return the deck's report or, without one, the largest energies that enter and leave."""
    report = report_without_noise(result.report, result._noise)
    found = [(label_from_name(name), value, result.units[name]) for name, value in report.items()]
    if not found:
        totals = {name: months.sum() for name, months in chart_data.boundary(result).items()}
        unit, size = energy_unit(max(map(abs, totals.values()), default=0.0))
        largest = sorted(totals, key=lambda name: -abs(totals[name]))[:_MAX_HEADLINES]
        sides = {name: "in" if totals[name] > 0 else "out" for name in largest}
        found = [
            (f"{name}, {side}", abs(totals[name]) / size, unit) for name, side in sides.items()
        ]
    return [(name, _format_figures([value])[0], typeset_unit(unit)) for name, value, unit in found]


def _format_figures(values: list[float]) -> list[str]:
    words = {"nan": "undefined", "inf": "infinite"}
    return [words.get(text, text) for text in format_numbers(values, grouped=True)]


def _period(result: ResultData) -> str:
    has_year, (start, end) = result._outline["has_year"], result.layers.index[[0, -1]]
    has_time = start != start.normalize() or end != end.normalize()
    last = end if has_time else end - pd.Timedelta(days=1)

    def written(instant: pd.Timestamp) -> str:
        year = f" {instant.year}" if has_year else f" of year {instant.year - start.year + 1}"
        date = f"{instant.day} {instant.month_name()}{year * (has_year or last.year > start.year)}"
        return f"{date} {instant:%H:%M}" if has_time else date

    dates = written(start) if last == start else f"{written(start)} to {written(last)}"
    return f"{dates}, in steps of {format_duration(result._outline['step'])}"


def _diagram(result: ResultData) -> dict[str, Any]:
    try:
        layout = lay_out_diagram(result._outline)
    except TrnpyError as error:
        return {"problem": str(error)}
    return {
        "svg": base64.b64encode(render_diagram(layout, "svg")).decode(),
        "width": layout.size[0],
    }


def _digest(text: str) -> str:
    return base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


def _resource(name: str) -> str:
    return resources.files(__package__).joinpath(name).read_text("utf-8")


@cache
def _templates() -> jinja2.Environment:
    loader = jinja2.FunctionLoader(_resource)
    found = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True)
    found.filters |= {"span": format_duration, "typeset": typeset_unit, "worded": label_from_name}
    return found
