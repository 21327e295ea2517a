"""The figures in docs/background/pinned-results.md. Run as a script, this writes them anew."""

import re
from functools import cache
from typing import NamedTuple

import yaml
from support import ROOT

import trnpy

PAGE = ROOT / "docs" / "background" / "pinned-results.md"


class Row(NamedTuple):
    line: int
    deck: str
    changes: str
    figure: str
    values: dict[str, str]  # as printed, by step


def rows():
    """Those of each table that has the columns Deck, Changes and Figure, and then one per step."""
    steps = None
    for line, text in enumerate(PAGE.read_text("utf-8").splitlines()):
        cells = [cell.strip() for cell in text.strip("|").split("|")]
        if not text.startswith("|"):
            steps = None
        elif cells[:3] == ["Deck", "Changes", "Figure"]:
            steps = cells[3:]
        elif steps and not text.startswith("|-"):
            values = dict(zip(steps, cells[3:], strict=True))
            yield Row(line, cells[0].strip("`"), cells[1], cells[2].split("`")[1], values)


@cache
def report(deck, changes, step):
    overrides = {key: yaml.safe_load(text) for key, text in re.findall(r"`(.+?)=(.+?)`", changes)}
    return trnpy.run(deck, overrides | {"simulation.step": step}).report


def decimals(printed):
    return len(printed.partition(".")[2])


if __name__ == "__main__":
    lines = PAGE.read_text("utf-8").splitlines()
    for row in rows():
        fresh = [
            f" {report(row.deck, row.changes, step)[row.figure]:.{decimals(printed)}f} "
            for step, printed in row.values.items()
        ]
        lines[row.line] = "|".join([*lines[row.line].split("|")[:4], *fresh, ""])
    PAGE.write_text("\n".join(lines) + "\n", "utf-8", newline="\n")
