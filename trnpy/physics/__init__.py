"""Small functions of physics, by topic. Each states its units and its source.

Import a topic to use it, as in `from trnpy.physics import solar`.

An argument's name has one unit in all topics. Temperatures are in degC and their differences in K.
Angles are in degrees unless the name ends in `_rad`, and fractions run from 0 to 1 unless it ends
in `_percent`. "Duffie, Beckman and Blair" is Solar Engineering of Thermal Processes, Photovoltaics
and Wind, 5th edition.
"""

import lazy_loader

# They are listed in __init__.pyi, and each is imported when it is first asked for.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
