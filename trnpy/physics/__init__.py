"""Small functions of physics, by topic. Each states its units and its source.

Import a topic to use it, as in `from trnpy.physics import solar`.
"""

import lazy_loader

# They are listed in __init__.pyi, and each is imported when it is first asked for.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
