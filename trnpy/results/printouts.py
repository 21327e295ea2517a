"""The text of a printer's file, as TRNSYS lays it out."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Final

import numpy as np

from trnpy.arrays import Floats, Integers
from trnpy.component.timeline import HOUR, Calendar
from trnpy.deck.system import Printer
from trnpy.results.tables import escape_formula

_DELIMITERS: Final = {"tab": "\t", "space": " ", "comma": ","}
_MONTH_NAMES: Final = (
    *("January", "February", "March", "April", "May", "June", "July", "August", "September"),
    *("October", "November", "December"),
)
_WIDTH, _CAPTION_WIDTH = 25, 300
_SAME_INSTANT: Final = 1e-3  # s


@dataclass(frozen=True, eq=False)
class Printout:
    """A printer with the values of its columns, in their units."""

    printer: Printer
    calendar: Calendar
    edges: Floats  # of the steps
    values: Floats  # a row for the start, and one for each step

    def lines(self) -> Iterator[str]:
        """Yield the lines of the file, without line ends."""
        return self._totals() if self.printer.layout == "totals" else self._values()

    def _hours(self, rows: Iterable[int]) -> list[float]:
        # By way of a fraction, so that the third step of 0.05 h is 0.15 and not a hair more.
        seconds = (self.calendar.start + self.edges[row] for row in rows)
        return [float(Fraction(round(each * 1e6), round(HOUR * 1e6))) for each in seconds]

    def _rows(self, start: float, stop: float) -> Integers:
        """Return the first step that ends at or after each instant of printing, from `start` on."""
        printer, edges = self.printer, self.edges
        if printer.every is None:
            periods = np.searchsorted(self.calendar.month_edges(edges[-1]), edges + _SAME_INSTANT)
            periods[-1] += 1
        else:
            origin = start if printer.counted_from == "start" else -self.calendar.start
            periods = np.floor((edges - origin + _SAME_INSTANT) / printer.every).astype(np.int64)
        within = np.flatnonzero((edges > start - _SAME_INSTANT) & (edges < stop + _SAME_INSTANT))
        return within[np.diff(periods[within], prepend=periods[within[:1]] - 1) > 0]

    def _values(self) -> Iterator[str]:
        printer = self.printer
        delimiter = _DELIMITERS[printer.delimiter]

        def heading(first: str, texts: Iterable[str]) -> str:
            cells = (_cell(text, _WIDTH, delimiter) for text in texts)
            return f" {first}".ljust(_WIDTH) + delimiter + "".join(cells)

        if "labels" in printer.heading:
            yield heading("TIME", (column.label for column in printer.columns))
        if "units" in printer.heading:
            yield heading("HOURS", (column.caption or column.unit for column in printer.columns))
        rows = self._rows(max(printer.start, 0.0), printer.stop)
        for hour, values in zip(self._hours(rows), self.values[rows].tolist(), strict=True):
            numbers = (hour, *map(_rounded, values))
            yield "".join(_short_exponent(number) + delimiter for number in numbers)

    def _totals(self) -> Iterator[str]:
        printer, last = self.printer, len(self.edges) - 1
        rows = np.union1d(self._rows(0.0, self.edges[-1]), [last])
        is_total = np.array([column.take == "total" for column in printer.columns])
        amounts = self.values[1:] * (np.diff(self.edges) / HOUR)[:, np.newaxis]
        totals = np.where(is_total, np.add.reduceat(amounts, rows[:-1]), self.values[rows[1:]])
        hours = self._hours(rows[1:])
        captions = ("", *(column.caption for column in printer.columns))
        title = "".join(_cell(each or "Label not available", _CAPTION_WIDTH) for each in captions)
        labels = ("TIME", *(column.label for column in printer.columns))
        yield f" \t{title}"
        first = "Month " if printer.every is None else "Period"
        yield f"{first}\t" + "".join(_cell(label, _WIDTH) for label in labels)
        for name, hour, row in zip(self._period_names(rows[1:]), hours, totals, strict=True):
            yield _total_line(name, [hour, *map(_rounded, row)])
        every_step = ("Instantaneous", self._hours(range(1, last + 1)), self.values[1:])
        for kind, times, table in (every_step, ("Integrated", hours, totals)):
            for extreme, find in (("Maximum", np.argmax), ("Minimum", np.argmin)):
                found = find(table, axis=0).tolist()
                own = times[-1 if extreme == "Maximum" else 0]
                values = (_rounded(table[row, column]) for column, row in enumerate(found))
                yield from ("  ", f"\t{extreme} {kind} Values", f"\t{title}")
                yield _total_line(f"{extreme} Value", [own, *values])
                yield _total_line(f"Time of {extreme}", [own, *(times[row] for row in found)])
        note = "Sum (note: sums are set to zero for inputs that were not integrated.)"
        yield from ("  ", f"\t{note}", f"\t{title}")
        yield _total_line("Total", [0.0, *map(_rounded, totals.sum(axis=0) * is_total)])

    def _period_names(self, rows: Integers) -> list[str]:
        ends, every = self.edges[rows] - _SAME_INSTANT, self.printer.every
        if every is None:
            months = self.calendar.stamps(ends).astype("datetime64[M]").astype(np.int64) % 12
            return [_MONTH_NAMES[month].ljust(9) for month in months]
        since = self.calendar.start if self.printer.counted_from == "new_year" else 0.0
        return [f"{math.ceil((since + end) / every):+8d}" for end in ends]


def _cell(label: str, width: int, delimiter: str = "\t") -> str:
    """Format a label as one padded cell with its delimiter. Quotes follow RFC 4180."""
    text = " ".join(label.split())
    text = (
        text if text == "-" else escape_formula(text)
    )  # a lone dash is the unit of a plain number
    if delimiter in text or '"' in text or (delimiter == " " and not text):
        text = text.replace('"', '""')
        # Unless spaces are the delimiter, a strict reader takes none after the closing quote.
        text = f'"{text}"' if delimiter == " " else f'"{text.ljust(width - 2)}"'
    return text.ljust(width) + delimiter


def _rounded(value: float) -> float:
    """Round to twelve digits, beyond which there is only the noise of units and means."""
    return float(f"{value:.11e}") + 0.0


def _short_exponent(number: float) -> str:
    """Format as +3.6240000000000000E+03. Like Fortran, drop the E for a three-digit exponent."""
    digits, _, exponent = f"{number:+.16E}".partition("E")
    return f"{digits}{'E' if len(exponent) == 3 else ''}{exponent}".rjust(_WIDTH)


def _total_line(name: str, numbers: list[float]) -> str:
    """Format a line of totals, with numbers such as +0.8016000000000000E+004."""
    cells = [name]
    for number in numbers:
        digits, _, exponent = f"{number:+.15E}".partition("E")
        power = int(exponent) + 1 if number else 0
        cells.append(f" {digits[0]}0.{digits[1]}{digits[3:]}E{power:+04d}")
    return "\t".join(cells) + "\t"
