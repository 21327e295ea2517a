"""A deck as its author wrote it."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import resources
from pathlib import Path
from typing import Any, Final, Self

import numpy as np

from trnpy.component.base import Component
from trnpy.deck.source import Faults, Source, as_list
from trnpy.deck.yaml_text import read_yaml, write_yaml
from trnpy.errors import DeckError, Fault, suggest
from trnpy.text import decode

FORMAT_VERSION: Final = 1
MAX_BYTES: Final = 5_000_000

_MAPPINGS = {
    "simulation": "{duration: 2 d, step: 1 h}",
    "variables": "{area: 6 m2}",
    "components": "{weather: {type: Weather}}",
    "report": "{heating: total(heater.heat)}",
}
_SECTIONS = (
    *("title", "plugins", "simulation", "variables"),
    *("components", "connections", "record", "report"),
)


@dataclass(kw_only=True)
class Deck:
    """A system to simulate. Each attribute holds the section of the same name as plain data."""

    title: str = ""
    plugins: list[str] = field(default_factory=list)
    simulation: dict[str, Any] = field(default_factory=dict)
    variables: dict[str, Any] = field(default_factory=dict)
    components: dict[str, dict[str, Any]] = field(default_factory=dict)
    connections: list[str] = field(default_factory=list)
    record: list[str] | None = None
    report: dict[str, Any] = field(default_factory=dict)
    _source: Source = field(default_factory=Source, repr=False, compare=False)

    def add(self, name: str, component: type[Component] | str, /, **values: Any) -> Self:
        """Add a component, given its class or the name of its type, and return the deck."""
        if name in self.components:
            raise DeckError([Fault("the deck has a component of this name already.", name)])
        self.components[name] = {"type": component, **values}
        return self

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the deck as YAML. Plugins and data files are named so that it finds them there."""
        from trnpy.deck.relocation import relocated

        target = Path(path)
        moved = relocated(self, target.resolve().parent)
        sections = {name: plain(getattr(moved, name), type_names=True) for name in _SECTIONS}
        kept = {k: v for k, v in sections.items() if v or (k == "record" and v is not None)}
        target.write_text(write_yaml({"trnpy": FORMAT_VERSION, **kept}), encoding="utf-8")


def is_pandas(value: object) -> bool:
    """Whether a value is a DataFrame or a Series."""
    return hasattr(value, "iloc")


def plain(value: Any, type_names: bool = False) -> Any:
    """A deep copy made of dicts, lists, text and Python numbers."""
    if isinstance(value, Mapping):
        return {name: plain(item, type_names) for name, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list | tuple | range):
        return [plain(item, type_names) for item in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if type_names and is_pandas(value):
        message = f"a {type(value).__name__} cannot be saved in a deck. Write it to a file first."
        raise DeckError([Fault(message)])
    return value.__name__ if type_names and isinstance(value, type) else value


def read_deck(name: str | os.PathLike[str]) -> Deck:
    """The deck in a file, or the installed one of that name. Only its outline is checked."""
    path, shown = _locate(os.fspath(name))
    try:
        if path.stat().st_size > MAX_BYTES:
            raise DeckError([Fault(f"a deck may hold at most {MAX_BYTES:,} bytes.", file=shown)])
        content = path.read_bytes()
    except OSError as error:
        raise DeckError([Fault(f"cannot be read: {error.strerror}.", file=shown)]) from None
    data, lines = read_yaml(decode(content), shown)
    source = Source(shown, path.resolve().parent, lines)
    if not isinstance(data, dict):
        message = "this is not a deck. A deck has the keys 'trnpy: 1' and 'components'."
        raise DeckError([Fault(message, file=shown, line=1)])
    if "trnpy" not in data:
        message = f"the format version is missing. Start the deck with 'trnpy: {FORMAT_VERSION}'."
        raise DeckError([Fault(message, file=shown, line=1)])
    faults = Faults(source)
    if data["trnpy"] not in (FORMAT_VERSION, str(FORMAT_VERSION)):
        faults.add(
            ("trnpy",),
            f"this release reads format {FORMAT_VERSION}, not {data['trnpy']!r}. Upgrade trnpy.",
        )
        faults.raise_if_any()
    faults.refuse_unknown((), data, ("trnpy", *_SECTIONS), "a section of a deck")
    mappings = {k: dict(faults.mapping((k,), data.get(k), text)) for k, text in _MAPPINGS.items()}
    faults.raise_if_any()
    return Deck(
        title=str(data.get("title") or ""),
        plugins=as_list(data.get("plugins")),
        connections=as_list(data.get("connections")),
        record=as_list(data["record"]) if "record" in data else None,
        _source=source,
        **mappings,
    )


def _locate(name: str) -> tuple[Path, str]:
    path = Path(name)
    if path.is_file():
        return path, name
    folder = Path(str(resources.files("trnpy.decks")))
    installed = {each.stem: each for each in folder.glob("*.yaml")}
    if name in installed:
        return installed[name], installed[name].name
    nearby = [str(each) for each in path.parent.glob("*.y*ml")]
    advice = suggest(name, [*nearby, *installed])
    raise DeckError([Fault(f"there is no such file or installed deck. {advice}", file=name)])
