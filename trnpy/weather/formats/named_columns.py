"""What the formats with a line of headings share."""

from collections.abc import Mapping, Sequence

from trnpy.arrays import Floats
from trnpy.tabular.errors import ContentError
from trnpy.tabular.sheet import Heading, Sheet
from trnpy.weather.formats.fields import data_lines, read_numbers, split_columns, split_fields
from trnpy.weather.quantities import HEADINGS, infer_unit_and_convert, to_table_unit


def headed_sheet(lines: Sequence[str], heading_line: int, first_line: int) -> Sheet:
    """Comma-separated rows from one index on, under the headings at another."""
    names = split_fields(lines[heading_line].rstrip(", \t"))
    numbers, texts = data_lines(lines, first_line)
    columns = split_columns(numbers, texts, len(names), len(names))
    return Sheet([Heading((name.strip(),)) for name in names], columns, numbers, ",")


def known_columns(sheet: Sheet) -> dict[str, int]:
    """The column of each quantity that goes by a usual name."""
    found = {name: [i for each in HEADINGS[name] for i in sheet.matches(each)] for name in HEADINGS}
    return {name: columns[0] for name, columns in found.items() if columns}


def read_quantities(
    sheet: Sheet, interval: float, units: Mapping[int, str] | None = None
) -> dict[str, Floats]:
    """All the known columns, in the units that the header gives or that their headings do."""
    columns = {}
    for name, index in known_columns(sheet).items():
        values = read_numbers(name, sheet.columns[index], sheet.lines)
        written = sheet.headings[index].units if units is None else [units.get(index, "")]
        columns[name] = convert_column(name, values, written, interval, sheet.label(index))
    return columns


def convert_column(
    name: str, values: Floats, units: list[str], interval: float, label: str
) -> Floats:
    """In the table's unit, from the first of these that is one."""
    if not any(units):
        return infer_unit_and_convert(name, values)
    for unit in units:
        if (found := to_table_unit(name, values, unit, interval)) is not None:
            return found
    raise ContentError(None, f"'{units[0]}' in {label} is not a known unit for {name}.")
