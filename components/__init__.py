"""The library of components. A deck names them by class; Python imports them from here."""

import lazy_loader

# They are listed in __init__.pyi, and each is imported when it is first asked for.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
