"""The methods of time integration.

Start with `base.py`, the interface, which is all that the engine knows of them. `selection.py`
maps a deck's `integrator` to one of the implementations:

- `explicit.py` runs the compiled explicit pair, whose formulas are in `bogacki_shampine.py`.
- `scipy_methods.py` runs scipy's methods on the same kernel.
- `auto.py` moves between the explicit pair and a stiff method, by the test in `stiffness.py`.
"""
