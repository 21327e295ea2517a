"""The library of components. A deck names them by class; Python imports them from here."""

__all__: list[str] = []
