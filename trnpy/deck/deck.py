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
    """A system to simulate, as plain data that a script can read and change.

    Each argument is a section of the YAML format, and becomes the attribute of the same name.
    Values are written as in a file: numbers, or texts such as `"300 L"` and `"tank.temp_top"`.
    The arguments are copied, so the caller may change and reuse them. Nothing is checked until
    the deck is run. `trnpy.load` reads a deck from a file, and a notebook shows one as tables.

    Args:
        title: The heading of the report.
        plugins: Python files with components of your own. They run as code.
        simulation: The settings of the run, such as `start`, `duration` and `step`.
        variables: Named values, expressions, texts or lists, which overrides can change.
        ports: The inlets and outlets that the deck offers when it is used as a subsystem.
        signals: Named expressions, which the deck itself and a deck that uses it can read.
        components: For each component's name, a dict with its `type`, parameters and inputs.
        connections: The fluid circuits, each a chain such as `"pump -> collector -> pump"`.
        record: The signals and expressions to keep as series. None keeps every signal.
        report: Named figures for the whole run and for each month, such as `"total(tank.loss)"`.
        economics: Costs and savings, whose figures of merit join the report.
        printers: Text files in the layouts of TRNSYS, by name.
    """

    def add(self, name: str, component: "type[Component] | Deck | str", /, **values: Any) -> Self:
        """Add a component or a subsystem to the deck.

        Dicts, lists, arrays, tables and decks are copied, so the caller may change and reuse them.

        Args:
            name: The name by which connections and expressions refer to the component.
            component: A subclass of `Component`, or the name of a type such as `"Tank"`. For a
                subsystem, a `Deck` or the name of a YAML file.
            **values: The component's parameters and inputs, and other keys of its entry such as
                `initial`. For a subsystem, its variables.

        Returns:
            This deck, so that calls can be chained.

        Raises:
            DeckError: If the deck has a component of that name already.
        """
        if name in self.components:
            raise DeckError([Fault("the deck has a component of this name already.", name)])
        self.components[name] = copy_containers({"type": component, **values}, {})
        return self

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the deck to a YAML file, which `trnpy.load` can read.

        Relative paths to plugins, data files and subsystems are rewritten, so that they lead from
        the new file's folder to the same files. A component's class is written as its name.

        Args:
            path: The file to write. An existing file is replaced.

        Raises:
            DeckError: If the deck holds a pandas DataFrame or Series, which YAML cannot store.
        """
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
