"""A damper that steers air."""

from trnpy import Input, Output, Parameter

from .junctions import Diverter


class Damper(Diverter):
    """Steers a stream to `main` at position 0 and to `branch` at 1. The shut way still leaks.

    The branch takes the share `fraction = leakage + (1 - 2 leakage) position`. Join the two ways
    again with a Tee.

    Source: conservation of mass.

    Limits: the blade moves at once and splits the flow linearly, whatever the resistance of the
    two ways. It leaks from one way to the other, not to the room, and only while air is driven.
    """

    leakage = Parameter(default=0.0, ge=0, lt=0.5, doc="Share of the flow that takes a shut way")
    position = Input(ge=0, le=1, doc="0 opens `main`, and 1 opens `branch`")
    fraction = Output(doc="Share of the flow that takes the branch")

    def evaluate(self) -> None:
        position = min(max(self.position, 0.0), 1.0)
        self.fraction = self.leakage + (1.0 - 2.0 * self.leakage) * position
        super().evaluate()
