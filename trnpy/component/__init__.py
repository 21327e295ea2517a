"""What a component is made of, and the units and calendar in which it is described.

Start at `base.py` (`Component`) and `declarations/`. `ports.py` is the mechanism of ports, and
`fluid_ports.py` holds the physics of fluid streams. `instance.py` is a component as a deck has set
it up, and `registry.py` finds a class by its name.
"""
