"""The base class of ports."""

from trnpy.component.parts import Part


class Port(Part):
    """Where a fluid crosses a component's boundary. An `optional` one may be left loose."""

    def __init__(self, *, optional: bool = False, doc: str = "") -> None:
        self.optional = optional
        self.doc = doc
