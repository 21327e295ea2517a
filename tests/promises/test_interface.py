"""A program written against a release keeps working."""

import re
import runpy
from pathlib import Path

from trnpy import components
from trnpy.component.catalogue import rows

INTERFACE = runpy.run_path(str(Path(__file__).with_name("interface.py")))


def test_no_public_name_is_lost_or_changed_and_none_is_added_unawares():
    pinned, current = INTERFACE["pinned"](), INTERFACE["current"]()
    assert sorted(pinned - current) == [], "these are promised"
    assert sorted(current - pinned) == [], "run tests/promises/interface.py to promise these"


def test_the_library_keeps_to_its_rules_for_names():
    """See docs/how-to/contributing.md."""
    odd = set()
    for cls in (getattr(components, name) for name in components.__all__):
        for row in rows(cls):
            name = row.name.rpartition(".")[2]
            if row.unit == "degC" and not re.search(r"^temp(_|$)|_temps$", name):
                odd.add(name)
            if row.unit == "W" and name.endswith("_loss"):
                odd.add(name)
    assert odd == {
        "high_limit",
        "noct",
        "monthly_temp_air",
    }  # the trade's words, and a list of months
