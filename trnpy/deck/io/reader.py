"""Finding a deck by its name, and reading it from YAML."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace
from importlib import resources
from pathlib import Path
from typing import Any, Final

from trnpy.deck.faults import Faults
from trnpy.deck.io.yaml_text import read_yaml
from trnpy.deck.model import FORMAT_VERSION, SECTIONS, DeckModel, as_list
from trnpy.deck.source import Source
from trnpy.errors import DeckError, Fault, closest, suggest_name
from trnpy.tabular.text import decode_text

MAX_BYTES: Final = 5_000_000

# The sections that are mappings, each with an example for messages.
_MAPPING_SECTIONS = {
    "simulation": "{duration: 2 d, step: 1 h}",
    "variables": "{area: 6 m2}",
    "components": "{weather: {type: Weather}}",
    "ports": "{heating: {inlet: valve, outlet: radiator}}",
    "signals": "{temp_room: room.temp}",
    "report": "{heating: total(heater.heat)}",
    "economics": "{investment: 4000, fuel_savings: 500, years: 20, discount_rate: 5 %}",
    "printers": "{log: {file: tank.txt, columns: [tank.loss]}}",
}


def read_yaml_deck(path: Path, shown: str, deferred: list[Fault] | None = None) -> DeckModel:
    """Read the deck in a YAML file, and check only its list of sections.

    Messages call the file `shown`. If `deferred` is a list, a misspelt section adds its fault
    there, and is read as the section that it resembles.
    """
    try:
        if path.stat().st_size > MAX_BYTES:
            raise DeckError([Fault(f"a deck may hold at most {MAX_BYTES:,} bytes.", file=shown)])
        content = path.read_bytes()
    except OSError as error:
        raise DeckError([Fault(f"cannot be read: {error.strerror}.", file=shown)]) from None
    data, lines = read_yaml(decode_text(content), shown)
    if not isinstance(data, dict):
        message = "this is not a deck. A deck has the keys 'trnpy: 1' and 'components'."
        raise DeckError([Fault(message, file=shown, line=1)])
    if "trnpy" not in data:
        message = f"the format version is missing. Start the deck with 'trnpy: {FORMAT_VERSION}'."
        raise DeckError([Fault(message, file=shown, line=1)])
    path = path.resolve()
    digest = hashlib.sha256(content).hexdigest()
    source = Source(shown, path.parent, lines, path, digest)
    return (
        deck_from_dict(data, source)
        if deferred is None
        else _with_corrected_sections(data, source, deferred)
    )


def _with_corrected_sections(
    data: dict[str, Any], source: Source, deferred: list[Fault]
) -> DeckModel:
    """Return the deck with its misspelt sections corrected, and add their faults to `deferred`."""
    faults, known = Faults(source), ("trnpy", *SECTIONS)
    faults.refuse_unknown((), data, known, "a section of a deck")
    deferred += faults.found
    corrected = {name: name for name in data if name in known}
    for name in (name for name in data if name not in known):
        if (close := closest(name, known)) and close not in corrected.values():
            corrected[name] = close
    lines = {
        (corrected[k[0]], *k[1:]): n for k, n in source.lines.items() if k and k[0] in corrected
    }
    return deck_from_dict(
        {new: data[old] for old, new in corrected.items()}, replace(source, lines=lines)
    )


def deck_from_dict(data: Mapping[str, Any], source: Source) -> DeckModel:
    """Return the deck with these sections, after checking the format version and their names."""
    faults = Faults(source)
    if data.get("trnpy", FORMAT_VERSION) not in (FORMAT_VERSION, str(FORMAT_VERSION)):
        faults.add(
            ("trnpy",),
            f"this release reads format {FORMAT_VERSION}, not {data['trnpy']!r}. Upgrade trnpy.",
        )
        faults.raise_if_any()
    faults.refuse_unknown((), data, ("trnpy", *SECTIONS), "a section of a deck")
    mappings = {
        k: dict(faults.mapping((k,), data.get(k), text)) for k, text in _MAPPING_SECTIONS.items()
    }
    faults.raise_if_any()
    return DeckModel(
        title=str(data.get("title") or ""),
        plugins=as_list(data.get("plugins")),
        connections=as_list(data.get("connections")),
        record=as_list(data["record"]) if "record" in data else None,
        _source=source,
        **mappings,
    )


def installed_decks() -> dict[str, Path]:
    """Return the path of each example deck, by name."""
    folder = Path(str(resources.files("trnpy.decks")))
    return {each.stem: each for each in sorted(folder.glob("*.yaml"))}


def locate_deck(name: str) -> tuple[Path, str]:
    """Return the path of a deck's file or of an installed deck, and its name for messages."""
    path = Path(name)
    # A user's own copy of an example must win over the installed one.
    for each in (path, path / f"{path.resolve().name}.yaml", Path(f"{name}.yaml")):
        if each.is_file():
            return each, name if each is path else str(each)
    installed = installed_decks()
    if name in installed:
        return installed[name], installed[name].name
    nearby = [str(each) for each in path.parent.glob("*.y*ml")]
    advice = suggest_name(name, [*nearby, *installed])
    if inside := sorted(path.glob("*.y*ml")):
        advice = f"Name a deck in that folder, such as '{inside[0]}'."
    raise DeckError([Fault(f"there is no such file or installed deck. {advice}", file=name)])
