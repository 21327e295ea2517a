"""The temperature profile along a pipe in plug flow, as linear segments from outlet to inlet.

A parcel keeps its position among the others, and approaches the ambient temperature exponentially
(van der Heijde and others, Dynamic Equation-Based Thermo-Hydraulic Pipe Model for District Heating
and Cooling Systems). A row of `segments` holds a length, as a fraction of the pipe's, and the
temperatures at the segment's front and back. Only the first `count` rows are in use.
`decay_exponent` is a span of time divided by the pipe's time constant.
"""

import math
from typing import Final

from trnpy.arrays import Floats

LENGTH: Final = 0
FRONT: Final = 1
BACK: Final = 2
MAX_NEW_SEGMENTS: Final = 16
_MAX_DECAY_PER_SEGMENT: Final = 0.02  # over this, an exponential is linear to within 5e-5
_MIN_PEAK: Final = 0.1  # K by which a peak or a dip stands out on both sides


def cooled_temp(temp: float, ambient: float, decay_exponent: float) -> float:
    """Return a parcel's temperature after it has cooled for `decay_exponent` time constants."""
    return ambient + (temp - ambient) * math.exp(-decay_exponent)


def temp_and_integral(segments: Floats, count: int, distance: float) -> tuple[float, float]:
    """Return the temperature at a distance from the outlet, and its integral up to there."""
    integral = 0.0
    for row in range(count):
        length, front, back = segments[row, LENGTH], segments[row, FRONT], segments[row, BACK]
        if distance < length:
            temp = front + (back - front) * distance / length
            return temp, integral + 0.5 * distance * (front + temp)
        integral += 0.5 * length * (front + back)
        distance -= length
    return segments[count - 1, BACK], integral


def peak_distance(segments: Floats, count: int) -> float:
    """Return the distance from the outlet to the first peak or dip, or infinity if there is none.

    It is that of the middle of a segment, so that a jump at the segment's edge lies well aside.
    """
    first = highest = lowest = segments[0, FRONT]
    distance = to_highest = to_lowest = 0.0
    for row in range(count):
        middle = distance + 0.5 * segments[row, LENGTH]
        for temp in (segments[row, FRONT], segments[row, BACK]):
            if highest - max(first, temp) > _MIN_PEAK:
                return to_highest
            if min(first, temp) - lowest > _MIN_PEAK:
                return to_lowest
            if temp > highest:
                highest, to_highest = temp, middle
            if temp < lowest:
                lowest, to_lowest = temp, middle
        distance += segments[row, LENGTH]
    return math.inf


def rescale(segments: Floats, count: int, factor: float, offset: float) -> None:
    """Turn each temperature into `factor * temp + offset`."""
    for row in range(count):
        segments[row, FRONT] = factor * segments[row, FRONT] + offset
        segments[row, BACK] = factor * segments[row, BACK] + offset


def _remove_rows(segments: Floats, count: int, first: int, gap: int) -> int:
    for row in range(first, count - gap):
        for entry in range(3):
            segments[row, entry] = segments[row + gap, entry]
    return count - gap


def remove_outflow(segments: Floats, count: int, distance: float) -> int:
    """Remove the length `distance` at the outlet, and return the new count."""
    removed = 0
    while removed < count and distance >= segments[removed, LENGTH]:
        distance -= segments[removed, LENGTH]
        removed += 1
    if removed < count:
        fraction = distance / segments[removed, LENGTH]
        segments[removed, FRONT] += fraction * (segments[removed, BACK] - segments[removed, FRONT])
        segments[removed, LENGTH] -= distance
    return _remove_rows(segments, count, 0, removed)


def add_inflow(
    segments: Floats,
    count: int,
    length: float,
    first: float,
    last: float,
    ambient: float,
    decay_exponent: float,
) -> int:
    """Append a length that entered at a steady rate, and return the new count.

    The inlet's temperature went from `first` to `last` during the time `decay_exponent`.
    """
    added = min(int(decay_exponent / _MAX_DECAY_PER_SEGMENT) + 1, MAX_NEW_SEGMENTS)
    temp = cooled_temp(first, ambient, decay_exponent)
    for row in range(count, count + added):
        age = (count + added - 1 - row) / added
        segments[row, LENGTH], segments[row, FRONT] = length / added, temp
        temp = cooled_temp(last + age * (first - last), ambient, age * decay_exponent)
        segments[row, BACK] = temp
    return count + added


def minmod(one: float, other: float) -> float:
    """Return the smaller of two slopes, or 0 if their signs differ, so a jump gives no slope."""
    if one * other <= 0.0:
        return 0.0
    return one if abs(one) < abs(other) else other


def _merged_segment(segments: Floats, row: int) -> tuple[float, float, float]:
    """Return the end temperatures and the error of merging a segment with the next one.

    The merged segment holds the same heat as the two.
    """
    one, other = segments[row, LENGTH], segments[row + 1, LENGTH]
    a, b = segments[row, FRONT], segments[row, BACK]
    c, d = segments[row + 1, FRONT], segments[row + 1, BACK]
    fraction = one / (one + other)
    mean = 0.5 * (fraction * (a + b) + (1.0 - fraction) * (c + d))
    rise = minmod(mean - a, d - mean)
    front, back = mean - rise, mean + rise
    joint = front + fraction * (back - front)
    change = one * (abs(a - front) + abs(b - joint)) + other * (abs(c - joint) + abs(d - back))
    return front, back, change


def merge_segments(segments: Floats, count: int, max_count: int) -> int:
    """Merge the neighbours that are closest to one straight line, until `max_count` are left."""
    while count > max_count:
        best, min_change = 0, math.inf
        for row in range(count - 1):
            change = _merged_segment(segments, row)[2]
            if change < min_change:
                best, min_change = row, change
        front, back, _ = _merged_segment(segments, best)
        segments[best, LENGTH] += segments[best + 1, LENGTH]
        segments[best, FRONT], segments[best, BACK] = front, back
        count = _remove_rows(segments, count, best + 1, 1)
    return count
