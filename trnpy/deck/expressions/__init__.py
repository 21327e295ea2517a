"""The language of expressions, such as `2 * area + 0.5 m2`, without the names of any one deck.

Read in the order of the data: `syntax.py` parses text into a tree, `quantities.py` checks and
converts its units, and `formula.py` holds the plain arithmetic that results. The names in an
expression are resolved by `trnpy.deck.values.scope`.
"""
