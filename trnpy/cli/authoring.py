"""The commands that help to write a deck: check, components, schema, graph and new."""

import json
import sys
from pathlib import Path
from typing import Any

from trnpy.api.deck import read_deck
from trnpy.cli.display import make_console, make_table, show_wrapped
from trnpy.component.base import Component
from trnpy.component.catalogue import description, rows, summary
from trnpy.component.registry import PLUGIN_PREFIX, installed_types
from trnpy.deck.build.steps import build_system, needs_parent_deck
from trnpy.deck.deck import Deck
from trnpy.deck.faults import Faults
from trnpy.deck.io.reader import installed_decks
from trnpy.deck.overrides import with_overrides
from trnpy.deck.plugins import ComponentTypes
from trnpy.deck.referenced_files import data_files, plugin_files
from trnpy.deck.schema import deck_schema
from trnpy.deck.subsystems import expand_subsystems
from trnpy.errors import TrnpyError, suggest_name
from trnpy.results.files.atomic import replace_atomically

_SCHEMA_FILE = "trnpy.schema.json"
_PICTURES = (".svg", ".png", ".pdf")


def check_first_evaluation(deck: Deck, overrides: dict[str, Any]) -> str:
    """Build a deck and evaluate it once at time 0. Return a sentence on what was checked."""
    from trnpy.api.running import check_deck, make_plan
    from trnpy.results.run_warnings import setup_warnings
    from trnpy.solver.engine import Engine

    if needs_parent_deck(with_overrides(deck, overrides)):
        check_deck(deck, overrides)
        return "no faults so far. It is a subsystem, so check a deck that uses it too."
    engine = Engine(make_plan(deck, overrides, compile=True))
    try:
        engine.advance(0.0)
    finally:
        for warning in setup_warnings(engine):
            print(f"warning: {warning}", file=sys.stderr)
    count = len(engine.system.instances)
    return f"no faults in its {f'{count:,} components' if count > 1 else 'component'}."


def known_types(deck: str | None) -> dict[str, type[Component]]:
    """Return the installed component types, and those in a deck's plugins."""
    found = installed_types()
    if deck is not None:
        loaded = read_deck(deck)
        faults = Faults(loaded._source)
        found |= ComponentTypes(
            expand_subsystems(loaded, Faults(loaded._source)), faults
        ).plugin_classes
        faults.raise_if_any()
    return dict(sorted(found.items()))


def show_library(types: dict[str, type[Component]]) -> None:
    """Print a line for each component type, by family."""
    table = make_table(["Family"])
    table.add_column("Component")
    table.add_column("What it is")
    last = ""
    for family, name in sorted((_family(cls), name) for name, cls in types.items()):
        table.add_row(family * (family != last), name, summary(types[name]).replace("`", ""))
        last = family
    show_wrapped(table, ["What it is"])
    print("For the parameters and signals of one: trnpy components NAME")


def show_component(name: str, types: dict[str, type[Component]]) -> None:
    """Print a component type's description and declarations."""
    found = [each for each in types if each.lower() == name.lower()]
    if not found:
        raise TrnpyError(
            f"there is no component type '{name}'. {suggest_name(name, types)} "
            "For one from a plugin, add --deck FILE."
        )
    name = name if name in types else found[0]
    console, table = make_console(), make_table([])
    console.print(name, style="bold")
    console.print(f"\n{description(types[name])}", soft_wrap=True)
    for heading in ("Name", "Kind", "Unit", "Default", "Meaning"):
        table.add_column(heading)
    for row in rows(types[name]):
        table.add_row(*(cell.replace("`", "") for cell in row))
    show_wrapped(table, ["Kind", "Default", "Meaning"])


def schema_text(types: dict[str, type[Component]]) -> str:
    """Return the JSON Schema of decks as text."""
    return json.dumps(deck_schema(types), indent=1) + "\n"


def write_graph(deck: Deck, overrides: dict[str, Any], expand: bool | None, path: Path) -> None:
    """Write a deck's diagram, in the format that the file's suffix names."""
    from trnpy.network.graph import build_network
    from trnpy.results.outline import outline_of
    from trnpy.results.plots.diagram import lay_out_diagram, render_diagram

    if path.suffix.lower() not in _PICTURES:
        raise TrnpyError(f"--out {path}: end the name with .svg, .png or .pdf.")
    layout = lay_out_diagram(outline_of(build_network(build_system(deck, overrides))), expand)
    write_atomically(path.parent, {path.name: render_diagram(layout, path.suffix[1:].lower())})


def start_project(folder: Path, example: str) -> Path:
    """Copy an installed deck with all that it names. Returns the new deck."""
    examples = installed_decks()
    original = examples.get(example.removesuffix(".yaml"))
    if original is None:
        raise TrnpyError(
            f"--from {example}: there is no such example. {suggest_name(example, examples)}"
        )
    if folder.suffix.lower() in (".yaml", ".yml"):
        raise TrnpyError(f"'{folder}' would be a folder. Give the name without {folder.suffix}.")
    if folder.is_file() or (folder.is_dir() and any(folder.iterdir())):
        raise TrnpyError(f"'{folder}' exists already, and is left as it is. Choose another name.")
    deck = read_deck(original)
    top = expand_subsystems(deck, faults := Faults(deck._source))
    types, home = ComponentTypes(top, faults), original.resolve().parent
    named = [path for *_, path in (*plugin_files(top), *data_files(top, types))]
    named += [
        subsystem.source.path
        for subsystem in top.walk()
        if subsystem.parent and subsystem.source.path
    ]
    files = {path.relative_to(home).as_posix(): path.read_bytes() for path in named}
    files[_SCHEMA_FILE] = schema_text(installed_types() | types.plugin_classes).encode()
    name = f"{folder.resolve().name}.yaml"
    heading = f"# yaml-language-server: $schema={_SCHEMA_FILE}\n"
    write_atomically(folder, files | {name: (heading + original.read_text("utf-8")).encode()})
    return folder / name


def write_atomically(folder: Path, files: dict[str, bytes]) -> None:
    """Write files so that none is ever left half written."""
    for name, content in files.items():
        path = folder / name
        try:
            with replace_atomically(path.parent, [path.name]) as drafts:
                (drafts / path.name).write_bytes(content)
        except OSError as error:
            message = f"'{path}' cannot be written: {error.strerror}. Choose another place."
            raise TrnpyError(message) from error


def _family(cls: type) -> str:
    package, *inner = cls.__module__.split(".")
    if package == "trnpy":
        return inner[1]
    return package.removeprefix(PLUGIN_PREFIX)
