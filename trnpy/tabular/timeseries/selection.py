"""Selecting the rows and the column of one quantity, in a table that holds several."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Final

import numpy as np
import pandas as pd

from trnpy.arrays import Floats, Integers
from trnpy.errors import suggest_name
from trnpy.tabular.cells import cell_kind, normalize_name
from trnpy.tabular.dialect import Dialect
from trnpy.tabular.errors import ContentError
from trnpy.tabular.formats.opening import cell_text
from trnpy.tabular.sheet import Heading, Sheet
from trnpy.tabular.timestamps.detection import RowTimes, column_kind, find_times

_MAX_LABELS: Final = 200
_MAX_SHOWN: Final = 8
_MIN_TIMES_OF_DAY: Final = 24
_VALUE_WORD: Final = re.compile(r"value|wert|waarde|valeur|state|usage|reading|amount|quantity")
_KIND_WORD: Final = re.compile(
    r"type|kind|entity|sensor|parameter|variable|quantity|channel|register|direction|meter|obis"
)
_UNIT_HEADING: Final = re.compile(
    r"units?|uom|unitofmeasure(?:ment)?|(?:maß|mass)?einheit|(?:måle)?enhe[dt]|eenheid|unité"
)


@dataclass(frozen=True, eq=False)
class Selection:
    """One column, in a sheet that has been reduced to the rows of one quantity."""

    sheet: Sheet
    index: int
    times: RowTimes | None
    label: Heading  # the label of those rows, if others were left out

    @property
    def units(self) -> list[str]:
        """The texts that the heading or the rows' label gives as the unit."""
        return [*self.label.units, *self.sheet.headings[self.index].units]

    @property
    def stated_units(self) -> list[str]:
        """The units from a legend, the publisher, a column of units or inside the heading."""
        stated = filter(None, [self.sheet.metadata.units.get(self.index)])
        return [*stated, *self._listed_units()[:1], *self.sheet.headings[self.index].inner_units]

    def notes(self) -> Iterator[str]:
        """Warn of signs that the selection still holds more than one quantity."""
        if len(units := self._listed_units()) > 1:
            yield f"its rows have several units ({', '.join(units[:_MAX_SHOWN])}). Make them one."
        for index in _label_columns(self.sheet, self.times, self.index):
            cells = _column_texts(self.sheet, index)
            changes = sum(before != after for before, after in pairwise(cells))
            is_kind = _KIND_WORD.search(normalize_name(" ".join(self.sheet.headings[index].cells)))
            if is_kind and 4 * changes > len(cells) and column_kind(self.sheet, index) == "text":
                yield f"its rows may be of {_describe_mixed_series(self.sheet, index)}"

    def refuse_mixed_series(self, lines: Integers, seconds: Floats) -> None:
        """Refuse rows whose times do not rise, if a column separates them into rising series."""
        rows = np.searchsorted(self.sheet.lines, lines)

        def rising_fraction(index: int) -> float:
            labels = np.array(_column_texts(self.sheet, index))[rows]
            steps = pd.Series(seconds).groupby(labels).diff().dropna()
            return float(max((steps > 0).mean(), (steps < 0).mean()))

        columns = _label_columns(self.sheet, self.times, self.index)
        has_repeats = len(np.unique(seconds)) <= 0.8 * len(seconds)
        kinds = [i for i in columns if _KIND_WORD.search(normalize_name(self.sheet.label(i)))]
        text_kinds = [index for index in kinds if column_kind(self.sheet, index) == "text"]
        best = max(columns if has_repeats else text_kinds, key=rising_fraction, default=None)
        if best is not None and rising_fraction(best) >= (0.9 if has_repeats else 1.0):
            raise ContentError(None, f"its rows are of {_describe_mixed_series(self.sheet, best)}")
        if has_repeats and text_kinds:
            raise ContentError(
                None, f"its rows are of {_describe_mixed_series(self.sheet, text_kinds[0])}"
            )

    def _listed_units(self) -> list[str]:
        for index, heading in enumerate(self.sheet.headings):
            if any(_UNIT_HEADING.fullmatch(normalize_name(cell)) for cell in heading.cells):
                values = _value_columns(self.sheet, self.times)
                if self.index in (index - 1, *values[: len(values) == 1]):
                    return list(filter(None, dict.fromkeys(_column_texts(self.sheet, index))))
        return []


def select_column(
    sheet: Sheet, name: str, key: str, dialect: Dialect, has_interval: bool
) -> Selection:
    """Select a column by its heading, its number, or the label of some rows.

    A table's only column of values needs no name. `key` is the deck's key, for messages.
    """
    sheet, label = filter_rows(sheet, dialect)
    if not (name and (sheet.matches(name) or name.isdecimal())):
        if stacked := _stack_time_columns(sheet):
            sheet, name = stacked, name if _find_label(stacked, name) else ""
        if name and (found := _find_label(sheet, name)):
            sheet, label = _rows_with_labels(sheet, *found), Heading(found[1][:1])
            name = ""
    times = sheet.cached((dialect, has_interval), lambda: find_times(sheet, dialect, has_interval))
    index = (
        sheet.find(name, key) if name else _only_value_column(sheet, times, bool(label.cells), key)
    )
    return Selection(sheet, index, times, label)


def filter_rows(sheet: Sheet, dialect: Dialect) -> tuple[Sheet, Heading]:
    """Keep the rows that meet the conditions of `where`, and return their labels too."""
    labels = []
    for condition in filter(str.strip, dialect.where.split(";")):
        name, equals, wanted = (part.strip() for part in condition.partition("="))
        if not (name and equals):
            message = "write 'where' as 'Kind = Import', and part several conditions with ';'."
            raise ContentError(None, message)
        index = sheet.find(name, "where")
        if not (found := _matching_labels(sheet, index, wanted.lstrip("= "))):
            known = list(dict.fromkeys(_column_texts(sheet, index)))[:_MAX_LABELS]
            advice = suggest_name(wanted, known, "It has")
            raise ContentError(None, f"no row has '{wanted}' under {sheet.label(index)}. {advice}")
        sheet = _rows_with_labels(sheet, index, found)
        labels.append(found[0])
    return sheet, Heading((" ".join(labels),) * bool(labels))


def has_label(sheet: Sheet, name: str) -> bool:
    """Tell whether some rows are labelled with this name."""
    return _find_label(sheet, name, exactly=True) is not None


def _column_texts(sheet: Sheet, index: int) -> list[str]:
    def read() -> list[str]:
        column = sheet.columns[index]
        cells = map(cell_text, column.tolist()) if isinstance(column, pd.Series) else column
        return [cell.strip() for cell in cells]

    return sheet.cached(("texts", index), read)


def _rows_with_labels(sheet: Sheet, index: int, labels: tuple[str, ...]) -> Sheet:
    def read() -> Sheet:
        return sheet.taken(np.flatnonzero([text in labels for text in _column_texts(sheet, index)]))

    return sheet.cached((index, labels), read)


def _matching_labels(sheet: Sheet, index: int, name: str, exactly: bool = False) -> tuple[str, ...]:
    """Find the label that is this name, with or without a unit, or else all that contain it.

    Several labels can be one series, as a meter's registers for day and night are. If they are not,
    their times repeat and are refused later.
    """
    labels = list(dict.fromkeys(_column_texts(sheet, index)))
    if name in labels or len(labels) > _MAX_LABELS or not normalize_name(name):
        return (name,) * (name in labels)
    for level in range(2):
        found = tuple(
            each for each in labels if normalize_name(name) in Heading((each,)).names[level]
        )
        if len(set(map(normalize_name, found))) == 1 and cell_kind(name) != "number":
            return found
    word = re.compile(rf"(?i)(?<![^\W_]){re.escape(name)}(?![^\W_])")
    found = tuple(filter(word.search, labels))
    return found if not exactly and cell_kind(name) == "text" else ()


def _find_label(
    sheet: Sheet, name: str, exactly: bool = False
) -> tuple[int, tuple[str, ...]] | None:
    texts = (i for i in range(len(sheet.columns)) if name and column_kind(sheet, i) == "text")
    found = ((index, _matching_labels(sheet, index, name, exactly)) for index in texts)
    return next(((index, labels) for index, labels in found if labels), None)


def _label_columns(sheet: Sheet, times: RowTimes | None, values: int) -> list[int]:
    """Find the columns in which a few words or identifiers repeat."""
    found = []
    for index in range(len(sheet.columns)):
        is_kind = _KIND_WORD.search(name := normalize_name(sheet.label(index))) or name.endswith(
            "id"
        )
        if index in (values, *(times.columns if times else ())):
            continue
        if is_kind or column_kind(sheet, index) == "text":
            count = len(set(_column_texts(sheet, index)))
            found += [index] * (1 < count <= min(_MAX_LABELS, len(sheet.lines) / 2))
    return found


def _describe_mixed_series(sheet: Sheet, index: int) -> str:
    labels = [text for text, _ in Counter(_column_texts(sheet, index)).most_common()]
    shown = ", ".join(f"'{each}'" for each in labels[:_MAX_SHOWN])
    name = (sheet.headings[index].cells or (str(index + 1),))[0]
    return (
        f"several series: {sheet.label(index)} is {shown}{', ...' * (len(labels) > _MAX_SHOWN)}. "
        f"Choose one, as in 'where: {name} = {labels[0]}'."
    )


def _value_columns(sheet: Sheet, times: RowTimes | None) -> list[int]:
    """Find the columns of numbers, other than the time and the identifier of a meter."""
    found = []
    for index, cells in enumerate(sheet.columns):
        if index in (times.columns if times else ()):
            continue
        if isinstance(cells, pd.Series):
            found += [index] * (column_kind(sheet, index) == "number")
            continue
        sample = {cell.strip() for cell in cells[:: len(cells) // 200 + 1]}
        is_identifier = len(sample) == 1 and re.fullmatch(r"\d{6,}", next(iter(sample)))
        found += [index] * ("number" in map(cell_kind, sample) and not is_identifier)
    return found


def _only_value_column(sheet: Sheet, times: RowTimes | None, is_labelled: bool, key: str) -> int:
    filled = [
        index
        for index, cells in enumerate(sheet.columns)
        if index not in (times.columns if times else ())
        if not isinstance(cells, list | tuple) or any(map(str.strip, cells))
    ]
    found = filled if len(filled) == 1 else _value_columns(sheet, times)
    if len(found) > 1 and is_labelled:
        found = [i for i in found if _VALUE_WORD.search(normalize_name(sheet.label(i)))] or found
    if len(found) == 1:
        return found[0]
    choices = ", ".join(map(sheet.label, (found or filled)[:24])) or "but it has only times"
    advice = " Then choose its rows with 'where'." * is_labelled
    raise ContentError(None, f"say which '{key}' to read: {choices}.{advice}")


def _stack_time_columns(sheet: Sheet) -> Sheet | None:
    """Stack a table with a row for each day and a column for each time of day, as meters export.

    Any other table gives None.
    """
    names = [heading.cells[-1] if heading.cells else "" for heading in sheet.headings]
    timed = [index for index, name in enumerate(names) if cell_kind(name) == "clock"]
    if len(timed) < _MIN_TIMES_OF_DAY or any(isinstance(c, pd.Series) for c in sheet.columns):
        return None
    kept = [i for i in range(len(names)) if column_kind(sheet, i) in ("date", "text")]
    rows = np.arange(len(sheet.lines))
    narrow = replace(sheet, columns=[sheet.columns[index] for index in kept])
    stacked = narrow.taken(np.repeat(rows, len(timed)))
    clocks = [names[index] for index in timed] * len(rows)
    values = [sheet.columns[index][row] for row in rows.tolist() for index in timed]
    headings = [*(sheet.headings[index] for index in kept), Heading(("time",)), Heading(("value",))]
    metadata = replace(sheet.metadata, stamps={}, units={})
    columns = [*stacked.columns, clocks, values]
    return replace(
        stacked, headings=headings, columns=columns, metadata=metadata, extra_cell_line=0
    )
