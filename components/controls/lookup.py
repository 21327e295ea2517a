"""A table of several variables."""

import math

import numpy as np

from trnpy import (
    Alert,
    Choice,
    Component,
    Input,
    Output,
    Parameter,
    ParameterError,
    Part,
    Parts,
    Text,
)
from trnpy.numerics import locate

_MAX_AXES = 6


class Axis(Part):
    """One variable of a table."""

    unit = Text(default="1", doc="The unit of this variable")
    points = Parameter(
        "{unit}",
        size="*",
        doc="Values of this variable at the table's grid points, in rising order",
    )
    at = Input("{unit}", doc="Value of this variable at which the table is read")


class LookupTable(Component):
    """Interpolates linearly in a table of one to six variables.

    `values` lists the grid with the last axis running fastest: for two axes, a row for each point
    of the first. Outside the table it holds the edge and warns, unless `outside` is `hold`, which
    does not warn, or `extend`, which extrapolates linearly.

    Source: none is needed; it is data.

    Limits: the grid must be full. Slopes jump at its points.
    """

    unit = Text(default="1", doc="The unit of the values")
    axes = Parts(Axis, doc="The named variables, in the order of `values`")
    values = Parameter(
        "{unit}",
        size="*",
        doc="Value of the table at each point of the grid, with the last axis running fastest",
    )
    outside = Choice(
        "warn",
        "hold",
        "extend",
        default="warn",
        doc="Behaviour outside the table: hold the edge and warn, hold it, or extrapolate",
    )

    value = Output("{unit}", doc="Interpolated value of the table")
    outside_table = Alert("a variable is outside the table, so the value at its edge is used")

    def setup(self) -> None:
        if not 1 <= len(self.axes) <= _MAX_AXES:
            example = "{air: {unit: degC, points: [-10, 20], at: weather.temp_air}}"
            raise ParameterError("axes", f"give 1 to {_MAX_AXES} of them, such as {example}.")
        for number, axis in enumerate(self.axes, 1):
            if len(axis.points) < 2 or (np.diff(axis.points) <= 0).any():
                message = f"axis {number} needs two points or more, each above the one before."
                raise ParameterError("axes", message)
        self.corner_count = 2 ** len(self.axes)
        counts = [len(axis.points) for axis in self.axes]
        if len(self.values) != math.prod(counts):
            raise ParameterError(
                "values",
                f"there are {len(self.values)}, but a grid of {' by '.join(map(str, counts))} "
                f"needs {math.prod(counts)}. Write them in one list, row after row.",
            )

    def evaluate(self) -> None:
        total, is_beyond = 0.0, False
        for corner in range(self.corner_count):
            weight, index, sides = 1.0, 0, corner
            for axis in self.axes:
                row, fraction = locate(axis.at, axis.points, self.outside == "extend")
                weight *= fraction if sides % 2 else 1.0 - fraction
                index = index * len(axis.points) + row + sides % 2
                sides //= 2
                is_beyond = is_beyond or not axis.points[0] <= axis.at <= axis.points[-1]
            total += weight * self.values[index]
        self.value, self.outside_table = total, is_beyond and self.outside == "warn"
