"""The public `Deck`: the model's sections, with the methods that users call."""

import os
from dataclasses import fields, replace
from pathlib import Path
from typing import Any, Self

from trnpy.component.base import Component
from trnpy.deck.io.notebook import deck_html
from trnpy.deck.io.writer import deck_to_dict
from trnpy.deck.io.yaml_text import write_yaml
from trnpy.deck.model import DeckModel, copy_containers
from trnpy.deck.relocation import relocate_deck
from trnpy.errors import DeckError, Fault


class Deck(DeckModel):
    """A system to simulate. Each attribute holds the section of the same name as plain data."""

    def add(self, name: str, component: "type[Component] | Deck | str", /, **values: Any) -> Self:
        """Add a component, given its class, the name of its type or a deck. Returns this deck.

        Dicts, lists, arrays, tables and decks are copied, so the caller may change and reuse them.
        """
        if name in self.components:
            raise DeckError([Fault("the deck has a component of this name already.", name)])
        self.components[name] = copy_containers({"type": component, **values}, {})
        return self

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the deck as YAML. Plugins and data files are named so that it finds them there."""
        target = Path(path)
        text = write_yaml(deck_to_dict(relocate_deck(self, target.resolve().parent)))
        target.write_text(text, encoding="utf-8")

    def _repr_html_(self) -> str:
        return deck_html(self)


def as_public_deck(model: DeckModel) -> Deck:
    """Return a model as a `Deck`, in which the decks of the subsystems are of that class too."""

    def convert(value: Any) -> Any:
        if isinstance(value, dict):
            return {name: convert(item) for name, item in value.items()}
        return as_public_deck(value) if isinstance(value, DeckModel) else value

    components = convert(model.components)
    if isinstance(model, Deck):
        return replace(model, components=components)
    sections = {each.name: getattr(model, each.name) for each in fields(model)}
    return Deck(**sections | {"components": components})
