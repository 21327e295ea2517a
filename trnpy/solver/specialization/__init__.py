"""Compiling the kernel for one system, where a long run or a sweep repays it.

The kernel's source is not written twice. Its bitcode is evaluated partially: all that it would
read from the tables becomes a constant, its loops over the tables are unrolled, and the components'
methods are inlined. No floating-point operation is changed, so the results are the same to the bit.

Start with `specializer.py`, which decides when to compile. `structure.py` finds what is constant,
`partial_evaluation.py` compiles with the help of `ir_text.py`, and `workspace.py` runs the code.
"""
