"""Reading a saved result."""

import json
import os
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from trnpy.deck.deck import as_public_deck
from trnpy.deck.io.reader import deck_from_dict
from trnpy.deck.io.writer import deck_to_dict
from trnpy.deck.source import Source
from trnpy.economics import Economics
from trnpy.errors import TrnpyError
from trnpy.results.balance import COLUMNS, balance_table
from trnpy.results.files.export import FORMAT_VERSION, SUMMARY
from trnpy.results.result import Result
from trnpy.results.tables import csv_digest, read_csv
from trnpy.tabular.text import decode_text
from trnpy.weather.samples import SAMPLE_PREFIX


def load_result(folder: str | os.PathLike[str]) -> Result:
    """Read a saved result. No code of its deck runs.

    Args:
        folder: The folder that `Result.save` or `trnpy run --out` wrote.
    """
    home = Path(folder)
    home = home.parent if home.name == SUMMARY else home
    path = home / SUMMARY
    if not path.is_file():
        advice = "Name the folder that --out wrote."
        if (home / "partial" / SUMMARY).is_file():
            advice = f"The result of a run that stopped early is in '{home / 'partial'}'."
        raise TrnpyError(f"there is no result in '{home}', since {SUMMARY} is missing. {advice}")
    try:
        summary = json.loads(decode_text(path.read_bytes()))
        if (found := summary["trnpy_result"]) > FORMAT_VERSION:
            raise TrnpyError(f"{path} has format {found}, from a later trnpy. Upgrade.")
        return _result(summary, home)
    except OSError as error:
        raise TrnpyError(f"{error.filename} cannot be read: {error.strerror}.") from None
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else error
        message = f"{path} is damaged, or is no result of trnpy ({cause}). Run the deck again."
        raise TrnpyError(message) from error


def _result(summary: dict[str, Any], home: Path) -> Result:
    def table(name: str, columns: list[str], index: str = "time") -> pd.DataFrame:
        path = home / f"{name}.csv"
        if csv_digest(path) != summary["files"][path.name]:
            raise TrnpyError(
                f"{path} has changed since the run, as it does when a spreadsheet saves it. "
                f"Restore it, or run '{home / 'resolved.yaml'}' again."
            )
        return read_csv(path, columns, index)

    layers = pd.DataFrame(index=pd.DatetimeIndex(summary["period"], name="time").as_unit("us"))
    if summary["columns"]["layers"]:
        layers = table("layers", summary["columns"]["layers"])
    balance = _by_component(summary["energy"]).assign(relative=pd.Series(summary["balance"]))
    # The first results of format 1 had neither water nor economics.
    water, summary["economics"] = summary.get("water", {}), summary.get("economics")
    summary["columns"].setdefault("monthly", list(summary["report"]))
    hashes: dict[str, str] = summary["input_hashes"]
    files = (name for name in hashes if not name.startswith((SAMPLE_PREFIX, "(")))
    paths = {name: os.path.normpath(home.resolve() / name) for name in files}
    source = Source(str(home / "resolved.yaml"), home.resolve())
    deck = deck_to_dict(
        deck_from_dict(summary["deck"], source), lambda value: paths.get(value, value)
    )
    return Result(
        title=summary["title"],
        finished=summary["finished"],
        report={k: float(summary["undefined"].get(k, v)) for k, v in summary["report"].items()},
        monthly=table("monthly", summary["columns"]["monthly"], "month"),
        economics=Economics(**summary["economics"]) if summary["economics"] else None,
        series=table("series", summary["columns"]["series"]),
        layers=layers,
        final={k: np.array(v) if isinstance(v, list) else v for k, v in summary["final"].items()},
        balance=balance.astype(float),
        water_balance=_balance(water),
        other_balances={
            name: _balance(each["rows"], each["unit"])
            for name, each in summary.get("other_balances", {}).items()
        },
        units=summary["units"],
        warnings=summary["warnings"],
        statistics=summary["statistics"],
        timings=_by_component(summary["timings"]) if summary["timings"] else None,
        deck=as_public_deck(deck_from_dict(deck, source)),
        input_hashes={paths.get(name, name): digest for name, digest in hashes.items()},
        versions=summary["versions"],
        _outline=summary["outline"],
        _energy=summary["terms"],
        _noise=summary.get("noise", {}),
    )


def _balance(rows: dict[str, dict[str, float]], unit: str = "") -> pd.DataFrame:
    return balance_table({name: [row[c] for c in COLUMNS] for name, row in rows.items()}, unit)


def _by_component(rows: dict[str, dict[str, float]]) -> pd.DataFrame:
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("component")
