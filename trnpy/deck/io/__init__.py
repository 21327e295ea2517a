"""Reading and writing decks.

Start at `reader.py`, which turns a YAML file into a `DeckModel`. `writer.py` does the reverse,
and both rely on `yaml_text.py`. `trnpy.api.deck` chooses between this reader and that for TRNSYS.
"""
