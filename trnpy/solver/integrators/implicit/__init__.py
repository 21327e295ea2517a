"""The compiled implicit method, an L-stable ESDIRK pair with a sparse Jacobian.

Start with `esdirk.py`, which takes the sub-steps with the coefficients of `tableau.py`. It solves
each stage by `newton.py`, which uses `jacobian.py` and `sparse_lu.py`. `state.py` holds their data,
`tables.py` lays that out, and `integrator.py` is the Python side.

The method is compiled on its own, when a run first needs it. It reaches the system only by the
kernel's commands, so the kernel is not compiled a second time.
"""
