"""Reading the value of one entry: a number, an expression, a text, a list or a table.

Start at `readers.py`, which checks a value against its declaration. It evaluates the value in a
`Scope` (`scope.py`), which resolves names through its `Namespace` (`names.py`). `patterns.py`
finds what a name with a `*` matches, and `expansion.py` turns that into single values.
"""
