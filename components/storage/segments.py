"""A column of liquid in segments of any size, numbered from the top.

This is the plug-flow tank of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition, section 8.4. Masses and depths are fractions of the tank's
mass, and a `heat` is such a fraction times a temperature. Only the first `count` entries of the
arrays are in use. Their masses add up to `total`, or to 1 where a function has no such argument. A
function that adds or removes segments returns the new count.
"""

import math

from trnpy.arrays import Floats

_NEGLIGIBLE_MASS = 1e-13  # as a fraction of the tank's mass; less is a rounding error


def _open_gap(masses: Floats, temps: Floats, count: int, index: int) -> None:
    for each in range(count, index, -1):
        masses[each], temps[each] = masses[each - 1], temps[each - 1]


def _close_gap(masses: Floats, temps: Floats, count: int, index: int, gap: int) -> None:
    for each in range(index, count - gap):
        masses[each], temps[each] = masses[each + gap], temps[each + gap]


def _locate(masses: Floats, count: int, total: float, depth: float) -> tuple[int, float]:
    """Return the segment at a depth and its mass above that depth. Search from the nearer end."""
    if depth <= 0.5 * total:
        index = 0
        while index < count - 1 and depth >= masses[index]:
            depth -= masses[index]
            index += 1
        return index, depth
    index, below = count - 1, total - depth
    while index > 0 and below > masses[index]:
        below -= masses[index]
        index -= 1
    return index, masses[index] - below


def split_at_depth(
    masses: Floats, temps: Floats, count: int, total: float, depth: float
) -> tuple[int, int]:
    """Split the column at a depth. Return the index of the segment below it, and the count."""
    index, above = _locate(masses, count, total, depth)
    if above < _NEGLIGIBLE_MASS:
        return index, count
    if above > masses[index] - _NEGLIGIBLE_MASS:
        return index + 1, count
    _open_gap(masses, temps, count, index)
    masses[index + 1] -= above
    masses[index] = above
    return index + 1, count + 1


def seeking_inlet_index(temps: Floats, count: int, temp: float) -> int:
    """Return the index at which liquid of this temperature causes no inversion."""
    index = 0
    while index < count and temps[index] > temp:
        index += 1
    return index


def insert(masses: Floats, temps: Floats, count: int, index: int, mass: float, temp: float) -> int:
    """Insert a new segment above the one at `index`."""
    _open_gap(masses, temps, count, index)
    masses[index], temps[index] = mass, temp
    return count + 1


def withdraw(
    masses: Floats, temps: Floats, count: int, first: int, zone: float, mass: float, heat: float
) -> int:
    """Remove `mass` and `heat` from the segments from `first` down, leaving a mixed `zone` there.

    As the zone shrinks to nothing, the outflow's temperature tends to the mean of equation 8.4.5.
    """
    last, remaining, content = first, zone + mass, -heat
    while last < count and masses[last] < remaining + _NEGLIGIBLE_MASS:
        content += masses[last] * temps[last]
        remaining -= masses[last]
        last += 1
    if last < count and remaining > 0.0:
        content += remaining * temps[last]
        masses[last] -= remaining
        remaining = 0.0
    if last == first:
        _open_gap(masses, temps, count, first)
    elif last > first + 1:
        _close_gap(masses, temps, count, first + 1, last - first - 1)
    masses[first], temps[first] = zone - remaining, content / (zone - remaining)
    return count + first + 1 - last


def remove_heat(
    masses: Floats, temps: Floats, first: int, last: int, heat: float, decay: float
) -> None:
    """Remove `heat` from some segments, and shrink their differences by the fraction `decay`."""
    total = content = 0.0
    for index in range(first, last):
        total += masses[index]
        content += masses[index] * temps[index]
    offset = (decay * content - heat) / total
    for index in range(first, last):
        temps[index] += offset - decay * temps[index]


def mix_inversions(masses: Floats, temps: Floats, count: int) -> int:
    """Merge each segment with the one above it if it is at least as warm."""
    kept = 0
    for index in range(count):
        mass, temp = masses[index], temps[index]
        while kept and temp >= temps[kept - 1]:
            kept -= 1
            mass += masses[kept]
            temp += masses[kept] / mass * (temps[kept] - temp)
        masses[kept], temps[kept] = mass, temp
        kept += 1
    return kept


def merge_segments(masses: Floats, temps: Floats, count: int, max_count: int) -> int:
    """Merge the neighbours whose mixing changes the profile least, until `max_count` are left."""
    while count > max_count:
        best, min_change = 0, math.inf
        for index in range(count - 1):
            upper, lower = masses[index], masses[index + 1]
            change = upper * lower * (temps[index] - temps[index + 1]) ** 2
            if change < min_change * (upper + lower):
                best, min_change = index, change / (upper + lower)
        masses[best] += masses[best + 1]
        temps[best] += masses[best + 1] / masses[best] * (temps[best + 1] - temps[best])
        _close_gap(masses, temps, count, best + 1, 1)
        count -= 1
    return count


def zone_temp(masses: Floats, temps: Floats, count: int, depth: float, zone: float) -> float:
    """Return the mean temperature of the mass `zone` that starts at `depth`."""
    index, above = _locate(masses, count, 1.0, depth)
    content, remaining, part = 0.0, zone, masses[index] - above
    while part < remaining and index < count - 1:
        content += part * temps[index]
        remaining -= part
        index += 1
        part = masses[index]
    return float(content + remaining * temps[index]) / zone


def average_over_zones(masses: Floats, temps: Floats, count: int, zones: Floats) -> None:
    """Fill `zones` with the mean temperatures of equal zones, from the top down."""
    index, part, size = 0, masses[0], 1.0 / len(zones)
    for zone in range(len(zones)):
        content, remaining = 0.0, size
        while part < remaining and index < count - 1:
            content += part * temps[index]
            remaining -= part
            index += 1
            part = masses[index]
        zones[zone] = (content + remaining * temps[index]) * len(zones)
        part -= remaining
