"""A damper that steers air."""

from trnpy import Input, Output, Parameter

from .junctions import Diverter


class Damper(Diverter):
    """Directs a stream to `main` at position 0 and to `branch` at 1. The closed path may leak.

    The branch takes the `fraction = leakage + (1 - 2 leakage) position`. Join the two paths again
    with a Tee.

    Source: conservation of mass.

    Limits: the blade moves at once and splits the flow linearly, whatever the resistance of the two
    paths. It leaks from one path to the other, not to the room, and only while a fan drives the
    air.
    """

    leakage = Parameter(
        default=0.0, ge=0, lt=0.5, doc="Fraction of the flow that leaks through the closed path"
    )
    position = Input(ge=0, le=1, doc="Position of the blade: 0 opens `main`, and 1 opens `branch`")
    fraction = Output(doc="Fraction of the flow that goes to `branch`")

    def evaluate(self) -> None:
        position = min(max(self.position, 0.0), 1.0)
        self.fraction = self.leakage + (1.0 - 2.0 * self.leakage) * position
        super().evaluate()
