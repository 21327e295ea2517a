"""Decks: from a YAML file or a script to a checked `System`, ready for the solver.

Start at `build/steps.py`, whose `build_system` lists the steps. Each file and folder imports only
those above it in this list.

- `source.py`, `faults.py`: the file and line of each entry, and the collector of faults.
- `model.py`: `DeckModel`, the sections of a deck as plain data.
- `expressions/`: the language of expressions, and its rules for units.
- `io/`: reading and writing YAML, and finding the files that a deck names.
- `overrides.py`: changing entries for one run.
- `subsystems.py`: the tree of decks that a deck uses as components.
- `plugins.py`: the class of each component.
- `system.py`: `System`, the result of building a deck.
- `values/`: reading one entry's value, with the names that are visible there.
- `sections/`: the sections other than the components and their connections.
- `build/`: the steps from a deck to a `System`.
- `referenced_files.py`, `relocation.py`: listing the files of a deck, and moving it elsewhere.
- `schema.py`: the JSON Schema for editors.
- `deck.py`: the public `trnpy.Deck`, which adds the users' methods to the model.
"""
