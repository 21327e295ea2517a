"""The keys that say how a table is written, which Weather and DataReader share."""

from pathlib import Path
from typing import Any, Final

from trnpy import Choice, Parameter, Part, Text
from trnpy.tabular import Dialect

DIALECT_KEYS: Final = tuple(key for key in vars(Dialect()) if key != "is_shifted")


class TableParameters(Part):
    """The keys that say how a table is written. Each is needed only where detection fails."""

    time_column = Text(
        default="", doc="Heading or number of the column with the timestamps; join several with +"
    )
    time_unit = Choice(
        "s",
        "min",
        "h",
        "d",
        "unix",
        "excel",
        default="",
        doc="Unit or epoch of the time column, if it holds plain numbers",
    )
    timezone = Text(default="", doc="Time zone of the timestamps, such as Europe/Berlin or UTC+1")
    date_order = Choice(
        "dmy",
        "mdy",
        "ymd",
        default="",
        doc="Order of day, month and year in dates such as 01/02/2024",
    )
    decimal = Choice("point", "comma", default="", doc="Decimal mark of numbers such as 1,234")
    encoding = Text(
        default="", doc="Encoding of a file that is neither Unicode nor Western, such as cp1250"
    )
    sheet = Text(default="", doc="Name of the sheet to read, in a workbook with several")
    where = Text(
        default="",
        doc="Condition for the rows to read, such as Kind = Import; separate several with ;",
    )
    interval = Parameter(
        "s", default=None, gt=0, doc="Time between rows, in a table without timestamps"
    )
    missing = Parameter(size="*", default=None, doc="Numbers that stand for a missing value")

    def dialect(self) -> Dialect:
        """Return these keys as a Dialect for the readers."""
        is_shifted = bool(getattr(self, "time_shift", 0.0))
        return Dialect(**{key: getattr(self, key) for key in DIALECT_KEYS}, is_shifted=is_shifted)

    @staticmethod
    def source(file: Any) -> tuple[Any, str]:
        """Return a File's value as a path or a pandas object, and the name that messages use."""
        if isinstance(file, str):
            return Path(file), Path(file).name
        return file, f"the {type(file).__name__}"
