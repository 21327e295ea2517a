"""The temperatures along a pipe in plug flow, as straight pieces from the outlet to the inlet.

A parcel keeps its place among the others, and approaches the ambient temperature exponentially:
van der Heijde and others, Dynamic Equation-Based Thermo-Hydraulic Pipe Model for District Heating
and Cooling Systems. A row of `pieces` holds a length as a share of the pipe's, and the temperatures
at its front and its back. Only the first `count` rows are in use. `cooling` is a span of time over
the pipe's time constant.
"""

import math
from typing import Final

from trnpy.arrays import Floats

LENGTH: Final = 0
FRONT: Final = 1
BACK: Final = 2
MAX_NEW_SEGMENTS: Final = 16
_COOLING_PER_PIECE: Final = 0.02  # over which an exponential is straight to 5e-5


def cooled_temp(temp: float, ambient: float, cooling: float) -> float:
    """A parcel's temperature after that time."""
    return ambient + (temp - ambient) * math.exp(-cooling)


def temp_and_integral(pieces: Floats, count: int, distance: float) -> tuple[float, float]:
    """The temperature at a distance from the outlet, and its integral up to there."""
    content = 0.0
    for row in range(count):
        length, front, back = pieces[row, LENGTH], pieces[row, FRONT], pieces[row, BACK]
        if distance < length:
            temp = front + (back - front) * distance / length
            return temp, content + 0.5 * distance * (front + temp)
        content += 0.5 * length * (front + back)
        distance -= length
    return pieces[count - 1, BACK], content


def rescale(pieces: Floats, count: int, factor: float, offset: float) -> None:
    """Turn each temperature into `factor * temp + offset`."""
    for row in range(count):
        pieces[row, FRONT] = factor * pieces[row, FRONT] + offset
        pieces[row, BACK] = factor * pieces[row, BACK] + offset


def _remove_rows(pieces: Floats, count: int, first: int, gap: int) -> int:
    for row in range(first, count - gap):
        for entry in range(3):
            pieces[row, entry] = pieces[row + gap, entry]
    return count - gap


def remove_outflow(pieces: Floats, count: int, distance: float) -> int:
    """Let this much leave at the outlet. Returns the new count."""
    gone = 0
    while gone < count and distance >= pieces[gone, LENGTH]:
        distance -= pieces[gone, LENGTH]
        gone += 1
    if gone < count:
        part = distance / pieces[gone, LENGTH]
        pieces[gone, FRONT] += part * (pieces[gone, BACK] - pieces[gone, FRONT])
        pieces[gone, LENGTH] -= distance
    return _remove_rows(pieces, count, 0, gone)


def add_inflow(
    pieces: Floats,
    count: int,
    length: float,
    first: float,
    last: float,
    ambient: float,
    cooling: float,
) -> int:
    """Add what came in evenly over `cooling`, at temperatures from `first` to `last`."""
    new = min(int(cooling / _COOLING_PER_PIECE) + 1, MAX_NEW_SEGMENTS)
    temp = cooled_temp(first, ambient, cooling)
    for row in range(count, count + new):
        earlier = (count + new - 1 - row) / new
        pieces[row, LENGTH], pieces[row, FRONT] = length / new, temp
        temp = cooled_temp(last + earlier * (first - last), ambient, earlier * cooling)
        pieces[row, BACK] = temp
    return count + new


def minmod(one: float, other: float) -> float:
    """The gentler of two estimates of a rise, so that a jump is not taken for a slope."""
    if one * other <= 0.0:
        return 0.0
    return one if abs(one) < abs(other) else other


def _joined(pieces: Floats, row: int) -> tuple[float, float, float]:
    """The ends of one piece with the heat of this one and the next, and how much it differs."""
    one, other = pieces[row, LENGTH], pieces[row + 1, LENGTH]
    a, b = pieces[row, FRONT], pieces[row, BACK]
    c, d = pieces[row + 1, FRONT], pieces[row + 1, BACK]
    part = one / (one + other)
    mean = 0.5 * (part * (a + b) + (1.0 - part) * (c + d))
    rise = minmod(mean - a, d - mean)
    front, back = mean - rise, mean + rise
    joint = front + part * (back - front)
    change = one * (abs(a - front) + abs(b - joint)) + other * (abs(c - joint) + abs(d - back))
    return front, back, change


def merge_segments(pieces: Floats, count: int, most: int) -> int:
    """Join the neighbours that are most nearly one straight piece, until `most` are left."""
    while count > most:
        best, least = 0, math.inf
        for row in range(count - 1):
            change = _joined(pieces, row)[2]
            if change < least:
                best, least = row, change
        front, back, _ = _joined(pieces, best)
        pieces[best, LENGTH] += pieces[best + 1, LENGTH]
        pieces[best, FRONT], pieces[best, BACK] = front, back
        count = _remove_rows(pieces, count, best + 1, 1)
    return count
