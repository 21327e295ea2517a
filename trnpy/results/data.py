"""The fields of a result, which the plots, the files and the report read."""

from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from trnpy.arrays import Floats
from trnpy.deck.deck import Deck
from trnpy.economics import Economics
from trnpy.results.energy_flows import EnergyTerms
from trnpy.results.outline import Outline
from trnpy.results.printouts import Printout


@dataclass(frozen=True, eq=False, kw_only=True)
class ResultData:
    """The fields of `Result`, which documents them and adds the methods."""

    title: str
    finished: bool
    report: dict[str, float]
    monthly: pd.DataFrame = field(repr=False)
    economics: Economics | None = field(repr=False)
    series: pd.DataFrame = field(repr=False)
    layers: pd.DataFrame = field(repr=False)
    final: dict[str, float | Floats] = field(repr=False)
    balance: pd.DataFrame = field(repr=False)
    water_balance: pd.DataFrame = field(repr=False)
    other_balances: dict[str, pd.DataFrame] = field(default_factory=dict, repr=False)
    units: dict[str, str] = field(repr=False)
    warnings: list[str]
    statistics: dict[str, int] = field(repr=False)
    timings: pd.DataFrame | None = field(repr=False)
    deck: Deck = field(repr=False)
    input_hashes: dict[str, str] = field(repr=False)
    versions: dict[str, str] = field(repr=False)
    _outline: Outline = field(repr=False)
    _energy: EnergyTerms = field(repr=False)
    _noise: dict[str, float] = field(default_factory=dict, repr=False)  # see `noise_limits`
    _printouts: list[Printout] = field(default_factory=list, repr=False)
    _home: Path | None = field(default=None, repr=False)
