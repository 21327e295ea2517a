"""A transient simulator for solar and thermal energy systems."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from trnpy import compat as compat  # first, so that it can serve old names in the modules below
from trnpy.component.balances import ConservedFlow
from trnpy.component.base import Component, Wiring
from trnpy.component.declarations import (
    Alarm,
    Alert,
    Choice,
    File,
    Input,
    Mode,
    Output,
    Parameter,
    State,
    Text,
    Work,
)
from trnpy.component.fluid_ports import (
    Inlet,
    MoistInlet,
    MoistOutlet,
    MoistPortPair,
    Outlet,
    PortPair,
)
from trnpy.component.forcing import Forcing
from trnpy.component.parts import Part, Parts
from trnpy.component.ports import Port
from trnpy.component.timeline import Calendar, Timeline
from trnpy.component.units import price_per
from trnpy.disk_cache import cached_on_disk
from trnpy.errors import DeckError, ParameterError, SimulationError, TrnpyError, suggest_name

if TYPE_CHECKING:
    from trnpy.api.probe import Reading, probe
    from trnpy.api.running import load, plot_graph, run
    from trnpy.api.simulation import Simulation
    from trnpy.deck.deck import Deck
    from trnpy.results.loading import load_result
    from trnpy.results.result import Result
    from trnpy.studies.calibration import Calibration, calibrate
    from trnpy.studies.cases import sample
    from trnpy.studies.optimization import Optimum, optimize
    from trnpy.studies.plots import plot_curves, plot_fit, plot_map, plot_sensitivity
    from trnpy.studies.sobol import sensitivity
    from trnpy.studies.sweeps import load_sweep, sweep

    __version__: str

__all__ = [
    "Alarm",
    "Alert",
    "Calendar",
    "Calibration",
    "Choice",
    "Component",
    "ConservedFlow",
    "Deck",
    "DeckError",
    "File",
    "Forcing",
    "Inlet",
    "Input",
    "Mode",
    "MoistInlet",
    "MoistOutlet",
    "MoistPortPair",
    "Optimum",
    "Outlet",
    "Output",
    "Parameter",
    "ParameterError",
    "Part",
    "Parts",
    "Port",
    "PortPair",
    "Reading",
    "Result",
    "Simulation",
    "SimulationError",
    "State",
    "Text",
    "Timeline",
    "TrnpyError",
    "Wiring",
    "Work",
    "cached_on_disk",
    "calibrate",
    "load",
    "load_result",
    "load_sweep",
    "optimize",
    "plot_curves",
    "plot_fit",
    "plot_graph",
    "plot_map",
    "plot_sensitivity",
    "price_per",
    "probe",
    "run",
    "sample",
    "sensitivity",
    "suggest_name",
    "sweep",
]

# In a checkout, `components` and `decks` lie beside this package and not inside it.
if (Path(__file__).parents[1] / "decks" / "water_heater.yaml").is_file():
    __path__.append(str(Path(__file__).parents[1]))

# Imported on first use, so that writing a component does not wait for pandas and numba.
_LAZY = {
    "Deck": "trnpy.deck.deck",
    "Result": "trnpy.results.result",
    "Reading": "trnpy.api.probe",
    "Simulation": "trnpy.api.simulation",
    "load": "trnpy.api.running",
    "load_result": "trnpy.results.loading",
    "load_sweep": "trnpy.studies.sweeps",
    "plot_graph": "trnpy.api.running",
    "plot_curves": "trnpy.studies.plots",
    "plot_fit": "trnpy.studies.plots",
    "plot_map": "trnpy.studies.plots",
    "plot_sensitivity": "trnpy.studies.plots",
    "probe": "trnpy.api.probe",
    "run": "trnpy.api.running",
    "Calibration": "trnpy.studies.calibration",
    "calibrate": "trnpy.studies.calibration",
    "Optimum": "trnpy.studies.optimization",
    "optimize": "trnpy.studies.optimization",
    "sensitivity": "trnpy.studies.sobol",
    "sample": "trnpy.studies.cases",
    "sweep": "trnpy.studies.sweeps",
}


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name in _LAZY:
            return getattr(import_module(_LAZY[name]), name)
        if name in ("components", "design", "numerics", "physics", "tabular", "weather"):
            return import_module(f"trnpy.{name}")
        if name == "__version__":
            return import_module("importlib.metadata").version("trnpy-sim")
        raise AttributeError(f"module 'trnpy' has no attribute '{name}'")
