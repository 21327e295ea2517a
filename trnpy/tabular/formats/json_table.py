"""The table inside a JSON file: a list of records, or lists of equal length."""

import json
from collections.abc import Iterator, Sequence
from typing import Any, Final

import numpy as np

from trnpy.tabular.cells import ExactNumber
from trnpy.tabular.errors import ContentError
from trnpy.tabular.sheet import Heading, Sheet

_MAX_DEPTH: Final = 6

_Columns = dict[str, list[Any]]


def is_json(lines: Sequence[str]) -> bool:
    """Tell whether a text starts like a JSON object, or like a list of objects."""
    start = "".join("".join(lines[:5])[:200].split())
    return start.startswith(('{"', '[{"'))


def sheet_from_json(lines: Sequence[str]) -> Sheet:
    """Return the longest table in a JSON text.

    The single values around it become title lines such as `latitude: 45`.
    """
    try:
        data = json.loads("\n".join(lines))
    except json.JSONDecodeError as error:
        raise ContentError(error.lineno, f"not valid JSON: {error.msg}. Get it again.") from None
    except (RecursionError, ValueError):
        raise ContentError(None, "this JSON holds no table.") from None
    nodes = list(_walk("", data, _MAX_DEPTH))
    tables = [(name, table) for name, node in nodes if (table := _as_columns(node))]
    if not tables:
        raise ContentError(None, "this JSON holds no list of records, and no lists of one length.")
    name, table = max(tables, key=lambda each: len(next(iter(each[1].values()))))
    units = next((node for key, node in nodes if key == f"{name}_units"), None)
    if not isinstance(units, dict):  # PVGIS describes each column under its name
        units = {
            k: node["units"] for k, node in nodes if isinstance(node, dict) and "units" in node
        }
    headings = [Heading((key, *([str(units[key])] if key in units else []))) for key in table]
    columns = [list(map(_cell_text, values)) for values in table.values()]
    around = [(0, [f"{key}: {node}"]) for key, node in nodes if not isinstance(node, dict | list)]
    return Sheet(headings, columns, np.arange(len(columns[0])) + 1, surrounding_rows=around)


def _walk(name: str, node: Any, depth: int) -> Iterator[tuple[str, Any]]:
    yield name, node
    if isinstance(node, dict) and depth:
        for key, inner in node.items():
            yield from _walk(key, inner, depth - 1)


def _as_columns(node: Any) -> _Columns:
    if isinstance(node, list) and node and all(isinstance(each, dict) for each in node):
        keys = dict.fromkeys(key for record in node for key in record)
        return {key: [record.get(key) for record in node] for key in keys}
    if isinstance(node, dict) and all(isinstance(each, list) for each in node.values()):
        is_flat = not any(isinstance(v, dict | list) for each in node.values() for v in each[:1])
        lengths = {len(each) for each in node.values()}
        return node if is_flat and len(lengths) == 1 and 0 not in lengths else {}
    return {}


def _cell_text(value: Any) -> str:
    if isinstance(value, float):
        return ExactNumber(value)
    return "" if value is None else str(value)
