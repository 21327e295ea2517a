"""Writing a TRNSYS deck as YAML."""

import os
import sys
import textwrap
from pathlib import Path
from typing import Any

from trnpy.api.running import check_deck
from trnpy.cli.authoring import write_atomically
from trnpy.deck.deck import Deck
from trnpy.deck.io.writer import deck_to_dict
from trnpy.deck.io.yaml_text import write_yaml
from trnpy.deck.overrides import with_overrides
from trnpy.deck.relocation import relative_path, relocate_deck
from trnpy.errors import DeckError, TrnpyError
from trnpy.trnsys import is_trnsys_deck


def write_converted(deck: Deck, overrides: dict[str, Any], out: Path | None) -> Path:
    """Write a TRNSYS deck as YAML, even if it has faults, since they are easier to mend there."""
    source = deck._source
    if not (source.path and is_trnsys_deck(source.path)):
        raise TrnpyError(f"'{source.file}' is no TRNSYS deck. Name a .dck or .trd file.")
    out = out or Path(source.file).with_suffix(".yaml")
    if out.suffix.lower() not in (".yaml", ".yml"):
        raise TrnpyError(f"--out {out}: name a file that ends in .yaml.")
    if os.path.lexists(out):
        raise TrnpyError(f"'{out}' is there already. Remove it, or name another file with --out.")
    changed, folder = with_overrides(deck, overrides), out.resolve().parent
    warnings = list(source.warnings)
    try:
        check_deck(changed)
    except DeckError as error:
        warnings += (f"it does not run yet. {fault}" for fault in error.faults)
    moved = relocate_deck(changed, folder)
    moved.plugins = [relative_path(folder, Path(each)) for each in deck.plugins]
    notes = (f"Converted from {source.path.name}.", *warnings)
    printable = ("".join(c if c.isprintable() else " " for c in note) for note in notes)
    lines = (line for note in printable for line in textwrap.wrap(note, 98, subsequent_indent="  "))
    text = "".join(f"# {line}\n" for line in lines) + write_yaml(deck_to_dict(moved))
    write_atomically(out.parent, {out.name: text.encode()})
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)
    return out
