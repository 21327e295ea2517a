"""The keys that say how a table is written, which Weather and DataReader share."""

from pathlib import Path
from typing import Any, Final

from trnpy import Choice, Parameter, Part, Text
from trnpy.tabular import Dialect

DIALECT_KEYS: Final = tuple(key for key in vars(Dialect()) if key != "is_shifted")


class TableParameters(Part):
    """Each is needed only where the table itself leaves it open."""

    time_column = Text(default="", doc="The column of the stamps; join several with +")
    time_unit = Choice(
        "s", "min", "h", "d", "unix", "excel", default="", doc="If that column holds plain numbers"
    )
    timezone = Text(default="", doc="The clock of the stamps, such as Europe/Berlin or UTC+1")
    date_order = Choice("dmy", "mdy", "ymd", default="", doc="For dates such as 01/02/2024")
    decimal = Choice("point", "comma", default="", doc="For numbers such as 1,234")
    encoding = Text(default="", doc="If neither Unicode nor Western, such as cp1250")
    sheet = Text(default="", doc="In a workbook with several")
    where = Text(default="", doc="The rows to read, such as Kind = Import; part several with ;")
    interval = Parameter("s", default=None, gt=0, doc="Between rows that have no stamps")
    missing = Parameter(size="*", default=None, doc="The codes that stand for missing values")

    def dialect(self) -> Dialect:
        """These keys, for the readers."""
        is_shifted = bool(getattr(self, "time_shift", 0.0))
        return Dialect(**{key: getattr(self, key) for key in DIALECT_KEYS}, is_shifted=is_shifted)

    @staticmethod
    def source(file: Any) -> tuple[Any, str]:
        """A path or a pandas object, and what messages call it."""
        if isinstance(file, str):
            return Path(file), Path(file).name
        return file, f"the {type(file).__name__}"
