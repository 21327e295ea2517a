"""What the tanks share about the liquid that they hold."""

from trnpy import Component

from ..fluid import take_from_fluid


def take_liquid(tank: Component, text: str) -> None:
    """In `setup`: a named fluid sets `cp`, `density`, `temp_freezing` and `temp_boiling`."""
    if (fluid := take_from_fluid(tank, text, "cp", "density")) and fluid.name != "water":
        for name, row in (("temp_freezing", 0), ("temp_boiling", -1)):
            if not tank.is_given(name):
                setattr(tank, name, float(fluid.table.temp[row]))
