"""Reading the cases of a sweep from a table whose headings name entries of the deck."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Final

import pandas as pd

from trnpy.api.running import print_notice
from trnpy.component.parts import members
from trnpy.deck.deck import Deck
from trnpy.deck.faults import Faults
from trnpy.deck.plugins import ComponentTypes
from trnpy.deck.subsystems import expand_subsystems
from trnpy.errors import BadValueError, TrnpyError, closest, suggest_name
from trnpy.tabular.cells import normalize_name
from trnpy.tabular.column_checks import check_percent
from trnpy.tabular.dialect import Dialect
from trnpy.tabular.errors import ContentError, errors_naming
from trnpy.tabular.formats.known_headings import (
    CellValue,
    column_values,
    heading_unit,
    is_quantity,
    open_by_headings,
)
from trnpy.tabular.sheet import Heading, Sheet, strip_unit

_KEY: Final = re.compile(r"'(decimal|sheet|encoding)(?::( \w+))?'(?! is)")
_IN_A_SCRIPT: Final = " In a script, read the file with pandas and pass the DataFrame."
_ARITHMETIC: Final = re.compile(r"(?=.*\d)[-+*/^().\d\s]+")
_BLANK: Final = ("", "-", "nan")
_LABEL: Final = re.compile(
    r"(?:case|variant|scenario|run|fall|variante|szenario)?(?:name|label|title|bezeichnung)?"
    r"(?:id|no|nr|number|index|unnamed\d+)?"
)
_REMARK: Final = re.compile(
    r"(?:remark|note|comment|description|info|bemerkung|anmerkung|kommentar|beschreibung)(?:s|en|e)?"
)


def read_case_table(path: Path, deck: Deck, dialect: Dialect | None = None) -> pd.DataFrame:
    """Return the overrides of each case, with the names of the cases as the index.

    Only the command passes a `dialect`, so it decides whether advice is worded for the command
    or for a script.
    """

    def worded(text: str) -> str:
        text, count = _KEY.subn(r"--\1\2", text)
        return text + _IN_A_SCRIPT * (count > 0 and dialect is None)

    try:
        table, notes = _read(path, _Entries(deck), dialect or Dialect())
    except BadValueError as error:
        raise TrnpyError(worded(str(error))) from None
    for note in notes:
        print_notice(f"warning: {path.name}: {worded(note)}")
    return table


def _read(path: Path, entries: "_Entries", dialect: Dialect) -> tuple[pd.DataFrame, list[str]]:
    with errors_naming(path):
        sheet = open_by_headings(
            path, dialect, lambda cell: bool(entries.named_by(Heading((cell,))))
        )
        notes = list(sheet.notes)
        columns: dict[str, list[CellValue]] = {}
        others = []
        for index, heading in enumerate(sheet.headings):
            if not (name := entries.named_by(heading)):
                others.append(index)
            elif name in columns:
                line = heading.lines[0] if heading.lines else None
                raise ContentError(line, f"two columns set '{name}'. Remove one of them.")
            else:
                columns[name] = _overrides(sheet, index, dialect.decimal, notes)
        labels = _labels(sheet, others, entries.names, notes)
        if not columns:
            advice = suggest_name(sheet.label(0).strip("'"), entries.variables, "Its variables are")
            raise ContentError(None, f"no heading names an entry of the deck. {advice}")
    table = pd.DataFrame(columns, dtype=object)
    return table.set_axis(labels) if labels else table, notes


class _Entries:
    """The names that an override can set in a deck, to match headings in any letter case."""

    def __init__(self, deck: Deck) -> None:
        self.variables = list(deck.variables)
        self.names = dict.fromkeys(_entry_names(deck))
        self._heads = [*deck.components, "simulation", "economics", "variables"]
        self._folded: dict[str, list[str]] = {}
        for name in self.names:
            self._folded.setdefault(_folded(name), []).append(name)

    def named_by(self, heading: Heading) -> str:
        """Return the override that a heading names, or "" if it names none."""
        text = strip_unit(heading.cells[0]) if heading.cells else ""
        if text in self.names:
            return text
        if text.startswith("variables.") and text.partition(".")[2] in self.variables:
            return text.partition(".")[2]
        if len(found := self._folded.get(_folded(text), [])) == 1:
            return found[0]
        head, _, rest = text.partition(".")
        heads = [h for h in self._heads if h == head] or [
            h for h in self._heads if h.casefold() == head.casefold()
        ]
        if len(heads) != 1 or not re.fullmatch(r"\w+(?:\.\w+)*", rest):
            return ""
        is_section = heads[0] in self._heads[-3:]
        return f"{heads[0]}.{rest.lower() if is_section else rest}"  # its case then says more


def _folded(name: str) -> str:
    return re.sub(r"\s+", "_", name.strip().casefold())


def _entry_names(deck: Deck) -> Iterator[str]:
    faults = Faults(deck._source)  # never raised: each case tells of its own
    top = expand_subsystems(deck, faults)
    types = ComponentTypes(top, faults)
    for subsystem in top.walk():
        prefix = subsystem.source.prefix
        yield from (f"{prefix}{name}" for name in subsystem.deck.variables)
        for name, entry in subsystem.component_entries():
            yield from _keys(f"{prefix}{name}", entry)
            with suppress(BadValueError):
                yield from (
                    f"{prefix}{name}.{each}" for each in members(types.class_of(subsystem, name))
                )


def _keys(path: str, entry: Any) -> Iterator[str]:
    for key, value in entry.items() if isinstance(entry, Mapping) else ():
        yield f"{path}.{key}"
        yield from _keys(f"{path}.{key}", value)


def _overrides(sheet: Sheet, index: int, decimal: str, notes: list[str]) -> list[CellValue]:
    unit = heading_unit(sheet.headings[index])
    if unit is None:
        written = sheet.headings[index].units[0]
        raise ContentError(None, f"in {sheet.label(index)}, '{written}' is not a unit. Correct it.")
    values, warnings = column_values(sheet, index, decimal)
    # Beside 500, a case of 1.000 that ran as 1 would surely be wrong.
    if warnings and any(
        re.match(r"\d{3}(?![\d.,])", cell.strip()) for cell in sheet.columns[index]
    ):
        raise ContentError(
            None, re.sub("was read as (.*), but may mean", r"may be \1 or", warnings[0])
        )
    notes += (*warnings, *check_percent(sheet, index))
    return [_override(value, unit) for value in values]


def _override(value: CellValue, unit: str) -> CellValue:
    if isinstance(value, str):
        if unit and _ARITHMETIC.fullmatch(value):
            return f"({value}) * 1 {unit}"
        return float("nan") if value.lower() in _BLANK else value
    return f"{value} {unit}" if unit else value


def _labels(
    sheet: Sheet, others: Sequence[int], known: Mapping[str, None], notes: list[str]
) -> list[str]:
    """Find the labels among the columns that set nothing, and refuse a likely misspelling."""
    named = []
    for index in others:
        heading, cells = sheet.headings[index], sheet.columns[index]
        text = strip_unit(heading.cells[0]) if heading.cells else ""
        filled = [cell for cell in cells if cell.strip()]
        if not filled or _REMARK.fullmatch(normalize_name(text)):
            continue
        has_numbers = 2 * sum(map(is_quantity, filled)) >= len(filled)
        is_label = _LABEL.fullmatch(normalize_name(text)) and (
            normalize_name(text) or not index or not has_numbers
        )
        is_like_entry = bool(re.fullmatch(r"\w+(?:\.\w+)+", text) or closest(text, known))
        if not is_label and (has_numbers or is_like_entry):
            advice = f"Did you mean '{close}'? " if (close := closest(text, known)) else ""
            raise ContentError(
                heading.lines[0] if heading.lines else None,
                f"{sheet.label(index)} is no entry of the deck. {advice}Headings are variables, or "
                "names like 'tank.volume'. To leave this column out, head it 'remark'.",
            )
        if is_label or not index:
            named.append((has_numbers, index))
        else:
            notes.append(
                f"{sheet.label(index)} is no entry of the deck, so it was taken for remarks."
            )
    if not named:
        return []
    index = min(named)[1]  # a name tells more than a count
    if not _LABEL.fullmatch(
        normalize_name(sheet.label(index)) if sheet.headings[index].cells else ""
    ):
        notes.append(
            f"{sheet.label(index)} is no entry of the deck, so it was taken for the names of the "
            "cases. Head it 'name' to say so."
        )
    return [cell.strip() for cell in sheet.columns[index]]
