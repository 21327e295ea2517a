"""Everything that reads a component's source code or attributes.

Start at `dependencies.py`, which finds what each output depends on by `tracing.py`. `aliases.py`
and `work_arrays.py` check how methods use arrays, and `fingerprint.py` hashes a method's code for
the cache.
"""
