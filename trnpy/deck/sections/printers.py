"""The `printers` section: text files in the layouts of TRNSYS."""

import re
from collections.abc import Mapping
from pathlib import PureWindowsPath
from typing import Any, Final

from trnpy.component.declarations import Choice
from trnpy.component.units import parse_unit
from trnpy.deck.expressions.formula import Constant
from trnpy.deck.expressions.quantities import convert, to_quantity
from trnpy.deck.model import as_list
from trnpy.deck.source import Key
from trnpy.deck.system import Column, PrintedColumn, Printer, Settings
from trnpy.deck.values.readers import read_text
from trnpy.deck.values.scope import Scope, has_summary
from trnpy.errors import BadValueError

MONTHLY: Final = "month"
# The first choice of each key is its default.
PRINTER_CHOICES: Final = {
    "layout": ("values", "totals"),
    "counted_from": ("start", "new_year"),
    "delimiter": ("tab", "space", "comma"),
    "heading": ("labels", "labels_and_units", "units", "none"),
    "existing": ("replace", "append"),
}
PRINTER_KEYS: Final = ("file", "every", "start", "stop", *PRINTER_CHOICES, "columns")
COLUMN_KEYS: Final = ("label", "value", "unit", "caption", "take", "first")
TAKE_CHOICES: Final = ("mean", "end", "total")

_ONLY_FOR_VALUES: Final = ("start", "stop", "delimiter", "heading")
_UNPORTABLE_NAME: Final = re.compile(
    r'^\.|[<>:"|?*\x00-\x1f]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|.{200}', re.IGNORECASE
)


def read_printers(
    section: Mapping[str, Any], record: dict[str, Column], settings: Settings, scope: Scope
) -> list[Printer]:
    """Return the printers, and add the series that they print to `record`."""
    printers: dict[str, Printer] = {}
    for name, given in section.items():
        key = ("printers", name)
        entry = scope.faults.mapping(key, given or "", "{file: tank.txt, columns: [tank.loss]}")
        scope.faults.refuse_unknown(key, entry, PRINTER_KEYS, "a key of a printer")
        if not entry:
            continue
        with scope.faults.at(key):
            printer = _read_printer(key, entry, record, settings, scope)
            if printers.setdefault(printer.file.casefold(), printer) is not printer:
                raise BadValueError(f"another printer writes '{printer.file}' too. Rename one.")
    return list(printers.values())


def leaves_its_folder(file: str) -> bool:
    """Return whether a path is absolute or leads upwards, on any operating system."""
    path = PureWindowsPath(file)
    return bool(path.anchor) or ".." in path.parts


def _read_file_name(value: Any, key: Key, scope: Scope) -> str:
    """Return the name of a printer's file, which must be portable and lie in the deck's folder."""
    if value is None:
        raise BadValueError("it names no file. Add one, such as 'file: tank.txt'.")
    text, _ = scope.text(value, (*key, "file"))
    parts = PureWindowsPath(text).parts
    if leaves_its_folder(text):
        raise BadValueError(f"'{text}' leads out of the folder of the deck. Give a path within it.")
    if not parts or any(map(_UNPORTABLE_NAME.search, parts)):
        raise BadValueError(f"'{text}' is hidden, or no name of a file on every system. Rename it.")
    return "/".join(parts)


def _read_printer(
    key: Key, entry: Mapping[str, Any], record: dict[str, Column], settings: Settings, scope: Scope
) -> Printer:
    chosen = {
        name: read_text(Choice(*words), entry.get(name, words[0]), (*key, name), scope)
        for name, words in PRINTER_CHOICES.items()
    }
    has_totals = chosen["layout"] == "totals"
    for name in (name for name in _ONLY_FOR_VALUES if has_totals and name in entry):
        raise BadValueError(f"'{name}' has no effect with 'layout: totals'. Remove it.")

    def seconds(name: str, default: float) -> float:
        return scope.number(entry[name], parse_unit("h")) * 3600.0 if name in entry else default

    every = None if entry.get("every") == MONTHLY else seconds("every", settings.step)
    if every is not None and not every > 0:
        raise BadValueError(f"it prints every {every / 3600:g} h. Give more than 0, or 'month'.")
    columns = []
    for index, column in enumerate(as_list(entry.get("columns"))):
        with scope.faults.at((*key, "columns", index)):
            columns.append(
                _read_column((*key, "columns", index), column, has_totals, record, scope)
            )
    if not entry.get("columns"):
        raise BadValueError("it prints nothing. Add a list of signals as 'columns'.")
    new_year = -settings.calendar.start
    start = new_year + seconds("start", -new_year)
    stop = new_year + seconds("stop", settings.duration - new_year)
    file = _read_file_name(entry.get("file"), key, scope)
    return Printer(file=file, every=every, start=start, stop=stop, columns=columns, **chosen)


def _read_column(
    key: Key, given: Any, has_totals: bool, record: dict[str, Column], scope: Scope
) -> PrintedColumn:
    entry = given if isinstance(given, Mapping) else {"value": given}
    scope.faults.refuse_unknown(key, entry, COLUMN_KEYS, "a key of a column")
    value = entry.get("value")
    quantity = scope.quantity(value)
    if has_summary(quantity.formula):
        raise BadValueError(f"'{value}' sums up the whole run. Move it to 'report'.")
    field = scope.field_named_by(value)
    recorded_unit = field.unit if field else quantity.base_unit()
    recorded = record.setdefault(
        str(value), Column(scope.formula(value, recorded_unit), recorded_unit.text)
    )
    unit = parse_unit(str(entry.get("unit", recorded.unit)))

    def printed(number: float) -> float:
        converted = convert(to_quantity(Constant(number), recorded_unit), unit)
        assert isinstance(converted, Constant)
        return converted.value

    default_take = "total" if has_totals else "mean"
    take = read_text(Choice(*TAKE_CHOICES), entry.get("take", default_take), (*key, "take"), scope)
    if take == "total" and not has_totals:
        raise BadValueError("a total needs 'layout: totals'.")
    return PrintedColumn(
        label=" ".join(str(entry.get("label", value)).split()),
        caption=" ".join(str(entry.get("caption", "")).split()),
        unit=unit.text,
        recorded=str(value),
        scale=printed(1.0) - printed(0.0),
        offset=printed(0.0),
        take=take,
        first=scope.number(entry["first"], unit) if "first" in entry else None,
    )
