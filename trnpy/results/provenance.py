"""The deck, file hashes and versions that are needed to repeat a run."""

import hashlib
import platform
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd

from trnpy.deck.deck import Deck, as_public_deck
from trnpy.deck.model import is_pandas
from trnpy.deck.referenced_files import data_files, file_entries, plugin_files
from trnpy.deck.relocation import rewrite_file_names
from trnpy.network.graph import Network
from trnpy.results.outline import Outline, outline_of
from trnpy.weather.samples import SAMPLE_PREFIX, sample_path

_LIBRARIES = ("numba", "numpy", "pvlib", "scipy")


@dataclass(frozen=True)
class Provenance:
    """The inputs of a run, recorded before it starts so that later edits do not affect them."""

    deck: Deck
    hashes: dict[str, str]
    network: Network

    @cached_property
    def outline(self) -> Outline:
        """The system as plain data. No run changes what it describes, so it can wait."""
        return outline_of(self.network)


def record_provenance(network: Network) -> Provenance:
    """Record the deck of a checked system, and hash every file that it reads."""
    top, types = network.system.top, network.system.types
    hashes = {str(each.source.path): each.source.digest for each in top.walk() if each.source.path}
    files = [*plugin_files(top), *data_files(top, types)]
    paths = {str(path): path for _, _, path in files}
    paths |= {str(path): path for path in sorted(types.helper_files) if path.is_file()}
    for _, member, value, _ in file_entries(top, types):
        if is_pandas(value):
            hashes[table_name(value)] = table_digest(value)
        elif member.weather and str(value).startswith(SAMPLE_PREFIX):
            paths[value] = sample_path(value)
    hashes |= {name: _file_digest(path) for name, path in paths.items()}
    deck = as_public_deck(rewrite_file_names(top, files, lambda _, path: str(path), embed=True))
    return Provenance(deck, hashes, network)


@cache
def versions() -> dict[str, str]:
    """Return the versions of the software that affects the figures."""
    own = {"trnpy": version("trnpy-sim"), "python": platform.python_version()}
    return own | {name: version(name) for name in _LIBRARIES}


def table_digest(table: Any) -> str:
    """Return the SHA-256 hash of a DataFrame or a Series."""
    rows = pd.util.hash_pandas_object(table).to_numpy().tobytes()
    labels = repr((list(getattr(table, "columns", [])), table.index.dtype))
    return hashlib.sha256(labels.encode() + rows).hexdigest()


def table_name(table: Any) -> str:
    """Return the text that stands for a pandas object in a saved result."""
    return f"({type(table).__name__} {table_digest(table)[:8]} from Python)"


def _file_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
