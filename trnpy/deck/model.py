"""A deck as its author wrote it."""

import hashlib
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from importlib import resources
from pathlib import Path
from typing import Any, Final, Self

import numpy as np

from trnpy.component.base import Component
from trnpy.deck.io.yaml_text import read_yaml, write_yaml
from trnpy.deck.source import Faults, Source, as_list
from trnpy.errors import DeckError, Fault, closest, suggest
from trnpy.tabular.text import decode
from trnpy.trnsys import is_trnsys_deck

FORMAT_VERSION: Final = 1
MAX_BYTES: Final = 5_000_000

_MAPPINGS = {
    "simulation": "{duration: 2 d, step: 1 h}",
    "variables": "{area: 6 m2}",
    "components": "{weather: {type: Weather}}",
    "ports": "{heating: {inlet: valve, outlet: radiator}}",
    "signals": "{temp_room: room.temp}",
    "report": "{heating: total(heater.heat)}",
    "economics": "{investment: 4000, fuel_savings: 500, years: 20, discount_rate: 5 %}",
    "printers": "{log: {file: tank.txt, columns: [tank.loss]}}",
}
SECTIONS: Final = (
    *("title", "plugins", "simulation", "variables", "ports", "signals"),
    *("components", "connections", "record", "report", "economics", "printers"),
)
_NO_SOURCE: Final = Source()


@dataclass(kw_only=True)
class Deck:
    """A system to simulate. Each attribute holds the section of the same name as plain data."""

    title: str = ""
    plugins: list[str] = field(default_factory=list)
    simulation: dict[str, Any] = field(default_factory=dict)
    variables: dict[str, Any] = field(default_factory=dict)
    ports: dict[str, dict[str, str]] = field(default_factory=dict)
    signals: dict[str, Any] = field(default_factory=dict)
    components: dict[str, dict[str, Any]] = field(default_factory=dict)
    connections: list[str] = field(default_factory=list)
    record: list[str] | None = None
    report: dict[str, Any] = field(default_factory=dict)
    economics: dict[str, Any] = field(default_factory=dict)
    printers: dict[str, dict[str, Any]] = field(default_factory=dict)
    _source: Source = field(default_factory=lambda: _NO_SOURCE, repr=False, compare=False)

    def __post_init__(self) -> None:
        if self._source is _NO_SOURCE:  # made by a script, which may change and reuse its dicts
            self._source = Source()
            for name in SECTIONS:
                setattr(self, name, _copied(getattr(self, name), {}))

    def add(self, name: str, component: "type[Component] | Deck | str", /, **values: Any) -> Self:
        """Add a component, given its class, the name of its type or a deck. Returns this deck.

        Dicts, lists, arrays, tables and decks are copied, so the caller may change and reuse them.
        """
        if name in self.components:
            raise DeckError([Fault("the deck has a component of this name already.", name)])
        self.components[name] = _copied({"type": component, **values}, {})
        return self

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the deck as YAML. Plugins and data files are named so that it finds them there."""
        from trnpy.deck.io.relocation import relocated

        target = Path(path)
        text = write_yaml(deck_data(relocated(self, target.resolve().parent)))
        target.write_text(text, encoding="utf-8")

    def _repr_html_(self) -> str:
        from trnpy.deck.io.display import deck_html

        return deck_html(self)


def _copied(value: Any, known: dict[int, Any]) -> Any:
    """Unlike `plain` it keeps the types, and unlike `deepcopy` it leaves other objects alone.

    `known` holds the copies of decks, so that one which is used many times is copied once.
    """
    if isinstance(value, Deck):
        if id(value) not in known:
            known[id(value)] = twin = replace(value)
            for name in SECTIONS:
                setattr(twin, name, _copied(getattr(value, name), known))
        return known[id(value)]
    if isinstance(value, Mapping):
        return {name: _copied(item, known) for name, item in value.items()}
    if isinstance(value, list) or type(value) is tuple:
        return (list if isinstance(value, list) else tuple)(_copied(each, known) for each in value)
    return value.copy() if isinstance(value, np.ndarray) or is_pandas(value) else value


def deck_data(deck: Deck, rename: Callable[[Any], Any] = lambda value: value) -> dict[str, Any]:
    """A deck as YAML and JSON can hold it. `rename` may replace any single value."""
    written: list[dict[str, Any]] = []

    def data(value: Any) -> Any:
        if isinstance(value, Deck):
            sections = {name: data(plain(getattr(value, name))) for name in SECTIONS}
            kept = {k: v for k, v in sections.items() if v or (k == "record" and v is not None)}
            if kept not in written:  # equal subsystems are one object, which YAML writes once
                written.append(kept)
            return written[written.index(kept)]
        if isinstance(value, dict):
            return {name: data(item) for name, item in value.items()}
        if isinstance(value, list):
            return [data(item) for item in value]
        if is_pandas(value := rename(value)):
            kind = type(value).__name__
            raise DeckError(
                [Fault(f"a {kind} cannot be saved in a deck. Write it to a file first.")]
            )
        if isinstance(value, type):
            return value.__name__
        return value if isinstance(value, int | float | str | None) else str(value)

    return {"trnpy": FORMAT_VERSION, **data(deck)}


def is_subsystem(given: object) -> bool:
    """Whether a component's `type` is a deck: a file, a Deck, or one written in place."""
    if isinstance(given, str | os.PathLike):
        return str(given).lower().endswith((".yaml", ".yml"))
    return isinstance(given, Deck | Mapping)


def is_pandas(value: object) -> bool:
    """Whether a value is a DataFrame or a Series."""
    return hasattr(value, "iloc")


def plain(value: Any) -> Any:
    """A deep copy made of dicts, lists, text and Python numbers."""
    if isinstance(value, Mapping):
        return {name: plain(item) for name, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list | tuple | range):
        return [plain(item) for item in value]
    return os.fspath(value) if isinstance(value, os.PathLike) else value


def read_deck(
    name: str | os.PathLike[str],
    shown: str = "",
    deferred: list[Fault] | None = None,
    plugins: Sequence[str | os.PathLike[str]] = (),
) -> Deck:
    """The deck in a file, or the installed one of that name. Only its outline is checked.

    Given a list as `deferred`, unknown sections are noted there, and read as what they resemble.
    `plugins` are added to the deck's own.
    """
    path, shown = (Path(name), shown) if shown else _locate(os.fspath(name))
    added = [str(Path(each).expanduser().resolve()) for each in plugins]
    if is_trnsys_deck(path):
        from trnpy.trnsys.translation import translate

        return translate(path, added)
    try:
        if path.stat().st_size > MAX_BYTES:
            raise DeckError([Fault(f"a deck may hold at most {MAX_BYTES:,} bytes.", file=shown)])
        content = path.read_bytes()
    except OSError as error:
        raise DeckError([Fault(f"cannot be read: {error.strerror}.", file=shown)]) from None
    data, lines = read_yaml(decode(content), shown)
    if not isinstance(data, dict):
        message = "this is not a deck. A deck has the keys 'trnpy: 1' and 'components'."
        raise DeckError([Fault(message, file=shown, line=1)])
    if "trnpy" not in data:
        message = f"the format version is missing. Start the deck with 'trnpy: {FORMAT_VERSION}'."
        raise DeckError([Fault(message, file=shown, line=1)])
    path = path.resolve()
    digest = hashlib.sha256(content).hexdigest()
    source = Source(shown, path.parent, lines, path, digest)
    deck = deck_from(data, source) if deferred is None else _as_meant(data, source, deferred)
    deck.plugins += added
    return deck


def _as_meant(data: dict[str, Any], source: Source, deferred: list[Fault]) -> Deck:
    faults, known = Faults(source), ("trnpy", *SECTIONS)
    faults.refuse_unknown((), data, known, "a section of a deck")
    deferred += faults.found
    meant = {name: name for name in data if name in known}
    for name in (name for name in data if name not in known):
        if (close := closest(name, known)) and close not in meant.values():
            meant[name] = close
    lines = {(meant[k[0]], *k[1:]): n for k, n in source.lines.items() if k and k[0] in meant}
    return deck_from({new: data[old] for old, new in meant.items()}, replace(source, lines=lines))


def deck_from(data: Mapping[str, Any], source: Source) -> Deck:
    """The deck with these sections."""
    faults = Faults(source)
    if data.get("trnpy", FORMAT_VERSION) not in (FORMAT_VERSION, str(FORMAT_VERSION)):
        faults.add(
            ("trnpy",),
            f"this release reads format {FORMAT_VERSION}, not {data['trnpy']!r}. Upgrade trnpy.",
        )
        faults.raise_if_any()
    faults.refuse_unknown((), data, ("trnpy", *SECTIONS), "a section of a deck")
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


def installed_decks() -> dict[str, Path]:
    """The example decks, by name."""
    folder = Path(str(resources.files("trnpy.decks")))
    return {each.stem: each for each in sorted(folder.glob("*.yaml"))}


def _locate(name: str) -> tuple[Path, str]:
    path = Path(name)
    # A user's own copy of an example must win over the installed one.
    for each in (path, path / f"{path.resolve().name}.yaml", Path(f"{name}.yaml")):
        if each.is_file():
            return each, name if each is path else str(each)
    installed = installed_decks()
    if name in installed:
        return installed[name], installed[name].name
    nearby = [str(each) for each in path.parent.glob("*.y*ml")]
    advice = suggest(name, [*nearby, *installed])
    if inside := sorted(path.glob("*.y*ml")):
        advice = f"Name a deck in that folder, such as '{inside[0]}'."
    raise DeckError([Fault(f"there is no such file or installed deck. {advice}", file=name)])
