"""Compiling unchanged Python methods to machine code with numba, and keeping that code on disk.

Start with `component_compiler.py`, which finds a layout and the code for one component. It uses
`layout.py`, which says where each attribute lies in memory, and `machine_code.py`, which looks in
the cache before it calls `jit.py` to compile.

The other files extend numba, and are imported only when something is compiled. `record_types.py`
is the type of `self`. `guards.py`, `type_checks.py` and `checked_math.py` make compiled code fail
where Python would.
"""
