"""The methods of time integration.

Start with `base.py`, the interface, which is all that the engine knows of them. `selection.py`
maps a deck's `integrator` to one of the implementations:

- `explicit.py` runs the compiled explicit pair, whose formulas are in `bogacki_shampine.py`.
- The folder `implicit` holds the compiled implicit method.
- `auto.py` moves between these two, beginning with the test in `stiffness.py`.
- `scipy_methods.py` runs scipy's methods on the same kernel.

The two compiled methods share `step_control.py` and `event_location.py`. The folder `sparsity`
finds the pattern of the Jacobian.
"""
