"""The Dialect, with which a user states how a table is written."""

from dataclasses import dataclass

from trnpy.tabular.errors import check_choice


@dataclass(frozen=True)
class Dialect:
    """How a table is written. A field that is left empty is detected from the table.

    Attributes:
        time_column: The heading or number of the column with the timestamps. Join several with `+`.
        time_unit: What plain numbers in that column count: `s`, `min`, `h`, `d`, `unix` or `excel`.
        timezone: The clock of the timestamps, such as `Europe/Berlin` or `UTC+1`.
        date_order: The order of a date such as 01/02/2024: `dmy`, `mdy` or `ymd`.
        decimal: The decimal mark of a number such as 1,234: `point` or `comma`.
        encoding: The encoding of a text file that is neither Unicode nor Western, such as `cp1250`.
        sheet: The sheet to read, in a workbook with several.
        where: Conditions that the rows must meet, such as `Kind = Import`, separated by `;`.
        is_shifted: Whether the caller moves the rows in time itself. That may already allow for a
            zone or stamp position that the file states, so those are then warned of and not used.
    """

    time_column: str = ""
    time_unit: str = ""
    timezone: str = ""
    date_order: str = ""
    decimal: str = ""
    encoding: str = ""
    sheet: str = ""
    where: str = ""
    is_shifted: bool = False

    def __post_init__(self) -> None:
        check_choice("time_unit", self.time_unit, "", "s", "min", "h", "d", "unix", "excel")
        check_choice("date_order", self.date_order, "", "dmy", "mdy", "ymd")
        check_choice("decimal", self.decimal, "", "point", "comma")
