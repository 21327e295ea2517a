"""Parsing the language of TRNSYS decks, without any knowledge of what the Types do.

Start at `parsed_deck.py`. It reads the `lines.py` of a file into `statements.py` and
`equations.py`, and checks the references between them.
"""
