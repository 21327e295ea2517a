"""The TableDescription, with which a user describes weather that is in no known format."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from trnpy.tabular.dialect import Dialect
from trnpy.tabular.errors import check_choice
from trnpy.weather.quantities import HEADINGS


@dataclass(frozen=True)
class TableDescription:
    """The columns, clock and site of a table of weather that is in no known format.

    Each field is needed only where the table itself leaves it open. The quantities are `ghi`,
    `dni`, `dhi`, `infrared`, `temp_air`, `temp_dew`, `relative_humidity`, `pressure`, `wind_speed`
    and `opaque_cover`.

    Attributes:
        dialect: How the table and its timestamps are written.
        columns: For a quantity, the heading of its column, its number from 1 as a text, or the
            label of its rows.
        units: For a quantity, the unit in which the table gives it.
        site: Any of `latitude` and `longitude` [deg], `utc_offset` [h] and `elevation` [m]. They
            replace what the file states.
        stamps: Whether a stamp lies at the `start`, `middle` or `end` of the interval of a mean, or
            the values hold at an `instant`.
        interval: The time between rows, for a table without timestamps [s].
        missing: The numbers that stand for a missing value.
    """

    dialect: Dialect = field(default_factory=Dialect)
    columns: Mapping[str, str] = field(default_factory=dict, hash=False)
    units: Mapping[str, str] = field(default_factory=dict, hash=False)
    site: Mapping[str, float] = field(default_factory=dict, hash=False)
    stamps: str = ""
    interval: float | None = None
    missing: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        check_choice("stamps", self.stamps, "", "start", "middle", "end", "instant")
        site_keys = ("latitude", "longitude", "utc_offset", "elevation")
        for name, known in (("columns", HEADINGS), ("units", HEADINGS), ("site", site_keys)):
            for key in getattr(self, name):
                check_choice(name, key, *known)
            # Tables are cached by their description, so the caller must not be able to change it.
            object.__setattr__(self, name, dict(getattr(self, name)))
        object.__setattr__(self, "missing", tuple(self.missing))
