"""The typical years that come with pvlib."""

from importlib.util import find_spec
from pathlib import Path
from typing import Final

from trnpy.errors import BadValueError, suggest_name

SAMPLE_PREFIX: Final = "sample:"
_FILES = {"greensboro": "723170TYA.CSV", "miami": "12839.tm2", "sand_point": "703165TY.csv"}


def sample_path(name: str) -> Path:
    """Return the path of the file behind a name such as `sample:greensboro`."""
    site = name.removeprefix(SAMPLE_PREFIX).strip().lower()
    if site not in _FILES:
        raise BadValueError(f"there is no sample year '{site}'. {suggest_name(site, _FILES)}")
    spec = find_spec("pvlib")  # importing it would take longer than a run
    path = Path(spec.origin).parent / "data" / _FILES[site] if spec and spec.origin else None
    if path is None or not path.is_file():
        raise BadValueError(f"'{name}' comes with pvlib, but was not found there. Reinstall pvlib.")
    return path
