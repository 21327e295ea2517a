"""Forcing in, results out."""

import math

from trnpy.arrays import Floats
from trnpy.solver.kernel.machine import FINISHED, NOT_FINITE, Machine, Watch

_MASS_TOLERANCE = 1e-6


def open_interval(machine: Machine) -> None:
    """Load the forcing of the next interval."""
    for feed in machine.feeds:
        machine.values[feed.slot] = feed.series[machine.interval]
    machine.interval_open, machine.held_valid = True, False


def close_interval(machine: Machine) -> None:
    """Book what was integrated over the interval, and start the sums again from zero."""
    current, offset = machine.current, len(machine.states)
    index = machine.step_of[machine.interval] * len(machine.recorded)
    for integrand in machine.recorded:
        machine.series[index] += current[offset + integrand]
        index += 1
    count = len(current) - offset
    row = machine.month_of[machine.interval] * count
    for integrand in range(count):
        amount = current[offset + integrand]
        current[offset + integrand] = 0.0
        if amount > 0:
            machine.positive[row + integrand] += amount
        else:
            machine.negative[row + integrand] += amount
    machine.interval += 1
    machine.interval_open = False
    if machine.interval == len(machine.step_of):
        machine.status = FINISHED


def track_extremes(machine: Machine) -> None:
    """Keep the lowest, highest, first and latest value in the month of each tracked signal."""
    extremes = machine.extremes
    index = 4 * machine.month_of[machine.interval] * len(machine.tracked)
    for slot in machine.tracked:
        value = machine.values[slot]
        if extremes[index] > extremes[index + 1]:
            extremes[index + 2] = value
        if not value >= extremes[index]:
            extremes[index] = value
        if not value <= extremes[index + 1]:
            extremes[index + 1] = value
        extremes[index + 3] = value
        index += 4


def note_stores(machine: Machine, energies: Floats) -> None:
    """Copy the energy that each store holds."""
    for index in range(len(machine.stores)):
        energies[index] = machine.values[machine.stores[index]]


def all_finite(machine: Machine) -> bool:
    """Whether every output is a number."""
    total = 0.0
    for slot in machine.outputs:
        total += machine.values[slot]
    if not math.isfinite(total):
        machine.status = NOT_FINITE
    return math.isfinite(total)


def check_watches(machine: Machine) -> None:
    """Count what is to be warned about. A change is taken to lie midway since the last look."""
    values, elapsed = machine.values, machine.time - machine.watched_until
    machine.watched_until = machine.time
    for watch in machine.watches:
        value = _lost_mass(machine, watch) if watch.last else values[watch.slot]
        active = value < watch.low or value > watch.high
        if active or watch.active:
            if watch.count:
                watch.duration += elapsed if active and watch.active else 0.5 * elapsed
            else:
                watch.first_time, watch.first_value = machine.time, value
            watch.count += not watch.active
            watch.active = active
    for passage in machine.passages:
        stream = machine.streams[passage.first]
        enthalpy = values[stream.flow] * values[stream.cp] * values[stream.temp]
        passage.carried += abs(enthalpy) * elapsed


def has_new_warning(machine: Machine) -> bool:
    """Whether a signal is out of its range for the first time."""
    for watch in machine.watches:
        value = machine.values[watch.slot]
        if (value < watch.low or value > watch.high) and not (watch.count or watch.last):
            return True
    return False


def _lost_mass(machine: Machine, watch: Watch) -> float:
    net = gross = 0.0
    for index in range(watch.first, watch.last):
        flow = machine.values[machine.streams[index].flow]
        net += machine.streams[index].sign * flow
        gross += abs(flow)
    return net if abs(net) > _MASS_TOLERANCE * gross + 1e-8 else 0.0
