"""Laying a system out as the kernel's memory and tables.

Start with `program.py`, which turns the order of evaluation into instructions. Before it,
`methods.py` places the components in the flat array of `memory.py`. After it, `recorder.py` adds
what is integrated, recorded and watched. `forcing.py` samples all that depends on time alone, and
`views.py` lets Python read and write the flat array by attribute.
"""
