"""Write the component reference and the Python reference: `python docs/make_reference.py`."""

import sys
from pathlib import Path

from generators import component_reference, python_reference

REFERENCE = Path(__file__).parent / "reference"


def pages():
    """Return the text that each generated page should have, by its path in `docs/reference`."""
    sys.path.append(str(Path(__file__).parents[1] / "tests"))
    from imports import PUBLIC_MODULES

    return component_reference.pages() | python_reference.pages(PUBLIC_MODULES)


def written_pages():
    """Return the paths of the generated pages that exist."""
    patterns = ["components.md", "components/*.md", "python.md", "python/*.md"]
    return [path for pattern in patterns for path in REFERENCE.glob(pattern)]


if __name__ == "__main__":
    fresh = pages()
    for path in written_pages():
        path.unlink()
    for name, text in fresh.items():
        (REFERENCE / name).parent.mkdir(exist_ok=True)
        (REFERENCE / name).write_text(text, "utf-8", newline="\n")
