"""Helpers shared by the tests."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import trnpy

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"


def shared_file(name):
    """A reference file from beside the checkout. Its absence is a skip, but in CI a failure."""
    path = SHARED / name
    if not path.is_file():
        reason = f"needs {name} from the folder 'shared' beside the checkout"
        if os.environ.get("CI") and not os.environ.get("TRNPY_TEST_WITHOUT_SHARED"):
            pytest.fail(reason)
        pytest.skip(reason)
    return path


def simulate(components, connections=(), report=None, record=None, **simulation):
    """Run a deck given as Python data, for an hour unless told otherwise, and check its balance."""
    deck = trnpy.Deck(
        components=components,
        connections=list(connections),
        report=report or {},
        record=record,
        simulation={"duration": "1 h", **simulation},
    )
    result = trnpy.run(deck)
    assert result.balance["relative"].max() < 1e-6, result.balance
    assert (result.water_balance["relative"] < 1e-6).all(), result.water_balance
    return result


def refusal(components, connections=(), **simulation):
    """The message with which such a deck is refused."""
    with pytest.raises(trnpy.DeckError) as caught:
        simulate(components, connections, **simulation)
    return str(caught.value)


def command(*arguments, cwd=None, **environment):
    """Run `trnpy` in a process of its own."""
    return subprocess.run(
        [sys.executable, "-m", "trnpy", *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        env=os.environ | {"PYTHONIOENCODING": "utf-8"} | environment,
        check=False,
    )


INTEGRATORS = ["auto", "implicit", "RK23", "RK45", "LSODA", "BDF", "Radau"]
every_integrator = pytest.mark.parametrize("integrator", INTEGRATORS)
