"""Reading the quantities of the formats that name their columns in a line of headings."""

from collections.abc import Mapping, Sequence

from trnpy.arrays import Floats
from trnpy.tabular.errors import ContentError
from trnpy.tabular.sheet import Heading, Sheet
from trnpy.weather.formats.fields import data_lines, read_numbers, split_columns, split_fields
from trnpy.weather.quantities import HEADINGS, infer_unit_and_convert, to_table_unit


def headed_sheet(lines: Sequence[str], heading_line: int, first_line: int) -> Sheet:
    """Make a sheet of comma-separated rows. Both `heading_line` and `first_line` count from 0."""
    names = split_fields(lines[heading_line].rstrip(", \t"))
    numbers, texts = data_lines(lines, first_line)
    columns = split_columns(numbers, texts, len(names), len(names))
    return Sheet([Heading((name.strip(),)) for name in names], columns, numbers, ",")


def known_columns(sheet: Sheet) -> dict[str, int]:
    """Find the column of each quantity that has one of the usual headings."""
    found = {name: [i for each in HEADINGS[name] for i in sheet.matches(each)] for name in HEADINGS}
    return {name: columns[0] for name, columns in found.items() if columns}


def read_quantities(
    sheet: Sheet, interval: float, units: Mapping[int, str] | None = None
) -> dict[str, Floats]:
    """Read all known columns, converting from `units` or else from their headings' units."""
    columns = {}
    for name, index in known_columns(sheet).items():
        values = read_numbers(name, sheet.columns[index], sheet.lines)
        written = sheet.headings[index].units if units is None else [units.get(index, "")]
        columns[name] = convert_column(name, values, written, interval, sheet.label(index))
    return columns


def convert_column(
    name: str, values: Floats, units: list[str], interval: float, label: str
) -> Floats:
    """Convert a column to the unit of a WeatherTable, from the first of `units` that suits it."""
    if not any(units):
        return infer_unit_and_convert(name, values)
    for unit in units:
        if (found := to_table_unit(name, values, unit, interval)) is not None:
            return found
    raise ContentError(None, f"'{units[0]}' in {label} is not a known unit for {name}.")
