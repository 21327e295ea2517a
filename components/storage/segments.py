"""A column of liquid in segments of any size, numbered from the top.

It is the plug-flow tank of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
Photovoltaics and Wind, 5th edition, section 8.4. Masses and depths are shares of the tank's mass,
and a `heat` is such a share times a temperature. Only the first `count` entries of the arrays are
in use, and their shares add up to `total`, or else to 1. A function that changes the column
returns the new count.
"""

import math

from trnpy.arrays import Floats

_NEGLIGIBLE_MASS = 1e-13  # of the tank; less is rounding


def _make_room(shares: Floats, temps: Floats, count: int, index: int) -> None:
    for each in range(count, index, -1):
        shares[each], temps[each] = shares[each - 1], temps[each - 1]


def _close_gap(shares: Floats, temps: Floats, count: int, index: int, gap: int) -> None:
    for each in range(index, count - gap):
        shares[each], temps[each] = shares[each + gap], temps[each + gap]


def _locate(shares: Floats, count: int, total: float, depth: float) -> tuple[int, float]:
    """The segment at a depth, and how much of it lies above. It is sought from the nearer end."""
    if depth <= 0.5 * total:
        index = 0
        while index < count - 1 and depth >= shares[index]:
            depth -= shares[index]
            index += 1
        return index, depth
    index, below = count - 1, total - depth
    while index > 0 and below > shares[index]:
        below -= shares[index]
        index -= 1
    return index, shares[index] - below


def split_at_depth(
    shares: Floats, temps: Floats, count: int, total: float, depth: float
) -> tuple[int, int]:
    """Make a boundary at a depth. Returns the index of the segment below it, and the count."""
    index, above = _locate(shares, count, total, depth)
    if above < _NEGLIGIBLE_MASS:
        return index, count
    if above > shares[index] - _NEGLIGIBLE_MASS:
        return index + 1, count
    _make_room(shares, temps, count, index)
    shares[index + 1] -= above
    shares[index] = above
    return index + 1, count + 1


def seeking_inlet_index(temps: Floats, count: int, temp: float) -> int:
    """Where liquid of this temperature makes no inversion."""
    index = 0
    while index < count and temps[index] > temp:
        index += 1
    return index


def insert(shares: Floats, temps: Floats, count: int, index: int, share: float, temp: float) -> int:
    """Put a new segment above the one at `index`."""
    _make_room(shares, temps, count, index)
    shares[index], temps[index] = share, temp
    return count + 1


def withdraw(
    shares: Floats, temps: Floats, count: int, first: int, zone: float, share: float, heat: float
) -> int:
    """Take `share` and `heat` from the segments from `first` down, and leave `zone` of them mixed.

    As the zone shrinks to nothing, what leaves tends to the mean of equation 8.4.5.
    """
    last, wanted, content = first, zone + share, -heat
    while last < count and shares[last] < wanted + _NEGLIGIBLE_MASS:
        content += shares[last] * temps[last]
        wanted -= shares[last]
        last += 1
    if last < count and wanted > 0.0:
        content += wanted * temps[last]
        shares[last] -= wanted
        wanted = 0.0
    if last == first:
        _make_room(shares, temps, count, first)
    elif last > first + 1:
        _close_gap(shares, temps, count, first + 1, last - first - 1)
    shares[first], temps[first] = zone - wanted, content / (zone - wanted)
    return count + first + 1 - last


def remove_heat(
    shares: Floats, temps: Floats, first: int, last: int, heat: float, fading: float
) -> None:
    """Take `heat` from these segments, whose differences shrink by the share `fading`."""
    mass = content = 0.0
    for index in range(first, last):
        mass += shares[index]
        content += shares[index] * temps[index]
    offset = (fading * content - heat) / mass
    for index in range(first, last):
        temps[index] += offset - fading * temps[index]


def mix_inversions(shares: Floats, temps: Floats, count: int) -> int:
    """Join each segment that is no colder than the one above it with that one."""
    kept = 0
    for index in range(count):
        share, temp = shares[index], temps[index]
        while kept and temp >= temps[kept - 1]:
            kept -= 1
            share += shares[kept]
            temp += shares[kept] / share * (temps[kept] - temp)
        shares[kept], temps[kept] = share, temp
        kept += 1
    return kept


def merge_segments(shares: Floats, temps: Floats, count: int, most: int) -> int:
    """Join the neighbours whose mixing changes the profile least, until `most` are left."""
    while count > most:
        best, least = 0, math.inf
        for index in range(count - 1):
            upper, lower = shares[index], shares[index + 1]
            change = upper * lower * (temps[index] - temps[index + 1]) ** 2
            if change < least * (upper + lower):
                best, least = index, change / (upper + lower)
        shares[best] += shares[best + 1]
        temps[best] += shares[best + 1] / shares[best] * (temps[best + 1] - temps[best])
        _close_gap(shares, temps, count, best + 1, 1)
        count -= 1
    return count


def zone_temp(shares: Floats, temps: Floats, count: int, depth: float, zone: float) -> float:
    """That of the zone which starts at `depth`."""
    index, above = _locate(shares, count, 1.0, depth)
    content, wanted, part = 0.0, zone, shares[index] - above
    while part < wanted and index < count - 1:
        content += part * temps[index]
        wanted -= part
        index += 1
        part = shares[index]
    return float(content + wanted * temps[index]) / zone


def average_over_zones(shares: Floats, temps: Floats, count: int, zones: Floats) -> None:
    """Fill in the mean temperature of each of equal zones."""
    index, part, size = 0, shares[0], 1.0 / len(zones)
    for zone in range(len(zones)):
        content, wanted = 0.0, size
        while part < wanted and index < count - 1:
            content += part * temps[index]
            wanted -= part
            index += 1
            part = shares[index]
        zones[zone] = (content + wanted * temps[index]) * len(zones)
        part -= wanted
